//! Holds the packed tables equal to independent implementations, on every character.

use aksara_unicode::internal::{
    GeneralCategory, JoiningType, PairedBracket, Properties, VerticalOrientation, compose,
    decompose, mirror, paired_bracket, vertical_form,
};
use unicode_normalization::char as normalization;
use unicode_script::UnicodeScript;

fn all_characters() -> impl Iterator<Item = char> {
    '\0'..=char::MAX
}

fn decompose_fully(character: char, parts: &mut Vec<char>) {
    match decompose(character) {
        Some((first, second)) => {
            decompose_fully(first, parts);
            second.into_iter().for_each(|second| decompose_fully(second, parts));
        }
        None => parts.push(character),
    }
}

#[test]
fn scripts_equal_unicode_script() {
    for character in all_characters() {
        let expected = character.script().short_name().as_bytes();
        assert_eq!(Properties::of(character).script().to_bytes(), expected, "{character:?}");
    }
}

#[test]
fn marks_and_combining_classes_equal_unicode_normalization() {
    for character in all_characters() {
        let properties = Properties::of(character);
        let found = (properties.combining_class(), properties.general_category().is_mark());
        let class = normalization::canonical_combining_class(character);
        assert_eq!(found, (class, normalization::is_combining_mark(character)), "{character:?}");
    }
}

#[test]
fn decompositions_equal_unicode_normalization() {
    for character in all_characters() {
        let (mut found, mut expected) = (Vec::new(), Vec::new());
        decompose_fully(character, &mut found);
        normalization::decompose_canonical(character, |part| expected.push(part));
        assert_eq!(found, expected, "{character:?}");
        assert_eq!(Properties::of(character).has_decomposition(), expected != [character]);
    }
}

#[test]
fn compositions_equal_unicode_normalization() {
    let pairs = all_characters().filter_map(decompose).filter_map(|(a, b)| Some((a, b?)));
    let (mut firsts, mut seconds): (Vec<char>, Vec<char>) = pairs.unzip();
    // The neighbours of the Hangul ranges, and a syllable that already has an ending.
    firsts.extend(['\u{10FF}', '\u{1113}', '\u{AC01}', '\u{D7A4}']);
    seconds.extend(['\u{1160}', '\u{1176}', '\u{11A7}', '\u{11C3}']);
    seconds.sort_unstable();
    seconds.dedup();
    for first in firsts {
        for &second in &seconds {
            let expected = normalization::compose(first, second);
            assert_eq!(compose(first, second), expected, "{first:?} {second:?}");
        }
    }
}

#[test]
fn mirrors_and_brackets() {
    for character in all_characters() {
        assert_eq!(Properties::of(character).has_mirror(), mirror(character).is_some());
        assert!(mirror(character).is_none_or(|image| mirror(image) == Some(character)));
    }
    assert_eq!(['«', '∝', 'a'].map(mirror), [Some('»'), Some('\u{1DB10}'), None]);
    assert_eq!(paired_bracket('('), Some(PairedBracket::Open(')')));
    assert_eq!(paired_bracket('」'), Some(PairedBracket::Close('「')));
    assert_eq!(['<', '«', '\u{FD3E}'].map(paired_bracket), [None; 3]);
}

#[test]
fn general_categories() {
    use GeneralCategory::*;
    let category = |character| Properties::of(character).general_category();
    let found = ['A', '中', '\u{903}', '\u{20DD}', '٣', '\u{200D}', '\u{2029}', '\u{10FFFD}'];
    let expected = [
        UppercaseLetter,
        OtherLetter,
        SpacingMark,
        EnclosingMark,
        DecimalNumber,
        Format,
        ParagraphSeparator,
        PrivateUse,
    ];
    assert_eq!(found.map(category), expected);
    assert_eq!(category(char::MAX), Unassigned);
}

#[test]
fn joining_types() {
    use JoiningType::*;
    let characters = ['a', '\u{200C}', '\u{A872}', 'ا', 'ب', '\u{200D}', '\u{64E}', 'ܐ', 'ܪ'];
    assert_eq!(
        characters.map(|character| Properties::of(character).joining_type()),
        [NonJoining, NonJoining, Left, Right, Dual, JoinCausing, Transparent, Alaph, DalathRish]
    );
}

#[test]
fn ignorables_leave_out_what_fonts_draw() {
    let is_ignorable = |character| Properties::of(character).is_default_ignorable();
    assert!("\u{AD}\u{34F}\u{180F}\u{200D}\u{FE0F}\u{E0FFF}".chars().all(is_ignorable));
    assert!(!" \u{115F}\u{1160}\u{3164}\u{FFA0}\u{1BCA0}\u{1BCA3}".chars().any(is_ignorable));
}

#[test]
fn pictographs() {
    let is_pictograph = |character| Properties::of(character).is_extended_pictographic();
    assert_eq!(['©', '😀', '#', '\u{1F3FB}'].map(is_pictograph), [true, true, false, false]);
}

#[test]
fn vertical_text() {
    use VerticalOrientation::*;
    assert_eq!(
        ['a', '中', '「', '。'].map(|character| Properties::of(character).vertical_orientation()),
        [Rotated, Upright, TransformedOrRotated, TransformedOrUpright]
    );
    assert_eq!(
        ['…', '。', '（', '('].map(vertical_form),
        [Some('︙'), Some('︒'), Some('︵'), None]
    );
    assert_eq!(all_characters().filter_map(vertical_form).count(), 33);
}
