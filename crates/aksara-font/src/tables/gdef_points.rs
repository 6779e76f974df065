//! The lists in GDEF that shaping does not use: ligature carets and attachment points.

use super::coordinate::Coordinate;
use super::layout::{Coverage, Width};
use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Offset32, Stream, read_at};

/// A [caret position](https://learn.microsoft.com/typography/opentype/spec/gdef#caret-value-tables).
#[derive(Clone, Copy, Debug)]
pub enum Caret<'a> {
    Coordinate(Coordinate<'a>),
    /// The position of this point of the ligature's outline.
    Point(u16),
}

impl<'a> Caret<'a> {
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let units = read_at(bytes, 2)?;
        Some(match read_at::<u16>(bytes, 0)? {
            1 => Self::Coordinate(Coordinate::plain(units)),
            2 => Self::Point(units.cast_unsigned()),
            3 => Self::Coordinate(Coordinate::corrected(units, bytes, read_at(bytes, 4)?)),
            _ => return None,
        })
    }
}

/// The glyph's carets. One that cannot be read is at zero, so that the others keep their places.
pub fn carets(caret_list: GlyphEntries<'_>, glyph: GlyphId) -> impl Iterator<Item = Caret<'_>> {
    let ligature = caret_list.get(glyph).unwrap_or_default();
    let offsets = Stream::new(ligature).array16::<Offset16>().unwrap_or_default();
    offsets.iter().map(|offset| {
        let caret = offset.resolve(ligature).and_then(Caret::parse);
        caret.unwrap_or(Caret::Coordinate(Coordinate::plain(0)))
    })
}

/// The numbers of the outline points at which other glyphs attach to this one.
pub fn attachment_points(attachment_list: GlyphEntries<'_>, glyph: GlyphId) -> LazyArray<'_, u16> {
    attachment_list.get(glyph).and_then(|points| Stream::new(points).array16()).unwrap_or_default()
}

/// A list with a table for each glyph that it covers.
#[derive(Clone, Copy, Debug)]
pub struct GlyphEntries<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) width: Width,
}

impl<'a> GlyphEntries<'a> {
    fn get(self, glyph: GlyphId) -> Option<&'a [u8]> {
        let Self { bytes, width } = self;
        let index = Coverage::linked(bytes, 0, width).index(glyph)?;
        Stream::at(bytes, width.link_size())?.counted::<Offset32>(width)?.get(index)?.resolve(bytes)
    }
}
