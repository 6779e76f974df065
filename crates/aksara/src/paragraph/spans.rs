//! Flattens overlapping spans into one style for each byte.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

use super::Style;

/// A style, by its place among a paragraph's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StyleId(usize);

#[derive(Debug, Default)]
pub(super) struct Spans {
    styles: Vec<Style>,
    /// Where each stretch of one style ends. The last ends with the text.
    stretches: SmallVec<[(usize, StyleId); 1]>,
}

impl Spans {
    /// `styles` has the base style, then one for each of `ranges`.
    pub fn new(mut styles: Vec<Style>, ranges: &[Range<usize>], length: usize) -> Self {
        if !ranges.is_empty() {
            share_features(&mut styles);
        }
        let mut waiting: Vec<_> = ranges.iter().zip((1..).map(StyleId)).collect();
        waiting.sort_by_key(|(range, _)| range.start);
        let mut waiting = waiting.into_iter().peekable();
        let (mut open, mut stretches, mut offset) = (BinaryHeap::new(), SmallVec::new(), 0);
        loop {
            while let Some((range, style)) = waiting.next_if(|(range, _)| range.start <= offset) {
                open.push((style, range.end));
            }
            while open.peek().is_some_and(|&(_, end)| end <= offset) {
                open.pop();
            }
            let (style, end) = open.peek().copied().unwrap_or((StyleId(0), length));
            offset = waiting.peek().map_or(end, |(next, _)| end.min(next.start));
            stretches.push((offset, style));
            if offset == length {
                return Self { styles, stretches };
            }
        }
    }

    pub fn base(&self) -> &Style {
        &self.styles[0]
    }

    pub fn style(&self, id: StyleId) -> &Style {
        &self.styles[id.0]
    }

    /// The style of the character at `offset`.
    pub fn at(&self, offset: usize) -> &Style {
        let index = self.stretches.partition_point(|&(end, _)| end <= offset);
        self.stretches.get(index).map_or(self.base(), |&(_, id)| self.style(id))
    }

    /// Each stretch of one style.
    pub fn iter(&self) -> impl Iterator<Item = (Range<usize>, &Style)> {
        self.stretches.iter().scan(0, |start, &(end, id)| {
            Some((core::mem::replace(start, end)..end, self.style(id)))
        })
    }

    /// The end and the style of each stretch that is shaped alike.
    pub fn for_shaping(&self) -> impl Iterator<Item = (usize, StyleId)> {
        let alike = self.stretches.chunk_by(|a, b| self.style(a.1).shapes_like(self.style(b.1)));
        alike.map(|chunk| (chunk[chunk.len() - 1].0, chunk[0].1))
    }
}

/// Makes equal lists of features one list, so that styles compare in constant time.
fn share_features(styles: &mut [Style]) {
    let (mut by_address, mut by_content) = (BTreeMap::new(), BTreeMap::new());
    for features in styles.iter_mut().filter_map(|style| style.features.as_mut()) {
        let (_, shared) = by_address.entry(Arc::as_ptr(features)).or_insert_with(|| {
            let shared = by_content.entry(features.key()).or_insert_with(|| features.clone());
            (features.clone(), shared.clone())
        });
        *features = shared.clone();
    }
}
