//! The classes of punctuation and of letters in
//! [CSS's rules for East Asian spacing](https://www.w3.org/TR/css-text-4/#text-spacing-classes).

use aksara_unicode::internal::{GeneralCategory, Properties};

use super::characters::{is_letter, is_mark, is_wide};
use crate::Script;

/// Whether East Asian fonts leave part of this character's em blank.
#[inline]
pub(crate) fn may_have_blank(character: char) -> bool {
    matches!(character, '‘' | '’' | '“' | '”' | '、' | '。' | '〈'..='】' | '〔'..='〛' | '〝'..='〟' | '・')
        || matches!(
            character,
            '（' | '）' | '，' | '．' | '：' | '；' | '［' | '］' | '｛' | '｝' | '｟' | '｠'
        )
}

fn category(character: char) -> GeneralCategory {
    Properties::of(character).general_category()
}

pub(crate) fn is_opening(character: char) -> bool {
    matches!(character, '‘' | '“') || category(character) == GeneralCategory::OpenPunctuation
}

pub(crate) fn is_closing(character: char) -> bool {
    matches!(character, '’' | '”') || category(character) == GeneralCategory::ClosePunctuation
}

/// Whether a character is a quotation mark. Languages differ on which of them open.
pub(crate) fn is_quote(character: char) -> bool {
    use GeneralCategory::{FinalPunctuation, InitialPunctuation};
    matches!(character, '"' | '\'')
        || matches!(category(character), InitialPunctuation | FinalPunctuation)
}

/// Whether a character is a full-width dot, comma or colon, or an ideographic space. Their forms
/// vary by region: some are centred in the em, and some sit at its start.
pub(crate) fn is_divider(character: char) -> bool {
    matches!(character, '、' | '。' | '，' | '．' | '：' | '；' | '・' | '·' | '‧' | '\u{3000}')
}

/// Whether a character is a full stop or a comma that may hang past the end of a line.
pub(crate) fn is_stop_or_comma(character: char) -> bool {
    matches!(
        character,
        ',' | '.' | '،' | '۔' | '、' | '。' | '，' | '．' | '﹐' | '﹑' | '﹒' | '｡' | '､'
    )
}

pub(crate) fn is_punctuation(character: char) -> bool {
    use GeneralCategory::{ConnectorPunctuation, DashPunctuation, OtherPunctuation};
    matches!(category(character), ConnectorPunctuation | DashPunctuation | OtherPunctuation)
        || is_opening(character)
        || is_closing(character)
        || is_quote(character)
}

/// Whether a character is Han or kana.
pub(crate) fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3041}'..='\u{309F}' | '\u{30A1}'..='\u{30FA}' | '\u{30FC}'..='\u{30FF}' | '\u{31C0}'..='\u{31FF}')
        || character > '\u{2E7F}' && Properties::of(character).script() == Script::HAN
}

/// Whether a character is a letter or a digit that is not East Asian.
pub(crate) fn is_western(character: char) -> bool {
    (is_letter(character) || category(character) == GeneralCategory::DecimalNumber)
        && !is_wide(character)
        && !matches!(character, '\u{1100}'..='\u{11FF}' | '\u{FF61}'..='\u{FFDC}')
}

/// Returns the last character of `text`, skipping a few trailing marks.
pub(crate) fn last_base(text: &str) -> Option<char> {
    text.chars().rev().take(4).find(|&character| !is_mark(character))
}
