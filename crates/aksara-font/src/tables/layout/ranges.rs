//! The lists of ranges in coverage and class definition tables.

use core::cmp::Ordering;

use super::Width;
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{FromBytes, Stream, compare_range, record, search, search_ranges};

/// Consecutive glyphs, with their class or the coverage index of the first.
#[derive(Clone, Copy, Debug)]
pub struct GlyphRange {
    pub first: GlyphId,
    pub last: GlyphId,
    pub value: u32,
}

impl GlyphRange {
    #[inline]
    pub fn single(glyph: GlyphId, value: u32) -> Self {
        Self { first: glyph, last: glyph, value }
    }

    #[inline]
    fn compare(&self, glyph: GlyphId) -> Ordering {
        compare_range(self.first, self.last, glyph)
    }

    #[inline]
    pub fn glyphs(&self) -> impl Iterator<Item = GlyphId> + use<> {
        (u32::from(self.first)..u32::from(self.last) + 1).map(GlyphId::new)
    }

    #[inline]
    pub fn count(&self) -> usize {
        (self.last.index() + 1).saturating_sub(self.first.index())
    }
}

record! {
    struct NarrowRange {
        first: GlyphId,
        last: GlyphId,
        value: u16,
    }
}

impl NarrowRange {
    #[inline]
    fn widen(self) -> GlyphRange {
        GlyphRange { first: self.first, last: self.last, value: self.value.into() }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ranges<'a> {
    bytes: &'a [u8],
    count: usize,
    width: Width,
    value_width: Width,
}

impl<'a> Ranges<'a> {
    /// The list that follows a table's format.
    #[inline]
    pub fn parse(table: &'a [u8], width: Width, value_width: Width) -> Option<Self> {
        let mut stream = Stream::at(table, 2)?;
        let count = stream.number(width)? as usize;
        let bytes = stream.bytes(count * (2 * width.size() + value_width.size()))?;
        Some(Self { bytes, count, width, value_width })
    }

    /// Inlined so that a caller who knows the width has only that search.
    #[inline(always)]
    pub fn find(self, glyph: GlyphId) -> Option<GlyphRange> {
        if self.width == Width::Narrow {
            let ends = |_, &[a, b, c, d, ..]: &[u8; 6]| {
                Some([[a, b], [c, d]].map(|end| u16::from_be_bytes(end).into()))
            };
            let (_, range) = search_ranges(self.bytes.as_chunks().0, glyph.into(), ends)?;
            return NarrowRange::from_bytes(range).map(NarrowRange::widen);
        }
        let get = |index| self.read_wide(&mut Stream::at(self.bytes, index * self.record_size())?);
        search(self.count, get, |range| range.compare(glyph)).map(|(_, range)| range)
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = GlyphRange> + use<'a> {
        let mut stream = Stream::new(self.bytes);
        core::iter::from_fn(move || match self.width {
            Width::Narrow => stream.read().map(NarrowRange::widen),
            Width::Wide => self.read_wide(&mut stream),
        })
    }

    /// Like [`iter`](Self::iter), but faster, since each width has its own loop.
    #[inline(always)]
    pub fn try_for_each(self, mut visit: impl FnMut(GlyphRange) -> Option<()>) -> Option<()> {
        if self.width == Width::Wide {
            return try_each_slowly(&mut self.iter(), &mut visit);
        }
        self.bytes.as_chunks().0.iter().try_for_each(|&[a, b, c, d, e, f]| {
            let [first, last, value] = [[a, b], [c, d], [e, f]].map(u16::from_be_bytes);
            visit(GlyphRange { first: first.into(), last: last.into(), value: value.into() })
        })
    }

    pub fn len(self) -> usize {
        self.count
    }

    /// The steps that it takes to visit every glyph, and one more.
    pub fn size(self) -> usize {
        let mut size = 1_usize;
        self.try_for_each(|range| {
            size = size.saturating_add(range.count().max(1));
            Some(())
        });
        size
    }

    #[inline]
    fn record_size(self) -> usize {
        2 * self.width.size() + self.value_width.size()
    }

    fn read_wide(self, stream: &mut Stream<'_>) -> Option<GlyphRange> {
        let (first, last) = (stream.number(self.width)?, stream.number(self.width)?);
        let value = stream.number(self.value_width)?;
        Some(GlyphRange { first: first.into(), last: last.into(), value })
    }
}

#[cold]
#[inline(never)]
pub(super) fn try_each_slowly(
    ranges: &mut dyn Iterator<Item = GlyphRange>,
    visit: &mut dyn FnMut(GlyphRange) -> Option<()>,
) -> Option<()> {
    for range in ranges {
        visit(range)?;
    }
    Some(())
}

/// A visitor that goes on while a binary search would find every glyph of each range, in that range.
#[inline]
pub(super) fn while_sorted() -> impl FnMut(GlyphRange) -> Option<()> {
    let mut least = 0;
    move |range| {
        (least <= range.first.index() && range.first <= range.last)
            .then(|| least = range.last.index() + 1)
    }
}

/// The steps that it takes to visit the glyphs of a table that is out of order: each is searched for.
pub(super) fn size_with_searches(glyphs: usize, records: usize) -> usize {
    glyphs.saturating_mul(2 + records.max(1).ilog2() as usize)
}
