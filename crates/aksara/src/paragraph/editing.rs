//! The parts of the text that an editor selects and deletes.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::Properties;
use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

use super::characters::{is_clustered, is_emoji_by_default, is_letter};
use super::{Break, Paragraph, Shaped};
use crate::Script;

impl Paragraph {
    /// The grapheme or object that has the byte at `offset`, which is what the delete key removes.
    /// It is empty at the end of the text and beyond.
    pub fn grapheme_at(&self, offset: usize) -> Range<usize> {
        let text = &*self.0.text;
        if let Some(object) = self.0.objects.at(offset) {
            return object.range.clone();
        }
        let mut cursor = GraphemeCursor::new(text.floor_char_boundary(offset), text.len(), true);
        let Ok(Some(end)) = cursor.next_boundary(text, 0) else { return text.len()..text.len() };
        cursor.prev_boundary(text, 0).ok().flatten().unwrap_or(0)..end
    }

    /// What backspace removes before `offset`. That is a whole emoji, or a Latin letter with its
    /// accents. In scripts whose marks are typed one by one, it is the last of those.
    pub fn backspace(&self, offset: usize) -> Range<usize> {
        let Some(last) = offset.min(self.0.text.len()).checked_sub(1) else { return 0..0 };
        let whole = self.grapheme_at(last);
        let text = &self.0.text[whole.clone()];
        let is_typed_apart = |c| {
            use Script as S;
            is_letter(c)
                && !matches!(
                    Properties::of(c).script(),
                    S::LATIN | S::GREEK | S::CYRILLIC | S::HIRAGANA | S::KATAKANA | S::COMMON
                )
        };
        let is_selector = |c| matches!(c, '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}');
        let last = text.rfind(|c| !is_selector(c)).filter(|_| text.starts_with(is_typed_apart));
        whole.start + last.unwrap_or(0)..whole.end
    }

    /// The word that has the byte at `offset`, as a double click selects it. Between words, it is the grapheme.
    pub fn word_at(&self, offset: usize) -> Range<usize> {
        self.0.word_around(offset).unwrap_or_else(|| self.grapheme_at(offset))
    }
}

impl Shaped {
    pub(super) fn word_around(&self, offset: usize) -> Option<Range<usize>> {
        let words = self.words.get_or_init(|| Box::new(find_words(self)));
        let word = words
            .get(words.partition_point(|word| word.end <= offset))
            .filter(|word| word.start <= offset);
        self.objects.at(offset).map(|object| &object.range).or(word).cloned()
    }
}

/// Unicode's [words](https://www.unicode.org/reports/tr29/#Word_Boundaries), and emoji. Its rules
/// part each two letters of Thai and its neighbours, so there the line breaks say where words end.
fn find_words(paragraph: &Shaped) -> Vec<Range<usize>> {
    let (text, mut breaks) = (&*paragraph.text, None);
    let is_unspaced = |c| is_clustered(Properties::of(c).script());
    let is_word = |(_, word): &(usize, &str)| {
        word.contains(|c: char| c.is_alphanumeric() || is_emoji_by_default(c))
    };
    let mut words = Vec::<Range<usize>>::new();
    for (start, word) in text.split_word_bound_indices().filter(is_word) {
        // A mark after an object is taken together with the last byte of that.
        let end = start + word.len();
        let start = paragraph.objects.at(start).map_or(start, |object| object.range.end);
        let mut is_break = || {
            breaks
                .get_or_insert_with(|| paragraph.breaks())
                .binary_search_by_key(&start, Break::offset)
                .is_ok()
        };
        match words.last_mut().filter(|last| last.end == start) {
            Some(last)
                if word.starts_with(is_unspaced)
                    && text[..start].ends_with(is_unspaced)
                    && !is_break() =>
            {
                last.end = end
            }
            _ => words.push(start..end),
        }
    }
    words
}
