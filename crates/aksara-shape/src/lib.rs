//! The engine of the [aksara](https://docs.rs/aksara) text shaper. It knows OpenType, and no
//! script: those come in through [`ScriptShaper`].
//!
//! This crate is internal and makes no promise of stability. Start reading at [`Engine::shape`].

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg_attr(not(feature = "aat"), path = "aat/absent.rs")]
mod aat;
pub mod buffer;
pub mod font;
pub mod index;
mod layout;
pub mod limits;
pub mod locality;
pub mod options;
mod output;
mod pipeline;
pub mod plan;
mod position;
pub mod script;
pub mod text;
pub mod trace;
pub mod words;

pub use buffer::{Buffer, CharFlags, GlyphClass, Mask, Position, Role, Slot, SyllableId};
pub use font::ScaledFont;
pub use layout::{OwnLookups, PairCache};
pub use options::Direction;
pub use output::Glyph;
pub use pipeline::{Engine, Run};
pub use plan::{FeatureFlags, FeatureMap, FeatureRequests};
pub use script::{
    Context, Conventions, Glyphs, MarkAdvances, Normalization, Pause, ScriptShaper, Segment,
};
pub use text::CharInfo;
