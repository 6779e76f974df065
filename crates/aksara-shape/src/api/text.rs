//! The caller's text, in any encoding.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use aksara_unicode::Script;
use aksara_unicode::internal::Properties;
use smallvec::SmallVec;

use super::limits::LONGEST_RUN;

/// Text to shape: a `&str`, UTF-16 as `&[u16]`, or code points as `&[char]` or `&[u32]`.
///
/// Clusters are indexes into it. What is not a character, such as a lone surrogate, is shaped as
/// U+FFFD.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub(crate) Units<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Units<'a> {
    Utf8(&'a str),
    Utf16(&'a [u16]),
    Utf32(&'a [u32]),
    Chars(&'a [char]),
}

macro_rules! conversions {
    ($($variant:ident: $($source:ty),*;)*) => {$($(
        impl<'a> From<&'a $source> for Text<'a> {
            #[inline]
            fn from(text: &'a $source) -> Self {
                Self(Units::$variant(text))
            }
        }
    )*)*};
}

conversions! {
    Utf8: str, String, &str, Box<str>, Cow<'_, str>;
    Utf16: [u16], Vec<u16>;
    Utf32: [u32], Vec<u32>;
    Chars: [char], Vec<char>;
}

impl<'a, Unit, const N: usize> From<&'a [Unit; N]> for Text<'a>
where
    Self: From<&'a [Unit]>,
{
    fn from(text: &'a [Unit; N]) -> Self {
        text.as_slice().into()
    }
}

/// Evaluates `$body` with an iterator over each character's offset and the character. It is a
/// macro so that each encoding gets a loop of its own.
macro_rules! with_characters {
    ($text:expr, |$characters:ident| $body:expr) => {
        match $text.0 {
            $crate::api::Units::Utf8(text) => {
                let $characters = text.char_indices();
                $body
            }
            $crate::api::Units::Utf16(units) => {
                let $characters = $crate::api::utf16_characters(units);
                $body
            }
            $crate::api::Units::Utf32(codes) => {
                let $characters = codes.iter().map($crate::api::utf32_character).enumerate();
                $body
            }
            $crate::api::Units::Chars(text) => {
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

const MOST_NEIGHBOURS: usize = 5;

/// The characters on one side of a run, nearest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Neighbours {
    characters: [char; MOST_NEIGHBOURS],
    count: u8,
}

impl Neighbours {
    pub(crate) fn after(text: Text<'_>) -> Self {
        with_characters!(text, |text| Self::new(text.map(|(_, character)| character)))
    }

    pub(crate) fn before(text: Text<'_>) -> Self {
        match text.0 {
            Units::Utf8(text) => Self::new(text.chars().rev()),
            Units::Utf16(units) => {
                let tail = &units[units.len().saturating_sub(2 * MOST_NEIGHBOURS)..];
                let tail: SmallVec<[_; 2 * MOST_NEIGHBOURS]> = utf16_characters(tail).collect();
                Self::new(tail.iter().rev().map(|&(_, character)| character))
            }
            Units::Utf32(codes) => Self::new(codes.iter().rev().map(utf32_character)),
            Units::Chars(text) => Self::new(text.iter().rev().copied()),
        }
    }

    fn new(text: impl Iterator<Item = char>) -> Self {
        let mut neighbours = Self::default();
        for (place, character) in neighbours.characters.iter_mut().zip(text) {
            *place = character;
            neighbours.count += 1;
        }
        neighbours
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[char] {
        &self.characters[..self.count.into()]
    }
}

impl Text<'_> {
    #[inline]
    pub(crate) fn unit_count(self) -> usize {
        match self.0 {
            Units::Utf8(text) => text.len(),
            Units::Utf16(units) => units.len(),
            Units::Utf32(codes) => codes.len(),
            Units::Chars(text) => text.len(),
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
            let script = Properties::of(character).script();
            (!matches!(script, Script::COMMON | Script::INHERITED | Script::UNKNOWN))
                .then_some(script)
        };
        with_characters!(self, |text| text.into_iter().find_map(own_script))
            .unwrap_or(Script::UNKNOWN)
    }
}
