use core::ops::{Bound, RangeBounds};
use core::str::FromStr;

use crate::{Tag, new_tag, tag_bytes};

/// A setting of an OpenType feature, for a range of clusters.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
#[repr(C)]
pub struct Feature {
    /// Which feature it is.
    pub tag: Tag,
    /// 0 turns it off and 1 on. A higher value picks an alternate.
    pub value: u32,
    /// The first cluster that the setting applies to.
    pub start: u32,
    /// The cluster after the last that the setting applies to.
    pub end: u32,
}

impl Feature {
    /// The `start` of a setting for the whole text.
    pub const GLOBAL_START: u32 = 0;
    /// The `end` of a setting for the whole text.
    pub const GLOBAL_END: u32 = u32::MAX;

    /// Creates a setting. As in the original, `end` is set to the range's last cluster, so the
    /// setting does not apply to that cluster.
    pub fn new(tag: Tag, value: u32, range: impl RangeBounds<usize>) -> Self {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end,
            // Where `usize` has 32 bits, `0..usize::MAX` must still be the whole text.
            Bound::Excluded(&usize::MAX) | Bound::Unbounded => usize::MAX,
            Bound::Excluded(&end) => end.saturating_sub(1),
        };
        let [start, end] = [start, end].map(|bound| bound.try_into().unwrap_or(u32::MAX));
        Self { tag, value, start, end }
    }

    pub(crate) fn is_global(&self) -> bool {
        (self.start, self.end) == (Self::GLOBAL_START, Self::GLOBAL_END)
    }

    pub(crate) fn to_aksara(self) -> aksara::Feature {
        aksara::Feature::new(aksara::Tag::new(&tag_bytes(self.tag)), self.value)
            .with_range(self.start..self.end)
    }
}

/// Reads the syntax of `hb-shape` and of CSS, such as `-liga` or `aalt[3:5]=2`.
impl FromStr for Feature {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let feature: aksara::Feature = text.parse().map_err(|_| "invalid feature")?;
        let (tag, range) = (new_tag(&feature.tag().to_bytes()), feature.range());
        Ok(Self { tag, value: feature.value(), start: range.start, end: range.end })
    }
}
