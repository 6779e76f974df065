//! A lookup with the indexes that have been built for it.

use alloc::boxed::Box;
use alloc::sync::Arc;
use core::ops::Deref;
use core::{iter, mem};

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::PairAdjustment;
use aksara_font::internal::tables::layout::{LayoutTable, Lookup, LookupKind, TableKind};

use super::compiled::{Rules, price};
use super::header::{LookupHeader, LookupSource};
use super::step_glyphs::StepGlyphs;
use super::subtables::{Covering, Search, SubtableList};
use crate::api::{Limits, READING_COST};
use crate::buffer::Buffer;
use crate::cache::{Claim, GlyphCache, GlyphSet, GlyphSetBuilder, Heat, Lazy, PairTopic};
use crate::font::IndexedFace;

/// The effort charged for reading one subtable, not counting its lists.
const EFFORT_PER_SUBTABLE: usize = 24;

/// The heat of starting a search, and of searching one coverage. A unit is about 16 instructions.
const SEARCH_HEAT: usize = 10;

const LEAST_LIST_PRICE: u32 = 360;

/// The heat at which a lookup gets a list of its subtables and a cache of its substitutes.
fn list_price(lookup: &Lookup<'_>) -> u32 {
    LEAST_LIST_PRICE + 10 * lookup.subtable_count() as u32
}

#[derive(Debug)]
pub(crate) struct LookupIndex {
    pub header: LookupHeader,
    /// Its key in the pair memos, if it kerns or attaches marks.
    pub topic: Option<PairTopic>,
    /// Its offset, for [`LayoutTable::lookup_at`].
    tail: u32,
    heat: Heat,
    compiling: Claim,
    /// Its subtables, and the price of compiling them if they have rules.
    subtables: Lazy<(SubtableList, Option<u32>)>,
    glyphs: Lazy<Arc<StepGlyphs>>,
    seconds: Lazy<GlyphSet>,
    /// A cache of the results of a single or multiple substitution.
    pub(super) substitutes: Lazy<GlyphCache>,
    compiled: Lazy<Rules>,
}

impl LookupIndex {
    /// Allocates an empty index for each of a table's lookups.
    pub fn list_for(table: LayoutTable<'_>) -> Box<[Lazy<Self>]> {
        (0..table.lookup_count()).map(|_| Lazy::default()).collect()
    }

    #[inline]
    pub fn compiled(&self) -> Option<&Rules> {
        self.compiled.get()
    }

    /// Whether the lookup may start at a glyph, judging by the indexes built so far.
    #[inline]
    pub fn may_start_at(&self, glyph: GlyphId) -> bool {
        self.glyphs.get().is_none_or(|glyphs| glyphs.may_start_at(glyph))
    }
}

impl Deref for LookupIndex {
    type Target = LookupHeader;

    #[inline(always)]
    fn deref(&self) -> &LookupHeader {
        &self.header
    }
}

/// The indexes of a face's GSUB and GPOS lookups.
#[derive(Debug)]
pub(crate) struct LayoutIndex([Box<[Lazy<LookupIndex>]>; 2]);

impl LayoutIndex {
    pub fn new(face: &IndexedFace) -> Self {
        Self([TableKind::Gsub, TableKind::Gpos].map(|kind| LookupIndex::list_for(face.table(kind))))
    }

    #[inline(always)]
    pub fn lookups<'a>(&'a self, kind: TableKind, face: &'a IndexedFace) -> Lookups<'a> {
        let source = LookupSource { table: face.table(kind), face, budget: &face.budget };
        Lookups { source, indexes: &self.0[kind as usize] }
    }
}

/// The lookups of one table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookups<'a> {
    pub source: LookupSource<'a>,
    pub indexes: &'a [Lazy<LookupIndex>],
}

impl<'a> Deref for Lookups<'a> {
    type Target = LookupSource<'a>;

