//! Font files for the [aksara](https://docs.rs/aksara) text shaper: bytes in, typed and zero-copy
//! table views out.
//!
//! Applications depend on `aksara`, which re-exports the items documented here. The hidden items
//! are shared among aksara's own crates and change without notice.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod bitmap;
mod color;
mod container;
mod damage;
mod data;
mod directory;
mod error;
mod extents;
mod face;
mod generated;
mod glyph_id;
mod instance;
mod metrics;
mod name_id;
mod tag;
#[cfg(test)]
mod testing;
#[cfg(feature = "woff")]
mod woff;
mod work;

#[doc(hidden)]
pub mod geometry;
#[doc(hidden)]
pub mod outline;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod tables;

pub use bitmap::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement, Strike};
pub use color::{ClipShape, Color, CompositeMode, Gradient, GradientExtend, GradientShape, Paint};
pub use damage::{Damage, DamagedTable};
pub use data::FontData;
pub use error::FontError;
pub use extents::GlyphExtents;
#[doc(hidden)]
pub use face::Face;
pub use glyph_id::GlyphId;
#[doc(hidden)]
pub use instance::{Instance, Scale, round};
#[doc(hidden)]
pub use metrics::LineExtents;
pub use name_id::NameId;
pub use outline::OutlineSink;
pub use tables::colr::ColorLayer;
pub use tables::cpal::Palette;
pub use tables::eblc::StrikeLineMetrics;
pub use tag::{ParseTagError, Tag};
pub use work::GlyphError;
