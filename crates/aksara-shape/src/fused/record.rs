//! What the fused pass needs to know of a glyph, in one word.

use aksara_font::GlyphId;
use aksara_font::internal::Scale;

use crate::api::{EditGlyph, Glyph, GlyphFlags};

/// A glyph, its advance in font units, and the [classes](super::edges::EdgeClasses) of its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record(pub u64);

impl Record {
    /// This and the next have edges of class 0, which have no joints and so stop the loop.
    pub const UNKNOWN: Self = Self(0);
    pub const NOT_SIMPLE: Self = Self(1 << 32);
    const LIGATED: u64 = 1 << 33;

    pub fn new(glyph: u16, advance: u16, [leading, trailing]: [u8; 2]) -> Self {
        Self(
            u64::from(advance) << 48
                | u64::from(glyph) << 16
                | u64::from(trailing) << 8
                | u64::from(leading),
        )
    }

    #[inline(always)]
    pub fn glyph(self) -> GlyphId {
        GlyphId::new(self.0 as u32 >> 16)
    }

    #[inline(always)]
    pub fn leading_class(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn trailing_class(self) -> u8 {
        (self.0 >> 8) as u8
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

    pub fn ligated(self) -> Self {
        Self(self.0 | Self::LIGATED)
    }

    pub fn is_ligated(self) -> bool {
        self.0 & Self::LIGATED != 0
    }
}
