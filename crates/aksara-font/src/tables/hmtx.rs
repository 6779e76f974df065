//! Advances and side bearings, horizontal or vertical.

use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::read_at;

/// How many entries of each kind a metrics table really holds.
#[derive(Clone, Copy, Debug)]
pub struct MetricsShape {
    /// Glyphs with an advance and a bearing.
    long_count: u32,
    /// Those, and the glyphs after them, which have only a bearing.
    count: u32,
    default_advance: u16,
}

impl MetricsShape {
    /// Fits the counts that the headers state to the table's size.
    pub fn new(bytes: &[u8], long_count: u32, glyph_count: u32, default_advance: u16) -> Self {
        let words = u32::try_from(bytes.len() / 2).unwrap_or(u32::MAX);
        let long_count = long_count.min(words / 2);
        let count = match long_count {
            0 => 0,
            _ => glyph_count.clamp(long_count, words - long_count),
        };
        Self { long_count, count, default_advance }
    }
}

/// The [`hmtx`](https://learn.microsoft.com/typography/opentype/spec/hmtx) or
/// [`vmtx`](https://learn.microsoft.com/typography/opentype/spec/vmtx) table, in font units.
#[derive(Clone, Copy, Debug)]
pub struct Metrics<'a> {
    bytes: &'a [u8],
    shape: MetricsShape,
}

impl<'a> Metrics<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], shape: MetricsShape) -> Self {
        Self { bytes, shape }
    }

    /// Whether the font lacks the table, or the header that describes it.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.shape.count == 0
    }

    /// Whether the table has an entry for the glyph.
    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        u32::from(glyph) < self.shape.count
    }

    /// The glyph's advance: zero beyond the table, and a default when there is no table.
    #[inline]
    pub fn advance(&self, glyph: GlyphId) -> u16 {
        if self.contains(glyph) {
            let entry = glyph.index().min(self.shape.long_count as usize - 1);
            read_at(self.bytes, 4 * entry).unwrap_or(0)
        } else if self.is_empty() {
            self.shape.default_advance
        } else {
            0
        }
    }

    /// [`advance`](Self::advance), in a form for loops.
    #[inline]
    pub fn advances(self) -> impl Fn(GlyphId) -> u16 {
        let (entries, _) = self.bytes.as_chunks::<4>();
        let entries = entries.get(..self.shape.long_count as usize).unwrap_or_default();
        move |glyph| match entries.get(glyph.index()) {
            Some(&[high, low, ..]) => u16::from_be_bytes([high, low]),
            None => self.advance(glyph),
        }
    }

    /// The glyph's left or top side bearing.
    #[inline]
    pub fn side_bearing(&self, glyph: GlyphId) -> Option<i16> {
        if !self.contains(glyph) {
            return None;
        }
        let advances_before = (glyph.index() + 1).min(self.shape.long_count as usize);
        read_at(self.bytes, 2 * (advances_before + glyph.index()))
    }
}
