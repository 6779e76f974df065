//! A lookup with what has been learnt about it.

use alloc::boxed::Box;

use aksara_font::internal::tables::gpos::PairAdjustment;
use aksara_font::internal::tables::layout::{
    Coverage, LayoutTable, Lookup, LookupFlags, LookupKind, TableKind,
};

use super::compiled::{Compiled, NeighbourSets, Substitutes};
use super::matching::Filter;
use crate::cache::{Budget, GlyphSet, GlyphSetBuilder, Heat, Lazy, Pace};
use crate::font::IndexedFace;

/// What compiling costs, in the units of a plain attempt at one subtable or rule.
const BASE_PRICE: u32 = 800;
const PRICE_PER_SUBTABLE: u32 = 24;

const LEAST_DIGESTS: usize = 8;

#[derive(Debug)]
pub(crate) struct LookupIndex {
    pub number: u16,
    pub kind: LookupKind,
    pub flags: LookupFlags,
    pub filter: Filter,
    /// What a mark-to-mark lookup sees behind its mark, where that is not what `filter` sees.
    pub(super) filter_behind: Option<Box<Filter>>,
    /// Where it is, for [`LayoutTable::lookup_at`].
    tail: u32,
    price: u32,
    heat: Heat,
    starts: Lazy<GlyphSet>,
    /// For each of many subtables, a bit for each remainder by 64 of the glyphs that it covers.
    digests: Lazy<Box<[u64]>>,
    seconds: Lazy<GlyphSet>,
    neighbours: Lazy<NeighbourSets>,
    compiled: Lazy<Compiled>,
}

impl LookupIndex {
    /// Room for the indexes of a table's lookups.
    pub fn list_for(table: LayoutTable<'_>) -> Box<[Lazy<Self>]> {
        (0..table.lookup_count()).map(|_| Lazy::default()).collect()
    }

    #[inline]
    pub fn compiled(&self) -> Option<&Compiled> {
        self.compiled.get()
    }
}

/// What has been learnt about the lookups of a face.
#[derive(Debug)]
pub(crate) struct LayoutIndex([Box<[Lazy<LookupIndex>]>; 2]);

impl LayoutIndex {
    pub fn new(face: &IndexedFace) -> Self {
        Self([TableKind::Gsub, TableKind::Gpos].map(|kind| LookupIndex::list_for(face.table(kind))))
    }

    #[inline]
    pub fn lookups<'a>(&'a self, kind: TableKind, face: &'a IndexedFace) -> Lookups<'a> {
        Lookups {
            table: face.table(kind),
            indexes: &self.0[kind as usize],
            face,
            budget: &face.budget,
        }
    }
}

/// The lookups of one table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookups<'a> {
    pub table: LayoutTable<'a>,
    pub indexes: &'a [Lazy<LookupIndex>],
    pub face: &'a IndexedFace,
    pub budget: &'a Budget,
}

