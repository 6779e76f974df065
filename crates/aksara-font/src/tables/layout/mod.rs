//! The [structures](https://learn.microsoft.com/typography/opentype/spec/chapter2) that GSUB, GPOS
//! and their kin share.

mod class_def;
mod condition;
mod coverage;
mod device;
mod feature_variations;
mod lists;
mod lookup;
mod ranges;
mod rule_set;
mod rules;
#[cfg(test)]
mod tests;
mod width;

pub use class_def::ClassDef;
pub(crate) use condition::Judge;
pub use coverage::Coverage;
pub use device::Device;
pub use feature_variations::{FeatureVariations, Selection};
pub use lists::{Feature, LangSys, LayoutTable, ScriptTable, TagList};
pub use lookup::{Lookup, LookupFlags, LookupKind, TableKind};
pub use ranges::GlyphRange;
pub use rule_set::RuleSet;
pub use rules::{Action, Alphabet, Alphabets, NestedLookup, Rule, RuleSubtable};
pub use width::{Numbers, Width};
