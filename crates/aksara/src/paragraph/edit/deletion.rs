//! The parts of the text that the delete and backspace keys remove.

use core::ops::Range;

use aksara_unicode::internal::Properties;

use crate::Script;
use crate::paragraph::analyze::characters::is_letter;
use crate::paragraph::analyze::graphemes::grapheme_at;
use crate::paragraph::style::Source;

/// Returns the grapheme or object that contains the byte at `offset`.
pub(crate) fn forward(source: &Source, offset: usize) -> Range<usize> {
    source
        .objects
        .at(offset)
        .map_or_else(|| grapheme_at(&source.text, offset), |own| own.range.clone())
}

/// Returns the text before `offset` that one keystroke would have typed.
pub(crate) fn backward(source: &Source, offset: usize) -> Range<usize> {
    use Script as S;
    let Some(last) = offset.min(source.text.len()).checked_sub(1) else { return 0..0 };
    let whole = forward(source, last);
    let text = &source.text[whole.clone()];
    let is_typed_apart = |c| {
        let script = Properties::of(c).script();
        is_letter(c)
            && !matches!(
                script,
                S::LATIN | S::GREEK | S::CYRILLIC | S::HIRAGANA | S::KATAKANA | S::COMMON
            )
    };
    let is_selector = |c| matches!(c, '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}');
    let last = text.rfind(|c| !is_selector(c)).filter(|_| text.starts_with(is_typed_apart));
    whole.start + last.unwrap_or(0)..whole.end
}