impl<'a> Lookups<'a> {
    /// A lookup, if it is there and of a known kind.
    #[inline]
    pub fn get(&self, number: u16) -> Option<&'a LookupIndex> {
        let cell = self.indexes.get(usize::from(number))?;
        cell.get().or_else(|| self.open(cell, number))
    }

    #[cold]
    fn open(&self, cell: &'a Lazy<LookupIndex>, number: u16) -> Option<&'a LookupIndex> {
        cell.get_or_build(|| {
            let lookup = self.table.lookup(number)?;
            let filter = |flags| Filter::new(flags, lookup.mark_set, self.face);
            // The search for another mark stops at any glyph that is not one.
            let among_marks = lookup.flags & !LookupFlags::IGNORE_ALL;
            let differs = lookup.kind == LookupKind::MarkToMark && among_marks != lookup.flags;
            Some(LookupIndex {
                number,
                kind: lookup.kind,
                flags: lookup.flags,
                filter: filter(lookup.flags),
                filter_behind: differs.then(|| Box::new(filter(among_marks))),
                price: BASE_PRICE + PRICE_PER_SUBTABLE * lookup.subtable_count() as u32,
                tail: lookup.tail(),
                heat: Heat::default(),
                starts: Lazy::default(),
                digests: Lazy::default(),
                seconds: Lazy::default(),
                neighbours: Lazy::default(),
                compiled: Lazy::default(),
            })
        })
    }

    #[inline]
    pub(super) fn subtables(
        &self,
        lookup: &LookupIndex,
    ) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.read(lookup).subtables()
    }

    #[inline]
    pub(super) fn read(&self, lookup: &LookupIndex) -> Lookup<'a> {
        self.table.lookup_at(lookup.tail).unwrap_or(Lookup::empty(lookup.kind))
    }

    /// What lets a search pass over most subtables unread, until the lookup is compiled.
    pub(super) fn digests(&self, lookup: &'a LookupIndex, count: usize) -> Option<&'a [u64]> {
        (count >= LEAST_DIGESTS).then_some(())?;
        let digests = lookup.digests.get_or_build(|| {
            self.budget.reserve(count * size_of::<u64>())?;
            Some(
                self.subtables_to_index(lookup)?
                    .map(|bytes| digest(lookup.kind.coverage(bytes)))
                    .collect(),
            )
        });
        digests.map(|digests| &**digests)
    }

    /// The same for building an index, if the budget allows going through them.
    fn subtables_to_index(
        &self,
        lookup: &LookupIndex,
    ) -> Option<impl Iterator<Item = &'a [u8]> + use<'a>> {
        self.budget.spend_effort(lookup.price as usize).map(|()| self.subtables(lookup))
    }

    /// A superset of the glyphs that a lookup can start at.
    #[inline]
    pub fn starts(&self, lookup: &'a LookupIndex) -> Option<&'a GlyphSet> {
        let budget = self.budget;
        lookup.starts.get_or_build(|| {
            let (mut starts, mut last) = (GlyphSetBuilder::default(), None);
            for coverage in
                self.subtables_to_index(lookup)?.map(|bytes| lookup.kind.coverage(bytes))
            {
                if last.replace(coverage.identity()) != Some(coverage.identity()) {
                    starts.insert_listed(coverage, budget)?;
                }
            }
            starts.keep(budget)
        })
    }

    /// The glyphs that a pair adjustment names as second. It treats all others alike.
    pub fn seconds(&self, lookup: &'a LookupIndex) -> Option<&'a GlyphSet> {
        let budget = self.budget;
        lookup.seconds.get_or_build(|| {
            let mut seconds = GlyphSetBuilder::default();
            for subtable in self.subtables_to_index(lookup)?.filter_map(PairAdjustment::parse) {
                if let Some(classes) = subtable.second_classes() {
                    budget.spend_effort(classes.size())?;
                    classes.for_each_listed(|range| {
                        if range.value != 0 {
                            seconds.insert_range(range)
                        }
                    });
                }
                for set in subtable.second_glyphs() {
                    budget.spend_effort(1 + set.map(|glyph| seconds.insert(glyph)).count())?;
                }
            }
            seconds.keep(budget)
        })
    }

    #[inline]
    pub(super) fn neighbours(&self, lookup: &'a LookupIndex) -> Option<&'a NeighbourSets> {
        let budget = self.budget;
        lookup.neighbours.get_or_build(|| {
            NeighbourSets::new(lookup.kind, self.subtables_to_index(lookup)?, budget)
        })
    }

    /// The compiled form of a single or multiple substitution, if it has one yet.
    #[inline]
    pub fn substitutes(&self, number: u16) -> Option<&'a Substitutes> {
        match self.get(number)?.compiled()? {
            Compiled::Substitutes(map) => Some(map),
            _ => None,
        }
    }

    /// Notes that a lookup is about to be used, and compiles it if the face is in earnest use.
    #[inline]
    pub fn prepare(&self, lookup: &LookupIndex, pace: &mut Pace) {
        if lookup.compiled.is_untried() && self.budget.builds_early(pace) {
            self.compile(lookup, pace);
        }
    }

    /// Notes work done without the compiled form, and makes that once it would pay.
    #[inline]
    pub fn warm(&self, lookup: &LookupIndex, work: usize, pace: &mut Pace) {
        if lookup.compiled.is_untried() && lookup.heat.add(work, lookup.price) {
            self.compile(lookup, pace);
        }
    }

    #[inline(never)]
    fn compile(&self, lookup: &LookupIndex, pace: &mut Pace) {
        if lookup.heat.claim() {
            let compile = || Compiled::new(lookup.kind, self.subtables_to_index(lookup)?, self);
            pace.charge(self.budget, || lookup.compiled.get_or_build(compile));
        }
    }
}

/// A large coverage would have nearly every bit, and gets them all.
fn digest(coverage: Coverage<'_>) -> u64 {
    let (mut digest, mut room) = (0, 48_usize);
    let is_whole = coverage.try_for_each_listed(|range| {
        room = room.checked_sub(range.count().max(1))?;
        digest |= ((1_u64 << range.count()) - 1).rotate_left(range.first.into());
        Some(())
    });
    is_whole.map_or(u64::MAX, |()| digest)
}
