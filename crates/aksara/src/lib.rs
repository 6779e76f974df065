#![doc = include_str!("tutorial.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod font;
#[cfg(feature = "paragraph")]
pub mod paragraph;
pub mod query;
mod shaper;
mod word_cache;

pub use aksara_font::{FontData, FontError, GlyphExtents, GlyphId, ParseTagError, Tag};
pub use aksara_shape::font::{CharacterMap, GlyphMetrics};
pub use aksara_shape::limits::ShapeError;
pub use aksara_shape::options::{
    ClusterLevel, Direction, Feature, Ignorables, Justification, Language, Options, ParseError,
    Variation,
};
pub use aksara_shape::text::Text;
pub use aksara_shape::trace::{Step, StepKind};
pub use aksara_shape::{Glyph, Run};
pub use aksara_unicode::{ParseScriptError, Script};
pub use font::Font;
pub use shaper::Shaper;
pub use word_cache::WordCache;
