//! Resolves attachments: converts offsets relative to other glyphs into offsets relative to the
//! pen.

use alloc::vec::Vec;
use core::hint::cold_path;
use core::mem;

use crate::api::Direction;
use crate::buffer::{Attachment, Buffer, IndexSet, Position, sum};

/// A chain is followed this far from any one glyph, as in HarfBuzz.
const LONGEST_CHAIN: u32 = 64;
/// Up to this many advances between a mark and its base are simply added up.
const NEAR: usize = 8;

/// `attached` and `pens` are scratch.
#[inline(never)]
pub(crate) fn resolve_attachments(
    buffer: &mut Buffer,
    attached: &mut IndexSet,
    pens: &mut Vec<i64>,
) {
    let direction = buffer.direction;
    attached.fill(&buffer.positions, |position| !matches!(position.attachment, Attachment::None));
    pens.clear();
    let mut resolver = Resolver { positions: &mut buffer.positions, pens, direction };
    // Ordinary text gets copies of the loop in which the direction is a constant.
    match direction {
        Direction::LeftToRight => attached
            .iter_from(0)
            .for_each(|index| resolver.resolve(index, LONGEST_CHAIN, Direction::LeftToRight)),
        Direction::RightToLeft => attached
            .iter_backward()
            .for_each(|index| resolver.resolve(index, LONGEST_CHAIN, Direction::RightToLeft)),
        Direction::TopToBottom => {
            attached.iter_from(0).for_each(|index| resolver.resolve_general(index, LONGEST_CHAIN))
        }
        Direction::BottomToTop => attached
            .iter_backward()
            .for_each(|index| resolver.resolve_general(index, LONGEST_CHAIN)),
    }
}

struct Resolver<'a> {
    positions: &'a mut [Position],
    /// Prefix sums of the advances, computed once a mark is far from its base.
    pens: &'a mut Vec<i64>,
    direction: Direction,
}

impl Resolver<'_> {
    #[inline(always)]
    fn resolve(&mut self, child: usize, links_left: u32, direction: Direction) {
        let attachment = mem::take(&mut self.positions[child].attachment);
        let parent = attachment.parent(child).filter(|&parent| parent < self.positions.len());
        let Some(parent) = parent.filter(|_| links_left > 0) else { return };
        if !matches!(self.positions[parent].attachment, Attachment::None) {
            self.resolve_general(parent, links_left - 1);
        }
        let mut above = self.positions[parent];
        if let Attachment::Mark(_) = attachment {
            // The offset across the line was settled when the mark was attached.
            let gap = self.gap(parent, child, direction);
            let offset = self.positions[child].offset_mut(direction);
            let moved = i64::from(sum(*offset, *above.offset_mut(direction))) + gap;
            *offset = moved.try_into().unwrap_or_else(|_| {
                cold_path();
                if moved < 0 { i32::MIN } else { i32::MAX }
            });
        } else {
            let offset = self.positions[child].cross_offset_mut(direction);
            *offset = sum(*offset, *above.cross_offset_mut(direction));
        }
    }

    #[inline(never)]
    fn resolve_general(&mut self, index: usize, links_left: u32) {
        self.resolve(index, links_left, self.direction);
    }

    /// Returns the pen position at `parent` relative to that at `child`.
    #[inline(always)]
    fn gap(&mut self, parent: usize, child: usize, direction: Direction) -> i64 {
        // In backward text, a glyph's own advance comes before it.
        let [from, to] = [parent, child].map(|index| index + usize::from(!direction.is_forward()));
        let advances =
            match self.positions.get_mut(from..to).filter(|between| between.len() <= NEAR) {
                Some(between) => between
                    .iter_mut()
                    .map(|position| i64::from(*position.advance_mut(direction)))
                    .sum(),
                None => self.pen(to) - self.pen(from),
            };
        if direction.is_forward() { -advances } else { advances }
    }

    #[cold]
    fn pen(&mut self, index: usize) -> i64 {
        if self.pens.is_empty() {
            let mut pen = 0;
            self.pens.push(pen);
            self.pens.extend(self.positions.iter_mut().map(|position| {
                pen += i64::from(*position.advance_mut(self.direction));
                pen
            }));
        }
        self.pens[index]
    }
}
