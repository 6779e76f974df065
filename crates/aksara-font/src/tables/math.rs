//! Measurements and glyph constructions for setting mathematics.

use super::coordinate::Coordinate;
use super::layout::Coverage;
use crate::GlyphId;
use crate::parse::{FromBytes, LazyArray, Offset16, Stream, follow, read_at, record};

/// The constants are four plain numbers, 51 value records and one more plain number.
const PLAIN_CONSTANTS: usize = 4;
const LAST_CONSTANT: usize = 55;
const CONSTANTS_SIZE: usize = 214;

record! {
    struct Value {
        units: i16,
        device: Offset16,
    }
}

impl Value {
    fn resolve(self, parent: &[u8]) -> Coordinate<'_> {
        Coordinate::corrected(self.units, parent, self.device)
    }
}

record! {
    pub struct Variant {
        pub glyph: GlyphId,
        pub advance: u16,
    }
}

record! {
    pub struct Part {
        pub glyph: GlyphId,
        pub start_connector: u16,
        pub end_connector: u16,
        pub advance: u16,
        flags: u16,
    }
}

impl Part {
    pub fn is_extender(&self) -> bool {
        self.flags & 1 != 0
    }
}

/// The [`MATH`](https://learn.microsoft.com/typography/opentype/spec/math) table.
#[derive(Clone, Copy, Debug)]
pub struct Math<'a> {
    constants: &'a [u8],
    glyph_info: &'a [u8],
    variants: &'a [u8],
}

impl<'a> Math<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&major_version| major_version == 1)?;
        let part = |field, size| match read_at(bytes, field)? {
            Offset16(0) => Some(&[][..]),
            offset => offset.resolve(bytes).filter(|part| part.len() >= size),
        };
        let constants = part(4, CONSTANTS_SIZE)?;
        Some(Self { constants, glyph_info: part(6, 8)?, variants: part(8, 10)? })
    }

    /// A constant, by its place in the table. The sign of a plain number is for the caller to know.
    pub fn constant(&self, index: usize) -> Option<Coordinate<'a>> {
        let offset = 2 * (index + index.saturating_sub(PLAIN_CONSTANTS));
        if (PLAIN_CONSTANTS..LAST_CONSTANT).contains(&index) {
            read_at::<Value>(self.constants, offset).map(|value| value.resolve(self.constants))
        } else {
            read_at(self.constants, offset).map(Coordinate::plain)
        }
    }

    pub fn italics_correction(&self, glyph: GlyphId) -> Option<Coordinate<'a>> {
        glyph_value(follow(self.glyph_info, 0)?, glyph)
    }

    pub fn top_accent_attachment(&self, glyph: GlyphId) -> Option<Coordinate<'a>> {
        glyph_value(follow(self.glyph_info, 2)?, glyph)
    }

    pub fn is_extended_shape(&self, glyph: GlyphId) -> bool {
        Coverage::field(self.glyph_info, 4).contains(glyph)
    }

    /// The kerning at a corner: top right, top left, bottom right or bottom left, counted from 0.
    pub fn kern(&self, glyph: GlyphId, corner: usize) -> Option<Kern<'a>> {
        let table = follow(self.glyph_info, 6)?;
        let corners: [u8; 8] = glyph_entry(table, glyph)?;
        let bytes = read_at::<Offset16>(&corners, 2 * corner)?.resolve(table)?;
        let mut stream = Stream::new(bytes);
        let heights = stream.array16()?;
        Some(Kern { bytes, heights, values: stream.array(heights.len() + 1)? })
    }

    pub fn min_connector_overlap(&self) -> u16 {
        read_at(self.variants, 0).unwrap_or(0)
    }

    pub fn construction(&self, glyph: GlyphId, vertical: bool) -> Option<Construction<'a>> {
        let mut stream = Stream::at(self.variants, 6)?;
        let (tall, wide): (u16, u16) = (stream.read()?, stream.read()?);
        let (tall, wide) = (stream.array::<Offset16>(tall.into())?, stream.array(wide.into())?);
        let (offsets, coverage) = if vertical { (tall, 2) } else { (wide, 4) };
        let offset = offsets.get(Coverage::field(self.variants, coverage).index(glyph)?)?;
        let bytes = offset.resolve(self.variants)?;
        let assembly = follow(bytes, 0).and_then(|assembly| {
            let mut stream = Stream::new(assembly);
            let italics_correction = stream.read::<Value>()?.resolve(assembly);
            Some(Assembly { italics_correction, parts: stream.array16()? })
        });
        Some(Construction { variants: Stream::at(bytes, 2)?.array16()?, assembly })
    }
}

/// A staircase of kerning values, from the bottom up.
#[derive(Clone, Copy, Debug)]
pub struct Kern<'a> {
    bytes: &'a [u8],
    heights: LazyArray<'a, Value>,
    values: LazyArray<'a, Value>,
}

impl<'a> Kern<'a> {
    /// The height at which each step ends, which the last has not, and its value.
    pub fn steps(self) -> impl Iterator<Item = (Option<Coordinate<'a>>, Coordinate<'a>)> {
        self.values.iter().enumerate().map(move |(index, value)| {
            let end = self.heights.get(index).map(|height| height.resolve(self.bytes));
            (end, value.resolve(self.bytes))
        })
    }
}

/// The ways to make a glyph taller, or wider.
#[derive(Clone, Copy, Debug)]
pub struct Construction<'a> {
    pub variants: LazyArray<'a, Variant>,
    pub assembly: Option<Assembly<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Assembly<'a> {
    pub italics_correction: Coordinate<'a>,
    pub parts: LazyArray<'a, Part>,
}

/// The glyph's entry in a table that is an offset to a coverage and then a counted array.
fn glyph_entry<T: FromBytes>(table: &[u8], glyph: GlyphId) -> Option<T> {
    Stream::at(table, 2)?.array16()?.get(Coverage::field(table, 0).index(glyph)?)
}

fn glyph_value(table: &[u8], glyph: GlyphId) -> Option<Coordinate<'_>> {
    glyph_entry::<Value>(table, glyph).map(|value| value.resolve(table))
}
