//! **This is not harfrust.** It has the API of harfrust 0.5, and shapes with [`aksara`], so that Cargo's
//! `[patch]` can move a program to aksara unchanged. `docs/rust-programs.md` in aksara's repository lists
//! what is absent and what differs.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[path = "../../harfrust-common/mod.rs"]
mod common;
mod instance;
#[path = "../../older/mod.rs"]
mod older;
mod shaper;
#[path = "../../shared/mod.rs"]
mod shared;

pub use common::{ClusterLevel as BufferClusterLevel, ShapePlanKey, Tag};
use common::{ClusterLevel, new_tag, tag_bytes};
pub use instance::{NormalizedCoord, ShaperInstance};
pub use older::{GlyphBuffer, UnicodeBuffer, Variation, script};
pub use read_fonts::FontRef;
pub use shaper::{Shaper, ShaperBuilder, ShaperData};
pub use shared::{
    BufferFlags, Direction, Feature, GlyphFlags, GlyphInfo, GlyphPosition, Language, Script,
    SerializeFlags, ShapePlan,
};
