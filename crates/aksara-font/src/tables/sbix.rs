//! Glyph images in standard graphics formats.

use crate::glyph_id::GlyphIndex;
use crate::parse::{LazyArray, Offset32, Stream};
use crate::{GlyphId, Tag};

/// How many times one glyph may point to another's image.
const MAX_REDIRECTIONS: usize = 8;

/// The [`sbix`](https://learn.microsoft.com/typography/opentype/spec/sbix) table.
#[derive(Clone, Copy, Debug)]
pub struct Sbix<'a> {
    table: &'a [u8],
    strikes: LazyArray<'a, Offset32>,
    glyph_count: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct SbixStrike<'a> {
    pub ppem: u16,
    offsets: LazyArray<'a, u32>,
    data: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub struct Graphic<'a> {
    /// From the glyph's origin to the image's left edge, in pixels.
    pub left: i16,
    /// From the glyph's origin up to the image's bottom edge, in pixels.
    pub bottom: i16,
    pub format: Tag,
    pub data: &'a [u8],
}

impl<'a> Sbix<'a> {
    pub fn parse(table: &'a [u8], glyph_count: usize) -> Option<Self> {
        Some(Self { table, strikes: Stream::at(table, 4)?.array32()?, glyph_count })
    }

    pub fn strikes(self, limit: usize) -> impl Iterator<Item = SbixStrike<'a>> {
        self.strikes.iter().take(limit).filter_map(move |offset| {
            let data = offset.resolve(self.table)?;
            let mut stream = Stream::new(data);
            let (ppem, _pixels_per_inch): (u16, u16) = (stream.read()?, stream.read()?);
            let offsets = stream.array(self.glyph_count + 1)?;
            Some(SbixStrike { ppem, offsets, data })
        })
    }
}

impl<'a> SbixStrike<'a> {
    pub fn graphic(&self, mut glyph: GlyphId) -> Option<Graphic<'a>> {
        for _ in 0..=MAX_REDIRECTIONS {
            let (start, end) =
                (self.offsets.get(glyph.index())?, self.offsets.get(glyph.index() + 1)?);
            let mut stream = Stream::new(self.data.get(start as usize..end as usize)?);
            let (left, bottom, format) = (stream.read()?, stream.read()?, stream.read()?);
            if format != Tag::new(b"dupe") {
                return Some(Graphic { left, bottom, format, data: stream.rest() });
            }
            glyph = stream.read()?;
        }
        None
    }
}
