//! Unicode's [words](https://www.unicode.org/reports/tr29/#Word_Boundaries), and emoji.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::Properties;
use unicode_segmentation::UnicodeSegmentation;

use super::breaks::{self, Break, Segments};
use super::characters::{is_clustered, is_emoji_by_default};
use super::punctuation::is_ideograph;
use crate::paragraph::style::{Source, WordSplitter};

/// Finds words, and caches those near the most recent query.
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
            let text = &source.text;
            (self.known, self.words) = match &source.settings.word_splitter {
                Some(splitter) => by_caller(splitter, text, offset),
                None => {
                    let part = Segments::OfWords.around(text, offset + 1);
                    (part.clone(), by_unicode(source, part))
                }
            };
        }
        let next = self.words.get(self.words.partition_point(|word| word.end <= offset));
        next.filter(|word| word.start <= offset).cloned()
    }
}

/// Finds the stretch between white space or objects that contains the byte at `offset`, and splits
/// it with the caller's function.
fn by_caller(
    splitter: &WordSplitter,
    text: &str,
    offset: usize,
) -> (Range<usize>, Vec<Range<usize>>) {
    let (before, after) = text.split_at(text.floor_char_boundary(offset));
    let is_part = |character: char| !character.is_whitespace() && !character.is_control();
    let part = before.trim_end_matches(is_part).len()
        ..text.len() - after.trim_start_matches(is_part).len();
    let (own, mut end) = (&text[part.clone()], 0);
    let mut words = if own.is_empty() { Vec::new() } else { splitter.0(own) };
    words.retain(|word| {
        let is_sound =
            word.start >= end && own.get(word.clone()).is_some_and(|word| !word.is_empty());
        end = if is_sound { word.end } else { end };
        is_sound
    });
    words.iter_mut().for_each(|word| *word = part.start + word.start..part.start + word.end);
    (part, words)
}

/// Finds words by Unicode's rules. Those separate every letter of Thai and related scripts, so line
/// breaks mark the words there. They also separate Han and hiragana characters, which are rejoined.
fn by_unicode(source: &Source, part: Range<usize>) -> Vec<Range<usize>> {
    let (text, mut line_breaks) = (&*source.text, None);
    let is_unspaced = |c| is_clustered(Properties::of(c).script());
    let is_word = |(_, word): &(usize, &str)| {
        word.contains(|c: char| c.is_alphanumeric() || is_emoji_by_default(c))
    };
    let mut words = Vec::<Range<usize>>::new();
    for (start, word) in text[part.clone()].split_word_bound_indices().filter(is_word) {
        let (start, end) = (part.start + start, part.start + start + word.len());
        // A mark after an object forms a grapheme with the object's last filler byte.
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
    let is_east_asian = |word: &Range<usize>| text[word.clone()].starts_with(is_ideograph);
    let mut joined = Vec::with_capacity(words.len());
    for stretch in words.chunk_by(|a, b| a.end == b.start && is_east_asian(a) && is_east_asian(b)) {
        if stretch.len() > 1 {
            join_east_asian(text, stretch, &mut joined)
        } else {
            joined.extend_from_slice(stretch)
        }
    }
    joined
}

/// Adds the words of a stretch of Chinese or Japanese, by ICU's dictionary.
#[cfg(feature = "word-dictionary")]
fn join_east_asian(text: &str, parts: &[Range<usize>], words: &mut Vec<Range<usize>>) {
    use icu_segmenter::{WordSegmenter, WordSegmenterBorrowed};
    use once_cell::race::OnceBox;

    static SEGMENTER: OnceBox<WordSegmenterBorrowed<'static>> = OnceBox::new();
    let segmenter =
        SEGMENTER.get_or_init(|| WordSegmenter::new_dictionary(Default::default()).into());
    let (first, mut start) = (parts[0].start, parts[0].start);
    let ends =
        segmenter.segment_str(&text[first..parts[parts.len() - 1].end]).map(|end| first + end);
    // The dictionary can split a letter from its variation selector.
    for end in ends.filter(|end| parts.binary_search_by_key(end, |part| part.end).is_ok()) {
        words.push(core::mem::replace(&mut start, end)..end);
    }
}

#[cfg(not(feature = "word-dictionary"))]
use join_by_script as join_east_asian;

/// Adds each run of one script in a stretch of Chinese or Japanese as a word.
#[cfg(any(test, not(feature = "word-dictionary")))]
fn join_by_script(text: &str, parts: &[Range<usize>], words: &mut Vec<Range<usize>>) {
    let script = |part: &Range<usize>| {
        text[part.clone()].chars().next().map(|first| Properties::of(first).script())
    };
    let is_long_vowel = |part: &Range<usize>| &text[part.clone()] == "ー";
    let runs =
        parts.chunk_by(|a, b| script(a) == script(b) || is_long_vowel(a) || is_long_vowel(b));
    words.extend(runs.map(|run| run[0].start..run[run.len() - 1].end));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_dictionary_each_run_of_one_script_is_a_word() {
        let (text, mut words) = ("東京のコーヒー店でらーめん", Vec::new());
        let parts = text.split_word_bound_indices().map(|(start, part)| start..start + part.len());
        join_by_script(text, &Vec::from_iter(parts), &mut words);
        let words = Vec::from_iter(words.into_iter().map(|word| &text[word]));
        assert_eq!(words, ["東京", "の", "コーヒー", "店", "でらーめん"]);
    }
}