    #[inline(always)]
    fn deref(&self) -> &LookupSource<'a> {
        &self.source
    }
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
        use LookupKind::{MarkToBase, MarkToLigature, MarkToMark, PairAdjustment};
        let index = cell.get_or_build(|| {
            let lookup = self.table.lookup(number)?;
            let has_pairs =
                matches!(lookup.kind, PairAdjustment | MarkToBase | MarkToLigature | MarkToMark);
            let (heat, compiling, subtables, glyphs, seconds, substitutes, compiled) =
                Default::default();
            Some(LookupIndex {
                header: LookupHeader::new(number, &lookup, self.face),
                topic: has_pairs.then(|| self.face.pairs.new_topic()).flatten(),
                tail: lookup.tail(),
                heat,
                compiling,
                subtables,
                glyphs,
                seconds,
                substitutes,
                compiled,
            })
        })?;
        if self.face.allowance.is_eager {
            self.compile(index);
        }
        Some(index)
    }

    #[inline]
    fn read(&self, lookup: &LookupIndex) -> Lookup<'a> {
        self.table.lookup_at(lookup.tail).unwrap_or(Lookup::empty(lookup.kind))
    }

    /// Reads a lookup in order to index it, if the budget allows reading all its subtables.
    fn read_to_index(&self, lookup: &LookupIndex) -> Option<Lookup<'a>> {
        let lookup = self.read(lookup);
        self.budget.spend_effort(EFFORT_PER_SUBTABLE * (1 + lookup.subtable_count()))?;
        Some(lookup)
    }

    /// Calls `attempt` with each subtable that covers `glyph`, until it returns a result.
    #[inline(always)]
    pub fn find_in_subtables<T>(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        buffer: &mut Buffer,
        mut attempt: impl FnMut(&mut Buffer, Covering<'a>) -> Option<T>,
    ) -> Option<T> {
        let mut search = Search::default();
        loop {
            let covering = self.next_covering(lookup, glyph, &mut search);
            buffer.pass_over(mem::take(&mut search.work)).then_some(())?;
            if let Some(answer) = attempt(buffer, covering?) {
                return Some(answer);
            }
        }
    }

    /// Iterates over the subtables that cover `glyph`, for a search that does not move the cursor.
    /// It stops early if the run exceeds its work limit.
    #[inline(always)]
    pub(super) fn covering(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        limits: &mut Limits,
    ) -> impl Iterator<Item = Covering<'a>> {
        let mut search = Search::default();
        iter::from_fn(move || {
            let covering = self.next_covering(lookup, glyph, &mut search);
            limits.spend(mem::take(&mut search.work) * READING_COST).then_some(covering)?
        })
    }

    /// The next subtable that covers `glyph`. The caller counts the search's work against its limit.
    #[inline(never)]
    pub(super) fn next_covering(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        search: &mut Search,
    ) -> Option<Covering<'a>> {
        let Some((list, price)) = lookup.subtables.get() else {
            return self.next_without_list(lookup, glyph, search);
        };
        let covering = search.next_in_list(list, &self.table, glyph);
        if price.is_some() {
            self.add_heat(lookup, SEARCH_HEAT * (1 + search.work));
        }
        covering
    }

    #[inline(never)]
    fn next_without_list(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        search: &mut Search,
    ) -> Option<Covering<'a>> {
        let subtables = self.read(lookup);
        let covering = search.next_in_lookup(&subtables, glyph);
        let price = if self.face.allowance.is_eager { 0 } else { list_price(&subtables) };
        if lookup.heat.add(|| SEARCH_HEAT * (1 + search.work), price) {
            self.list_subtables(lookup);
        }
        covering
    }

    #[cold]
    fn list_subtables(&self, lookup: &LookupIndex) {
        lookup.subtables.get_or_build(|| {
            let lookup = self.read_to_index(lookup)?;
            Some((
                SubtableList::new(&lookup, self.budget)?,
                lookup.kind.has_rules().then(|| price(&lookup)),
            ))
        });
        if lookup.kind.has_substitutes() {
            lookup
                .substitutes
                .get_or_build(|| Some(GlyphCache::new(self.face.face.glyph_count(), self.budget)));
        }
    }

    /// Records work that the compiled form would have saved, and compiles the lookup once it is
    /// hot.
    #[inline]
    pub(super) fn add_heat(&self, lookup: &LookupIndex, work: usize) {
        let price = lookup.subtables.get().and_then(|&(_, price)| price);
        if lookup.heat.add(|| work, price.unwrap_or(LEAST_LIST_PRICE)) && price.is_some() {
            self.compile(lookup);
        }
    }

    /// Returns the compiled form, or `None` if the lookup has none, the budget does not allow it,
    /// or another thread is building it.
    #[inline(never)]
    pub fn compile<'l>(&self, lookup: &'l LookupIndex) -> Option<&'l Rules> {
        lookup.compiled.get().or_else(|| {
            (lookup.kind.has_rules() && lookup.compiling.take()).then_some(())?;
            lookup.compiled.get_or_build(|| Rules::new(&self.read_to_index(lookup)?, self))
        })
    }

    /// The glyphs that matter to a lookup, if the budget allows listing them.
    pub fn glyphs<'l>(&self, lookup: &'l LookupIndex) -> Option<&'l Arc<StepGlyphs>> {
        lookup.glyphs.get_or_build(|| {
            StepGlyphs::new(&self.read_to_index(lookup)?, &lookup.filter, self.budget).map(Arc::new)
        })
    }

    /// Returns the glyphs that a pair adjustment lists as second glyphs. It treats all others
    /// alike.
    pub fn seconds(&self, lookup: &'a LookupIndex) -> Option<&'a GlyphSet> {
        let budget = self.budget;
        lookup.seconds.get_or_build(|| {
            let mut seconds = GlyphSetBuilder::default();
            for subtable in
                self.read_to_index(lookup)?.subtables().filter_map(PairAdjustment::parse)
            {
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
}
