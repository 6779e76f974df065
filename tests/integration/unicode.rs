//! Unicode's properties, OpenType's tags, and a caller's own data in shaping. The expected values
//! are HarfBuzz's.

use aksara::unicode::{self, GeneralCategory, UnicodeData};
use aksara::{Direction, FontCallbacks, Options, Script, Shaper, Tag};

#[test]
fn properties() {
    assert_eq!(unicode::general_category('\u{301}'), GeneralCategory::NonspacingMark);
    assert_eq!(['(', 'a'].map(unicode::mirror), [Some(')'), None]);
    assert_eq!(['\u{AD}', '\u{3164}'].map(unicode::is_ignorable), [true, false]);
}

#[test]
fn tags_lead_back_to_scripts_and_languages() {
    let scripts =
        [b"dev2", b"yi  ", b"math", b"DFLT"].map(|tag| unicode::script_of_tag(Tag::new(tag)));
    assert_eq!(scripts, [Some(Script::DEVANAGARI), Some(Script::YI), Some(Script::MATH), None]);
    for (tag, language) in
        [(b"TRK ", "tr"), (b"ROM ", "ro"), (b"ZHT ", "zh-hant"), (b"XYZ ", "xyz-x-hbot-58595a20")]
    {
        let found = unicode::language_of_tag(Tag::new(tag)).unwrap();
        assert_eq!(
            (found.as_str(), unicode::language_tags(&found).next()),
            (language, Some(Tag::new(tag)))
        );
    }
    assert_eq!(unicode::language_of_tag(Tag::new(b"dflt")), None);
}

struct Strange;

impl UnicodeData for Strange {
    fn general_category(&self, character: char) -> GeneralCategory {
        if character == '❤' {
            GeneralCategory::NonspacingMark
        } else {
            unicode::general_category(character)
        }
    }

    fn mirror(&self, character: char) -> Option<char> {
        (character == 'A').then_some('V')
    }

    fn compose(&self, _: char, second: char) -> Option<char> {
        (second == '\u{323}').then_some('Q')
    }

    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        match character {
            '葛' => Some(('x', Some('y'))),
            '輪' => Some((character, None)),
            'z' => Some((character, Some('y'))),
            _ => None,
        }
    }
}

impl FontCallbacks for Strange {
    fn unicode(&self) -> Option<&dyn UnicodeData> {
        Some(self)
    }
}

#[test]
fn lent_data_stands_in_for_ours() {
    let (font, mut shaper) =
        (aksara::Font::new(dejavu::sans::regular(), 0).unwrap(), Shaper::new());
    let mut shape = |text, options: &Options| {
        let run = shaper.shape_with(&font, text, options, &Strange).unwrap();
        Vec::from_iter(
            run.glyphs()
                .iter()
                .map(|own| format!("{}={}", font.glyph_name(own.id()).unwrap(), own.cluster())),
        )
        .join("|")
    };
    assert_eq!(shape("a\u{323}葛", &Options::new()), "Q=0|x=3|y=3");
    // Decompositions that go in a circle end.
    assert_eq!(shape("輪", &Options::new()), ".notdef=0");
    assert_eq!(shape("z\u{301}", &Options::new()), format!("z=0|{}acutecomb=0", "y=0|".repeat(8)));
    assert_eq!(shape("a❤", &Options::new()), "a=0|uni2764=0");
    assert_eq!(
        shape("A(", &Options::new().with_direction(Direction::RightToLeft)),
        "parenleft=1|V=0"
    );
}
