use super::ranges::{Ranges, size_with_searches, try_each_slowly, while_sorted};
use super::{GlyphRange, Numbers, Width};
use crate::GlyphId;
use crate::parse::{Stream, read_at};

/// A [class definition table](https://learn.microsoft.com/typography/opentype/spec/chapter2#class-definition-table).
/// Glyphs that it leaves out are in class 0, as all are if it is absent or unreadable.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClassDef<'a>(&'a [u8]);

impl<'a> ClassDef<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The table whose offset is `position` bytes into a header of either width.
    #[inline]
    pub fn linked(parent: &'a [u8], position: usize, width: Width) -> Self {
        Self(width.follow(parent, position).unwrap_or_default())
    }

    #[inline]
    pub fn is_present(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline]
    pub fn class(&self, glyph: GlyphId) -> u32 {
        match read_at::<u16>(self.0, 0) {
            Some(1) => self.class_in_array(glyph, Width::Narrow),
            Some(2) => self.class_in_ranges(glyph, Width::Narrow),
            Some(format) => self.wide_class(glyph, format),
            None => None,
        }
        .unwrap_or(0)
    }

    /// The glyphs as listed. If they are out of order, [`class`](Self::class) misses some.
    pub fn ranges(&self) -> impl Iterator<Item = GlyphRange> + use<'a> {
        let ((first, classes), ranges) = self.lists();
        let singles = classes.iter().zip((first..u32::MAX).map(GlyphId::new));
        singles.map(|(class, glyph)| GlyphRange::single(glyph, class)).chain(ranges.iter())
    }

    /// About how many steps [`for_each`](Self::for_each) takes.
    pub fn size(&self) -> usize {
        let ((_, classes), ranges) = self.lists();
        let size = classes.len() + ranges.size();
        if self.is_sorted() { size } else { size_with_searches(size, ranges.len()) }
    }

    /// Visits the listed glyphs with their classes, a range at a time.
    #[inline]
    pub fn for_each_range(&self, mut visit: impl FnMut(GlyphRange)) {
        if self.is_sorted() {
            self.for_each_listed(visit);
        } else {
            self.for_each_found(&mut visit);
        }
    }

    /// Like [`ranges`](Self::ranges), but merges adjacent glyphs of the same class.
    #[inline(always)]
    pub fn for_each_listed(&self, mut visit: impl FnMut(GlyphRange)) {
        let ((mut first, classes), ranges) = self.lists();
        let mut visit = |range| {
            visit(range);
            Some(())
        };
        let Some(classes) = classes.narrow() else {
            try_each_slowly(&mut self.ranges(), &mut visit);
            return;
        };
        for alike in classes.chunk_by(|a, b| a == b) {
            let (end, value) = (first + alike.len() as u32, u16::from_be_bytes(alike[0]).into());
            visit(GlyphRange { first: first.into(), last: (end - 1).into(), value });
            first = end;
        }
        ranges.try_for_each(visit);
    }

    /// The number of glyphs or ranges that are listed.
    pub fn record_count(&self) -> usize {
        let ((_, classes), ranges) = self.lists();
        classes.len() + ranges.len()
    }

    #[inline(never)]
    fn is_sorted(&self) -> bool {
        self.lists().1.try_for_each(while_sorted()).is_some()
    }

    #[cold]
    fn for_each_found(&self, visit: &mut dyn FnMut(GlyphRange)) {
        let listed = self.ranges().flat_map(|range| range.glyphs());
        listed.for_each(|glyph| visit(GlyphRange::single(glyph, self.class(glyph))));
    }

    /// Visits each listed glyph with its class.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(GlyphId, u32)) {
        self.for_each_range(|range| range.glyphs().for_each(|glyph| visit(glyph, range.value)));
    }

    /// A number that two tables of a font share only if they are one table.
    #[inline]
    pub fn identity(&self) -> usize {
        self.0.len()
    }

    #[cold]
    fn wide_class(&self, glyph: GlyphId, format: u16) -> Option<u32> {
        match format {
            3 => self.class_in_array(glyph, Width::Wide),
            4 => self.class_in_ranges(glyph, Width::Wide),
            _ => None,
        }
    }

    #[inline(always)]
    fn class_in_array(&self, glyph: GlyphId, width: Width) -> Option<u32> {
        let (first, classes) = self.array(width)?;
        classes.get(u32::from(glyph).wrapping_sub(first) as usize)
    }

    #[inline(always)]
    fn class_in_ranges(&self, glyph: GlyphId, width: Width) -> Option<u32> {
        Some(self.range_list(width)?.find(glyph)?.value)
    }

    /// The first glyph, and the class of each from there on.
    #[inline]
    fn array(&self, width: Width) -> Option<(u32, Numbers<'a>)> {
        let mut stream = Stream::at(self.0, 2)?;
        Some((stream.number(width)?, stream.counted(width)?))
    }

    #[inline]
    fn range_list(&self, width: Width) -> Option<Ranges<'a>> {
        Ranges::parse(self.0, width, Width::Narrow)
    }

    /// The list that the format has, and an empty one of the other kind.
    #[inline]
    fn lists(&self) -> ((u32, Numbers<'a>), Ranges<'a>) {
        let (array, ranges) = match Width::of_format(self.0, 2) {
            Some((1, width)) => (self.array(width), None),
            Some((_, width)) => (None, self.range_list(width)),
            None => (None, None),
        };
        (array.unwrap_or_default(), ranges.unwrap_or_default())
    }
}
