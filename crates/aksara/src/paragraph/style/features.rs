//! A style's feature settings, indexed so that a run can find its own without scanning them all.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use super::spans::topmost;
use crate::Feature;

/// Up to this many settings are passed to the shaper without indexing.
const FEW: usize = 32;
pub(crate) const EVERYWHERE: Range<u32> = 0..u32::MAX;

#[derive(Debug)]
pub(crate) struct Features {
    /// The settings that every run gets.
    common: Vec<Feature>,
    /// The settings with ranges, sorted by start. Those with the same tag do not overlap.
    ranged: Vec<Feature>,
    /// `ranged` is an implicit binary search tree, rooted at its middle. This holds the greatest
    /// end in each node's subtree.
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

    /// Calls `take` with each setting that affects a range of the text.
    pub fn for_range(&self, part: &Range<u32>, take: &mut impl FnMut(Feature)) {
        self.common.iter().copied().for_each(&mut *take);
        search(&self.ranged, &self.reach, part, take);
    }

    pub fn has_ranges(&self) -> bool {
        self.common.iter().chain(&self.ranged).any(|setting| setting.range() != EVERYWHERE)
    }

    /// Returns a sortable key that is equal for equal settings.
    pub fn key(&self) -> Vec<([u8; 4], [u32; 3])> {
        let parts = |f: &Feature| (f.tag().to_bytes(), [f.value(), f.range().start, f.range().end]);
        self.common.iter().chain(&self.ranged).map(parts).collect()
    }
}

/// Removes overlaps among the settings of one tag. The last setting wins.
fn flatten(settings: &[Feature]) -> Vec<Feature> {
    let on_top = |(part, index): (_, Option<usize>)| Some(settings[index?].with_range(part));
    topmost(settings.iter().map(Feature::range)).filter_map(on_top).collect()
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
