//! **This is not rustybuzz.** It has the API of rustybuzz 0.20, and shapes with [`aksara`], so that Cargo's
//! `[patch]` can move a program to aksara unchanged. `docs/rust-programs.md` in aksara's repository lists
//! what is absent and what differs.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod cluster_level;
mod face;
#[path = "../../older/mod.rs"]
mod older;
mod shape;
#[path = "../../shared/mod.rs"]
mod shared;

use cluster_level::ClusterLevel;
pub use cluster_level::ClusterLevel as BufferClusterLevel;
pub use face::Face;
pub use older::{GlyphBuffer, UnicodeBuffer, Variation, script};
pub use shape::{shape, shape_with_plan};
pub use shared::{
    BufferFlags, Direction, Feature, GlyphFlags, GlyphInfo, GlyphPosition, Language, Script,
    SerializeFlags, ShapePlan,
};
pub use ttf_parser;
use ttf_parser::Tag;

const fn new_tag(bytes: &[u8; 4]) -> Tag {
    Tag::from_bytes(bytes)
}

const fn tag_bytes(tag: Tag) -> [u8; 4] {
    tag.to_bytes()
}
