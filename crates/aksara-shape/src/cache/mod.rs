//! Containers for what is learnt about a font as it is used.
//!
//! Most are filled by any thread and without locks, once their `Heat` says that they pay. None is
//! needed for a right answer: when the [`Budget`] refuses one, the font's tables are read instead.

mod budget;
mod code_map;
mod glyph_map;
mod glyph_set;
mod heat;
mod id;
mod int_map;
mod interner;
mod lazy;
mod number_index;
mod paged;
mod pair_memo;
mod plane;
mod recent;

pub use aksara_font::internal::sort_by_number;
pub(crate) use budget::Owner;
pub use budget::{Allowance, Budget};
pub(crate) use code_map::CodeMap;
pub(crate) use glyph_map::{GlyphMap, PackedMap};
pub(crate) use glyph_set::{GlyphSet, GlyphSetBuilder};
pub(crate) use heat::Heat;
pub(crate) use id::Id;
pub(crate) use int_map::{IntMap, pair};
pub(crate) use interner::Interner;
pub(crate) use lazy::{Claim, Lazy};
pub(crate) use number_index::NumberIndex;
pub use paged::GlyphCache;
pub(crate) use paged::Paged;
pub(crate) use pair_memo::{PairCache, PairKey, PairMemo, PairTopic};
pub(crate) use plane::{PLANE, Plane};
pub(crate) use recent::{Kept, Recent};

#[cfg(target_has_atomic = "64")]
pub(crate) use core::sync::atomic::AtomicU64;

#[cfg(not(target_has_atomic = "64"))]
pub(crate) use portable_atomic::AtomicU64;

/// Arrays and sets by glyph id stop here, so that a table which names glyph 16,777,215 cannot make
/// one take megabytes before the budget sees it. A lookup that goes beyond is read from the font.
pub(crate) const INDEXED_GLYPHS: usize = 1 << 18;
