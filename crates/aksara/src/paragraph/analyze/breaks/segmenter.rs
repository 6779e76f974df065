//! Sets up `icu_segmenter` so that a debug build neither links `std` nor prints.

use alloc::boxed::Box;
use alloc::string::String;
use core::ops::RangeInclusive;

use aksara_unicode::internal::Properties;
use icu_locale_core::{LanguageIdentifier, langid};
use icu_segmenter::options::{LineBreakOptions, LineBreakStrictness, LineBreakWordOption};
use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed};
use once_cell::race::OnceBox;

use crate::paragraph::style::{LineBreak, Style, WordBreak};

/// The segmenter's own data. Its feature `compiled_data` has the same, but links `std` to log errors.
struct Data;

const _: () = {
    mod icu {
        pub use {icu_collections as collections, icu_segmenter as segmenter};
    }
    icu_segmenter_data::make_provider!(Data);
    icu_segmenter_data::impl_segmenter_break_grapheme_cluster_v2!(Data);
    icu_segmenter_data::impl_segmenter_break_line_override_v2!(Data);
    icu_segmenter_data::impl_segmenter_break_line_v2!(Data);
};

/// The part of a style that decides where lines may break.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rules {
    pub line_break: LineBreak,
    pub word_break: WordBreak,
    pub is_chinese_or_japanese: bool,
}

impl Rules {
    pub fn of(style: &Style) -> Self {
        let Style { line_break, word_break, .. } = *style;
        Self { line_break, word_break, is_chinese_or_japanese: style.is_chinese_or_japanese() }
    }

    pub fn segmenter(self) -> LineSegmenterBorrowed<'static> {
        static SEGMENTERS: [[[OnceBox<LineSegmenter>; 2]; 3]; 4] =
            [const { [const { [const { OnceBox::new() }; 2] }; 3] }; 4];
        let own = &SEGMENTERS[self.line_break as usize][self.word_break as usize];
        let load = || {
            LineSegmenter::try_new_neo_for_non_complex_scripts_unstable(&Data, self.options())
                .expect("the data of every tailoring is compiled in")
                .into()
        };
        own[usize::from(self.is_chinese_or_japanese)].get_or_init(load).as_borrowed()
    }

    fn options(self) -> LineBreakOptions<'static> {
        /// Chinese uses the same tailoring.
        static JAPANESE: LanguageIdentifier = langid!("ja");
        let mut options = LineBreakOptions::default();
        options.strictness = Some(match self.line_break {
            LineBreak::Strict => LineBreakStrictness::Strict,
            LineBreak::Normal => LineBreakStrictness::Normal,
            LineBreak::Loose | LineBreak::Anywhere => LineBreakStrictness::Loose,
        });
        options.content_locale = self.is_chinese_or_japanese.then_some(&JAPANESE);
        options.word_option = Some(match self.word_break {
            WordBreak::Normal => LineBreakWordOption::Normal,
            WordBreak::BreakAll => LineBreakWordOption::BreakAll,
            WordBreak::KeepAll => LineBreakWordOption::KeepAll,
        });
        options
    }
}

/// Replaces each letter or mark of Thai and related scripts with an ordinary one, as rule LB1 says.
/// Returns `None` if there are none. The segmenter would do this itself, but would log a missing
/// dictionary each time.
///
/// All of these characters take three bytes, so offsets are unchanged.
pub(super) fn resolve(text: &str) -> Option<Box<str>> {
    /// The first two UTF-8 bytes of the characters in those scripts' blocks.
    const STARTS: [RangeInclusive<u16>; 4] =
        [0xE0B8..=0xE0BB, 0xE180..=0xE182, 0xE19E..=0xE19F, 0xEAA7..=0xEAA9];
    let pairs = text.bytes().zip(text.as_bytes().get(1..)?);
    // This has no early exit, so it vectorizes.
    let has_any = pairs.fold(false, |found, (first, &second)| {
        let pair = u16::from_be_bytes([first, second]);
        STARTS.iter().fold(found, |found, starts| found | starts.contains(&pair))
    });
    has_any.then(|| {
        let mut resolved = String::with_capacity(text.len());
        resolved.extend(text.chars().map(plain));
        resolved.into()
    })
}

#[inline]
fn plain(character: char) -> char {
    const LETTER: char = '\u{1E00}';
    const MARK: char = '\u{20D0}';
    match character {
        // Myanmar's symbols for words.
        '\u{109E}' | '\u{109F}' | '\u{AA77}'..='\u{AA79}' => LETTER,
        '\u{E00}'..='\u{EFF}'
        | '\u{1000}'..='\u{109D}'
        | '\u{1780}'..='\u{17FF}'
        | '\u{A9E0}'..='\u{A9FF}'
        | '\u{AA60}'..='\u{AA7F}' => match Properties::of(character).general_category() {
            category if category.is_mark() => MARK,
            category if category.is_letter() => LETTER,
            _ => character,
        },
        _ => character,
    }
}

#[cfg(test)]
mod tests {
    use icu_properties::props::{self, EnumeratedProperty};

    use super::*;

    #[test]
    fn what_would_need_a_dictionary_is_replaced() {
        use aksara_unicode::Script;
        for character in '\0'..='\u{FFFF}' {
            let is_complex = props::LineBreak::for_char(character)
                == props::LineBreak::ComplexContext
                && [Script::THAI, Script::LAO, Script::KHMER, Script::MYANMAR]
                    .contains(&Properties::of(character).script());
            let text = String::from(character);
            let resolved = resolve(&text).unwrap_or_else(|| text.as_str().into());
            assert_eq!((*resolved != text, resolved.len()), (is_complex, text.len()), "{text:?}");
        }
    }

    #[test]
    fn every_tailoring_has_its_data() {
        for line_break in
            [LineBreak::Strict, LineBreak::Normal, LineBreak::Loose, LineBreak::Anywhere]
        {
            for word_break in [WordBreak::Normal, WordBreak::BreakAll, WordBreak::KeepAll] {
                for is_chinese_or_japanese in [false, true] {
                    let rules = Rules { line_break, word_break, is_chinese_or_japanese };
                    assert!(rules.segmenter().segment_str("a b").eq([0, 2, 3]));
                }
            }
        }
    }
}
