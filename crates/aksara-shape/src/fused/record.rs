//! What the fused pass needs to know of a glyph, in one word.

use core::fmt::Debug;

use aksara_font::GlyphId;
use aksara_font::internal::Scale;

use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::ot::{AFTER, ALONE, BEFORE, FOLLOWS, PRECEDES, ROW_WORDS};

/// A glyph, its advance in font units, and the number of its [`Edges`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record(pub u64);

impl Record {
    pub const UNKNOWN: Self = Self(0);
    /// It has the edges of [`UNKNOWN`](Self::UNKNOWN), which stop the loop.
    pub const NOT_SIMPLE: Self = Self(1 << 25);
    const LIGATED: u64 = 1 << 24;

    pub fn new(glyph: u16, advance: u16, edges: u8, may_be_kerned: bool) -> Self {
        let (glyph, advance) = (u64::from(glyph), u64::from(advance));
        Self(advance << 48 | glyph << 32 | u64::from(may_be_kerned) << 8 | u64::from(edges))
    }

    #[inline]
    pub fn glyph(self) -> GlyphId {
        GlyphId::from((self.0 >> 32) as u16)
    }

    #[inline]
    pub fn edges(self) -> usize {
        (self.0 as u8).into()
    }

    /// Until it is kerned, the glyph has a flag if it can be the first of a kerned pair.
    #[inline]
    pub fn to_glyph(self, cluster: u32, scale: Scale) -> Glyph {
        let (x_advance, flags) =
            (scale.apply((self.0 >> 48) as i32), GlyphFlags::from_bits_retain((self.0 >> 8) as u8));
        Glyph { cluster, x_advance, flags, ..Glyph::blank(self.glyph()) }
    }

    pub fn ligated(self) -> Self {
        Self(self.0 | Self::LIGATED)
    }

    pub fn is_ligated(self) -> bool {
        self.0 & Self::LIGATED != 0
    }
}

/// Steps beyond this many share bits with earlier ones.
pub(super) const STEP_BITS: usize = 31;

/// The steps that could match across a glyph's two edges. A step could apply between two glyphs
/// only if its bit is in both of the edges that meet there.
///
/// The low half has the steps that start at the first glyph and need one after it. The high half
/// has those that start at the second and need one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edges {
    pub leading: u64,
    pub trailing: u64,
}

impl Edges {
    /// Every trailing edge has this bit, so a leading edge that has it stops the loop.
    const STOP: u64 = 1 << STEP_BITS;
    pub const STOPPING: Self = Self { leading: Self::STOP, trailing: Self::STOP };

    /// There are none if a step can apply to the glyph by itself.
    pub fn of(row: [u32; ROW_WORDS]) -> Option<Self> {
        let join = |low: u32, high: u32| u64::from(high) << 32 | u64::from(low);
        (row[ALONE] == 0).then(|| Self {
            leading: join(row[FOLLOWS], row[BEFORE]),
            trailing: join(row[AFTER] | row[AFTER | BEFORE], row[PRECEDES]) | Self::STOP,
        })
    }
}
