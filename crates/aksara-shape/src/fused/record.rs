//! What the fused pass needs to know of a glyph, in one word.

use aksara_font::GlyphId;
use aksara_font::internal::Scale;

use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::cache::PairPlace;

/// A glyph, its advance in font units, and the [classes](super::edges::EdgeClasses) of its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record(pub u64);

impl Record {
    /// This and the next have edges of class 0, which have no joints and so stop the loop.
    pub const UNKNOWN: Self = Self(0);
    pub const NOT_SIMPLE: Self = Self(1 << 32);
    const SUBSTITUTED: u64 = 1 << 33;
    const BOUND: u64 = 1 << 34;
    const STEP_SHIFT: u32 = 40;

    pub fn new(glyph: u16, advance: u16, [leading, trailing]: [u8; 2]) -> Self {
        Self(
            u64::from(advance) << 48
                | u64::from(glyph) << 16
                | u64::from(PairPlace::new(trailing, leading).0),
        )
    }

    #[inline(always)]
    pub fn glyph(self) -> GlyphId {
        GlyphId::new(self.0 as u32 >> 16)
    }

    #[inline(always)]
    pub fn leading_class(self) -> u8 {
        PairPlace(self.0 as u16).column()
    }

    #[inline(always)]
    pub fn trailing_class(self) -> u8 {
        PairPlace(self.0 as u16).row()
    }

    /// Where a table of joints has that of this glyph and the next.
    #[inline(always)]
    pub fn joint_with(self, next: Self) -> PairPlace {
        PairPlace(self.0 as u16).with_column_of(PairPlace(next.0 as u16))
    }

    #[inline(always)]
    pub fn to_glyph(self, cluster: u32, scale: Scale, flags: GlyphFlags) -> Glyph {
        Glyph {
            cluster,
            x_advance: scale.apply((self.0 >> 48) as i32),
            flags,
            ..Glyph::blank(self.glyph())
        }
    }

    /// The same for a glyph that a step has made.
    #[inline]
    pub fn made_by(self, step: usize) -> Self {
        Self(self.0 | Self::SUBSTITUTED | (step as u64) << Self::STEP_SHIFT)
    }

    #[inline]
    pub fn is_made_by(self, step: usize) -> bool {
        self.is_substituted() && usize::from((self.0 >> Self::STEP_SHIFT) as u8) == step
    }

    #[inline]
    pub fn is_substituted(self) -> bool {
        self.0 & Self::SUBSTITUTED != 0
    }

    /// Notes that a rule has matched both the glyph and the one before, if one has.
    #[inline]
    pub fn bound_if(self, is_bound: bool) -> Self {
        if is_bound { Self(self.0 | Self::BOUND) } else { self }
    }

    #[inline]
    pub fn is_bound(self) -> bool {
        self.0 & Self::BOUND != 0
    }
}
