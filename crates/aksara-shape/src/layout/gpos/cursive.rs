//! Joins a glyph's entry point to the exit point of the glyph before it.

use core::mem;

use aksara_font::internal::round;
use aksara_font::internal::tables::gpos::CursiveAnchors;
use aksara_font::internal::tables::layout::{LookupFlags, LookupKind};
use smallvec::SmallVec;

use super::value::locate;
use crate::buffer::Attachment;
use crate::layout::Applier;
use crate::layout::applier::Covering;
use crate::layout::stretches::Side;

/// The rest of a longer chain stays as it is, as in HarfBuzz.
const MOST_LINKS_TURNED: usize = 65;

impl Applier<'_> {
    pub(in crate::layout) fn attach_cursively(&mut self, covering: Covering<'_>) -> Option<()> {
        let entry = CursiveAnchors::of(covering.subtable, covering.index)?.entry()?;
        let found = self.find_neighbour(&self.input_walk(), Side::Before);
        let (Ok(distance) | Err(distance)) = found;
        let (first, second) = (self.buffer.cursor() - distance, self.buffer.cursor());
        let exit = found.ok().and_then(|_| {
            let (coverage, glyph) = (
                LookupKind::CursiveAttachment.coverage(covering.subtable),
                self.buffer[first].glyph,
            );
            let index = covering.target_index(coverage, glyph, self.budget())?;
            CursiveAnchors::of(covering.subtable, index)?.exit()
        });
        let Some(exit) = exit else {
            self.buffer.unsafe_to_concat(first..second + 1);
            return None;
        };
        self.buffer.unsafe_to_break(first..second + 1);

        let (exit, entry) = (locate(&exit, self.font), locate(&entry, self.font));
        let (along, across) = if self.buffer.direction.is_horizontal() { (0, 1) } else { (1, 0) };
        self.join_along_line([(first, round(exit[along])), (second, round(entry[along]))]);
        let rise = round(entry[across] - exit[across]);
        if self.lookup.flags.contains(LookupFlags::RIGHT_TO_LEFT) {
            self.hang(first, second, rise);
        } else {
            self.hang(second, first, rise.wrapping_neg());
        }
        self.buffer.step();
        Some(())
    }

    /// Ends one glyph's advance at its anchor, and starts the other's at its own.
    #[inline]
    fn join_along_line(&mut self, [first, second]: [(usize, i32); 2]) {
        let direction = self.buffer.direction;
        let (leading, trailing) =
            if direction.is_forward() { (first, second) } else { (second, first) };
        let position = &mut self.buffer.positions[leading.0];
        *position.advance_mut(direction) = leading.1.wrapping_add(*position.offset_mut(direction));
        let position = &mut self.buffer.positions[trailing.0];
        let overlap = trailing.1.wrapping_add(*position.offset_mut(direction));
        *position.advance_mut(direction) = position.advance_mut(direction).wrapping_sub(overlap);
        *position.offset_mut(direction) = trailing.1.wrapping_neg();
    }

    /// Hangs `child` from `parent`, at `offset` across the line.
    #[inline]
    fn hang(&mut self, child: usize, parent: usize, offset: i32) {
        let direction = self.buffer.direction;
        self.forget_chain(child, MOST_LINKS_TURNED);
        self.make_root(child, parent);
        let positions = &mut self.buffer.positions;
        let Some(distance) = Attachment::distance(child, parent) else {
            positions[child].attachment = Attachment::None;
            return;
        };
        positions[child].attachment = Attachment::Cursive(distance);
        *positions[child].cross_offset_mut(direction) = offset;
        if positions[parent].attachment.parent(parent) == Some(child) {
            positions[parent].attachment = Attachment::None;
            *positions[parent].cross_offset_mut(direction) = 0;
        }
        self.buffer.has_attachments = true;
    }

    /// Turns around the chain that `root` hangs from, as far as `stop`, so that the chain stays
    /// joined to it when it is hung elsewhere.
    #[inline]
    fn make_root(&mut self, root: usize, stop: usize) {
        let (direction, positions) = (self.buffer.direction, &mut self.buffer.positions);
        let (mut index, mut links) = (root, SmallVec::<[(usize, usize); 16]>::new());
        while let link @ Attachment::Cursive(_) = positions[index].attachment
            && links.len() < MOST_LINKS_TURNED
            && self.buffer.limits.spend(1)
        {
            positions[index].attachment = Attachment::None;
            let parent = link.parent(index).filter(|&next| next != stop && next < positions.len());
            let Some(parent) = parent else { break };
            links.push((mem::replace(&mut index, parent), parent));
        }
        // From the far end, which matters when lookups have joined the chain into a ring.
        for &(child, parent) in links.iter().rev() {
            let offset = positions[child].cross_offset_mut(direction).wrapping_neg();
            *positions[parent].cross_offset_mut(direction) = offset;
            positions[parent].attachment =
                Attachment::distance(parent, child).map_or(Attachment::None, Attachment::Cursive);
        }
    }
}
