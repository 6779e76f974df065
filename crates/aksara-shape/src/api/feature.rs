use core::ops::{Bound, Range, RangeBounds};

use aksara_font::Tag;

/// A setting of an OpenType feature, for a whole run or part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Feature {
    tag: Tag,
    value: u32,
    start: u32,
    end: u32,
}

impl Feature {
    /// Sets a feature for the whole run. 0 turns it off and 1 on; a higher value picks an
    /// alternate.
    pub const fn new(tag: Tag, value: u32) -> Self {
        Self { tag, value, start: 0, end: u32::MAX }
    }

    /// Limits the setting to the clusters in `range`. The range is in the same units as the text's
    /// offsets.
    #[must_use]
    pub fn with_range(self, range: impl RangeBounds<u32>) -> Self {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => u32::MAX,
        };
        Self { start, end, ..self }
    }

    /// The feature's tag.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The feature's value: 0 for off, 1 for on, or the number of an alternate.
    pub fn value(&self) -> u32 {
        self.value
    }

    /// The range of clusters that the setting applies to. It is `0..u32::MAX` for the whole run.
    pub fn range(&self) -> Range<u32> {
        self.start..self.end
    }

    #[inline]
    pub(crate) fn is_global(&self) -> bool {
        (self.start, self.end) == (0, u32::MAX)
    }
}
