//! Plain values, and their text forms.

mod color;
mod direction;
mod language;
mod script;
mod segment;
mod setting;
mod tag;
mod version;

pub use color::{Color, pack_color, unpack_color};
pub use direction::{Axis, Direction};
pub use language::Language;
pub use script::Script;
pub use segment::SegmentProperties;
#[cfg(feature = "subset")]
pub use setting::general_format;
pub use setting::{Feature, Variation};
pub use tag::Tag;

/// A Unicode code point or a glyph id.
pub type Codepoint = u32;

/// A length in a font's scale.
pub type Position = i32;

pub const INVALID_CODEPOINT: Codepoint = Codepoint::MAX;
