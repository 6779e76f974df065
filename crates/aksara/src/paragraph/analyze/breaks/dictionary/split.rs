//! Splits a stretch of one script into the fewest words, with as few letters left over as possible.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::LETTER_BYTES;
use super::word_lists::{Lengths, WordList};
use crate::paragraph::analyze::graphemes::cuts_syllable;

/// The cost of a letter that is in no word. A word costs 1.
const UNKNOWN_LETTER: u32 = 2;

/// A word of the dictionary, or else the letters up to the next place where a piece may start.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// The number of letters in it, including marks.
    pub length: u32,
    pub is_word: bool,
}

/// The cheapest way to split the rest of a stretch.
#[derive(Clone, Copy)]
struct Choice {
    cost: u32,
    first: Piece,
}

/// Returns the pieces of `stretch` in order. Of two equally good ways to split it, this takes the
/// one with the longer first word.
pub(super) fn into_pieces(stretch: &str, words: &dyn WordList) -> Vec<Piece> {
    let (choices, mut start) = (choose(stretch, words), 0);
    let next = || {
        let piece = choices[start]?.first;
        start += piece.length as usize;
        (piece.length > 0).then_some(piece)
    };
    iter::from_fn(next).collect()
}

/// Returns the choice at each letter and at the end, or `None` where no piece may start.
fn choose(stretch: &str, words: &dyn WordList) -> Vec<Option<Choice>> {
    let letters = Vec::from_iter(stretch.chars());
    let mut choices = vec![None; letters.len()];
    let mut unknown = Choice { cost: 0, first: Piece { length: 0, is_word: false } };
    choices.push(Some(unknown));
    for start in (0..letters.len()).rev() {
        unknown.cost += UNKNOWN_LETTER;
        unknown.first.length += 1;
        if start > 0 && !may_start_piece(stretch, &letters, start) {
            continue;
        }
        let (rest, mut best) = (&letters[start..], unknown);
        for length in each_length(words.words_at_start(rest)) {
            let length = length + rest[length..].iter().take_while(|&&c| is_suffix(c)).count();
            let Some(after) = choices[start + length] else { continue };
            // The word costs 1 more than what follows it, so a tie goes to this longer word.
            if after.cost < best.cost {
                let first = Piece { length: length as u32, is_word: true };
                best = Choice { cost: after.cost + 1, first };
            }
        }
        choices[start] = Some(best);
        (unknown.cost, unknown.first.length) = (best.cost, 0);
    }
    choices
}

/// Lists a set of lengths from the shortest.
fn each_length(mut lengths: Lengths) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let shortest = (lengths != 0).then(|| lengths.trailing_zeros() as usize + 1)?;
        lengths &= lengths - 1;
        Some(shortest)
    })
}

fn may_start_piece(stretch: &str, letters: &[char], at: usize) -> bool {
    // Sara am is a vowel sign, and a letter after a virama or a coeng is written below another.
    let is_in_cluster =
        matches!(letters[at], 'ำ' | 'ຳ') || matches!(letters[at - 1], '\u{1039}' | '\u{17D2}');
    !is_in_cluster && !is_suffix(letters[at]) && !cuts_syllable(stretch, at * LETTER_BYTES)
}

/// Whether a sign abbreviates or repeats the word before it.
fn is_suffix(letter: char) -> bool {
    matches!(letter, 'ฯ' | 'ຯ' | 'ๆ' | 'ໆ' | 'ៗ')
}
