use bytemuck::{Pod, Zeroable};

/// A character before shaping, and a glyph after it.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GlyphInfo {
    /// The code point before shaping, and the glyph id after it.
    pub glyph_id: u32,
    /// The number of its cluster.
    pub cluster: u32,
    flags: u32,
}

impl GlyphInfo {
    #[inline]
    pub(crate) fn new(glyph_id: u32, cluster: u32) -> Self {
        Self { glyph_id, cluster, flags: 0 }
    }

    #[inline]
    pub(crate) fn of(glyph: &aksara::Glyph) -> Self {
        let flags = u32::from(glyph.is_unsafe_to_break())
            | u32::from(glyph.is_unsafe_to_concat()) << 1
            | u32::from(glyph.is_safe_to_insert_tatweel()) << 2;
        Self { glyph_id: glyph.id().into(), cluster: glyph.cluster(), flags }
    }

    /// The flags that describe the start of the glyph's cluster.
    #[inline]
    pub const fn flags(&self) -> GlyphFlags {
        GlyphFlags::from_bits_truncate(self.flags)
    }

    /// Whether cutting the text before this glyph's cluster means reshaping both sides.
    #[inline]
    pub fn unsafe_to_break(&self) -> bool {
        self.flags().is_unsafe_to_break()
    }

    /// Whether different text on one side of this glyph's cluster could change the glyphs on the
    /// other.
    #[inline]
    pub fn unsafe_to_concat(&self) -> bool {
        self.flags().is_unsafe_to_concat()
    }

    /// Whether a tatweel can be inserted before this glyph's cluster.
    #[inline]
    pub fn safe_to_insert_tatweel(&self) -> bool {
        self.flags().is_safe_to_insert_tatweel()
    }
}

/// Flags that describe the start of a glyph's cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlyphFlags(u32);

impl GlyphFlags {
    /// If the text is cut there, both sides must be shaped again.
    pub const UNSAFE_TO_BREAK: Self = Self(1);
    /// Other text on one side could change the glyphs on the other.
    pub const UNSAFE_TO_CONCAT: Self = Self(1 << 1);
    /// A tatweel there would lengthen a join.
    pub const SAFE_TO_INSERT_TATWEEL: Self = Self(1 << 2);
    /// All of these.
    pub const ALL: Self = Self(0b111);

    /// The flags among `bits`.
    #[inline]
    pub const fn from_bits_truncate(bits: u32) -> Self {
        Self(bits & Self::ALL.0)
    }

    /// The flags as HarfBuzz numbers them.
    #[inline]
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// Whether it has all of `other`.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Whether it has any of `other`.
    #[inline]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether it has [`UNSAFE_TO_BREAK`](Self::UNSAFE_TO_BREAK).
    #[inline]
    pub const fn is_unsafe_to_break(self) -> bool {
        self.contains(Self::UNSAFE_TO_BREAK)
    }

    /// Whether it has [`UNSAFE_TO_CONCAT`](Self::UNSAFE_TO_CONCAT).
    #[inline]
    pub const fn is_unsafe_to_concat(self) -> bool {
        self.contains(Self::UNSAFE_TO_CONCAT)
    }

    /// Whether it has [`SAFE_TO_INSERT_TATWEEL`](Self::SAFE_TO_INSERT_TATWEEL).
    #[inline]
    pub const fn is_safe_to_insert_tatweel(self) -> bool {
        self.contains(Self::SAFE_TO_INSERT_TATWEEL)
    }
}

/// A glyph's advance and offset. The x axis points right and the y axis up.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
#[non_exhaustive]
pub struct GlyphPosition {
    /// How far the pen moves to the right after the glyph.
    pub x_advance: i32,
    /// How far the pen moves up after the glyph.
    pub y_advance: i32,
    /// How far to the right of the pen the glyph is drawn.
    pub x_offset: i32,
    /// How far above the pen the glyph is drawn.
    pub y_offset: i32,
}

impl GlyphPosition {
    #[inline]
    pub(crate) fn of(glyph: &aksara::Glyph) -> Self {
        Self {
            x_advance: glyph.x_advance(),
            y_advance: glyph.y_advance(),
            x_offset: glyph.x_offset(),
            y_offset: glyph.y_offset(),
        }
    }
}
