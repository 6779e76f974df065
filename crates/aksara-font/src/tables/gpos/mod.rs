//! The [positioning subtables](https://learn.microsoft.com/typography/opentype/spec/gpos). The
//! contextual ones are [`RuleSubtable`](super::layout::RuleSubtable)s.

mod adjustment;
mod attachment;
#[cfg(test)]
mod tests;

pub use adjustment::{Adjustment, PairAdjustment, ValueRecord, single_adjustment};
pub use attachment::{Anchor, CursiveAnchors, MarkAttachment};
