//! The passes that work on characters, before and after the font's rules.

mod decode;
pub(crate) mod feature_ranges;
mod fractions;
pub(crate) mod graphemes;
pub(crate) mod ignorables;
mod normalize;
pub(crate) mod orientation;
mod space_width;

pub(crate) use decode::{decode, number_clusters, remap_slots};
pub(crate) use fractions::FractionMasks;
pub use normalize::Normalization;
pub(crate) use normalize::{NormalizationHooks, normalize, stays_missing};
pub(crate) use space_width::SpaceWidth;
