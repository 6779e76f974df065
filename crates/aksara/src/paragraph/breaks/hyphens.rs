//! Breaks inside words, by the patterns of TeX.

use alloc::vec::Vec;

use hypher::Lang;

use super::{Break, BreakKind};
use crate::paragraph::characters::{SOFT_HYPHEN, is_letter, is_mark};
use crate::paragraph::{Shaped, Style};

/// No language has words of more bytes.
const LONGEST_WORD: usize = 256;
/// A word with one of these in it is an address or a name in a program, or has its author's own breaks.
const NOT_IN_PROSE: [char; 5] = ['@', '_', '\\', '=', SOFT_HYPHEN];

pub(in crate::paragraph) fn patterns(style: &Style) -> Option<Lang> {
    let code =
        style.primary_language().as_bytes().try_into().ok().filter(|_| style.wants_hyphens)?;
    Lang::from_iso(code)
}

/// Adds the breaks of each word whose first letter has a style that hyphenates.
pub(super) fn add(paragraph: &Shaped, breaks: &mut Vec<Break>) {
    if !paragraph.spans.iter().any(|(_, style)| style.hyphenates()) {
        return;
    }
    let text = &*paragraph.text;
    let is_prose = |token: &&str| {
        !token.contains(NOT_IN_PROSE) && !token.contains("://") && !token.starts_with("www.")
    };
    let tokens = text.split(char::is_whitespace).filter(is_prose);
    let words = tokens.flat_map(|token| token.split(|c| !is_letter(c) && !is_mark(c)));
    for word in words.filter(|word| (1..=LONGEST_WORD).contains(&word.len())) {
        let mut offset = word.as_ptr().addr() - text.as_ptr().addr();
        let Some(language) = patterns(paragraph.spans.at(offset)) else { continue };
        let has_no_sign = matches!(language, Lang::Malayalam | Lang::Tamil);
        let kind = if has_no_sign { BreakKind::Optional } else { BreakKind::Hyphenated };
        let syllables = hypher::hyphenate(word, language);
        let count = syllables.len();
        for syllable in syllables.take(count.saturating_sub(1)) {
            offset += syllable.len();
            breaks.push(Break::new(offset, kind));
        }
    }
}
