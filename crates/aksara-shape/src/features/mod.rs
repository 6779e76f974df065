//! From feature tags to masks and lookups.
//!
//! A script shaper and the caller make [`FeatureRequests`]. A [`FeatureMap`] resolves them against
//! the font's [`LanguageSystem`].

mod feature_map;
mod language_system;
mod requests;

pub use feature_map::FeatureMap;
pub(crate) use feature_map::{LookupStep, Stage};
pub(crate) use language_system::{LanguageSystem, VariationChoice};
pub(crate) use requests::MAX_FEATURE_VALUE;
pub use requests::{FeatureFlags, FeatureRequests, Glyphs, Pause};
