use super::{GlyphRange, are_sorted};
use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Stream, read_at};

/// A [class definition table](https://learn.microsoft.com/typography/opentype/spec/chapter2#class-definition-table).
/// Glyphs that it leaves out are in class 0, as all are if it is absent or unreadable.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClassDef<'a>(&'a [u8]);

impl<'a> ClassDef<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The table whose offset is `position` bytes into `parent`.
    #[inline]
    pub fn field(parent: &'a [u8], position: usize) -> Self {
        let offset = read_at::<Offset16>(parent, position);
        Self(offset.and_then(|offset| offset.resolve(parent)).unwrap_or_default())
    }

    #[inline]
    pub fn is_present(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline]
    pub fn class(&self, glyph: GlyphId) -> u16 {
        match self.array() {
            Some((first, classes)) => classes.get(glyph.index().wrapping_sub(first.index())),
            None => self.range_list().search(|r| r.compare(glyph)).map(|(_, range)| range.value),
        }
        .unwrap_or(0)
    }

    /// The glyphs as listed. If they are out of order, [`class`](Self::class) misses some.
    pub fn ranges(&self) -> impl Iterator<Item = GlyphRange> + use<'a> {
        let (first, classes) = self.array().unwrap_or_default();
        let glyphs = (u32::from(first)..).map(GlyphId::new);
        let single = |(value, glyph)| GlyphRange { first: glyph, last: glyph, value };
        classes.iter().zip(glyphs).map(single).chain(self.range_list().iter())
    }

    /// About how many steps [`for_each`](Self::for_each) takes.
    pub fn size(&self) -> usize {
        let in_ranges = self.range_list().iter().map(|range| range.count().max(1));
        self.array().unwrap_or_default().1.len() + in_ranges.fold(1, usize::saturating_add)
    }

    /// Visits each listed glyph with its class.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(GlyphId, u16)) {
        let is_sorted = are_sorted(self.range_list().iter());
        self.ranges().for_each(|range| {
            for glyph in range.glyphs() {
                visit(glyph, if is_sorted { range.value } else { self.class(glyph) });
            }
        });
    }

    /// The same for two tables of a font only if they are one table.
    #[inline]
    pub fn identity(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn array(&self) -> Option<(GlyphId, LazyArray<'a, u16>)> {
        let mut stream = Stream::new(self.0);
        stream.read::<u16>().filter(|&format| format == 1)?;
        Some((stream.read()?, stream.array16()?))
    }

    #[inline]
    fn range_list(&self) -> LazyArray<'a, GlyphRange> {
        let mut stream = Stream::new(self.0);
        let is_format = stream.read() == Some(2_u16);
        stream.array16().filter(|_| is_format).unwrap_or_default()
    }
}
