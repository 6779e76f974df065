//! The kinds of character that layout treats apart.

use aksara_unicode::internal::{JoiningType, Properties};
use unicode_segmentation::GraphemeCursor;

pub(super) const SOFT_HYPHEN: char = '\u{AD}';
/// What a soft hyphen can show as, best first.
pub(super) const HYPHENS: [char; 2] = ['\u{2010}', '-'];
/// How many characters on either side of a run the shaper looks at.
const CONTEXT_LENGTH: usize = 5;

pub(super) fn is_hard_break(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether a character hangs past the end of a line: white space at which lines may break, and the
/// invisible characters that the bidirectional algorithm moves with it.
pub(super) fn hangs(character: char) -> bool {
    match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        '\u{200B}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_whitespace(),
    }
}

pub(super) fn is_mark(character: char) -> bool {
    !character.is_ascii() && Properties::of(character).general_category().is_mark()
}

pub(super) fn is_ignorable(character: char) -> bool {
    Properties::of(character).is_default_ignorable()
}

/// Whether the letter at the end of `text` would join one after it.
pub(super) fn joins_forward(text: &str) -> bool {
    use JoiningType::{Dual, JoinCausing, Left};
    matches!(nearest_joiner(text.chars().rev()), Dual | JoinCausing | Left)
}

/// Whether the letter at the start of `text` would join one before it.
pub(super) fn joins_backward(text: &str) -> bool {
    !matches!(nearest_joiner(text.chars()), JoiningType::NonJoining | JoiningType::Left)
}

/// How the shaper sees the context on one side of a run, given nearest first.
pub(super) fn nearest_joiner(context: impl Iterator<Item = char>) -> JoiningType {
    let mut kinds = context.take(CONTEXT_LENGTH).map(|character| match character {
        '\0'..='\x7F' => JoiningType::NonJoining,
        _ => Properties::of(character).joining_type(),
    });
    kinds.find(|&kind| kind != JoiningType::Transparent).unwrap_or_default()
}

/// The first grapheme boundary from `offset` on. `start` is a boundary before it, which bounds the
/// search backward.
pub(super) fn boundary_from(text: &str, start: usize, offset: usize) -> usize {
    let (text, offset) = (&text[start..], offset - start);
    let mut cursor = GraphemeCursor::new(offset, text.len(), true);
    if cursor.is_boundary(text, 0).unwrap_or(true) {
        return start + offset;
    }
    start + cursor.next_boundary(text, 0).ok().flatten().unwrap_or(text.len())
}
