//! Renumbers a growing cluster lazily, to avoid quadratic time.
//!
//! A merge keeps the smaller cluster number. Where clusters descend, that belongs to the later
//! slot, so each of a series of merges would renumber all the slots before it. Instead, only the
//! slots near the merge are renumbered at once. The rest *lag* until the pass ends or moves back
//! toward them.

use core::ops::Range;

use super::Buffer;
use super::flags::LONGEST_RANGE;
use crate::api::GlyphFlags;

/// How many slots behind a merge are kept up to date.
const MARGIN: usize = 2 * LONGEST_RANGE;

/// The early slots of a long cluster, whose numbers are stale.
#[derive(Debug, Default)]
pub(super) struct Lag {
    /// The last of these slots is up to date, and the others must be made to match it.
    slots: Range<usize>,
    /// Work before this index could set or read their flags and clusters.
    guard: usize,
}

impl Buffer {
    /// Moves the slots of the cluster `old` that lie just before `end` into the cluster `new`.
    #[inline]
    pub(super) fn renumber_before(&mut self, end: usize, [old, new]: [u32; 2], flags: GlyphFlags) {
        let (floor, mut start) = (self.clusters.lag.slots.end.saturating_sub(1), end);
        while start > floor && self[start - 1].cluster == old {
            start -= 1;
            self[start].join_cluster(new, flags);
        }
        self.limits.spend(end - start);
        if end - start > MARGIN || start < self.clusters.lag.slots.end {
            self.fall_behind(start..end, old);
        }
    }

    /// Lets the early slots of a cluster lag. The slots in `renumbered` have just left the cluster
    /// `old`.
    #[cold]
    fn fall_behind(&mut self, renumbered: Range<usize>, old: u32) {
        let mut start = renumbered.start;
        if start < self.clusters.lag.slots.end {
            start = self.clusters.lag.slots.start;
            start -= (0..start).rev().take_while(|&index| self[index].cluster == old).count();
        } else {
            self.catch_up_from(0);
        }
        let end = self.clusters.lag.slots.end.max(renumbered.end.saturating_sub(MARGIN));
        self.clusters.lag = Lag { slots: start..end, guard: end + LONGEST_RANGE };
    }

    /// Brings the clusters up to date for work on the slots from `index` on.
    #[inline]
    pub(super) fn catch_up_from(&mut self, index: usize) {
        if index < self.clusters.lag.guard {
            self.catch_up();
        }
    }

    #[cold]
    fn catch_up(&mut self) {
        let slots = core::mem::take(&mut self.clusters.lag).slots;
        let model = self[slots.end - 1];
        self.limits.spend(slots.len());
        slots.for_each(|index| self[index].join_cluster(model.cluster, model.flags));
    }
}
