//! Caches about a face's AAT subtables, filled as glyphs are seen.

use alloc::boxed::Box;

use aksara_font::GlyphId;
use aksara_font::internal::Face;
use aksara_font::internal::tables::aat::DELETED_GLYPH;
use aksara_font::internal::tables::aat::morx::Morx;

use super::group::machine_of;
use super::machine::Machine;
use super::transitions::Transitions;
use crate::cache::{Budget, Claim, GlyphCache, Heat, Lazy};
use crate::font::{IndexedFace, KernTable};

/// The number of subtables in a group. It equals the number of bits in a slot's `wakes`.
pub(super) const SUBTABLES_PER_GROUP: usize = u32::BITS as usize;

#[derive(Debug, Default)]
pub(crate) struct AatIndex {
    morx: Lazy<MorxTable>,
    kerning: Lazy<MachineIndex>,
}

#[derive(Debug)]
pub(super) struct MorxTable {
    pub morx: Morx,
    pub machines: MachineIndex,
    /// Whether a machine past the first group acts on glyphs that do not wake it. It then matters
    /// which glyphs the earlier groups replaced.
    pub looks_back: bool,
}

impl MorxTable {
    fn new(face: &Face) -> Option<Self> {
        let morx = Morx::of(|tag| face.table_data(tag))?;
        let (bytes, count) = (face.table_data(&morx.tag().to_bytes()), morx.subtables.len());
        let looks_back = (SUBTABLES_PER_GROUP..count)
            .filter_map(|index| morx.subtable(bytes, index, face.glyph_count()))
            .any(|subtable| machine_of(&subtable).is_some_and(|machine| !machine.sleeps()));
        Some(Self { morx, machines: MachineIndex::new(count), looks_back })
    }
}

impl AatIndex {
    #[inline]
    pub(super) fn morx(&self, face: &Face) -> Option<&MorxTable> {
        self.morx.get_or_build(|| MorxTable::new(face))
    }

    #[inline]
    pub(super) fn kerning(&self, table: &KernTable) -> Option<&MachineIndex> {
        self.kerning.get_or_build(|| Some(MachineIndex::new(table.headers().len())))
    }
}

#[derive(Debug)]
pub(super) struct MachineIndex {
    /// For each group and glyph, a bit for each subtable that the glyph can wake.
    wakers: Box<[Lazy<GlyphCache>]>,
    subtables: Box<[Lazy<SubtableIndex>]>,
}

#[derive(Debug)]
struct SubtableIndex {
    /// A machine's classes, or a noncontextual subtable's replacements.
    values: GlyphCache,
    sleeps: bool,
    heat: Heat,
    building: Claim,
    transitions: Lazy<Transitions>,
}

impl MachineIndex {
    fn new(subtable_count: usize) -> Self {
        Self {
            wakers: (0..subtable_count.div_ceil(SUBTABLES_PER_GROUP))
                .map(|_| Lazy::default())
                .collect(),
            subtables: (0..subtable_count).map(|_| Lazy::default()).collect(),
        }
    }

    #[inline]
    pub fn wakers<'a>(&'a self, group: usize, face: &'a IndexedFace) -> CachedValues<'a> {
        let cache = self.wakers[group].get_or_build(|| CachedValues::new_cache(face));
        CachedValues { cache, budget: &face.budget }
    }

    /// The replacements of a noncontextual subtable.
    #[inline]
    pub fn replacements<'a>(&'a self, index: usize, face: &'a IndexedFace) -> CachedValues<'a> {
        let index = self.subtables[index].get_or_build(|| SubtableIndex::new(face, || true));
        CachedValues { cache: index.map(|index| &index.values), budget: &face.budget }
    }

    /// Returns the cached data for a machine that is about to read `length` glyphs.
    #[inline]
    pub fn machine<'a>(
        &'a self,
        index: usize,
        face: &'a IndexedFace,
        machine: &dyn Machine,
        length: usize,
    ) -> MachineCaches<'a> {
        let index =
            self.subtables[index].get_or_build(|| SubtableIndex::new(face, || machine.sleeps()));
        let budget = &face.budget;
        MachineCaches {
            classes: CachedValues { cache: index.map(|index| &index.values), budget },
            sleeps: index.is_some_and(|index| index.sleeps),
            transitions: index.and_then(|SubtableIndex { transitions, heat, building, .. }| {
                transitions.get().or_else(|| {
                    let price = if face.allowance.is_eager {
                        0
                    } else {
                        machine.states().byte_count() as u32 / 2
                    };
                    (heat.add(|| length, price) && building.take()).then_some(())?;
                    transitions.get_or_build(|| Transitions::build(machine, budget))
                })
            }),
        }
    }
}

impl SubtableIndex {
    fn new(face: &IndexedFace, sleeps: impl FnOnce() -> bool) -> Option<Self> {
        let values = CachedValues::new_cache(face)?;
        Some(Self {
            values,
            sleeps: sleeps(),
            heat: Heat::default(),
            building: Claim::default(),
            transitions: Lazy::default(),
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct MachineCaches<'a> {
    pub classes: CachedValues<'a>,
    /// Whether the machine ignores the glyphs that do not wake it, while in its start state.
    pub sleeps: bool,
    pub transitions: Option<&'a Transitions>,
}

/// A cached number for each glyph, including the deleted glyph, if the budget allows.
#[derive(Clone, Copy)]
pub(super) struct CachedValues<'a> {
    cache: Option<&'a GlyphCache>,
    budget: &'a Budget,
}

impl CachedValues<'_> {
    fn new_cache(face: &IndexedFace) -> Option<GlyphCache> {
        face.budget.reserve(size_of::<SubtableIndex>())?;
        Some(GlyphCache::new(face.face.glyph_count().saturating_add(1), &face.budget))
    }

    #[inline]
    pub fn get(self, glyph: GlyphId, find: impl FnOnce() -> u32) -> u32 {
        let Some(cache) = self.cache else { return find() };
        // The deleted glyph's id is far past the font's last, so it is stored before the first.
        let key = if glyph == DELETED_GLYPH { 0 } else { u32::from(glyph).saturating_add(1) };
        cache.get(GlyphId::new(key), self.budget, find)
    }
}
