//! A lookup with what has been learnt about it.

use alloc::boxed::Box;

use aksara_font::GlyphId;
use aksara_font::tables::layout::{LayoutTable, LookupFlags, LookupKind, RuleSubtable};

use super::compiled::Compiled;
use super::reach::Reach;
use crate::index::{Budget, GlyphSet, Heat, Lazy};

/// What compiling costs, in the units of a plain attempt at one subtable or rule.
const BASE_PRICE: u32 = 96;
const PRICE_PER_SUBTABLE: u32 = 24;

#[derive(Debug)]
pub(crate) struct LookupIndex {
    pub number: u16,
    pub kind: LookupKind,
    pub flags: LookupFlags,
    pub mark_set: Option<u16>,
    price: u32,
    heat: Heat,
    starts: Lazy<GlyphSet>,
    reach: Lazy<Reach>,
    compiled: Lazy<Compiled>,
}

impl LookupIndex {
    /// Room for the indexes of a table's lookups.
    pub fn list_for(table: LayoutTable<'_>) -> Box<[Lazy<Self>]> {
        (0..table.lookup_count()).map(|_| Lazy::default()).collect()
    }

    #[inline]
    pub(super) fn compiled(&self) -> Option<&Compiled> {
        self.compiled.get()
    }
}

/// The lookups of one table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookups<'a> {
    pub table: LayoutTable<'a>,
    pub indexes: &'a [Lazy<LookupIndex>],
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
            Some(LookupIndex {
                number,
                kind: lookup.kind,
                flags: lookup.flags,
                mark_set: lookup.mark_set,
                price: BASE_PRICE + PRICE_PER_SUBTABLE * lookup.subtable_count() as u32,
                heat: Heat::default(),
                starts: Lazy::default(),
                reach: Lazy::default(),
                compiled: Lazy::default(),
            })
        })
    }

    #[inline]
    pub(super) fn subtables(
        &self,
        lookup: &LookupIndex,
    ) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.table.lookup(lookup.number).into_iter().flat_map(|lookup| lookup.subtables())
    }

    /// A superset of the glyphs that a lookup can start at.
    #[inline]
    pub(super) fn starts(&self, lookup: &'a LookupIndex, budget: &Budget) -> Option<&'a GlyphSet> {
        lookup.starts.get_or_build(|| {
            let (mut starts, mut last) = (GlyphSet::default(), None);
            for coverage in self.subtables(lookup).map(|bytes| lookup.kind.coverage(bytes)) {
                if last.replace(coverage.identity()) != Some(coverage.identity()) {
                    starts.insert_listed(coverage, budget)?;
                }
            }
            starts.keep(budget)
        })
    }

    pub(super) fn reach(&self, lookup: &'a LookupIndex, budget: &Budget) -> Option<&'a Reach> {
        lookup.reach.get_or_build(|| Reach::new(lookup.kind, self.subtables(lookup), budget))
    }

    /// Notes work done without the compiled form, and has `compile` make it once that would pay.
    #[inline]
    pub(super) fn warm(
        lookup: &LookupIndex,
        work: usize,
        budget: &Budget,
        compile: impl FnOnce() -> Option<Compiled>,
    ) {
        if lookup.heat.warm(work, lookup.price, budget) {
            lookup.compiled.get_or_build(compile);
        }
    }

    /// Whether a lookup has a rule whose input is exactly `glyphs`.
    pub fn would_apply(&self, number: u16, glyphs: &[GlyphId], without_context: bool) -> bool {
        let (Some(lookup), Some((&first, rest))) = (self.get(number), glyphs.split_first()) else {
            return false;
        };
        self.subtables(lookup).any(|bytes| {
            let Some(index) = lookup.kind.coverage(bytes).index(first) else { return false };
            let subtable = RuleSubtable::parse(lookup.kind, bytes);
            let Some(subtable) =
                subtable.filter(|_| lookup.kind != LookupKind::ReverseSubstitution)
            else {
                return rest.is_empty();
            };
            let alphabet = subtable.alphabets().input;
            let set = subtable.set(subtable.set_for(first, index));
            set.filter_map(|bytes| subtable.rule(bytes)).any(|rule| {
                let has_context = !rule.backtrack.is_empty() || !rule.lookahead.is_empty();
                rule.input.len() == rest.len()
                    && !(without_context && has_context)
                    && rule.input.iter().zip(rest).all(|(value, &g)| alphabet.accepts(value, g))
            })
        })
    }
}
