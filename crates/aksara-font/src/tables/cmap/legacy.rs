//! The maps of fonts that have none for Unicode: East Asian encodings, the rarer Macintosh ones, and
//! the formats for codes of mixed width. HarfBuzz reads none of them.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use encoding_rs::{BIG5, EUC_KR, EncoderResult, GBK, SHIFT_JIS, WINDOWS_874, WINDOWS_1255};

use super::MACINTOSH;
use super::encoding::code_in_page;
use super::subtable::Subtable;
use crate::GlyphId;
use crate::directory::Span;
use crate::generated::legacy_pages::*;
use crate::parse::{FromBytes, read_at, record};

/// Where format 2 has a key for each first byte, and the rows that the keys point into.
const KEYS: usize = 6;
const ROWS: usize = KEYS + 2 * 256;

record! {
    /// The glyphs of the codes that share a first byte.
    struct Row {
        first: u16,
        count: u16,
        delta: u16,
        /// From this field to the first glyph.
        offset: u16,
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Map {
    codes: Codes,
    format: Format,
}

/// How characters become codes.
#[derive(Clone, Copy, Debug)]
enum Codes {
    Unicode,
    /// One or two bytes.
    EastAsian(&'static encoding_rs::Encoding),
    Page(&'static [u16; 128]),
    /// A Macintosh encoding that has these letters where a Windows one does.
    Letters(&'static encoding_rs::Encoding, [char; 2]),
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Usual(Subtable),
    /// Format 2.
    HighBytes(Span),
}

impl Map {
    /// The map that is likely to have the most characters.
    pub fn best<'a>(
        subtables: impl Iterator<Item = ((u16, u16), &'a [u8])>,
        file: &[u8],
    ) -> Option<Self> {
        let maps = subtables.filter_map(|(id, bytes)| {
            let format = match read_at::<u16>(bytes, 0)? {
                2 => Format::HighBytes(Span::of(bytes, file)),
                8 => Format::Usual(Subtable::parse_mixed_groups(bytes, file)?),
                _ => Format::Usual(Subtable::parse(bytes, file).filter(Subtable::is_supported)?),
            };
            let codes = Codes::new(id, language(bytes)?);
            let rank = match codes {
                Some(Codes::Unicode) => 0,
                Some(Codes::EastAsian(_)) => 1 + u8::from(id.0 == MACINTOSH),
                None if id == (MACINTOSH, 0) => 3,
                None => return None,
                Some(_) => 4,
            };
            Some((rank, codes.map(|codes| Self { codes, format })))
        });
        maps.min_by_key(|&(rank, _)| rank)?.1
    }

    pub fn replaces_roman(&self) -> bool {
        matches!(self.codes, Codes::Page(_) | Codes::Letters(..))
    }

    pub fn glyph(&self, file: &[u8], character: char) -> Option<GlyphId> {
        let glyph_of = |code| match self.format {
            Format::Usual(subtable) => subtable.glyph(file, code),
            Format::HighBytes(bytes) => glyph_by_high_byte(bytes.bytes(file), code),
        };
        match self.codes {
            _ if character.is_ascii() => glyph_of(character.into()),
            // Format 8 has a character past U+FFFF as its two surrogates, or in some fonts as itself.
            Codes::Unicode => glyph_of(character.into()).or_else(|| {
                let mut units = [0; 2];
                let units = character.encode_utf16(&mut units).iter();
                glyph_of(units.fold(0, |code, &unit| code << 16 | u32::from(unit)))
            }),
            Codes::EastAsian(encoding) => glyph_of(encode(encoding, character)?),
            Codes::Page(page) => glyph_of(code_in_page(page, character)?),
            Codes::Letters(encoding, [first, last]) => glyph_of(
                encode(encoding, character).filter(|_| (first..=last).contains(&character))?,
            ),
        }
    }

    /// Adds ranges that hold its characters past U+FFFF.
    pub fn add_ranges(&self, ranges: &mut Vec<RangeInclusive<u32>>) {
        match self.codes {
            Codes::Unicode => ranges.push(0..=char::MAX.into()),
            // Big5 has some of the second plane.
            Codes::EastAsian(encoding) if encoding == BIG5 => ranges.push(0x2_0000..=0x2_FFFF),
            _ => {}
        }
    }
}

impl Codes {
    /// Roman, Arabic and Cyrillic each have a form for some languages.
    fn new(id: (u16, u16), language: Option<u32>) -> Option<Self> {
        Some(match (id, language) {
            ((0, 0..=4 | 6) | (3, 1 | 10), _) => Self::Unicode,
            ((3, 2) | (MACINTOSH, 1), _) => Self::EastAsian(SHIFT_JIS),
            ((3, 3) | (MACINTOSH, 25), _) => Self::EastAsian(GBK),
            ((3, 4) | (MACINTOSH, 2), _) => Self::EastAsian(BIG5),
            ((3, 5) | (MACINTOSH, 3), _) => Self::EastAsian(EUC_KR),
            ((MACINTOSH, 0), Some(15 | 30)) | ((MACINTOSH, 37), _) => Self::Page(&MAC_ICELAND),
            ((MACINTOSH, 0), Some(17)) | ((MACINTOSH, 35), _) => Self::Page(&MAC_TURKISH),
            ((MACINTOSH, 0), Some(18 | 40)) | ((MACINTOSH, 36), _) => Self::Page(&MAC_CROATIAN),
            ((MACINTOSH, 0), Some(37)) | ((MACINTOSH, 38), _) => Self::Page(&MAC_ROMANIAN),
            ((MACINTOSH, 0), Some(24..=28 | 38 | 39)) | ((MACINTOSH, 29), _) => {
                Self::Page(&MAC_LATIN2)
            }
            ((MACINTOSH, 0), Some(14)) | ((MACINTOSH, 6), _) => Self::Page(&MAC_GREEK),
            ((MACINTOSH, 4), Some(31)) => Self::Page(&MAC_FARSI),
            ((MACINTOSH, 4), _) => Self::Page(&MAC_ARABIC),
            ((MACINTOSH, 5), _) => Self::Letters(WINDOWS_1255, ['\u{5D0}', '\u{5EA}']),
            ((MACINTOSH, 7), _) => Self::Page(&MAC_CYRILLIC),
            ((MACINTOSH, 21), _) => Self::Letters(WINDOWS_874, ['\u{E01}', '\u{E59}']),
            _ => return None,
        })
    }
}

/// The Macintosh language that a subtable is for, if it names one. It is stored plus one.
fn language(subtable: &[u8]) -> Option<Option<u32>> {
    let is_long = read_at::<u16>(subtable, 0)? >= 8;
    let stored = if is_long { read_at(subtable, 8)? } else { read_at::<u16>(subtable, 4)?.into() };
    Some(u32::checked_sub(stored, 1))
}

fn encode(encoding: &'static encoding_rs::Encoding, character: char) -> Option<u32> {
    let (mut text, mut bytes) = ([0; 4], [0; 8]);
    let text = character.encode_utf8(&mut text);
    let (result, _, length) =
        encoding.new_encoder().encode_from_utf8_without_replacement(text, &mut bytes, true);
    (result == EncoderResult::InputEmpty)
        .then(|| bytes[..length].iter().fold(0, |code, &byte| code << 8 | u32::from(byte)))
}

/// A byte with a key of zero is a code by itself, and is found in the first row.
fn glyph_by_high_byte(subtable: &[u8], code: u32) -> Option<GlyphId> {
    let [high, low] = u16::try_from(code).ok()?.to_be_bytes();
    let first_byte = if high == 0 { low } else { high };
    let key = read_at::<u16>(subtable, KEYS + 2 * usize::from(first_byte))?;
    let start = ((key == 0) == (high == 0)).then_some(ROWS + usize::from(key))?;
    let row = read_at::<Row>(subtable, start).filter(|row| row.offset != 0)?;
    let index = u16::from(low).checked_sub(row.first).filter(|&index| index < row.count)?;
    let glyphs = start + Row::SIZE - 2 + usize::from(row.offset);
    let listed = read_at::<u16>(subtable, glyphs + 2 * usize::from(index)).filter(|&id| id != 0)?;
    let glyph = listed.wrapping_add(row.delta);
    (glyph != 0).then_some(GlyphId::new(glyph.into()))
}
