//! Finds break opportunities on demand.
//!
//! No line-breaking rule looks back past a letter, or ahead past the next one. So the text divides
//! into short *segments* whose breaks can be found independently. Dictionaries and hyphenation need
//! whole words, so a segment starts only at the first letter of a word, or at an ideograph.

use core::ops::Range;

use super::{Break, Breaks, find};
use crate::paragraph::analyze::atoms::is_strong;
use crate::paragraph::analyze::characters::{is_hard_break, is_wide};
use crate::paragraph::style::Source;

/// A way to divide the text into segments that can be analyzed independently.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Segments {
    OfBreaks,
    /// Like the segments for breaks, but never divided between East Asian letters.
    OfWords,
}

impl Segments {
    /// The segment that has the byte before `offset`.
    pub fn around(self, text: &str, offset: usize) -> Range<usize> {
        let rest = text.ceil_char_boundary(offset);
        let mut later = text[rest..].char_indices().map(|(at, character)| (rest + at, character));
        let end = later.find(|&(at, character)| self.starts_with(character, &text[..at]));
        self.start_before(text, offset)..end.map_or(text.len(), |(at, _)| at)
    }

    fn start_before(self, text: &str, offset: usize) -> usize {
        let mut earlier = text[..text.ceil_char_boundary(offset)].char_indices();
        let start = earlier.rfind(|&(at, character)| self.starts_with(character, &text[..at]));
        start.map_or(0, |(at, _)| at)
    }

    #[inline]
    fn starts_with(self, first: char, before: &str) -> bool {
        match before.chars().next_back() {
            Some('a'..='z') if first.is_ascii() => false,
            Some('\r') => first != '\n',
            Some(last) if is_hard_break(last) => true,
            Some(last) if is_space_like(last) => is_strong(first),
            last => {
                let is_clear = self == Self::OfBreaks || matches!(last, Some('、' | '。' | '，'));
                is_clear && is_wide(first) && is_strong(first)
            }
        }
    }
}

/// Whether a character is a space, or its equivalent in Southeast Asian scripts, Tibetan or
/// Ethiopic.
pub(super) fn is_space_like(character: char) -> bool {
    matches!(character, ' ' | '\u{200B}' | '\u{F0B}' | '\u{1361}')
}

/// Caches the breaks of the most recent segments, since the next query is often about the same
/// text.
#[derive(Debug, Default)]
pub(crate) struct BreakFinder {
    known: Range<usize>,
    breaks: Breaks,
}

impl BreakFinder {
    /// A finder that gives these breaks, and no others.
    pub fn with_breaks(breaks: &[Break]) -> Self {
        Self { known: 0..usize::MAX, breaks: breaks.into() }
    }

    /// The last break after `start` and up to `end`.
    pub fn last(&mut self, source: &Source, start: usize, end: usize) -> Option<Break> {
        if end <= start {
            return None;
        }
        self.move_to(source, end);
        loop {
            let count = self.breaks.partition_point(|own| own.offset <= end);
            if count > 0 || self.known.start <= start {
                return self.breaks[..count].last().copied().filter(|last| last.offset > start);
            }
            self.extend_back(source, self.known.start);
        }
    }

    /// The first break after `start`, which must be before the end of the text.
    pub fn first(&mut self, source: &Source, start: usize) -> Option<Break> {
        self.move_to(source, start + 1);
        loop {
            let next = self.breaks.get(self.breaks.partition_point(|own| own.offset <= start));
            if next.is_some() || self.known.end >= source.text.len() {
                return next.copied();
            }
            self.move_to(source, self.known.end + 1);
        }
    }

    /// The breaks after `start` and up to `end`.
    pub fn all(&mut self, source: &Source, start: usize, end: usize) -> &[Break] {
        self.move_to(source, end);
        if self.known.start > start {
            self.extend_back(source, start + 1);
        }
        let [first, last] = [start, end].map(|at| self.breaks.partition_point(|b| b.offset <= at));
        &self.breaks[first..last]
    }

    /// Makes sure that the cached range covers `offset`.
    fn move_to(&mut self, source: &Source, offset: usize) {
        if offset <= self.known.start || offset > self.known.end {
            self.known = Segments::OfBreaks.around(&source.text, offset);
            self.breaks = find(source, self.known.clone());
        }
    }

    /// Extends the cached range backward to the segment that contains the byte before `offset`.
    fn extend_back(&mut self, source: &Source, offset: usize) {
        let start = Segments::OfBreaks.start_before(&source.text, offset);
        self.breaks.insert_from_slice(0, &find(source, start..self.known.start));
        self.known.start = start;
    }
}
