//! **This is not harfrust.** It has the API of harfrust 0.15 or 0.16, and shapes with [`aksara`], so that Cargo's
//! `[patch]` can move a program to aksara unchanged. `docs/rust-programs.md` in aksara's repository lists
//! what is absent and what differs.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod batches;
mod buffer;
#[path = "../../harfrust-common/mod.rs"]
mod common;
mod face;
mod funcs;
mod scale;
mod script_tags;
mod shape;
mod shaper_font;
#[path = "../../shared/mod.rs"]
mod shared;
pub mod unicode;

/// The fonts of `read-fonts`, which other libraries pass in.
pub mod font {
    pub use read_fonts::model::*;
}

pub use batches::{Advances, NominalGlyphs, RawAdvances, RawNominalGlyphs};
pub use buffer::{Buffer, ContentType};
pub use common::{ClusterLevel, ShapePlanKey, Tag};
use common::{new_tag, tag_bytes};
pub use font::Font;
pub use read_fonts::types::GlyphId;
pub use scale::{GlyphExtents, Scale};
pub use script_tags::{LanguageTags, ScriptTags};
pub use shape::{ShapeError, ShapeOptions, Shaper, shape};
pub use shaper_font::{FontFuncs, ShaperFont};
pub use shared::{
    BufferFlags, Direction, Feature, GlyphFlags, GlyphInfo, GlyphPosition, Language, Script,
    SerializeFlags, ShapePlan,
};
