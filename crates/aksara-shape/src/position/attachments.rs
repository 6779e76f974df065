//! Turns offsets from other glyphs into offsets from the pen.

use alloc::vec::Vec;
use core::mem;

use crate::api::Direction;
use crate::buffer::{Attachment, Buffer, Position};

/// A chain is followed this far from any one glyph, as in HarfBuzz.
const LONGEST_CHAIN: u32 = 64;

/// `pens` is scratch.
pub(crate) fn resolve_attachments(buffer: &mut Buffer, pens: &mut Vec<i32>) {
    let direction = buffer.direction;
    let mut pen = 0_i32;
    pens.clear();
    pens.extend(buffer.positions.iter_mut().map(|position| {
        // Where the pen is when the glyph is drawn, but for a constant.
        let (before, advance) = (pen, *position.advance_mut(direction));
        pen = pen.wrapping_add(advance);
        if direction.is_forward() { before } else { pen.wrapping_neg() }
    }));
    let count = buffer.positions.len();
    let mut resolver = Resolver { positions: &mut buffer.positions, pens, direction };
    for step in 0..count {
        let index = if direction.is_forward() { step } else { count - 1 - step };
        if resolver.positions[index].attachment != Attachment::None {
            resolver.resolve(index, LONGEST_CHAIN);
        }
    }
}

struct Resolver<'a> {
    positions: &'a mut [Position],
    pens: &'a [i32],
    direction: Direction,
}

impl Resolver<'_> {
    fn resolve(&mut self, child: usize, links_left: u32) {
        let (attachment, direction) =
            (mem::take(&mut self.positions[child].attachment), self.direction);
        let parent = attachment.parent(child).filter(|&parent| parent < self.positions.len());
        let Some(parent) = parent.filter(|_| links_left > 0) else { return };
        if self.positions[parent].attachment != Attachment::None {
            self.resolve(parent, links_left - 1);
        }
        let (mut above, position) = (self.positions[parent], &mut self.positions[child]);
        let (offset, shift) = match attachment {
            // The offset across the line was settled when the mark was attached.
            Attachment::Mark(_) => {
                let gap = self.pens[parent].wrapping_sub(self.pens[child]);
                (position.offset_mut(direction), above.offset_mut(direction).wrapping_add(gap))
            }
            _ => (position.cross_offset_mut(direction), *above.cross_offset_mut(direction)),
        };
        *offset = offset.wrapping_add(shift);
    }
}
