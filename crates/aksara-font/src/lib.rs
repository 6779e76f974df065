//! Font files for the [aksara](https://docs.rs/aksara) text shaper: bytes in, typed and zero-copy
//! table views out.
//!
//! Applications depend on `aksara`, which re-exports the items documented here.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod assemble;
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
mod geometry;
mod glyph_id;
#[cfg(feature = "hinting")]
mod grid;
#[cfg(feature = "hinting")]
mod hinting;
mod instance;
mod metrics;
mod name_id;
mod outline;
mod paint;
mod paint_graph;
#[expect(missing_docs, reason = "only `internal` exports it")]
mod parse;
mod pen;
mod quirks;
mod sort;
mod source;
mod storage;
#[expect(missing_docs, reason = "the fields have the specification's names")]
mod tables;
mod tag;
#[cfg(test)]
mod testing;
#[cfg(feature = "woff")]
mod woff;
mod work;

pub use bitmap::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement, Strike};
pub use damage::{Damage, DamagedTable};
pub use data::FontData;
pub use error::FontError;
pub use extents::GlyphExtents;
pub use glyph_id::GlyphId;
#[cfg(feature = "hinting")]
pub use hinting::{HintMode, Hinting};
pub use name_id::NameId;
pub use outline::Outline;
pub use paint::{ClipShape, Color, CompositeMode, Gradient, GradientExtend, GradientShape, Paint};
pub use paint_graph::{GradientAnchors, PaintGraph, PaletteColor};
pub use pen::OutlineSink;
pub use source::TableSource;
pub use tables::colr::ColorLayer;
pub use tables::cpal::Palette;
pub use tables::dsig::Signature;
pub use tables::eblc::StrikeLineMetrics;
pub use tables::gasp::RasterRange;
pub use tables::merg::MergeRules;
pub use tables::pclt::PrinterFields;
pub use tables::vdmx::{DeviceHeight, DeviceHeights};
pub use tag::{ParseTagError, Tag};
pub use work::GlyphError;

/// What aksara's own crates share. It changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::assemble::file_size;
    pub use crate::face::Face;
    pub use crate::geometry::round;
    pub use crate::glyph_id::GlyphIndex;
    pub use crate::instance::{Instance, Scale};
    pub use crate::metrics::LineExtents;
    pub use crate::sort::sort_by_number;

    pub mod parse {
        pub use crate::parse::*;
    }

    pub mod tables {
        pub use crate::tables::*;
    }
}
