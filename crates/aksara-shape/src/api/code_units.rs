//! Reads the characters of a text in any encoding.

use core::ops::Range;

use aksara_unicode::Script;
use smallvec::SmallVec;

use super::limits::LONGEST_RUN;

#[derive(Clone, Copy, Debug)]
pub(crate) enum CodeUnits<'a> {
    Utf8(&'a str),
    /// UTF-8 that may be invalid.
    Bytes(&'a [u8]),
    Utf16(&'a [u16]),
    Utf32(&'a [u32]),
    Chars(&'a [char]),
}

/// Evaluates `$body` with an iterator of (offset, character) pairs. It is a macro so that each
/// encoding gets its own loop.
macro_rules! with_characters {
    ($text:expr, |$characters:ident| $body:expr) => {
        match $text {
            $crate::api::CodeUnits::Utf8(text) => {
                let $characters = text.char_indices();
                $body
            }
            $crate::api::CodeUnits::Bytes(bytes) => {
                let $characters = $crate::api::LossyCharacters::new(bytes);
                $body
            }
            $crate::api::CodeUnits::Utf16(units) => {
                let $characters = $crate::api::utf16_characters(units);
                $body
            }
            $crate::api::CodeUnits::Utf32(codes) => {
                let $characters = codes.iter().map($crate::api::utf32_character).enumerate();
                $body
            }
            $crate::api::CodeUnits::Chars(text) => {
                let $characters = text.iter().copied().enumerate();
                $body
            }
        }
    };
}
pub(crate) use with_characters;

pub(crate) fn utf32_character(&code: &u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub(crate) fn utf16_characters(units: &[u16]) -> impl Iterator<Item = (usize, char)> + Clone {
    char::decode_utf16(units.iter().copied()).scan(0, |next, decoded| {
        let (offset, character) = (*next, decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
        *next += character.len_utf16();
        Some((offset, character))
    })
}

/// Iterates over UTF-8, giving U+FFFD for each invalid byte.
#[derive(Clone)]
pub(crate) struct LossyCharacters<'a> {
    bytes: &'a [u8],
    offset: usize,
}

impl<'a> LossyCharacters<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0 }
    }
}

impl Iterator for LossyCharacters<'_> {
    type Item = (usize, char);

    #[inline(never)]
    fn next(&mut self) -> Option<(usize, char)> {
        let (offset, rest) = (self.offset, self.bytes.get(self.offset..)?);
        let chunk = rest[..rest.len().min(char::MAX_LEN_UTF8)].utf8_chunks().next()?;
        let character = chunk.valid().chars().next();
        self.offset += character.map_or(1, char::len_utf8);
        Some((offset, character.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}

const MOST_NEIGHBOURS: usize = 5;

/// The characters on one side of a run, nearest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Neighbours {
    characters: [char; MOST_NEIGHBOURS],
    count: u8,
}

impl Neighbours {
    pub(crate) fn after(text: CodeUnits<'_>) -> Self {
        with_characters!(text, |text| Self::new(text.map(|(_, character)| character)))
    }

    pub(crate) fn before(text: CodeUnits<'_>) -> Self {
        match text {
            CodeUnits::Utf8(text) => Self::new(text.chars().rev()),
            CodeUnits::Utf32(codes) => Self::new(codes.iter().rev().map(utf32_character)),
            CodeUnits::Chars(text) => Self::new(text.iter().rev().copied()),
            CodeUnits::Bytes(_) | CodeUnits::Utf16(_) => {
                const TAIL: usize = char::MAX_LEN_UTF8 * MOST_NEIGHBOURS;
                let tail = text.slice(text.unit_count().saturating_sub(TAIL)..text.unit_count());
                let tail: SmallVec<[_; TAIL]> = with_characters!(tail, |tail| tail.collect());
                Self::new(tail.iter().rev().map(|&(_, character)| character))
            }
        }
    }

    pub(crate) fn new(text: impl Iterator<Item = char>) -> Self {
        let mut neighbours = Self::default();
        for (place, character) in neighbours.characters.iter_mut().zip(text) {
            *place = character;
            neighbours.count += 1;
        }
        neighbours
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[char] {
        &self.characters[..self.count.into()]
    }
}

impl CodeUnits<'_> {
    #[inline]
    pub(crate) fn unit_count(self) -> usize {
        match self {
            CodeUnits::Utf8(text) => text.len(),
            CodeUnits::Bytes(bytes) => bytes.len(),
            CodeUnits::Utf16(units) => units.len(),
            CodeUnits::Utf32(codes) => codes.len(),
            CodeUnits::Chars(text) => text.len(),
        }
    }

    /// Returns a range of the units. It must be in bounds, and at character boundaries for a `str`.
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Utf8(text) => Self::Utf8(&text[range]),
            Self::Bytes(bytes) => Self::Bytes(&bytes[range]),
            Self::Utf16(units) => Self::Utf16(&units[range]),
            Self::Utf32(codes) => Self::Utf32(&codes[range]),
            Self::Chars(text) => Self::Chars(&text[range]),
        }
    }

    /// The start of the character that `offset` is in, or the end of the text.
    pub(crate) fn floor_boundary(self, offset: usize) -> usize {
        let offset = offset.min(self.unit_count());
        if let Self::Utf8(text) = self {
            return text.floor_char_boundary(offset);
        }
        let from = offset.saturating_sub(char::MAX_LEN_UTF8 - 1);
        let near = self.slice(from..self.unit_count().min(offset + char::MAX_LEN_UTF8));
        let last = with_characters!(near, |near| {
            near.map(|(at, _)| from + at)
                .chain([self.unit_count()])
                .take_while(|&at| at <= offset)
                .last()
        });
        last.unwrap_or(offset)
    }

    /// Converts valid UTF-8 bytes to a `str`, which is faster to read.
    #[inline]
    pub(crate) fn validated(self) -> Self {
        if let Self::Bytes(bytes) = self {
            str::from_utf8(bytes).map_or(self, Self::Utf8)
        } else {
            self
        }
    }

    #[inline]
    pub(crate) fn is_too_long(self) -> bool {
        self.unit_count() > LONGEST_RUN && self.character_count() > LONGEST_RUN
    }

    #[cold]
    pub(crate) fn character_count(self) -> usize {
        with_characters!(self, |text| text.count())
    }

    /// The script of the first character that has one of its own.
    #[inline]
    pub(crate) fn script(self) -> Script {
        let own_script = |(_, character): (usize, char)| {
            if character.is_ascii() {
                return character.is_ascii_alphabetic().then_some(Script::LATIN);
            }
            let script = Script::of(character);
            (!matches!(script, Script::COMMON | Script::INHERITED | Script::UNKNOWN))
                .then_some(script)
        };
        with_characters!(self, |text| text.into_iter().find_map(own_script))
            .unwrap_or(Script::UNKNOWN)
    }
}
