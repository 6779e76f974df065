//! Containers for what is learnt about a font as it is used.
//!
//! They are filled on first use, by any thread and without locks. None is needed for a right
//! answer: when the [`Budget`] refuses one, the font's tables are read instead.

mod budget;
mod glyph_map;
mod glyph_set;
mod id;
mod pace;
mod paged;
mod pair_memo;
mod pair_table;
mod recent;
mod sort;
mod wear;

pub use budget::{Allowance, Budget};
pub(crate) use budget::{Heat, Lazy, Owner};
pub(crate) use glyph_map::{GlyphMap, PackedMap};
pub(crate) use glyph_set::{GlyphSet, GlyphSetBuilder};
pub(crate) use id::Id;
pub(crate) use pace::Pace;
pub use paged::GlyphCache;
pub(crate) use paged::Paged;
pub(crate) use pair_memo::{PairCache, PairKey, PairMemo};
pub(crate) use pair_table::PairTable;
pub(crate) use recent::{Kept, Recent};
pub use sort::sort_by_number;
pub(crate) use wear::Wear;

#[cfg(target_has_atomic = "64")]
pub(crate) use core::sync::atomic::AtomicU64;

#[cfg(not(target_has_atomic = "64"))]
pub(crate) use portable_atomic::AtomicU64;

/// Arrays and sets by glyph id stop here, so that a table which names glyph 16,777,215 cannot make
/// one take megabytes before the budget sees it. A lookup that goes beyond is read from the font.
pub(crate) const INDEXED_GLYPHS: usize = 1 << 18;
