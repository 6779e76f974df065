//! The engine of the [aksara](https://docs.rs/aksara) text shaper. It knows OpenType, and no
//! script: those come in through `ScriptShaper`. Start reading at `Engine::shape`.
//!
//! Applications depend on `aksara`, which re-exports the items documented here.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg_attr(not(feature = "aat"), path = "aat/absent.rs")]
mod aat;
mod api;
mod buffer;
mod cache;
mod context;
mod engine;
mod face;
mod fallback;
mod features;
mod font;
mod kern;
mod locality;
mod ot;
mod pipeline;
mod plan;
mod position;
mod script;
mod text;
mod tracing;
mod units;

pub use api::{
    CharacterMap, Cluster, ClusterLevel, Direction, Feature, FontCallbacks, FontSettings, Glyph,
    GlyphMetrics, Ignorables, Justification, Language, Options, ParseError, Questions, Run,
    ShapeError, Step, StepKind, Text, UnicodeData, Variation,
};

/// What aksara's own crates share. It changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::api::{EditGlyph, GlyphFlags, LONGEST_RUN, append_run, with_complete_flags};
    pub use crate::buffer::{
        Buffer, CharFlags, CharInfo, DOTTED_CIRCLE, GlyphClass, Mask, Notes, Position, Probe, Role,
        Slot, SyllableId, ZWJ, ZWNJ, find_rare,
    };
    pub use crate::cache::{Allowance, Budget, GlyphCache, sort_by_number};
    pub use crate::context::Context;
    pub use crate::engine::Engine;
    pub use crate::face::ShapingFont;
    pub use crate::features::{FeatureFlags, FeatureMap, FeatureRequests, Glyphs, Pause};
    pub use crate::font::{RunFont, ScaledFont};
    pub use crate::locality::Locality;
    pub use crate::ot::{FallbackLookups, WouldSubstitute};
    pub use crate::plan::{RuleReach, Standing, extenders, priorities};
    pub use crate::script::{Binding, Conventions, MarkAdvances, ScriptShaper, Segment, UnitKind};
    pub use crate::text::Normalization;
}
