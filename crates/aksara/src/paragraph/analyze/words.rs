//! Unicode's [words](https://www.unicode.org/reports/tr29/#Word_Boundaries), and emoji.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::Properties;
use unicode_segmentation::UnicodeSegmentation;

use super::breaks::{self, Break, Segments};
use super::characters::{is_clustered, is_emoji_by_default};
use crate::paragraph::style::Source;

/// Finds words, and keeps those around the latest.
#[derive(Default)]
pub(crate) struct WordFinder {
    known: Range<usize>,
    words: Vec<Range<usize>>,
}

impl WordFinder {
    /// The word or object that has the byte at `offset`.
    pub fn around(&mut self, source: &Source, offset: usize) -> Option<Range<usize>> {
        if let Some(object) = source.objects.at(offset) {
            return Some(object.range.clone());
        }
        if !self.known.contains(&offset) && offset < source.text.len() {
            self.known = Segments::OfWords.around(&source.text, offset + 1);
            self.words = find(source, self.known.clone());
        }
        let next = self.words.get(self.words.partition_point(|word| word.end <= offset));
        next.filter(|word| word.start <= offset).cloned()
    }
}

/// Unicode's rules part each two letters of Thai and its neighbours, so there the line breaks say
/// where words end.
fn find(source: &Source, part: Range<usize>) -> Vec<Range<usize>> {
    let (text, mut line_breaks) = (&*source.text, None);
    let is_unspaced = |c| is_clustered(Properties::of(c).script());
    let is_word = |(_, word): &(usize, &str)| {
        word.contains(|c: char| c.is_alphanumeric() || is_emoji_by_default(c))
    };
    let mut words = Vec::<Range<usize>>::new();
    for (start, word) in text[part.clone()].split_word_bound_indices().filter(is_word) {
        let (start, end) = (part.start + start, part.start + start + word.len());
        // A mark after an object is taken together with the last byte of that.
        let start = source.objects.at(start).map_or(start, |object| object.range.end);
        let mut goes_on = || {
            let breaks = || breaks::find(source, part.clone());
            word.starts_with(is_unspaced)
                && text[..start].ends_with(is_unspaced)
                && (line_breaks.get_or_insert_with(breaks))
                    .binary_search_by_key(&start, Break::offset)
                    .is_err()
        };
        match words.last_mut().filter(|last| last.end == start && goes_on()) {
            Some(last) => last.end = end,
            None => words.push(start..end),
        }
    }
    words
}
