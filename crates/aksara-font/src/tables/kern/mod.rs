//! `kern`, in OpenType's form and Apple's, and its successor `kerx`: lists of subtables whose
//! adjustments add up.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/kern>
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6kern.html>

mod pairs;

use alloc::vec::Vec;
use core::ops::Range;

pub use self::pairs::Pairs;
use self::pairs::{Grid, Palette, Values};
#[cfg(feature = "aat")]
use super::aat::Generation;
#[cfg(feature = "aat")]
use super::aat::kerx::{Attachments, ContextualKerning, Matrix, MatrixFormat};
use crate::parse::{Stream, read_at};

/// The headers of all the subtables. They borrow nothing, and so can be kept.
#[derive(Debug)]
pub struct Kern {
    dialect: Dialect,
    pub subtables: Vec<SubtableHeader>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    OpenType,
    Apple,
    Extended,
}

#[derive(Clone, Debug, Default)]
pub struct SubtableHeader {
    pub horizontal: bool,
    /// It moves glyphs across the line, not along it.
    pub cross_stream: bool,
    /// It reads the glyphs against the order of the layout.
    pub descending: bool,
    /// It is for one instance of a variable font, which no shaper supports.
    pub is_variation: bool,
    format: u8,
    tuple_count: u32,
    bytes: Range<usize>,
    header_size: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Subtable<'a> {
    Pairs(Pairs<'a>),
    #[cfg(feature = "aat")]
    Contextual(ContextualKerning<'a>),
    #[cfg(feature = "aat")]
    Attachments(Attachments<'a>),
}

impl<'a> Subtable<'a> {
    pub fn pairs(self) -> Option<Pairs<'a>> {
        match self {
            Self::Pairs(pairs) => Some(pairs),
            #[cfg(feature = "aat")]
            _ => None,
        }
    }
}

impl Kern {
    pub fn parse(table: &[u8]) -> Option<Self> {
        match read_at::<u16>(table, 0)? {
            0 => {
                let count = read_at::<u16>(table, 2).filter(|&count| count != 0)?;
                Self::parse_headers(table, Dialect::OpenType, 4, count.into())
            }
            1 => Self::parse_headers(table, Dialect::Apple, 8, read_at(table, 4)?),
            _ => None,
        }
    }

    /// Always `None` without the `aat` feature.
    pub fn parse_kerx(table: &[u8]) -> Option<Self> {
        read_at::<u16>(table, 0).filter(|&version| cfg!(feature = "aat") && version >= 2)?;
        Self::parse_headers(table, Dialect::Extended, 8, read_at(table, 4)?)
    }

    fn parse_headers(table: &[u8], dialect: Dialect, mut start: usize, count: u32) -> Option<Self> {
        let mut subtables = Vec::new();
        for remaining in (0..count).rev() {
            let mut stream = Stream::at(table, start)?;
            let (length, mut header) = SubtableHeader::parse(&mut stream, dialect)?;
            header.header_size = table.len() - stream.rest().len() - start;
            let end = start.checked_add(length).filter(|&end| end <= table.len())?;
            length.checked_sub(header.header_size)?;
            // A long subtable overflows its 16-bit length, which works as long as it is the last.
            header.bytes = start..if remaining == 0 { table.len() } else { end };
            subtables.push(header);
            start = end;
        }
        Some(Self { dialect, subtables })
    }

    /// `None` for a subtable that is damaged or of an unknown format.
    #[inline]
    #[cfg_attr(not(feature = "aat"), expect(unused_variables))]
    pub fn subtable<'a>(
        &self,
        table: &'a [u8],
        index: usize,
        glyph_count: u32,
    ) -> Option<Subtable<'a>> {
        let header = self.subtables.get(index)?;
        let bytes = table.get(header.bytes.clone())?;
        let mut stream = Stream::at(bytes, header.header_size)?;
        let values = match (self.dialect, header.format) {
            #[cfg(feature = "aat")]
            (Dialect::Extended, _) => return header.parse_extended(bytes, stream, glyph_count),
            #[cfg(feature = "aat")]
            (_, 1) => {
                return ContextualKerning::parse(stream, Generation::Classic, 0, glyph_count)
                    .map(Subtable::Contextual);
            }
            (_, 0) => {
                let count: u16 = stream.read()?;
                stream.skip(6)?;
                Values::List(stream.array(count.into())?)
            }
            (_, 2) => Values::Grid(Grid::parse(stream, bytes)?),
            (_, 3) => Values::Palette(Palette::parse(stream)?),
            _ => return None,
        };
        Some(Subtable::Pairs(Pairs { values, tuples: None }))
    }
}

