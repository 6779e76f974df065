//! Tracks which part of the run has been edited, so that cached results for the rest stay valid.

use core::mem;

use super::Buffer;

/// The span of edited slots, stored as the number of untouched slots on each side. Those counts
/// stay valid as the span grows or shrinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EditedSpan {
    pub before: usize,
    pub after: usize,
}

impl EditedSpan {
    pub const NONE: Self = Self { before: usize::MAX, after: usize::MAX };

    #[inline]
    pub fn is_none(self) -> bool {
        self.before == usize::MAX
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { before: self.before.min(other.before), after: self.after.min(other.after) }
    }
}

impl Default for EditedSpan {
    fn default() -> Self {
        Self::NONE
    }
}

impl Buffer {
    /// Notes that the slots from `start` up to the cursor are new. If there are none, some were deleted.
    #[inline(always)]
    pub(crate) fn note_edit_from(&mut self, start: usize) {
        self.edited = self.edited.union(EditedSpan { before: start, after: self.remaining() });
    }

    /// What has been edited since the last call.
    #[inline]
    pub(crate) fn take_edits(&mut self) -> EditedSpan {
        mem::take(&mut self.edited)
    }
}
