//! The glyphs that a caller gets.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use aksara_font::GlyphId;

use crate::buffer::{Buffer, GlyphFlags, Position, Slot};

/// A glyph and its place.
///
/// Draw it at the pen plus its offset, then move the pen by its advance. The x axis points right
/// and the y axis up. Units are the font's own, unless it has a scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Glyph {
    id: GlyphId,
    cluster: u32,
    x_advance: i32,
    y_advance: i32,
    x_offset: i32,
    y_offset: i32,
    flags: GlyphFlags,
}

impl Glyph {
    #[inline]
    fn new(slot: &Slot, position: &Position, flags: GlyphFlags) -> Self {
        let &Position { x_advance, y_advance, x_offset, y_offset, .. } = position;
        Self {
            id: slot.glyph,
            cluster: slot.cluster,
            x_advance,
            y_advance,
            x_offset,
            y_offset,
            flags,
        }
    }

    /// Which glyph of the font this is.
    #[inline]
    pub fn id(&self) -> GlyphId {
        self.id
    }

    /// Where the glyph's cluster starts in the text: a byte offset if the text is UTF-8.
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

    /// Whether a tatweel before this cluster would lengthen a join. It is always false unless the
    /// options ask for tatweel flags.
    #[inline]
    pub fn is_safe_to_insert_tatweel(&self) -> bool {
        self.flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL)
    }
}

/// For the layers that build on runs.
#[doc(hidden)]
impl Glyph {
    /// A glyph that takes no room, in cluster 0.
    pub fn blank(id: GlyphId) -> Self {
        Self::new(&Slot { glyph: id, ..Slot::default() }, &Position::default(), GlyphFlags::empty())
    }

    #[inline]
    pub fn set_cluster(&mut self, cluster: u32) {
        self.cluster = cluster;
    }

    /// The x and y advances, then the x and y offsets.
    #[inline]
    pub fn placement(&self) -> [i32; 4] {
        [self.x_advance, self.y_advance, self.x_offset, self.y_offset]
    }

    /// Adds to the [`placement`](Self::placement).
    #[inline]
    pub fn adjust(&mut self, amounts: [i32; 4]) {
        let fields =
            [&mut self.x_advance, &mut self.y_advance, &mut self.x_offset, &mut self.y_offset];
        fields
            .into_iter()
            .zip(amounts)
            .for_each(|(field, amount)| *field = field.wrapping_add(amount));
    }
}

/// Writes out the buffer, backward if `reverses`. All glyphs of a cluster get the same flags.
#[inline(never)]
pub(crate) fn write(buffer: &Buffer, reverses: bool, glyphs: &mut Vec<Glyph>) {
    let pairs = buffer.slots().iter().zip(&buffer.positions);
    let shown = buffer.shown_flags();
    // The last run's glyphs are overwritten, which saves a test for room at each.
    glyphs.resize(pairs.len(), Glyph::new(&Slot::default(), &Position::default(), shown));
    let is_late =
        if reverses { convert(pairs.rev(), shown, glyphs) } else { convert(pairs, shown, glyphs) };
    if is_late {
        let (mut cluster, mut flags) = (u32::MAX, GlyphFlags::empty());
        for glyph in glyphs.iter_mut().rev() {
            flags = select_unpredictable(glyph.cluster == cluster, flags, glyph.flags);
            (glyph.flags, cluster) = (flags, glyph.cluster);
        }
    }
    if buffer.is_entangled && buffer.wants_every_cut() {
        glyphs.iter_mut().for_each(|glyph| glyph.flags |= GlyphFlags::UNSAFE_TO_BREAK);
    }
    if shown.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL) {
        glyphs.iter_mut().for_each(|glyph| glyph.flags = buffer.settled_flags(glyph.flags));
    }
}

/// Gives each glyph the flags of those before it in its cluster. Returns whether any adds to them.
#[inline]
fn convert<'a>(
    pairs: impl Iterator<Item = (&'a Slot, &'a Position)>,
    shown: GlyphFlags,
    glyphs: &mut [Glyph],
) -> bool {
    let (mut cluster, mut flags, mut is_late) = (u32::MAX, GlyphFlags::empty(), false);
    for (glyph, (slot, position)) in glyphs.iter_mut().zip(pairs) {
        let continues = slot.cluster == cluster;
        let inherited = select_unpredictable(continues, flags, GlyphFlags::empty());
        (cluster, flags) = (slot.cluster, slot.flags | inherited);
        is_late |= continues & (flags != inherited);
        *glyph = Glyph::new(slot, position, flags & shown);
    }
    is_late
}

/// Writes out the buffer as it stands, with zeros for positions that are not yet known.
pub(crate) fn write_draft(buffer: &Buffer, glyphs: &mut Vec<Glyph>) {
    let positions = buffer.positions.iter().copied().chain(core::iter::repeat(Position::default()));
    let pairs = buffer.slots().iter().zip(positions);
    glyphs.clear();
    glyphs.extend(pairs.map(|(slot, position)| Glyph::new(slot, &position, GlyphFlags::empty())));
}
