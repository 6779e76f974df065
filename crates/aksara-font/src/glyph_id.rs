use core::fmt;

use crate::parse::FromBytes;

/// The index of a glyph in a font. Convert with `GlyphId::from(u32)` and `u32::from(id)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlyphId(u32);

impl GlyphId {
    /// Glyph 0, which is drawn for a character that the font lacks.
    pub const NOTDEF: Self = Self(0);

    /// The glyph with this index.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Self(index)
    }
}

/// A glyph id as an index into an array.
pub trait GlyphIndex {
    /// The id as a number.
    fn index(self) -> usize;
}

impl GlyphIndex for GlyphId {
    #[inline]
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<u32> for GlyphId {
    #[inline]
    fn from(index: u32) -> Self {
        Self(index)
    }
}

impl From<u16> for GlyphId {
    #[inline]
    fn from(index: u16) -> Self {
        Self(index.into())
    }
}

impl From<GlyphId> for u32 {
    #[inline]
    fn from(id: GlyphId) -> Self {
        id.0
    }
}

impl fmt::Display for GlyphId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The usual 16-bit form.
#[doc(hidden)]
impl FromBytes for GlyphId {
    const SIZE: usize = 2;

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        u16::from_bytes(bytes).map(Self::from)
    }
}
