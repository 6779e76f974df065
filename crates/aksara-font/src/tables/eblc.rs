//! Where the bitmaps of each strike lie.

use core::ops::Range;

use super::ebdt::BigMetrics;
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{LazyArray, Stream, record};

/// How many ranges are searched one by one for a glyph that a binary search does not find.
const MAX_UNSORTED_RANGES: usize = 256;

/// The [`EBLC`](https://learn.microsoft.com/typography/opentype/spec/eblc) table. `CBLC` and
/// Apple's `bloc` have the same layout.
#[derive(Clone, Copy, Debug)]
pub struct Eblc<'a> {
    table: &'a [u8],
    pub sizes: LazyArray<'a, BitmapSize>,
}

record! {
    /// The header of a strike.
    pub struct BitmapSize {
        ranges: u32,
        _index_size: u32,
        range_count: u32,
        _color: u32,
        pub horizontal: StrikeLineMetrics,
        pub vertical: StrikeLineMetrics,
        _first_glyph: u16,
        _last_glyph: u16,
        pub ppem_x: u8,
        pub ppem_y: u8,
        pub bit_depth: u8,
        flags: u8,
    }
}

record! {
    /// A strike's line metrics for one direction, in pixels.
    #[derive(PartialEq, Eq)]
    pub struct StrikeLineMetrics {
        /// From the baseline to the top of the line.
        pub ascender: i8,
        /// From the baseline to the bottom of the line. Most fonts make it negative.
        pub descender: i8,
        /// The width of the widest bitmap.
        pub max_width: u8,
        /// The numerator of the caret's slope.
        pub caret_rise: i8,
        /// The denominator of the caret's slope.
        pub caret_run: i8,
        /// How far to move the caret along the line.
        pub caret_offset: i8,
        /// The minimum distance between a glyph's origin and its bitmap.
        pub min_origin_bearing: i8,
        /// The minimum distance between a bitmap and the next glyph's origin.
        pub min_advance_bearing: i8,
        /// The highest edge of any bitmap.
        pub max_before_baseline: i8,
        /// The lowest edge of any bitmap.
        pub min_after_baseline: i8,
        _padding: u16,
    }
}

record! {
    struct GlyphRange {
        first: GlyphId,
        last: GlyphId,
        subtable: u32,
    }
}

record! {
    struct GlyphOffset {
        glyph: GlyphId,
        offset: u16,
    }
}

/// Where a glyph's image lies in the data table, and how to read it.
#[derive(Clone, Debug)]
pub struct Location {
    pub index_format: u16,
    pub image_format: u16,
    pub bytes: Range<usize>,
    /// The metrics that all glyphs of the range have in common.
    pub shared_metrics: Option<BigMetrics>,
}

impl BitmapSize {
    /// Whether small metrics are for vertical text.
    pub fn is_vertical(&self) -> bool {
        self.flags & 0x03 == 0x02
    }
}

impl<'a> Eblc<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(table);
        stream.read::<u16>().filter(|major_version| matches!(major_version, 2 | 3))?;
        let _minor_version: u16 = stream.read()?;
        Some(Self { table, sizes: stream.array32()? })
    }

    pub fn locate(&self, size: &BitmapSize, glyph: GlyphId) -> Option<Location> {
        let base = self.table.get(size.ranges as usize..)?;
        let ranges = Stream::new(base).array::<GlyphRange>(size.range_count as usize)?;
        let holds_glyph = |range: &GlyphRange| (range.first..=range.last).contains(&glyph);
        // Ranges are sorted in practice, but the specification does not ask for it.
        let likely = ranges.last_where(|range| range.first <= glyph).filter(holds_glyph);
        let range = likely.or_else(|| ranges.iter().take(MAX_UNSORTED_RANGES).find(holds_glyph))?;
        let subtable = Stream::at(base, range.subtable as usize)?;
        read_location(subtable, glyph, glyph.index() - range.first.index())
    }
}

/// Looks the glyph up in an index subtable, in whose range it is number `index`.
fn read_location(mut stream: Stream, glyph: GlyphId, index: usize) -> Option<Location> {
    let (index_format, image_format, base): (u16, u16, u32) =
        (stream.read()?, stream.read()?, stream.read()?);
    let mut shared_metrics = None;
    let (start, end): (u32, u32) = match index_format {
        1 => {
            stream.skip(4 * index)?;
            (stream.read()?, stream.read()?)
        }
        3 => {
            stream.skip(2 * index)?;
            (stream.read::<u16>()?.into(), stream.read::<u16>()?.into())
        }
        4 => {
            let count = stream.read::<u32>()? as usize;
            let with_sentinel = LazyArray::<GlyphOffset>::new(stream.rest());
            let (index, entry) =
                stream.array::<GlyphOffset>(count)?.search(|e| e.glyph.cmp(&glyph))?;
            (entry.offset.into(), with_sentinel.get(index + 1)?.offset.into())
        }
        2 | 5 => {
            let image_size: u32 = stream.read()?;
            shared_metrics = Some(stream.read()?);
            let index = match index_format {
                2 => index,
                _ => stream.array32::<GlyphId>()?.search(|listed| listed.cmp(&glyph))?.0,
            };
            let start = image_size.checked_mul(index as u32)?;
            (start, start.checked_add(image_size)?)
        }
        _ => return None,
    };
    let bytes = base.checked_add(start)? as usize..base.checked_add(end)? as usize;
    (!bytes.is_empty()).then_some(Location { index_format, image_format, bytes, shared_metrics })
}
