//! [Unicode's rules for breaking lines](https://www.unicode.org/reports/tr14/), as
//! [CSS](https://www.w3.org/TR/css-text-3/#line-breaking) tailors them.

use alloc::vec::Vec;

use icu_locale_core::{LanguageIdentifier, langid};
use icu_segmenter::options::{LineBreakOptions, LineBreakStrictness, LineBreakWordOption};
use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed};
use smallvec::SmallVec;

use crate::paragraph::characters::{OBJECT, hangs, is_hard_break, is_mark};
use crate::paragraph::graphemes::{cuts_syllable, units};
use crate::paragraph::{Shaped, Style};

/// How strict the rules for breaking lines are: CSS's `line-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineBreak {
    /// Unicode's rules as they stand.
    #[default]
    Strict,
    /// A line may also start with a small kana or a sign for a long vowel.
    Normal,
    /// It may also start with an iteration mark and, in Chinese and Japanese, with some punctuation.
    Loose,
    /// A line may end after any grapheme.
    Anywhere,
}

/// Whether lines may break between letters: CSS's `word-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordBreak {
    /// As is usual in each script.
    #[default]
    Normal,
    /// In every script.
    BreakAll,
    /// Not even in Chinese, Japanese or Korean.
    KeepAll,
}

/// What becomes of a word that is too long for a line: CSS's `overflow-wrap`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OverflowWrap {
    /// It runs past the line's end.
    Normal,
    /// It is cut between graphemes.
    #[default]
    BreakWord,
    /// It is cut, and the paragraph's [least width](crate::paragraph::Paragraph::content_widths)
    /// counts on that.
    Anywhere,
}

/// The part of a style that decides where lines may break.
#[derive(Clone, Copy, PartialEq)]
struct Rules {
    line_break: LineBreak,
    word_break: WordBreak,
    is_chinese_or_japanese: bool,
}

/// The offsets of the breaks. Each goes by the style of the character before it.
pub(super) fn offsets(paragraph: &Shaped) -> Vec<usize> {
    let mut kinds = SmallVec::<[Rules; 2]>::new();
    for rules in paragraph.spans.iter().map(|(_, style)| Rules::of(style)) {
        kinds.extend((!kinds.contains(&rules)).then_some(rules));
    }
    if let [only] = kinds[..] {
        return only.offsets(paragraph);
    }
    // The rules look far around a place, so each set of them sees the whole text.
    let own = |rules: Rules| {
        let holds = move |&offset: &usize| Rules::of(paragraph.spans.at(offset - 1)) == rules;
        rules.offsets(paragraph).into_iter().filter(holds)
    };
    kinds.into_iter().flat_map(own).collect()
}

impl Rules {
    fn of(style: &Style) -> Self {
        let Style { line_break, word_break, .. } = *style;
        Self { line_break, word_break, is_chinese_or_japanese: style.is_chinese_or_japanese() }
    }

    fn offsets(self, paragraph: &Shaped) -> Vec<usize> {
        let Shaped { text, objects, .. } = paragraph;
        if objects.is_empty() {
            return self.segment(text);
        }
        let mut offsets = self.segment(&objects.replace(text, |_| [OBJECT]));
        let (mut ranges, mut removed, mut added) = (objects.ranges().peekable(), 0, 0);
        for offset in &mut offsets {
            while let Some(range) = ranges.next_if(|range| range.start + added < *offset + removed)
            {
                (removed, added) = (removed + range.len(), added + OBJECT.len_utf8());
            }
            *offset = *offset + removed - added;
        }
        offsets
    }

    fn segment(self, text: &str) -> Vec<usize> {
        let strictness = match self.line_break {
            LineBreak::Strict => LineBreakStrictness::Strict,
            LineBreak::Normal => LineBreakStrictness::Normal,
            LineBreak::Loose => LineBreakStrictness::Loose,
            LineBreak::Anywhere => {
                let may_end = |&end: &usize| {
                    text[..end].ends_with(is_hard_break) || !text[end..].starts_with(hangs)
                };
                return units(text).map(|(end, _)| end).filter(may_end).collect();
            }
        };
        self.segmenter(strictness)
            .segment_str(text)
            .filter(|&offset| offset > 0 && reads_well(text, offset))
            .collect()
    }

    fn segmenter(self, strictness: LineBreakStrictness) -> LineSegmenterBorrowed<'static> {
        /// Its tailoring is also that of Chinese.
        static JAPANESE: LanguageIdentifier = langid!("ja");
        let mut options = LineBreakOptions::default();
        options.strictness = Some(strictness);
        options.content_locale = self.is_chinese_or_japanese.then_some(&JAPANESE);
        options.word_option = Some(match self.word_break {
            WordBreak::Normal => LineBreakWordOption::Normal,
            WordBreak::BreakAll => LineBreakWordOption::BreakAll,
            WordBreak::KeepAll => LineBreakWordOption::KeepAll,
        });
        #[cfg_attr(not(feature = "dictionaries"), expect(unused_mut))]
        let mut segmenter = LineSegmenter::new_neo_for_non_complex_scripts(options);
        #[cfg(feature = "dictionaries")]
        segmenter.load_dictionary();
        segmenter
    }
}

/// The dictionaries cut the words that they lack anywhere, and take the signs that repeat or shorten
/// a word for words themselves.
#[inline]
fn reads_well(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    match after.chars().next() {
        Some('ๆ' | 'ໆ' | 'ៗ') => before.ends_with(|c| c == '\u{200B}' || is_hard_break(c)),
        Some(next @ '\u{E00}'..='\u{109F}') if !before.ends_with(hangs) => {
            !matches!(next, 'ฯ' | 'ຯ')
                && !cuts_syllable(text, offset)
                && !before.chars().rev().all(|c| is_mark(c) && c <= '\u{109F}')
        }
        _ => true,
    }
}
