use super::ranges::{Ranges, size_with_searches, try_each_slowly, while_sorted};
use super::{GlyphRange, Numbers, Width};
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{Offset32, Stream, follow, read_at, search_words};

/// A [coverage table](https://learn.microsoft.com/typography/opentype/spec/chapter2#coverage-table):
/// a numbered set of glyphs. One that is absent or unreadable is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coverage<'a>(&'a [u8]);

impl<'a> Coverage<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The table that `offset` leads to.
    #[inline]
    pub fn at(parent: &'a [u8], offset: u32) -> Self {
        Self(Offset32(offset).resolve(parent).unwrap_or_default())
    }

    /// The table whose 16-bit offset is `position` bytes into `parent`.
    #[inline]
    pub fn field(parent: &'a [u8], position: usize) -> Self {
        Self(follow(parent, position).unwrap_or_default())
    }

    /// The table whose offset is `position` bytes into a header of either width.
    #[inline]
    pub fn linked(parent: &'a [u8], position: usize, width: Width) -> Self {
        Self(width.follow(parent, position).unwrap_or_default())
    }

    /// The glyph's number, if it is in the set.
    #[inline]
    pub fn index(&self, glyph: GlyphId) -> Option<usize> {
        match read_at::<u16>(self.0, 0)? {
            1 => self.index_in_list(glyph, Width::Narrow),
            2 => self.index_in_ranges(glyph, Width::Narrow),
            format => self.wide_index(glyph, format),
        }
    }

    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        self.index(glyph).is_some()
    }

    /// The glyphs as listed. If they are out of order, [`index`](Self::index) misses some.
    #[inline]
    pub fn ranges(&self) -> impl Iterator<Item = GlyphRange> + use<'a> {
        let (glyphs, ranges) = self.lists();
        let singles = glyphs.iter().zip(0..u32::MAX);
        singles.map(|(glyph, index)| GlyphRange::single(glyph, index)).chain(ranges.iter())
    }

    /// About how many steps [`for_each`](Self::for_each) takes.
    pub fn size(&self) -> usize {
        let (glyphs, ranges) = self.lists();
        let size = glyphs.len().saturating_add(ranges.size());
        if self.is_sorted() { size } else { size_with_searches(size, self.record_count()) }
    }

    /// Visits each glyph that [`index`](Self::index) finds, with its number. Only a table that is
    /// out of order can repeat one.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(GlyphId, usize)) {
        self.for_each_range(|range| {
            range.glyphs().zip(range.value as usize..).for_each(|(g, index)| visit(g, index))
        });
    }

    /// Visits the glyphs that [`index`](Self::index) finds, a range at a time.
    #[inline]
    pub fn for_each_range(&self, mut visit: impl FnMut(GlyphRange)) {
        if self.is_sorted() {
            self.try_for_each_listed(
                #[inline(always)]
                |range| {
                    visit(range);
                    Some(())
                },
            );
        } else {
            self.for_each_found(&mut visit);
        }
    }

    /// Like [`ranges`](Self::ranges), but faster, since each format has its own loop.
    #[inline(always)]
    pub fn try_for_each_listed(
        &self,
        mut visit: impl FnMut(GlyphRange) -> Option<()>,
    ) -> Option<()> {
        let (glyphs, ranges) = self.lists();
        let Some(glyphs) = glyphs.narrow() else {
            return try_each_slowly(&mut self.ranges(), &mut visit);
        };
        for (index, &glyph) in glyphs.iter().enumerate() {
            visit(GlyphRange::single(u16::from_be_bytes(glyph).into(), index as u32))?;
        }
        ranges.try_for_each(visit)
    }

    /// The number of glyphs or ranges that are listed.
    pub fn record_count(&self) -> usize {
        let (glyphs, ranges) = self.lists();
        glyphs.len() + ranges.len()
    }

    #[inline(never)]
    fn is_sorted(&self) -> bool {
        self.try_for_each_listed(while_sorted()).is_some()
    }

    #[cold]
    fn for_each_found(&self, visit: &mut dyn FnMut(GlyphRange)) {
        let listed = self.ranges().flat_map(|range| range.glyphs());
        listed
            .filter_map(|glyph| Some(GlyphRange::single(glyph, self.index(glyph)? as u32)))
            .for_each(visit);
    }

    /// A number that two tables of a font share only if they are one table.
    #[inline]
    pub fn identity(&self) -> usize {
        self.0.len()
    }

    #[cold]
    fn wide_index(&self, glyph: GlyphId, format: u16) -> Option<usize> {
        match format {
            3 => self.index_in_list(glyph, Width::Wide),
            4 => self.index_in_ranges(glyph, Width::Wide),
            _ => None,
        }
    }

    #[inline(always)]
    fn index_in_list(&self, glyph: GlyphId, width: Width) -> Option<usize> {
        let glyphs = self.glyph_list(width)?;
        match glyphs.narrow() {
            Some(glyphs) => search_words(glyphs, u32::from(glyph).try_into().ok()?),
            None => glyphs.search(|listed| listed.cmp(&glyph)),
        }
    }

    #[inline(always)]
    fn index_in_ranges(&self, glyph: GlyphId, width: Width) -> Option<usize> {
        let range = Ranges::parse(self.0, width, width)?.find(glyph)?;
        Some(range.value as usize + glyph.index() - range.first.index())
    }

    #[inline]
    fn glyph_list(&self, width: Width) -> Option<Numbers<'a, GlyphId>> {
        Stream::at(self.0, 2)?.counted(width)
    }

    /// The list that the format has, and an empty one of the other kind.
    #[inline]
    fn lists(&self) -> (Numbers<'a, GlyphId>, Ranges<'a>) {
        let (glyphs, ranges) = match Width::of_format(self.0, 2) {
            Some((1, width)) => (self.glyph_list(width), None),
            Some((_, width)) => (None, Ranges::parse(self.0, width, width)),
            None => (None, None),
        };
        (glyphs.unwrap_or_default(), ranges.unwrap_or_default())
    }
}
