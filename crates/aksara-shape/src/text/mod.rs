//! The passes that work on characters, before and after the font's rules.

mod decode;
pub(crate) mod feature_ranges;
pub(crate) mod fractions;
pub(crate) mod graphemes;
pub(crate) mod ignorables;
mod info;
pub(crate) mod normalize;
pub(crate) mod orientation;
pub(crate) mod spaces;

pub(crate) use decode::Neighbours;
pub use decode::Text;
pub use info::{CharInfo, DOTTED_CIRCLE, ZWJ, ZWNJ};
