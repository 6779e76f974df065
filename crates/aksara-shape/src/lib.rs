//! The engine of the [aksara](https://docs.rs/aksara) text shaper. It knows OpenType, and no
//! script: those come in through `ScriptShaper`. Start reading at `Engine::shape`.
//!
//! Applications depend on `aksara`, which re-exports the items documented here. The hidden items
//! are shared among aksara's own crates and change without notice.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg_attr(not(feature = "aat"), path = "aat/absent.rs")]
mod aat;
#[doc(hidden)]
pub mod buffer;
#[doc(hidden)]
pub mod font;
#[doc(hidden)]
pub mod index;
mod layout;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod locality;
#[doc(hidden)]
pub mod options;
mod output;
mod pipeline;
#[doc(hidden)]
pub mod plan;
mod position;
#[doc(hidden)]
pub mod script;
#[doc(hidden)]
pub mod sort;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod trace;
#[doc(hidden)]
pub mod words;

pub use font::{CharacterMap, GlyphMetrics};
pub use limits::ShapeError;
pub use options::{
    ClusterLevel, Direction, Feature, Ignorables, Justification, Language, Options, ParseError,
    Variation,
};
pub use output::Glyph;
pub use pipeline::Run;
pub use text::Text;
pub use trace::{Step, StepKind};

#[doc(hidden)]
pub use self::{
    buffer::{Buffer, CharFlags, GlyphClass, Mask, Position, Role, Slot, SyllableId},
    font::ScaledFont,
    layout::{Inquiry, OwnLookups, PairCache},
    pipeline::Engine,
    plan::{FeatureFlags, FeatureMap, FeatureRequests},
    script::{
        Context, Conventions, Glyphs, MarkAdvances, Normalization, Pause, ScriptShaper, Segment,
    },
    text::CharInfo,
};
