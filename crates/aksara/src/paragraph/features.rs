//! A style's feature settings, kept so that a run finds its own without reading them all.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::ops::Range;

use crate::Feature;

/// Up to this many settings go to the shaper as they are.
const FEW: usize = 32;
pub(super) const EVERYWHERE: Range<u32> = 0..u32::MAX;

#[derive(Debug)]
pub(super) struct Features {
    /// The settings that every run gets.
    common: Vec<Feature>,
    /// The others, by their starts. Those of one tag do not overlap.
    ranged: Vec<Feature>,
    /// With `ranged` as a search tree whose root is its middle, the last end under each node.
    reach: Vec<u32>,
}

impl Features {
    pub fn new(settings: &[Feature]) -> Self {
        if settings.len() <= FEW {
            return Self { common: settings.into(), ranged: Vec::new(), reach: Vec::new() };
        }
        let mut by_tag = BTreeMap::<_, (Option<Feature>, Vec<Feature>)>::new();
        for &setting in settings {
            let entry = by_tag.entry(setting.tag().to_bytes()).or_default();
            match setting.range() {
                EVERYWHERE => *entry = (Some(setting), Vec::new()),
                _ => entry.1.push(setting),
            }
        }
        let common = by_tag.values().filter_map(|(common, _)| *common).collect();
        let mut ranged: Vec<_> = by_tag.values().flat_map(|(_, own)| flatten(own)).collect();
        ranged.sort_by_key(|setting| setting.range().start);
        let mut reach = alloc::vec![0; ranged.len()];
        fill_reach(&ranged, &mut reach);
        Self { common, ranged, reach }
    }

    /// Gives `take` the settings that matter to a part of the text.
    pub fn for_range(&self, part: &Range<u32>, take: &mut impl FnMut(Feature)) {
        self.common.iter().copied().for_each(&mut *take);
        search(&self.ranged, &self.reach, part, take);
    }

    /// A value that is equal for equal settings, and can be sorted.
    pub fn key(&self) -> Vec<([u8; 4], [u32; 3])> {
        let parts = |f: &Feature| (f.tag().to_bytes(), [f.value(), f.range().start, f.range().end]);
        self.common.iter().chain(&self.ranged).map(parts).collect()
    }
}

/// The settings of one tag, cut so that only the last one given is left at each place.
fn flatten(settings: &[Feature]) -> Vec<Feature> {
    let mut waiting: Vec<_> = settings.iter().map(Feature::range).zip(0..).collect();
    waiting.sort_by_key(|(range, _)| range.start);
    let mut waiting = waiting.into_iter().peekable();
    let (mut open, mut flat, mut offset) = (BinaryHeap::<(usize, u32)>::new(), Vec::new(), 0);
    loop {
        while let Some((range, index)) = waiting.next_if(|(range, _)| range.start <= offset) {
            open.push((index, range.end));
        }
        while open.peek().is_some_and(|&(_, end)| end <= offset) {
            open.pop();
        }
        let ends = [open.peek().map(|&(_, end)| end), waiting.peek().map(|(next, _)| next.start)];
        let Some(end) = ends.into_iter().flatten().min() else { return flat };
        flat.extend(open.peek().map(|&(index, _)| settings[index].with_range(offset..end)));
        offset = end;
    }
}

fn fill_reach(settings: &[Feature], reach: &mut [u32]) -> u32 {
    let middle = settings.len() / 2;
    let Some(own) = settings.get(middle) else { return 0 };
    let before = fill_reach(&settings[..middle], &mut reach[..middle]);
    let after = fill_reach(&settings[middle + 1..], &mut reach[middle + 1..]);
    reach[middle] = own.range().end.max(before).max(after);
    reach[middle]
}

fn search(settings: &[Feature], reach: &[u32], part: &Range<u32>, take: &mut impl FnMut(Feature)) {
    let middle = settings.len() / 2;
    let Some(&own) = settings.get(middle).filter(|_| reach[middle] > part.start) else { return };
    search(&settings[..middle], &reach[..middle], part, take);
    if own.range().start < part.end {
        if own.range().end > part.start {
            take(own);
        }
        search(&settings[middle + 1..], &reach[middle + 1..], part, take);
    }
}
