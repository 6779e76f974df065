//! Turns slots and positions into the glyphs that a caller gets.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use aksara_font::GlyphId;

use super::position::Position;
use super::slot::Slot;
use super::{Buffer, make_room};
use crate::api::{EditGlyph, Glyph, GlyphFlags};

/// The glyphs of the latest run. Those of earlier runs are overwritten and never dropped, so a
/// loop that writes glyphs need not add to a list.
#[derive(Debug, Default)]
pub(crate) struct Output {
    storage: Vec<Glyph>,
    count: usize,
}

impl Output {
    #[inline]
    pub fn glyphs(&self) -> &[Glyph] {
        &self.storage[..self.count]
    }

    /// All the allocated glyphs, including those past the end of the run.
    #[inline(always)]
    pub fn storage(&mut self) -> &mut [Glyph] {
        &mut self.storage
    }

    /// Makes room for at least `count` glyphs in all.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) {
        if self.storage.len() < count {
            self.grow(count);
        }
    }

    /// Makes the first `count` glyphs of the storage those of the run.
    #[inline(always)]
    pub fn resize(&mut self, count: usize) -> &mut [Glyph] {
        self.reserve(count);
        self.count = count;
        &mut self.storage[..count]
    }

    #[cold]
    fn grow(&mut self, count: usize) {
        make_room(&mut self.storage, count);
        self.storage.resize(self.storage.capacity(), Glyph::blank(GlyphId::NOTDEF));
    }
}

/// Writes out the buffer, backward if `reverses`. All glyphs of a cluster get the same flags.
#[inline(never)]
pub(crate) fn write_glyphs(buffer: &Buffer, reverses: bool, glyphs: &mut [Glyph]) {
    let pairs = buffer.slots().iter().zip(&buffer.positions);
    let shown = buffer.shown_flags();
    match reverses {
        true => {
            convert(pairs, shown, glyphs.iter_mut().rev()).then(|| spread_flags(glyphs.iter_mut()))
        }
        false => {
            convert(pairs, shown, glyphs.iter_mut()).then(|| spread_flags(glyphs.iter_mut().rev()))
        }
    };
    if buffer.clusters.is_entangled && buffer.wants_every_cut() {
        glyphs.iter_mut().for_each(|glyph| glyph.flags |= GlyphFlags::UNSAFE_TO_BREAK);
    }
    if shown.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL) {
        glyphs.iter_mut().for_each(|glyph| glyph.flags = buffer.settled_flags(glyph.flags));
    }
}

/// Converts slots to glyphs, giving each the flags of the earlier glyphs in its cluster. Returns
/// whether a later glyph added any.
#[inline]
fn convert<'a>(
    pairs: impl Iterator<Item = (&'a Slot, &'a Position)>,
    shown: GlyphFlags,
    glyphs: impl Iterator<Item = &'a mut Glyph>,
) -> bool {
    let (mut cluster, mut flags, mut late) = (u32::MAX, GlyphFlags::empty(), GlyphFlags::empty());
    for (glyph, (slot, position)) in glyphs.zip(pairs) {
        let inherited = select_unpredictable(slot.cluster == cluster, flags, slot.flags);
        (cluster, flags) = (slot.cluster, slot.flags | inherited);
        late |= flags ^ inherited;
        *glyph = to_glyph(slot, position, flags & shown);
    }
    !late.is_empty()
}

/// Copies the flags of the first glyph of each cluster to the rest.
#[inline]
fn spread_flags<'a>(glyphs: impl Iterator<Item = &'a mut Glyph>) {
    let (mut cluster, mut flags) = (u32::MAX, GlyphFlags::empty());
    for glyph in glyphs {
        flags = select_unpredictable(glyph.cluster == cluster, flags, glyph.flags);
        (glyph.flags, cluster) = (flags, glyph.cluster);
    }
}

/// Writes out the buffer's current state, with zeros for positions that are not yet known.
pub(crate) fn write_draft(buffer: &Buffer, glyphs: &mut Vec<Glyph>) {
    let positions = buffer.positions.iter().copied().chain(core::iter::repeat(Position::default()));
    let pairs = buffer.slots().iter().zip(positions);
    glyphs.clear();
    glyphs.extend(pairs.map(|(slot, position)| to_glyph(slot, &position, GlyphFlags::empty())));
}

#[inline]
fn to_glyph(slot: &Slot, position: &Position, flags: GlyphFlags) -> Glyph {
    let &Position { x_advance, y_advance, x_offset, y_offset, .. } = position;
    Glyph { id: slot.glyph, cluster: slot.cluster, x_advance, y_advance, x_offset, y_offset, flags }
}
