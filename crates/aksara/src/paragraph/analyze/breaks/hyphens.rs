//! Hyphenation with TeX's patterns.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::compose;
use hypher::Lang;

use super::finder::is_space_like;
use super::{Break, BreakKind, Breaks};
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, is_letter, is_mark, is_wide};
use crate::paragraph::style::Source;

/// The longest word to hyphenate, in bytes. No real word is longer.
const LONGEST_WORD: usize = 256;
/// A word that contains one of these is an address or an identifier, or has manual soft hyphens.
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
        text[part.clone()].split(|c: char| c.is_whitespace() || is_space_like(c) || is_wide(c));
    for word in tokens.filter(|token| is_prose(token)).flat_map(|t| t.split(|c| !is_in_word(c))) {
        let word = word.trim_matches(APOSTROPHES);
        let style = spans.at(offset_of(word));
        let is_spared = style.hyphenation.skips_capitalized && word.starts_with(char::is_uppercase);
        let language = match style.patterns().filter(|_| !is_spared) {
            Some(Lang::Serbian) if !word.starts_with(|first| ('Ѐ'..='ӿ').contains(&first)) => {
                Lang::Croatian
            }
            Some(language) => language,
            None => continue,
        };
        // Only these languages' patterns know the apostrophe. English ones would give "could-n't".
        let keeps_apostrophes = matches!(
            language,
            Lang::Belarusian | Lang::Catalan | Lang::French | Lang::Italian | Lang::Ukrainian
        );
        let words = word.split(|c| !keeps_apostrophes && APOSTROPHES.contains(&c));
        for word in words.filter(|word| (1..=LONGEST_WORD).contains(&word.len())) {
            add_word(word, offset_of(word), language, style.hyphenation.least, breaks);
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

fn add_word(word: &str, start: usize, language: Lang, least: [u8; 3], breaks: &mut Breaks) {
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
    let [shortest, before, after] = least.map(usize::from);
    if letters.len() < shortest {
        return;
    }
    let (usual_before, usual_after) = language.bounds();
    let [before, after] = [(before, usual_before), (after, usual_after)]
        .map(|(own, usual)| if own == 0 { usual } else { own });
    let has_no_sign = matches!(language, Lang::Malayalam | Lang::Tamil);
    let kind = if has_no_sign { BreakKind::Optional } else { BreakKind::Hyphenated };
    let (spelling, mut count) = (String::from_iter(letters.iter().map(|&(_, c)| c)), 0);
    for syllable in hypher::hyphenate_bounded(&spelling, language, before, after) {
        count += syllable.chars().count();
        let next =
            letters.get(count).filter(|&&(_, next)| next != '\'' && !syllable.ends_with('\''));
        breaks.extend(next.map(|&(offset, _)| Break::new(start + offset, kind)));
    }
}
