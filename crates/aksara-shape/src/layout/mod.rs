//! Applies the lookups of GSUB and GPOS.
//!
//! A [`Schedule`] says where each lookup could start. There an [`Applier`] finds the subtable or
//! rule that matches, in one of two ways: by reading the font's tables in order, or, once the
//! lookup has proved hot, from its [compiled](compiled) form. Both lead to the same actions in
//! [`gsub`] and [`gpos`].

mod applier;
mod compiled;
mod filter;
mod gpos;
mod gsub;
mod inquiry;
mod lookup;
mod matcher;
mod nested;
mod own;
mod reach;
mod schedule;
mod stretches;
mod walk;
mod window;

use aksara_font::Tag;
use applier::Applier;
pub use gpos::PairCache;
pub(crate) use gpos::apply_maximum;
pub use inquiry::Inquiry;
pub(crate) use lookup::{LookupIndex, Lookups};
pub use own::OwnLookups;
pub(crate) use schedule::Schedule;
pub(crate) use window::Survey;

use crate::buffer::Mask;
use crate::plan::FeatureFlags;

/// What the current sweep has found out, which keeps it from going over the same slots again.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    stretches: stretches::Stretches,
    heights: gpos::Heights,
}

/// One sweep of a lookup over the run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub lookup: u16,
    /// The slots that it applies to.
    pub mask: Mask,
    pub flags: FeatureFlags,
    /// The first feature that asked for it.
    pub feature: Tag,
}

impl Step {
    /// The model for the steps of a feature.
    pub(crate) fn for_feature(feature: Tag, mask: Mask, flags: FeatureFlags) -> Self {
        Self { lookup: 0, mask, flags, feature }
    }
}
