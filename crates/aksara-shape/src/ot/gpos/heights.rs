//! Computes a glyph's *height*: its offset across the line, including the cursive chain that it is
//! attached to.
//!
//! Every mark needs the height of its base. A short chain is simply followed. The heights along a
//! long chain are cached until a glyph that they depend on moves.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use crate::api::{Direction, ShapeError};
use crate::buffer::{Attachment, Buffer, Position};

const SHORT_CHAIN: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct Heights {
    /// One for each slot, or empty until a long chain is found. If a glyph's height is cached, so
    /// is its parent's.
    links: Vec<Link>,
    pending: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
struct Link {
    height: Option<i32>,
    /// A range that includes all the attached children with cached heights.
    children: Range<u32>,
}

impl Link {
    fn adopt(&mut self, child: usize) {
        let (child, Range { start, end }) = (child as u32, self.children.clone());
        self.children = if end == 0 { child } else { start.min(child) }..end.max(child + 1);
    }
}

impl Heights {
    #[inline]
    pub fn clear(&mut self) {
        self.links.clear();
    }

    /// Whether there is nothing to [`forget`](Self::forget).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    #[inline]
    pub fn get(&mut self, buffer: &mut Buffer, index: usize) -> i32 {
        let (height, rest) = follow_chain(&buffer.positions, index, buffer.direction);
        height.saturating_add(rest.map_or(0, |index| self.remembered_height(buffer, index)))
    }

    #[cold]
    fn remembered_height(&mut self, buffer: &mut Buffer, mut index: usize) -> i32 {
        let (Self { links, pending }, positions) = (self, &mut buffer.positions);
        links.resize(positions.len(), Link::default());
        pending.clear();
        while links[index].height.is_none() {
            if pending.len() == links.len() || !buffer.limits.spend(1) {
                // Lookups have joined the chain into a cycle, which would never end.
                buffer.limits.fail(ShapeError::TooMuchWork);
                return 0;
            }
            pending.push(index);
            let Some(parent) = parent(positions, index) else { break };
            links[parent].adopt(mem::replace(&mut index, parent));
        }
        pending.iter().rfold(links[index].height.unwrap_or(0), |above, &index| {
            let offset = *positions[index].cross_offset_mut(buffer.direction);
            *links[index].height.insert(above.saturating_add(offset))
        })
    }

    /// Invalidates the heights that depend on a glyph, because it moves or is reattached.
    #[inline]
    pub fn forget(&mut self, buffer: &mut Buffer, index: usize) {
        self.forget_chain(buffer, index, 0);
    }

    /// Invalidates the heights for a glyph and up to `count` of its ancestors. Call it before
    /// changing any of them.
    #[inline]
    pub fn forget_chain(&mut self, buffer: &mut Buffer, index: usize, count: usize) {
        if !self.links.is_empty() {
            self.forget_dependents(buffer, index, count);
        }
    }

    #[cold]
    fn forget_dependents(&mut self, buffer: &mut Buffer, index: usize, count: usize) {
        let (Self { links, pending }, positions) = (self, &buffer.positions);
        let chain = core::iter::successors(Some(index), |&child| parent(positions, child));
        pending.clear();
        pending.extend(chain.take(1 + count));
        while let Some(index) = pending.pop() {
            let children = mem::take(&mut links[index]).children.map(|child| child as usize);
            buffer.limits.spend(1 + children.len());
            pending.extend(children.filter(|&child| parent(positions, child) == Some(index)));
        }
    }
}

#[inline]
fn parent(positions: &[Position], child: usize) -> Option<usize> {
    let link @ Attachment::Cursive(_) = positions[child].attachment else { return None };
    link.parent(child).filter(|&parent| parent < positions.len())
}

/// Follows a short chain and returns the glyph's height. For a long chain, returns the height so
/// far and the glyph at which to continue.
#[inline(always)]
pub(super) fn follow_chain(
    positions: &[Position],
    mut index: usize,
    direction: Direction,
) -> (i32, Option<usize>) {
    let mut height = 0_i32;
    for _ in 0..SHORT_CHAIN {
        let position = &positions[index];
        height = height.saturating_add(if direction.is_horizontal() {
            position.y_offset
        } else {
            position.x_offset
        });
        let Some(parent) = parent(positions, index) else { return (height, None) };
        index = parent;
    }
    (height, Some(index))
}
