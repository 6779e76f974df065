use super::{GlyphRange, are_sorted};
use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Stream, read_at};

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
    pub fn at(parent: &'a [u8], offset: Offset16) -> Self {
        Self(offset.resolve(parent).unwrap_or_default())
    }

    /// The table whose offset is `position` bytes into `parent`.
    #[inline]
    pub fn field(parent: &'a [u8], position: usize) -> Self {
        Self::at(parent, read_at(parent, position).unwrap_or(Offset16(0)))
    }

    /// The glyph's number, if it is in the set.
    #[inline]
    pub fn index(&self, glyph: GlyphId) -> Option<usize> {
        let mut stream = Stream::new(self.0);
        match stream.read::<u16>()? {
            1 => Some(stream.array16::<GlyphId>()?.search(|listed| listed.cmp(&glyph))?.0),
            2 => {
                let (_, range) = stream.array16::<GlyphRange>()?.search(|r| r.compare(glyph))?;
                Some(usize::from(range.value) + glyph.index() - range.first.index())
            }
            _ => None,
        }
    }

    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        self.index(glyph).is_some()
    }

    /// The glyphs as listed. If they are out of order, [`index`](Self::index) misses some.
    #[inline]
    pub fn ranges(&self) -> impl Iterator<Item = GlyphRange> + use<'a> {
        let single = |(glyph, value)| GlyphRange { first: glyph, last: glyph, value };
        let glyphs = self.list::<GlyphId>(1).iter().zip(0..=u16::MAX).map(single);
        glyphs.chain(self.list(2).iter())
    }

    /// About how many steps [`for_each`](Self::for_each) takes.
    pub fn size(&self) -> usize {
        let in_ranges = self.list::<GlyphRange>(2).iter().map(|range| range.count().max(1));
        self.list::<GlyphId>(1).len() + in_ranges.fold(1, usize::saturating_add)
    }

    /// Visits each glyph that [`index`](Self::index) finds, with its number. Only a table that is
    /// out of order can repeat one.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(GlyphId, usize)) {
        if are_sorted(self.ranges()) {
            self.ranges().for_each(|range| {
                range.glyphs().zip(range.value.into()..).for_each(|(g, index)| visit(g, index));
            });
        } else {
            for glyph in self.ranges().flat_map(|range| range.glyphs()) {
                self.index(glyph).into_iter().for_each(|index| visit(glyph, index));
            }
        }
    }

    /// The same for two tables of a font only if they are one table.
    #[inline]
    pub fn identity(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn list<T: crate::parse::FromBytes>(&self, format: u16) -> LazyArray<'a, T> {
        let mut stream = Stream::new(self.0);
        let is_format = stream.read() == Some(format);
        stream.array16().filter(|_| is_format).unwrap_or_default()
    }
}
