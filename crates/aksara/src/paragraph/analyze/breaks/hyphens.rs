//! Breaks inside words, by the patterns of TeX.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::compose;
use hypher::Lang;

use super::finder::parts_words;
use super::{Break, BreakKind, Breaks};
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, is_letter, is_mark, is_wide};
use crate::paragraph::style::Source;

/// No language has words of more bytes.
const LONGEST_WORD: usize = 256;
/// A word with one of these in it is an address or a name in a program, or has its author's own breaks.
const NOT_IN_PROSE: [char; 5] = ['@', '_', '\\', '=', SOFT_HYPHEN];
const APOSTROPHES: [char; 3] = ['\'', '’', 'ʼ'];
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// Adds the breaks of each word in `part` whose first letter has a style that hyphenates.
pub(super) fn add(source: &Source, part: &Range<usize>, breaks: &mut Breaks) {
    let (text, spans) = (&*source.text, &source.spans);
    if !spans.within(part).iter().any(|&(_, id)| spans.style(id).hyphenates()) {
        return;
    }
    let offset_of = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let is_in_word =
        |c| is_letter(c) || is_mark(c) || APOSTROPHES.contains(&c) || JOINERS.contains(&c);
    let tokens =
        text[part.clone()].split(|c: char| c.is_whitespace() || parts_words(c) || is_wide(c));
    for word in tokens.filter(|token| is_prose(token)).flat_map(|t| t.split(|c| !is_in_word(c))) {
        let word = word.trim_matches(APOSTROPHES);
        let Some(language) = spans.at(offset_of(word)).patterns() else { continue };
        // Only these languages' patterns know the apostrophe. English ones would give "could-n't".
        let keeps_apostrophes = matches!(
            language,
            Lang::Belarusian | Lang::Catalan | Lang::French | Lang::Italian | Lang::Ukrainian
        );
        let words = word.split(|c| !keeps_apostrophes && APOSTROPHES.contains(&c));
        for word in words.filter(|word| (1..=LONGEST_WORD).contains(&word.len())) {
            add_word(word, offset_of(word), language, breaks);
        }
    }
}

/// Whether some text between spaces is not an address, a path or code.
fn is_prose(token: &str) -> bool {
    let has_inner_dot = token.match_indices('.').any(|(dot, _)| {
        token[..dot].ends_with(char::is_alphanumeric)
            && token[dot + 1..].starts_with(char::is_alphanumeric)
    });
    let is_path = token.trim_start_matches(['~', '.']).starts_with('/') || token.contains("://");
    !(has_inner_dot || is_path || token.contains(NOT_IN_PROSE) || token.contains("::"))
}

fn add_word(word: &str, start: usize, language: Lang, breaks: &mut Breaks) {
    // Patterns are written for composed letters, with one apostrophe and no joiners.
    let mut letters = Vec::<(usize, char)>::with_capacity(word.len());
    for (offset, character) in word.char_indices().filter(|(_, c)| !JOINERS.contains(c)) {
        match letters.last_mut() {
            _ if APOSTROPHES.contains(&character) => letters.push((offset, '\'')),
            Some((_, base))
                if is_mark(character)
                    && let Some(whole) = compose(*base, character) =>
            {
                *base = whole
            }
            _ => letters.push((offset, character)),
        }
    }
    let has_no_sign = matches!(language, Lang::Malayalam | Lang::Tamil);
    let kind = if has_no_sign { BreakKind::Optional } else { BreakKind::Hyphenated };
    let (spelling, mut count) = (String::from_iter(letters.iter().map(|&(_, c)| c)), 0);
    for syllable in hypher::hyphenate(&spelling, language) {
        count += syllable.chars().count();
        let next =
            letters.get(count).filter(|&&(_, next)| next != '\'' && !syllable.ends_with('\''));
        breaks.extend(next.map(|&(offset, _)| Break::new(start + offset, kind)));
    }
}
