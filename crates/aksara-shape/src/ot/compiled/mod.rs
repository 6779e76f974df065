//! The forms that hot lookups are compiled to. Only the search is compiled: what a match does is
//! still read from the font.

mod flagging_search;
mod neighbour_sets;
mod partition;
mod price;
mod rule_blocks;
mod rule_search;
mod rules;
mod substitutes;

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::internal::tables::layout::{Lookup, LookupKind, RuleSubtable};

pub(crate) use flagging_search::match_and_flag;
pub(crate) use neighbour_sets::{AFTER, ALONE, BEFORE, FOLLOWS, NeighbourSets, PRECEDES};
pub(crate) use rule_search::{NeighbourList, match_compiled};
pub(crate) use rules::Rules;
pub(crate) use substitutes::{Substitute, Substitutes};

use super::header::LookupSource;

#[derive(Debug)]
pub(crate) enum Compiled {
    Substitutes(Substitutes),
    Rules(Box<Rules>),
}

impl Compiled {
    /// Fails if the budget does not allow it, or the lookup is of a kind that has no compiled form.
    #[cold]
    pub fn new(lookup: &Lookup<'_>, source: &LookupSource<'_>) -> Option<Self> {
        let (kind, LookupSource { table, face, budget }) = (lookup.kind, source);
        if has_substitutes(kind) {
            return Substitutes::new(kind, lookup.subtables(), face, budget).map(Self::Substitutes);
        }
        kind.has_rules().then_some(())?;
        let subtables = lookup.subtables().filter_map(|bytes| RuleSubtable::parse(kind, bytes));
        let rules = Rules::new(kind, table, &Vec::from_iter(subtables), budget)?;
        Some(Self::Rules(rules.into()))
    }

    /// The heat at which a lookup is compiled, if its kind has a compiled form.
    pub fn price(lookup: &Lookup<'_>) -> Option<u32> {
        (lookup.kind.has_rules() || has_substitutes(lookup.kind)).then(|| price::price(lookup))
    }
}

fn has_substitutes(kind: LookupKind) -> bool {
    matches!(kind, LookupKind::SingleSubstitution | LookupKind::MultipleSubstitution)
}
