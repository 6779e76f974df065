//! Finds the words of Thai, Lao, Khmer and Myanmar, which are written without spaces.
//!
//! The segmenter is given each single-script stretch separately. In a longer text, it loses the
//! breaks of a stretch that directly follows another.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::Script;
use aksara_unicode::internal::Properties;

use crate::paragraph::analyze::characters::is_mark;
use crate::paragraph::analyze::graphemes::cuts_syllable;

/// Returns the script of a letter or mark, if that script has a dictionary.
#[inline]
fn script_of(character: char) -> Option<Script> {
    let properties = matches!(character, '\u{E00}'..='\u{EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}').then(|| Properties::of(character))?;
    let category = properties.general_category();
    (category.is_letter() || category.is_mark()).then(|| properties.script())
}

/// Finds the word breaks in a range of `text` in which Unicode's rules allow no break.
#[inline]
pub(super) fn breaks(text: &str, Range { mut start, end }: Range<usize>) -> Vec<usize> {
    let mut breaks = Vec::new();
    while let Some(skipped) = text[start..end].find(|c| script_of(c).is_some() && !is_mark(c)) {
        let rest = &text[start + skipped..end];
        let script = rest.chars().next().and_then(script_of);
        let stretch = &rest[..rest.find(|c| script_of(c) != script).unwrap_or(rest.len())];
        // The segmenter splits unknown words anywhere, even inside a syllable.
        let reads_well = |&at: &usize| {
            (1..stretch.len()).contains(&at)
                && !cuts_syllable(stretch, at)
                && !stretch[at..].starts_with(['ฯ', 'ຯ'])
        };
        breaks.extend(word_ends(stretch).filter(reads_well).map(|at| start + skipped + at));
        start += skipped + stretch.len();
    }
    breaks
}

#[cfg(feature = "dictionaries")]
fn word_ends(stretch: &str) -> impl Iterator<Item = usize> {
    use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed};
    use once_cell::race::OnceBox;

    /// Finding the dictionaries takes longer than breaking a line.
    static SEGMENTER: OnceBox<LineSegmenterBorrowed<'static>> = OnceBox::new();
    let segmenter = SEGMENTER.get_or_init(|| {
        let mut segmenter = LineSegmenter::new_neo_for_non_complex_scripts(Default::default());
        segmenter.load_dictionary();
        segmenter.into()
    });
    segmenter.segment_str(stretch)
}

#[cfg(not(feature = "dictionaries"))]
fn word_ends(_: &str) -> impl Iterator<Item = usize> {
    core::iter::empty()
}
