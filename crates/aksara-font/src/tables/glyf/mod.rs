//! TrueType outlines.

mod composite;
mod loader;
mod simple;
#[cfg(test)]
mod tests;

pub use loader::{GlyphPoints, Loader, SideMetrics};

use crate::GlyphId;
use crate::geometry::Point;
use crate::glyph_id::GlyphIndex;
use crate::parse::{LazyArray, Stream, record};

/// The [`glyf`](https://learn.microsoft.com/typography/opentype/spec/glyf) table, with the
/// [`loca`](https://learn.microsoft.com/typography/opentype/spec/loca) table that indexes it.
#[derive(Clone, Copy, Debug)]
pub struct Glyf<'a> {
    glyphs: &'a [u8],
    locations: Locations<'a>,
    is_wide: bool,
}

/// Where each glyph starts in a table, and where the last one ends.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Locations<'a> {
    Halved(LazyArray<'a, u16>),
    Long(LazyArray<'a, u32>),
}

impl<'a> Locations<'a> {
    pub(crate) fn new(bytes: &'a [u8], is_long: bool) -> Self {
        if is_long {
            Self::Long(LazyArray::new(bytes))
        } else {
            Self::Halved(LazyArray::new(bytes))
        }
    }

    #[inline]
    fn get(&self, index: usize) -> Option<usize> {
        match self {
            Self::Halved(offsets) => offsets.get(index).map(|half| 2 * usize::from(half)),
            Self::Long(offsets) => offsets.get(index).map(|offset| offset as usize),
        }
    }

    /// The glyph's part of `data`, which is empty if its offsets are wrong.
    #[inline]
    pub(crate) fn slice<'d>(&self, glyph: GlyphId, data: &'d [u8]) -> Option<&'d [u8]> {
        let range = self.get(glyph.index())?..self.get(glyph.index() + 1)?;
        Some(data.get(range).unwrap_or_default())
    }
}

record! {
    /// The start of a glyph's description: its kind, and its box at the default instance.
    #[derive(Default)]
    pub struct Header {
        /// Negative for a composite glyph, and zero for a blank one.
        pub contour_count: i16,
        pub x_min: i16,
        pub y_min: i16,
        pub x_max: i16,
        pub y_max: i16,
    }
}

/// A point of a contour.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ContourPoint {
    pub position: Point,
    pub is_on_curve: bool,
    /// For a control point, whether it is one of a cubic curve's two.
    pub is_cubic: bool,
    pub ends_contour: bool,
}

impl<'a> Glyf<'a> {
    pub fn new(glyf: &'a [u8], loca: &'a [u8], is_long: bool, glyph_count: u32) -> Self {
        let size = (glyph_count as usize + 1) * if is_long { 4 } else { 2 };
        let locations = Locations::new(loca.get(..size).unwrap_or(loca), is_long);
        Self { glyphs: glyf, locations, is_wide: false }
    }

    /// Reads the table as `GLYF`, which adds 24-bit components and cubic curves.
    pub fn widened(self) -> Self {
        Self { is_wide: true, ..self }
    }

    /// The glyph's header and the bytes after it. A damaged entry reads as a blank glyph.
    #[inline]
    pub fn glyph(&self, glyph: GlyphId) -> Option<(Header, &'a [u8])> {
        let mut stream = Stream::new(self.locations.slice(glyph, self.glyphs)?);
        Some((stream.read().unwrap_or_default(), stream.rest()))
    }
}
