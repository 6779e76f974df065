//! The forms that hot lookups are compiled to. Only the search is compiled: what a match does is
//! still read from the font.

mod coverages;
mod flagging_search;
mod neighbour_sets;
mod partition;
mod prefilter;
mod rule_blocks;
mod rule_search;
mod rules;
mod substitutes;

use alloc::boxed::Box;

use aksara_font::internal::tables::layout::{LookupKind, RuleSubtable};

use coverages::Coverages;
pub(crate) use coverages::Targets;
pub(crate) use flagging_search::match_and_flag;
pub(crate) use neighbour_sets::{AFTER, ALONE, BEFORE, FOLLOWS, NeighbourSets, PRECEDES};
pub(crate) use prefilter::drop_hopeless_starts;
pub(crate) use rule_search::{NeighbourList, match_compiled};
pub(crate) use rules::Rules;
pub(crate) use substitutes::{Substitute, Substitutes};

use super::lookup::Lookups;

#[derive(Debug)]
pub(crate) enum Compiled {
    Substitutes(Substitutes),
    Rules(Box<Rules>),
    Coverages(Coverages),
}

impl Compiled {
    /// Fails if the budget does not allow it.
    #[cold]
    pub fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        &Lookups { ref table, face, budget, .. }: &Lookups<'_>,
    ) -> Option<Self> {
        if matches!(kind, LookupKind::SingleSubstitution | LookupKind::MultipleSubstitution) {
            Substitutes::new(kind, subtables, face, budget).map(Self::Substitutes)
        } else if kind.has_rules() {
            let subtables = subtables.filter_map(|bytes| RuleSubtable::parse(kind, bytes));
            Rules::new(kind, table, &subtables.collect::<alloc::vec::Vec<_>>(), budget)
                .map(|rules| Self::Rules(rules.into()))
        } else {
            Coverages::new(kind, subtables, budget).map(Self::Coverages)
        }
    }
}
