//! The output of shaping.

use aksara_font::GlyphId;
use bitflags::bitflags;

/// A positioned glyph.
///
/// Draw it at the pen plus its offset, then move the pen by its advance. The x axis points right
/// and the y axis up. Lengths are in font units, unless the font has been given a scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Glyph {
    pub(crate) id: GlyphId,
    pub(crate) cluster: u32,
    pub(crate) x_advance: i32,
    pub(crate) y_advance: i32,
    pub(crate) x_offset: i32,
    pub(crate) y_offset: i32,
    pub(crate) flags: GlyphFlags,
}

impl Glyph {
    /// The glyph's id in the font.
    #[inline]
    pub fn id(&self) -> GlyphId {
        self.id
    }

    /// The offset in the text at which the glyph's cluster starts. For UTF-8, it is a byte offset.
    #[inline]
    pub fn cluster(&self) -> u32 {
        self.cluster
    }

    /// How far the pen moves to the right after the glyph.
    #[inline]
    pub fn x_advance(&self) -> i32 {
        self.x_advance
    }

    /// How far the pen moves up after the glyph. It is negative in vertical text.
    #[inline]
    pub fn y_advance(&self) -> i32 {
        self.y_advance
    }

    /// How far to the right of the pen the glyph is drawn.
    #[inline]
    pub fn x_offset(&self) -> i32 {
        self.x_offset
    }

    /// How far above the pen the glyph is drawn.
    #[inline]
    pub fn y_offset(&self) -> i32 {
        self.y_offset
    }

    /// Whether cutting the text at the start of this cluster would change the glyphs on either
    /// side, so that both must be shaped again.
    #[inline]
    pub fn is_unsafe_to_break(&self) -> bool {
        self.flags.contains(GlyphFlags::UNSAFE_TO_BREAK)
    }

    /// Whether changing the text on one side of the start of this cluster could change the glyphs
    /// on the other. It is always false unless the options ask for concat flags.
    #[inline]
    pub fn is_unsafe_to_concat(&self) -> bool {
        self.flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
    }

    /// Whether a tatweel can be inserted before this cluster to lengthen a join. It is always false
    /// unless the options ask for tatweel flags.
    #[inline]
    pub fn is_safe_to_insert_tatweel(&self) -> bool {
        self.flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL)
    }
}

/// Lets aksara's other crates create and change glyphs.
pub trait EditGlyph {
    /// Creates a glyph with no advance, in cluster 0.
    fn blank(id: GlyphId) -> Self;

    fn set_cluster(&mut self, cluster: u32);

    /// The x and y advances, then the x and y offsets.
    fn placement(&self) -> [i32; 4];

    /// Adds to the [`placement`](Self::placement).
    fn adjust(&mut self, amounts: [i32; 4]);

    /// Marks the glyph as added by layout, with no text of its own.
    fn mark_inserted(&mut self);

    fn is_inserted(&self) -> bool;
}

impl EditGlyph for Glyph {
    #[inline]
    fn blank(id: GlyphId) -> Self {
        let flags = GlyphFlags::empty();
        Self { id, cluster: 0, x_advance: 0, y_advance: 0, x_offset: 0, y_offset: 0, flags }
    }

    #[inline]
    fn set_cluster(&mut self, cluster: u32) {
        self.cluster = cluster;
    }

    #[inline]
    fn placement(&self) -> [i32; 4] {
        [self.x_advance, self.y_advance, self.x_offset, self.y_offset]
    }

    #[inline]
    fn adjust(&mut self, amounts: [i32; 4]) {
        let fields =
            [&mut self.x_advance, &mut self.y_advance, &mut self.x_offset, &mut self.y_offset];
        for (field, amount) in fields.into_iter().zip(amounts) {
            *field = field.wrapping_add(amount);
        }
    }

    fn mark_inserted(&mut self) {
        self.flags |= GlyphFlags::INSERTED;
    }

    #[inline]
    fn is_inserted(&self) -> bool {
        self.flags.contains(GlyphFlags::INSERTED)
    }
}

bitflags! {
    /// Flags that describe the start of a glyph's cluster.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct GlyphFlags: u8 {
        const UNSAFE_TO_BREAK = 1;
        const UNSAFE_TO_CONCAT = 1 << 1;
        const SAFE_TO_INSERT_TATWEEL = 1 << 2;
        /// Only layout sets it, on the hyphens, kashidas and ellipses that it adds.
        const INSERTED = 1 << 7;
        /// A request, never set on a glyph: asks for complete unsafe-to-break flags, even where
        /// HarfBuzz misses some.
        const EVERY_CUT = 1 << 3;
        /// Used only while units are assembled: the concat flags around this glyph are not yet
        /// decided.
        const IN_DOUBT = 1 << 4;
    }
}

impl GlyphFlags {
    pub const UNSAFE: Self = Self::UNSAFE_TO_BREAK.union(Self::UNSAFE_TO_CONCAT);

    /// Given the requested flags, returns those that the caller may see.
    #[inline]
    pub(crate) fn shown(self) -> Self {
        self | Self::UNSAFE_TO_BREAK
    }

    /// Finalizes the flags. A tatweel is allowed only where nothing else forbids a break, and such
    /// a place is then itself unsafe to break.
    #[inline]
    pub(crate) fn settled(mut self) -> Self {
        if self.contains(Self::UNSAFE_TO_BREAK) {
            self.remove(Self::SAFE_TO_INSERT_TATWEEL);
        } else if self.contains(Self::SAFE_TO_INSERT_TATWEEL) {
            self |= Self::UNSAFE;
        }
        self
    }
}
