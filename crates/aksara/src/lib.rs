#![doc = include_str!("tutorial.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod explanation;
mod font;
#[doc(hidden)]
pub mod internal;
pub mod interop;
#[cfg(feature = "paragraph")]
pub mod paragraph;
mod plan;
pub mod query;
mod shaper;
#[cfg(feature = "system-fonts")]
pub mod system;
pub mod unicode;
mod verify;

pub use aksara_font::{FontData, FontError, GlyphId, ParseTagError, TableSource, Tag};
#[cfg(feature = "hinting")]
pub use aksara_font::{HintMode, Hinting};
pub use aksara_shape::{
    CharacterMap, Cluster, ClusterLevel, Direction, Feature, FontCallbacks, FontSettings, Glyph,
    GlyphMetrics, Ignorables, Justification, Language, Options, ParseError, Questions, Run,
    ShapeError, Step, StepKind, Text, Variation,
};
pub use aksara_unicode::{ParseScriptError, Script};
pub use explanation::{Explanation, FeatureOutcome, SystemTags};
pub use font::{FaceId, Font, FontId};
pub use plan::Plan;
pub use shaper::Shaper;
pub use verify::VerifyError;