impl SubtableHeader {
    /// Also returns the subtable's length.
    fn parse(stream: &mut Stream<'_>, dialect: Dialect) -> Option<(usize, Self)> {
        let mut header = Self::default();
        let length = match dialect {
            Dialect::OpenType => {
                stream.skip(2)?;
                let length: u16 = stream.read()?;
                let [format, coverage] = stream.read::<u16>()?.to_be_bytes();
                header.format = format;
                header.horizontal = coverage & 1 != 0;
                header.cross_stream = coverage & 4 != 0;
                length.into()
            }
            Dialect::Apple => {
                let length: u32 = stream.read()?;
                let [coverage, format, ..] = stream.read::<u32>()?.to_be_bytes();
                header.format = format;
                header.horizontal = coverage & 0x80 == 0;
                header.cross_stream = coverage & 0x40 != 0;
                header.is_variation = coverage & 0x20 != 0;
                length
            }
            Dialect::Extended => {
                let length: u32 = stream.read()?;
                let [coverage, .., format] = stream.read::<u32>()?.to_be_bytes();
                header.format = format;
                header.horizontal = coverage & 0x80 == 0;
                header.cross_stream = coverage & 0x40 != 0;
                header.descending = coverage & 0x10 != 0;
                header.tuple_count = stream.read()?;
                length
            }
        };
        Some((length as usize, header))
    }

    pub fn has_state_machine(&self) -> bool {
        cfg!(feature = "aat") && matches!(self.format, 1 | 4)
    }

    /// What kind of subtable it is, in words.
    pub fn description(&self) -> &'static str {
        match self.format {
            0 => "pair list",
            1 => "contextual kerning",
            4 => "attachment",
            _ => "class pairs",
        }
    }

    #[cfg(feature = "aat")]
    fn parse_extended<'a>(
        &self,
        bytes: &'a [u8],
        mut stream: Stream<'a>,
        glyph_count: u32,
    ) -> Option<Subtable<'a>> {
        let mut tuples = (self.tuple_count != 0).then_some(bytes);
        let values = match self.format {
            0 => {
                let count: u32 = stream.read()?;
                stream.skip(12)?;
                Values::List(stream.array(count as usize)?)
            }
            1 => {
                let generation = Generation::Extended;
                return ContextualKerning::parse(stream, generation, self.tuple_count, glyph_count)
                    .map(Subtable::Contextual);
            }
            2 => {
                stream.skip(4)?;
                Values::Matrix(Matrix::parse(
                    &mut stream,
                    bytes,
                    MatrixFormat::Classes,
                    glyph_count,
                )?)
            }
            4 => return Attachments::parse(stream, glyph_count).map(Subtable::Attachments),
            6 => {
                let format = match stream.read::<u32>()? & 1 {
                    0 => MatrixFormat::Indexes,
                    _ => MatrixFormat::WideIndexes,
                };
                stream.skip(4)?;
                let matrix = Matrix::parse(&mut stream, bytes, format, glyph_count)?;
                if tuples.is_some() {
                    tuples = Some(bytes.get(stream.read::<u32>()? as usize..)?);
                }
                Values::Matrix(matrix)
            }
            _ => return None,
        };
        Some(Subtable::Pairs(Pairs { values, tuples }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GlyphId;
    use crate::parse::hex;

    /// The values for the pairs 1-2, 2-1 and 1-1.
    fn values(table: &str) -> [i32; 3] {
        let table = hex(table);
        match Kern::parse(&table).and_then(|kern| kern.subtable(&table, 0, 3)) {
            Some(Subtable::Pairs(pairs)) => [(1, 2), (2, 1), (1, 1)]
                .map(|(a, b)| pairs.get(GlyphId::new(a), GlyphId::new(b)).unwrap_or(0)),
            other => panic!("not pairs: {other:?}"),
        }
    }

    #[test]
    fn each_format_gives_the_same_pairs() {
        let list = "0000 0001  0000 001A 0001  0002 000C 0001 0000  0001 0002 FFF6  0002 0001 0014";
        let grid = "0000 0001  0000 0026 0201  0004 000E 0016 001E
                    0001 0002 001E 0022  0001 0002 0000 0002  0000 FFF6 0014 0000";
        let palette = "00010000 00000001  0000001E 0003 0000  0003 03 02 02 00
                       0000 FFF6 0014  000001 000001  00 01 02 00";
        for table in [list, grid, palette] {
            assert_eq!(values(table), [-10, 20, 0]);
        }
    }

    #[test]
    fn the_last_subtable_may_outgrow_its_length() {
        let list = "0000 0001  0000 000E 0001  0002 000C 0001 0000  0001 0002 FFF6  0002 0001 0014";
        assert_eq!(values(list), [-10, 20, 0]);
    }
}
