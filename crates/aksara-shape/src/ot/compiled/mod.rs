//! The compiled form of a hot contextual or ligature lookup. Only the search is compiled: the
//! action of a matching rule is still read from the font.

mod flagging_search;
mod neighbour_sets;
mod partition;
mod price;
mod rule_blocks;
mod rule_search;
mod rules;

pub(crate) use flagging_search::match_and_flag;
pub(crate) use neighbour_sets::{AFTER, ALONE, BEFORE, FOLLOWS, NeighbourSets, PRECEDES};
pub(crate) use price::price;
pub(crate) use rule_search::{NeighbourList, match_compiled};
pub(crate) use rules::Rules;
