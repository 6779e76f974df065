//! What is remembered about a face's subtables, as glyphs are met.

use alloc::boxed::Box;

use aksara_font::tables::aat::DELETED_GLYPH;
use aksara_font::tables::aat::morx::Morx;
use aksara_font::{Face, GlyphId};

use crate::font::IndexedFace;
use crate::index::{Budget, GlyphCache, Lazy};
use crate::position::kern::KernTable;

/// The number of subtables in a window, which is that of the bits in a slot's candidates.
pub(super) const WINDOW: usize = u32::BITS as usize;

#[derive(Debug, Default)]
pub(crate) struct Indexes {
    morx: Lazy<MorxTable>,
    kerning: Lazy<MachineIndex>,
}

#[derive(Debug)]
pub(super) struct MorxTable {
    pub morx: Morx,
    pub machines: MachineIndex,
}

impl Indexes {
    #[inline]
    pub(super) fn morx(&self, face: &Face) -> Option<&MorxTable> {
        let index =
            |morx: Morx| MorxTable { machines: MachineIndex::new(morx.subtables.len()), morx };
        self.morx.get_or_build(|| Morx::of(face).map(index))
    }

    #[inline]
    pub(super) fn kerning(&self, table: &KernTable) -> Option<&MachineIndex> {
        self.kerning.get_or_build(|| Some(MachineIndex::new(table.headers().len())))
    }
}

#[derive(Debug)]
pub(super) struct MachineIndex {
    /// For each window and glyph, a bit for each subtable that the glyph can wake.
    wakers: Box<[Lazy<GlyphCache>]>,
    subtables: Box<[Lazy<SubtableIndex>]>,
}

#[derive(Debug)]
struct SubtableIndex {
    /// A machine's classes, or a noncontextual subtable's replacements.
    values: GlyphCache,
    sleeps: bool,
}

impl MachineIndex {
    fn new(subtable_count: usize) -> Self {
        Self {
            wakers: (0..subtable_count.div_ceil(WINDOW)).map(|_| Lazy::default()).collect(),
            subtables: (0..subtable_count).map(|_| Lazy::default()).collect(),
        }
    }

    #[inline]
    pub fn wakers<'a>(&'a self, window: usize, face: &'a IndexedFace) -> Remembered<'a> {
        let cache = self.wakers[window].get_or_build(|| Remembered::new_cache(face));
        Remembered { cache, budget: &face.budget }
    }

    /// A subtable's values, and whether it `sleeps` until a glyph wakes it.
    #[inline]
    pub fn subtable<'a>(
        &'a self,
        index: usize,
        face: &'a IndexedFace,
        sleeps: impl FnOnce() -> bool,
    ) -> (Remembered<'a>, bool) {
        let index = self.subtables[index].get_or_build(|| {
            Some(SubtableIndex { values: Remembered::new_cache(face)?, sleeps: sleeps() })
        });
        let values = Remembered { cache: index.map(|index| &index.values), budget: &face.budget };
        (values, index.is_some_and(|index| index.sleeps))
    }
}

/// A number for each glyph, the deleted one included, kept if the budget allows.
#[derive(Clone, Copy)]
pub(super) struct Remembered<'a> {
    cache: Option<&'a GlyphCache>,
    budget: &'a Budget,
}

impl Remembered<'_> {
    fn new_cache(face: &IndexedFace) -> Option<GlyphCache> {
        face.budget.reserve(size_of::<SubtableIndex>())?;
        Some(GlyphCache::new(face.face.glyph_count().saturating_add(1), &face.budget))
    }

    #[inline]
    pub fn get(self, glyph: GlyphId, find: impl FnOnce() -> u32) -> u32 {
        let Some(cache) = self.cache else { return find() };
        // The deleted glyph is far past the font's last, so it is kept before the first.
        let key = if glyph == DELETED_GLYPH { 0 } else { u32::from(glyph).saturating_add(1) };
        cache.get(GlyphId::new(key), self.budget, find)
    }
}
