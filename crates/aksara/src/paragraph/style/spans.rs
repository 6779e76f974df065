//! Flattens overlapping spans into one style for each byte.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::Style;

/// A style's index in its paragraph. The base style is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StyleId(pub u32);

#[derive(Clone, Debug)]
pub(crate) struct Spans {
    pub base: Style,
    pub others: Arc<[Style]>,
    /// Where each stretch of one style ends. The last ends with the text.
    pub stretches: SmallVec<[(usize, StyleId); 1]>,
}

impl Spans {
    /// Where `spans` overlap, the later one wins.
    pub fn new(mut base: Style, spans: Vec<(Range<usize>, Style)>, length: usize) -> Self {
        if spans.is_empty() {
            return Self {
                base,
                others: Arc::default(),
                stretches: smallvec![(length, StyleId(0))],
            };
        }
        let (ranges, mut others): (Vec<_>, Vec<_>) = spans.into_iter().unzip();
        share_features(&mut base, &mut others);
        let parts = topmost(core::iter::once(0..length).chain(ranges));
        let stretches = parts.map(|(part, index)| (part.end, StyleId(index.unwrap_or(0) as u32)));
        Self { base, others: others.into(), stretches: stretches.collect() }
    }

    #[inline]
    pub fn style(&self, id: StyleId) -> &Style {
        self.others.get((id.0 as usize).wrapping_sub(1)).unwrap_or(&self.base)
    }

    /// Returns the stretches, starting with the one that contains the byte at `offset`.
    #[inline]
    pub fn from(&self, offset: usize) -> &[(usize, StyleId)] {
        &self.stretches[self.stretches.partition_point(|&(end, _)| end <= offset)..]
    }

    /// The style of the character at `offset`.
    #[inline]
    pub fn at(&self, offset: usize) -> &Style {
        self.from(offset).first().map_or(&self.base, |&(_, id)| self.style(id))
    }

    /// The end and the style of each stretch that overlaps a part of the text.
    pub fn within(&self, part: &Range<usize>) -> &[(usize, StyleId)] {
        let rest = self.from(part.start);
        &rest[..rest.len().min(rest.partition_point(|&(end, _)| end < part.end) + 1)]
    }

    /// Each stretch of one style.
    pub fn iter(&self) -> impl Iterator<Item = (Range<usize>, &Style)> {
        self.stretches.iter().scan(0, |start, &(end, id)| {
            Some((core::mem::replace(start, end)..end, self.style(id)))
        })
    }
}

impl Default for Spans {
    fn default() -> Self {
        Self::new(Style::new(&[], 0), Vec::new(), 0)
    }
}

/// Splits overlapping ranges into disjoint parts, each with the index of the last range that covers
/// it.
pub(super) fn topmost<T: Copy + Default + Ord>(
    ranges: impl Iterator<Item = Range<T>>,
) -> impl Iterator<Item = (Range<T>, Option<usize>)> {
    let mut waiting: Vec<_> = ranges.enumerate().collect();
    waiting.sort_by_key(|(_, range)| range.start);
    let mut waiting = waiting.into_iter().peekable();
    let (mut open, mut offset) = (BinaryHeap::new(), T::default());
    core::iter::from_fn(move || {
        while let Some((index, range)) = waiting.next_if(|(_, range)| range.start <= offset) {
            open.push((index, range.end));
        }
        while open.peek().is_some_and(|&(_, end)| end <= offset) {
            open.pop();
        }
        let ends = [open.peek().map(|&(_, end)| end), waiting.peek().map(|(_, next)| next.start)];
        let end = ends.into_iter().flatten().min()?;
        Some((core::mem::replace(&mut offset, end)..end, open.peek().map(|&(index, _)| index)))
    })
}

/// Makes equal feature lists share one allocation, so that styles compare in constant time.
pub(crate) fn share_features(base: &mut Style, others: &mut [Style]) {
    let (mut by_address, mut by_content) = (BTreeMap::new(), BTreeMap::new());
    for features in [base].into_iter().chain(others).filter_map(|style| style.features.as_mut()) {
        let (_, shared) = by_address.entry(Arc::as_ptr(features)).or_insert_with(|| {
            let shared = by_content.entry(features.key()).or_insert_with(|| features.clone());
            (features.clone(), shared.clone())
        });
        *features = shared.clone();
    }
}
