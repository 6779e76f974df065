//! Finds the words of Thai, Lao, Khmer and Myanmar, which are written without spaces.
//!
//! `icu_segmenter` can do this too, but it always takes the longest word that matches. That often
//! takes the first letter of the next word, which is then split as well. So only its dictionaries
//! are used.

mod split;
mod word_lists;

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::Script;
use aksara_unicode::internal::Properties;

use crate::paragraph::analyze::characters::is_mark;

/// The UTF-8 length of every letter and mark of these scripts.
const LETTER_BYTES: usize = 3;

/// Returns the script of a letter or mark, if that script has a dictionary.
#[inline]
fn script_of(character: char) -> Option<Script> {
    let properties = matches!(character, '\u{E00}'..='\u{EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}').then(|| Properties::of(character))?;
    let category = properties.general_category();
    (category.is_letter() || category.is_mark()).then(|| properties.script())
}

/// Finds the word breaks in a range of `text` in which Unicode's rules allow no break.
pub(super) fn breaks(text: &str, Range { mut start, end }: Range<usize>) -> Vec<usize> {
    let mut breaks = Vec::new();
    let start_of_word = |(at, first)| Some((at, script_of(first).filter(|_| !is_mark(first))?));
    while let Some((skipped, script)) = text[start..end].char_indices().find_map(start_of_word) {
        start += skipped;
        let rest = &text[start..end];
        let stretch = &rest[..rest.find(|c| script_of(c) != Some(script)).unwrap_or(rest.len())];
        add_breaks(stretch, script, |offset| breaks.push(start + offset));
        start += stretch.len();
    }
    breaks
}

/// Finds the breaks inside a stretch of one script.
fn add_breaks(stretch: &str, script: Script, mut add: impl FnMut(usize)) {
    let Some(words) = word_lists::of(script) else { return };
    let (mut pieces, mut offset) = (split::into_pieces(stretch, words), 0);
    // Myanmar may break after any syllable. Shan and Mon have no dictionary, and rely on that.
    let breaks_syllables = script == Script::MYANMAR;
    pieces.dedup_by(|piece, last| {
        let joins = !breaks_syllables && !last.is_word && !piece.is_word;
        last.length += if joins { piece.length } else { 0 };
        joins
    });
    for pair in pieces.windows(2) {
        offset += pair[0].length as usize * LETTER_BYTES;
        if breaks_syllables || are_separate_words(pair) {
            add(offset);
        }
    }
}

/// Whether two adjacent pieces are likely to be separate words. A short word often occurs by chance
/// inside a name or a borrowed word, and a short unknown piece is often the rest of its neighbour.
fn are_separate_words(pair: &[split::Piece]) -> bool {
    pair.iter().all(|piece| piece.is_word) || pair.iter().all(|piece| piece.length > 2)
}
