//! Classes of characters that layout treats specially.

use aksara_unicode::Script;
use aksara_unicode::internal::{JoiningType, Properties};
use icu_properties::props::{
    BinaryProperty, EastAsianWidth, EmojiPresentation, EnumeratedProperty,
};

pub(crate) const SOFT_HYPHEN: char = '\u{AD}';
/// The characters that can display a soft hyphen, best first.
pub(crate) const HYPHENS: [char; 2] = ['\u{2010}', '-'];
/// The character that an inline object is treated as.
pub(crate) const OBJECT: char = '\u{FFFC}';
pub(crate) const TEXT_SELECTOR: char = '\u{FE0E}';
pub(crate) const EMOJI_SELECTOR: char = '\u{FE0F}';
/// How many characters on either side of a run the shaper looks at.
pub(crate) const CONTEXT_LENGTH: usize = 5;

pub(crate) fn is_hard_break(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether a character hangs past the end of a line: white space at which lines may break, and the
/// invisible characters that the bidirectional algorithm moves with it.
pub(crate) fn hangs(character: char) -> bool {
    match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        '\u{200B}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_whitespace(),
    }
}

/// Whether a character is invisible and ignored by the bidi algorithm.
pub(crate) fn is_bidi_transparent(character: char) -> bool {
    matches!(
        character,
        SOFT_HYPHEN | '\u{200C}' | '\u{200D}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}'
    )
}

/// Returns the length of a line's text without its hanging trailing characters.
#[inline]
pub(crate) fn content_length(line: &str) -> usize {
    let tail = &line[line.trim_end_matches(|c| hangs(c) || is_bidi_transparent(c)).len()..];
    line.len() - tail.trim_start_matches(is_bidi_transparent).len()
}

pub(crate) fn is_mark(character: char) -> bool {
    !character.is_ascii() && Properties::of(character).general_category().is_mark()
}

pub(crate) fn is_ignorable(character: char) -> bool {
    Properties::of(character).is_default_ignorable()
}

pub(crate) fn is_letter(character: char) -> bool {
    Properties::of(character).general_category().is_letter()
}

pub(crate) fn is_emoji_by_default(character: char) -> bool {
    character >= '\u{231A}' && EmojiPresentation::for_char(character)
}

/// Whether a character takes a whole em in East Asian text, and two cells in a terminal.
pub(crate) fn is_wide(character: char) -> bool {
    character >= '\u{1100}'
        && matches!(
            EastAsianWidth::for_char(character),
            EastAsianWidth::Wide | EastAsianWidth::Fullwidth
        )
}

/// The [word separators](https://www.w3.org/TR/css-text-3/#word-separator) of CSS.
pub(crate) fn separates_words(character: char) -> bool {
    matches!(
        character,
        ' ' | '\u{A0}' | '\u{1361}' | '\u{10100}' | '\u{10101}' | '\u{1039F}' | '\u{1091F}'
    )
}

/// Whether a character is a letter of a cursive script, even if it does not join itself.
pub(crate) fn is_cursive(character: char) -> bool {
    let properties = Properties::of(character);
    properties.general_category().is_letter()
        && (!matches!(
            properties.joining_type(),
            JoiningType::NonJoining | JoiningType::Transparent
        ) || matches!(properties.script(), Script::ARABIC | Script::SYRIAC | Script::MANDAIC))
}

/// Whether a script has no spaces between words, and has separate clusters that can be spaced
/// apart.
pub(crate) fn is_clustered(script: Script) -> bool {
    matches!(
        &script.to_bytes(),
        b"Bali"
            | b"Bugi"
            | b"Java"
            | b"Khmr"
            | b"Lana"
            | b"Laoo"
            | b"Mymr"
            | b"Tale"
            | b"Talu"
            | b"Tavt"
            | b"Thai"
    )
}

/// Whether the letters on the two sides of `offset` join.
pub(crate) fn joins_at(text: &str, offset: usize) -> bool {
    joins_forward(&text[..offset]) && joins_backward(&text[offset..])
}

/// Whether the letter at the end of `text` would join one after it.
pub(crate) fn joins_forward(text: &str) -> bool {
    use JoiningType::{Dual, JoinCausing, Left};
    matches!(nearest_joiner(text.chars().rev()), Dual | JoinCausing | Left)
}

/// Whether the letter at the start of `text` would join one before it.
pub(crate) fn joins_backward(text: &str) -> bool {
    !matches!(nearest_joiner(text.chars()), JoiningType::NonJoining | JoiningType::Left)
}

/// Returns the joining type that the shaper finds in the context on one side of a run. The context
/// is given nearest first.
pub(crate) fn nearest_joiner(context: impl Iterator<Item = char>) -> JoiningType {
    let mut kinds = context.take(CONTEXT_LENGTH).map(|character| match character {
        '\0'..='\x7F' => JoiningType::NonJoining,
        _ => Properties::of(character).joining_type(),
    });
    kinds.find(|&kind| kind != JoiningType::Transparent).unwrap_or_default()
}
