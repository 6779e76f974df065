//! The [structures](https://learn.microsoft.com/typography/opentype/spec/chapter2) that GSUB, GPOS
//! and their kin share.

mod class_def;
mod coverage;
mod device;
mod feature_variations;
mod lists;
mod lookup;
mod rules;
#[cfg(test)]
mod tests;

pub use class_def::ClassDef;
pub use coverage::Coverage;
pub use device::Device;
pub use feature_variations::FeatureVariations;
pub use lists::{Feature, LangSys, LayoutTable, ScriptTable, TagList};
pub use lookup::{Lookup, LookupFlags, LookupKind, TableKind};
pub use rules::{Action, Alphabet, Alphabets, NestedLookup, Rule, RuleSubtable};

use core::cmp::Ordering;

use crate::GlyphId;
use crate::parse::record;

record! {
    /// Consecutive glyphs, with their class or the coverage index of the first.
    pub struct GlyphRange {
        pub first: GlyphId,
        pub last: GlyphId,
        pub value: u16,
    }
}

impl GlyphRange {
    #[inline]
    fn compare(&self, glyph: GlyphId) -> Ordering {
        if self.first > glyph {
            Ordering::Greater
        } else if self.last < glyph {
            Ordering::Less
        } else {
            Ordering::Equal
        }
    }

    #[inline]
    pub fn glyphs(&self) -> impl Iterator<Item = GlyphId> + use<> {
        (u32::from(self.first)..u32::from(self.last) + 1).map(GlyphId::new)
    }

    #[inline]
    pub fn count(&self) -> usize {
        (self.last.index() + 1).saturating_sub(self.first.index())
    }
}

/// Whether a binary search finds every glyph of every range, in that range.
fn are_sorted(mut ranges: impl Iterator<Item = GlyphRange>) -> bool {
    let mut least = 0;
    ranges.all(|range| {
        let fits = least <= range.first.index() && range.first <= range.last;
        least = range.last.index() + 1;
        fits
    })
}
