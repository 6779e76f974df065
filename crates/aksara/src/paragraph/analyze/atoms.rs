//! Splits the text into *atoms*, the pieces that are each given one direction and one script.
//!
//! Spaces, marks and simple punctuation between two letters of one script always take that script
//! and its direction. So a whole *phrase* of such text is one atom, and the expensive bidi and
//! script rules see only its first letter.

use core::ops::Range;

use aksara_unicode::Script;
use aksara_unicode::internal::{
    GeneralCategory, HorizontalDirection, Properties, horizontal_direction,
};
use smallvec::SmallVec;

use super::bidi::Level;
use super::characters::{EMOJI_SELECTOR, OBJECT, is_hard_break};
use super::graphemes::{first_unit, is_number_sign};
use crate::paragraph::style::Source;

/// One of: a phrase that starts and ends with letters of one script, an emoji sequence, a number
/// with its prefixed sign, an object, or a single character.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Atom {
    pub end: usize,
    pub first: char,
    pub kind: Kind,
    /// The script that Unicode gives its first character.
    pub own_script: Script,
    pub script: Script,
    pub is_emoji_sequence: bool,
    pub level: Level,
    /// The base level of its bidi paragraph.
    pub base: Level,
}

impl Atom {
    #[inline]
    pub fn is_phrase(&self) -> bool {
        self.own_script != Script::COMMON && is_strong(self.first)
    }

    /// Whether it is a paragraph separator for the bidi algorithm.
    pub fn ends_paragraph(&self) -> bool {
        self.kind == Kind::HardBreak && !matches!(self.first, '\u{B}' | '\u{C}' | '\u{2028}')
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Tab,
    HardBreak,
    Object,
    /// Digits set horizontally in a vertical line. This kind and those below are used only for
    /// items, never for atoms.
    Combined,
    /// An ellipsis or a hyphen that a line adds.
    Sign,
    /// Ruby or emphasis marks.
    Annotation,
}

/// Splits a range of the text into atoms. They still need to be [resolved](super::resolve).
pub(crate) fn split(source: &Source, part: Range<usize>) -> SmallVec<[Atom; 8]> {
    let (text, mut atoms, mut end) = (&source.text[..part.end], SmallVec::new(), part.start);
    let mut objects = source.objects.within(&part).iter().map(|object| &object.range).peekable();
    while let Some(mut first) = text[end..].chars().next() {
        let (rest, mut script) = (&text[end..], Properties::of(first).script());
        let mut is_emoji_sequence = false;
        let unit_length = || first_unit(rest).map_or(0, str::len);
        let (kind, length) = match first {
            _ if let Some(object) = objects.next_if(|object| object.start == end) => {
                first = OBJECT;
                (Kind::Object, object.len())
            }
            '\t' => (Kind::Tab, 1),
            '\r' if rest.starts_with("\r\n") => (Kind::HardBreak, 2),
            _ if is_hard_break(first) => (Kind::HardBreak, first.len_utf8()),
            _ if script != Script::COMMON && is_strong(first) => {
                (Kind::Text, phrase_length(rest, script))
            }
            _ if is_number_sign(first) => {
                script = if script == Script::COMMON { Script::ARABIC } else { script };
                (Kind::Text, unit_length())
            }
            _ if may_start_emoji(first, rest) => {
                is_emoji_sequence = unit_length() > first.len_utf8();
                (Kind::Text, unit_length())
            }
            _ => (Kind::Text, first.len_utf8()),
        };
        end += length;
        let (level, base) = (Level::LTR, Level::LTR);
        atoms.push(Atom {
            end,
            first,
            kind,
            own_script: script,
            script,
            is_emoji_sequence,
            level,
            base,
        });
    }
    atoms
}

/// `text` starts with `first`.
fn may_start_emoji(first: char, text: &str) -> bool {
    match first {
        '0'..='9' | '#' | '*' => text[1..].starts_with([EMOJI_SELECTOR, '\u{20E3}']),
        '🇦'..='🇿' => true,
        _ => Properties::of(first).is_extended_pictographic(),
    }
}

/// The length of the phrase that `text` starts with. Its first character is a letter of `script`.
fn phrase_length(text: &str, script: Script) -> usize {
    let ascii = match horizontal_direction(script) {
        _ if script == Script::LATIN => LETTER | DIGIT | PLAIN,
        Some(HorizontalDirection::LeftToRight) => DIGIT | PLAIN,
        _ => PLAIN,
    };
    let (mut rest, first) = (text, text.chars().next().map(Properties::of).unwrap_or_default());
    loop {
        if script == Script::LATIN {
            rest = &rest[plain_blocks(rest)..];
        }
        let plain = rest.bytes().position(|byte| ASCII[usize::from(byte)] & ascii == 0);
        rest = &rest[plain.unwrap_or(rest.len())..];
        rest = rest.trim_start_matches(|next: char| match next.is_ascii() {
            true => next == ' ',
            false => continues_phrase(next, first),
        });
        if rest.bytes().next().is_none_or(|byte| ASCII[usize::from(byte)] & ascii == 0) {
            break;
        }
    }
    text[..text.len() - rest.len()].trim_end_matches(|character| !is_strong(character)).len()
}

/// Returns the length of the whole blocks at the start of `text` in which every byte has a kind in
/// [`ASCII`].
fn plain_blocks(text: &str) -> usize {
    const BLOCK: usize = 16;
    // This has no table lookup and no early exit, so it vectorizes.
    let is_plain =
        |block: &&[u8; BLOCK]| block.iter().fold(true, |all, &byte| all & has_kind(byte));
    text.as_bytes().as_chunks().0.iter().take_while(is_plain).count() * BLOCK
}

/// Whether a character is a letter with a direction. Some modifier letters have none.
pub(crate) fn is_strong(character: char) -> bool {
    let category = Properties::of(character).general_category();
    category.is_letter() && category != GeneralCategory::ModifierLetter
}

/// Whether a character outside ASCII can be part of a phrase whose first letter is like `first`.
#[inline(always)]
fn continues_phrase(character: char, first: Properties) -> bool {
    let properties = Properties::of(character);
    if properties.has_script_of(first) {
        return properties.general_category().is_letter()
            || properties.general_category().is_mark();
    }
    match character {
        '\u{A0}' | '«' | '»' | '\u{200C}' | '\u{200D}' | '\u{2010}'..='\u{2027}' => true,
        '\u{300}'..='\u{36F}' => true,
        '\u{60C}' | '\u{61B}' | '\u{61F}' | '\u{64B}'..='\u{655}' => {
            first.script() == Script::ARABIC
        }
        _ => false,
    }
}

const LETTER: u8 = 1;
/// Digits between left-to-right letters behave like those letters.
const DIGIT: u8 = 2;
const PLAIN: u8 = 4;

/// Brackets have no kind, since they pair with others far away.
const fn has_kind(byte: u8) -> bool {
    let is_bracket = (byte | 1 == b')') | (byte | 0x20 == b'{') | (byte | 0x20 == b'}');
    (byte >= b' ') & (byte <= b'~') & !is_bracket
}

/// The kind of each byte.
static ASCII: [u8; 256] = {
    let (mut kinds, mut byte) = ([0; 256], b' ');
    while byte <= b'~' {
        kinds[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' => LETTER,
            b'0'..=b'9' => DIGIT,
            _ if has_kind(byte) => PLAIN,
            _ => 0,
        };
        byte += 1;
    }
    kinds
};
