//! Tells UTF-8 from UTF-16, and decodes them.

use std::collections::BTreeSet;

use aksara::unicode::{GeneralCategory, general_category};
use anyhow::{Result, bail};

use super::LINE_FEED;

/// The high bytes of ASCII, and of the joiners and punctuation that all alphabets use.
const SHARED_ROWS: [u16; 2] = [0x00, 0x20];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// The encoding of a file that starts with `head`, and the length of its byte-order mark.
    pub fn detect(head: &[u8]) -> Result<(Self, usize)> {
        Ok(match head {
            [0xFF, 0xFE, 0, 0, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [1..=0xFF, 0, 0, 0, ..]
            | [0, 0, 0, 1..=0xFF, ..] => {
                bail!("the encoding is UTF-32, from byte offset 0; save the text as UTF-8")
            }
            [0xEF, 0xBB, 0xBF, ..] => (Self::Utf8, 3),
            [0xFF, 0xFE, ..] => (Self::Utf16LittleEndian, 2),
            [0xFE, 0xFF, ..] => (Self::Utf16BigEndian, 2),
            _ => (Self::guess(head), 0),
        })
    }

    /// UTF-16 with no mark does not look like UTF-8 text, and has spaces, line ends or much ASCII
    /// in one of the two byte orders.
    fn guess(head: &[u8]) -> Self {
        let evidence = |encoding: Self| {
            let units = || head.chunks(2).filter_map(move |bytes| encoding.unit(bytes));
            let ascii = units().filter(|&unit| unit < 0x80).count();
            let has_gaps = units().any(|unit| unit == LINE_FEED || unit == u16::from(b' '));
            let is_text = units().all(|unit| unit != 0);
            if is_text && (has_gaps || ascii > units().count() / 2) { ascii } else { 0 }
        };
        match (evidence(Self::Utf16LittleEndian), evidence(Self::Utf16BigEndian)) {
            sides if sides == (0, 0) || looks_like_utf8(head) => Self::guess_by_alphabet(head),
            (little, big) if little >= big => Self::Utf16LittleEndian,
            _ => Self::Utf16BigEndian,
        }
    }

    /// A lone word of most alphabets has the same small number in every other byte, such as 06 for
    /// Arabic. As UTF-8 those are control characters.
    fn guess_by_alphabet(head: &[u8]) -> Self {
        let is_word = |encoding: &Self| {
            let units = Vec::from_iter(head.chunks(2).map_while(|bytes| encoding.unit(bytes)));
            let is_known = |unit: u16| {
                char::from_u32(unit.into())
                    .is_some_and(|own| general_category(own) != GeneralCategory::Unassigned)
            };
            let letters = Vec::from_iter(
                units.iter().map(|unit| unit >> 8).filter(|row| !SHARED_ROWS.contains(row)),
            );
            2 * units.len() == head.len()
                && 2 * letters.len() > units.len()
                && letters.iter().all(|&row| row < 0x20)
                && units.into_iter().all(is_known)
        };
        // The rows of some Indic scripts are tabs and line ends, so a list of single letters looks alike.
        let is_ordinary = str::from_utf8(head).is_ok()
            && !head.iter().any(is_odd)
            && (head.contains(&b'\n') || head.len() < 6);
        let rows = |encoding: &Self| {
            BTreeSet::from_iter(head.chunks(2).filter_map(|bytes| Some(encoding.unit(bytes)? >> 8)))
                .len()
        };
        let both = [Self::Utf16LittleEndian, Self::Utf16BigEndian];
        both.into_iter()
            .filter(|own| !is_ordinary && is_word(own))
            .min_by_key(rows)
            .unwrap_or(Self::Utf8)
    }

    pub fn name(self) -> &'static str {
        if self == Self::Utf8 { "UTF-8" } else { "UTF-16" }
    }

    pub fn unit_width(self) -> usize {
        if self == Self::Utf8 { 1 } else { 2 }
    }

    /// The code unit that these bytes are, unless they are too few.
    pub fn unit(self, bytes: &[u8]) -> Option<u16> {
        match (self, bytes) {
            (Self::Utf8, &[byte]) => Some(byte.into()),
            (Self::Utf16LittleEndian, &[low, high]) | (Self::Utf16BigEndian, &[high, low]) => {
                Some(u16::from_be_bytes([high, low]))
            }
            _ => None,
        }
    }

    /// The text, or the index of its first bad byte.
    pub fn decode(self, bytes: Vec<u8>) -> Result<String, usize> {
        if self == Self::Utf8 {
            return String::from_utf8(bytes).map_err(|error| error.utf8_error().valid_up_to());
        }
        let units = bytes.chunks(2).map_while(|bytes| self.unit(bytes));
        let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
        let decoded = 2 * text.encode_utf16().count();
        if decoded == bytes.len() { Ok(text) } else { Err(decoded) }
    }
}

/// Exports sometimes leave a stray NUL in UTF-8, but never as many as UTF-16 has.
fn looks_like_utf8(head: &[u8]) -> bool {
    let is_valid = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
    is_valid && head.iter().filter(|byte| is_odd(byte)).count() * 3 < head.len()
}

fn is_odd(byte: &u8) -> bool {
    byte.is_ascii_control() && !b"\t\r\n".contains(byte)
}
