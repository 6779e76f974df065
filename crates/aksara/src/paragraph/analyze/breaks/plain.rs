//! A fast path for the commonest break, between two words of an alphabetic script.

use icu_properties::props::{EnumeratedProperty, LineBreak as Class};

use crate::paragraph::analyze::characters::is_letter;

/// Returns the first break after `start`, if the text there is a word, an optional comma or full
/// stop, one space and a letter. Rules LB9, LB15d and LB28 forbid any earlier break, and LB18
/// allows this one.
#[inline]
pub(super) fn next_word(text: &str, start: usize) -> Option<usize> {
    let rest = text[start..].strip_prefix(is_alphabetic)?.trim_start_matches(continues_word);
    let rest = rest.strip_prefix([',', '.']).unwrap_or(rest).strip_prefix(' ')?;
    rest.starts_with(|next| is_alphabetic(next) && is_letter(next))
        .then_some(text.len() - rest.len())
}

#[inline]
fn is_alphabetic(character: char) -> bool {
    matches!(Class::for_char(character), Class::Alphabetic | Class::HebrewLetter)
}

#[inline]
fn continues_word(character: char) -> bool {
    let class = Class::for_char(character);
    matches!(class, Class::Alphabetic | Class::HebrewLetter | Class::CombiningMark)
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::paragraph::analyze::breaks::segmenter::Rules;
    use crate::paragraph::style::{LineBreak, WordBreak};

    #[test]
    fn the_segmenter_agrees_on_every_character() {
        let settings =
            [(LineBreak::Strict, WordBreak::Normal), (LineBreak::Loose, WordBreak::KeepAll)];
        for (line_break, word_break) in settings {
            let is_chinese_or_japanese = line_break == LineBreak::Loose;
            let segmenter = Rules { line_break, word_break, is_chinese_or_japanese }.segmenter();
            for own in ('\0'..=char::MAX).filter(|&own| continues_word(own)) {
                let next = if is_alphabetic(own) && is_letter(own) { own } else { 'b' };
                for end in ["", ",", "."] {
                    let text = format!("{next}{own}a{own}{end} {next}");
                    let first = segmenter.segment_str(&text).nth(1);
                    assert_eq!(next_word(&text, 0), first, "{text:?}");
                }
            }
        }
    }
}
