//! Declares which callbacks are implemented.

use core::ops::BitOr;

/// A set of the batch methods of [`FontCallbacks`](super::FontCallbacks). Combine them with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Questions(u8);

impl Questions {
    /// No method.
    pub const NONE: Self = Self(0);
    /// Every method.
    pub const ALL: Self = Self(u8::MAX);
    /// The method `glyphs`.
    pub const GLYPHS: Self = Self(1);
    /// The method `horizontal_advances`.
    pub const HORIZONTAL_ADVANCES: Self = Self(1 << 1);
    /// The method `vertical_advances`.
    pub const VERTICAL_ADVANCES: Self = Self(1 << 2);
    /// The method `horizontal_origins`.
    pub const HORIZONTAL_ORIGINS: Self = Self(1 << 3);
    /// The method `vertical_origins`.
    pub const VERTICAL_ORIGINS: Self = Self(1 << 4);
    /// The method `extents`.
    pub const EXTENTS: Self = Self(1 << 5);
    /// The method `kerning`.
    pub const KERNING: Self = Self(1 << 6);

    /// Whether this set has every member of `other`.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for Questions {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
