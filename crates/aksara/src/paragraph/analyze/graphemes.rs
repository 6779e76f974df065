//! Grapheme boundaries, and the places where an overlong word may be split.

use core::ops::Range;

use aksara_unicode::internal::{GeneralCategory, Properties};
use icu_properties::props::{BinaryProperty, LogicalOrderException};
use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

use super::characters::{SOFT_HYPHEN, is_ignorable, is_mark};

/// The first grapheme boundary from `offset` on. `start` is a boundary before it, which bounds the
/// search backward.
#[inline]
pub(crate) fn boundary_from(text: &str, start: usize, offset: usize) -> usize {
    let (before, after) = (text[..offset].chars().next_back(), text[offset..].chars().next());
    if after.is_none_or(never_extends) && before.is_none_or(|c| c != '\r' && never_prepends(c)) {
        return offset;
    }
    let (text, offset) = (&text[start..], offset - start);
    let mut cursor = GraphemeCursor::new(offset, text.len(), true);
    if cursor.is_boundary(text, 0).unwrap_or(true) {
        return start + offset;
    }
    start + cursor.next_boundary(text, 0).ok().flatten().unwrap_or(text.len())
}

/// The grapheme that has the byte at `offset`. It is empty at the end of the text and beyond.
pub(crate) fn grapheme_at(text: &str, offset: usize) -> Range<usize> {
    let mut cursor = GraphemeCursor::new(text.floor_char_boundary(offset), text.len(), true);
    let Ok(Some(end)) = cursor.next_boundary(text, 0) else { return text.len()..text.len() };
    cursor.prev_boundary(text, 0).ok().flatten().unwrap_or(0)..end
}

/// A fast test for common characters that never extend the grapheme before them.
#[inline]
fn never_extends(character: char) -> bool {
    match character {
        '\0'..='\u{2FF}' | '\u{3000}'..='\u{3029}' => true,
        '\u{E33}' | '\u{EB3}' | '\u{FF9E}' | '\u{FF9F}' => false,
        _ => Properties::of(character).general_category().is_letter(),
    }
}

/// A fast test for common characters whose grapheme never includes a following letter.
#[inline]
fn never_prepends(character: char) -> bool {
    // A mark may be the last of a chain that starts with a virama.
    matches!(character, '\0'..='\u{2FF}' | '\u{3000}'..='\u{3029}' | '\u{3041}'..='\u{3096}' | '\u{309B}'..='\u{9FFF}')
}

/// Whether a character is a sign that is drawn around or under the number that follows it.
pub(crate) fn is_number_sign(character: char) -> bool {
    matches!(
        character,
        '\u{600}'
            ..='\u{605}'
                | '\u{6DD}'
                | '\u{890}'
                | '\u{891}'
                | '\u{8E2}'
                | '\u{110BD}'
                | '\u{110CD}'
    )
}

/// The first grapheme of `text`. After a number sign, it is the whole number.
pub(crate) fn first_unit(text: &str) -> Option<&str> {
    let mut characters = text.chars();
    let first = characters.next()?;
    if first != '\r' && never_prepends(first) && characters.next().is_none_or(never_extends) {
        return Some(&text[..first.len_utf8()]);
    }
    let grapheme = text.graphemes(true).next()?;
    if !grapheme.starts_with(is_number_sign) {
        return Some(grapheme);
    }
    let is_digit = |c| Properties::of(c).general_category() == GeneralCategory::DecimalNumber;
    let digits = text[grapheme.len()..].graphemes(true).take_while(|g| g.starts_with(is_digit));
    let more: usize = if grapheme.contains(is_digit) { digits.map(str::len).sum() } else { 0 };
    Some(&text[..grapheme.len() + more])
}

/// Returns the end offset and the text of each [unit](first_unit) of `text`.
pub(crate) fn units(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    core::iter::from_fn(move || {
        let unit = first_unit(&text[end..])?;
        end += unit.len();
        Some((end, unit))
    })
}

/// Returns the offsets at which an overlong word may be split, followed by its end.
pub(crate) fn emergency_cuts(word: &str) -> impl Iterator<Item = usize> {
    let may_cut = move |&end: &usize| {
        let (before, after) = word.split_at(end);
        let is_bound = after.starts_with(is_ignorable)
            || before.ends_with(SOFT_HYPHEN)
            || cuts_syllable(word, end);
        after.is_empty() || !is_bound
    };
    units(word).map(|(end, _)| end).filter(may_cut)
}

/// Whether a cut would fall inside a syllable of Thai, Lao or Myanmar, some of whose vowels and final
/// consonants are graphemes by themselves.
pub(crate) fn cuts_syllable(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    let is_trailing = |c| is_mark(c) || matches!(c, 'ะ' | 'า' | 'ๅ' | 'ະ' | 'າ');
    // These silence a consonant, or take away its vowel.
    let ends_syllable = |c| matches!(c, '\u{E4C}' | '\u{ECC}' | '\u{1039}' | '\u{103A}');
    before.ends_with(LogicalOrderException::for_char)
        || after.starts_with(is_trailing)
        || after.chars().skip(1).find(|&c| c != '\u{1037}').is_some_and(ends_syllable)
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    #[test]
    fn the_shortcut_finds_only_true_boundaries() {
        let is_boundary = |a: char, b: char| format!("{a}{b}").graphemes(true).count() == 2;
        for character in '\0'..=char::MAX {
            assert!(!never_extends(character) || is_boundary('a', character), "{character:?}");
            if never_prepends(character) {
                let letters = ['a', 'क', '\u{1161}', '\u{11A8}', '가'];
                assert!(letters.iter().all(|&next| is_boundary(character, next)), "{character:?}");
            }
        }
    }
}
