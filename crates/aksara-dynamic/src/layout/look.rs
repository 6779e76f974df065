//! The style options of a stretch of text, and how those of overlapping spans merge.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::ops::Range;
use std::sync::Arc;

use aksara::Feature;

use super::plain::Plain;
use crate::Result;
use crate::limits::Limit;

/// Options by name, in the order in which they apply. Each name is there once.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Look(pub Vec<(Arc<str>, Plain)>);

impl Look {
    pub fn get(&self, name: &str) -> Option<&Plain> {
        self.0.iter().find(|(own, _)| **own == *name).map(|(_, value)| value)
    }

    pub fn set(&mut self, name: Arc<str>, value: Plain) {
        self.0.retain(|(own, _)| *own != name);
        self.0.push((name, value));
    }

    pub fn features(&self) -> &[Feature] {
        if let Some(Plain::Features(features)) = self.get("features") { features } else { &[] }
    }

    /// This look with the options of a later span. Features add up, and other options are replaced.
    pub fn under(&self, later: &Self) -> Self {
        let mut merged = self.clone();
        later.0.iter().for_each(|(name, value)| merged.set(name.clone(), value.clone()));
        if !self.features().is_empty() && later.get("features").is_some() {
            // An editor that turns one feature on and off must not grow the list each time.
            let replaced = BTreeSet::from_iter(later.features().iter().map(place));
            let kept = self.features().iter().filter(|own| !replaced.contains(&place(own)));
            let all = kept.chain(later.features()).copied().collect();
            merged.set("features".into(), Plain::Features(all));
        }
        merged
    }
}

/// What a feature setting applies to.
fn place(feature: &Feature) -> ([u8; 4], u32, u32) {
    (feature.tag().to_bytes(), feature.range().start, feature.range().end)
}

/// Cuts overlapping spans into stretches that do not overlap. Each option of a stretch comes from
/// the last of its spans that has that option, except that the features of all of them add up.
pub(super) fn flatten(spans: &[(Range<usize>, Look)]) -> Result<Vec<(Range<usize>, Look)>> {
    let edges = BTreeSet::from_iter(spans.iter().flat_map(|(range, _)| [range.start, range.end]));
    let starts = BTreeSet::from_iter(spans.iter().enumerate().map(|(n, span)| (span.0.start, n)));
    let mut starts = starts.into_iter().peekable();
    // For each option, the spans that have started with it, and its place in each.
    let mut open = BTreeMap::<&str, BinaryHeap<(usize, usize)>>::new();
    let mut with_features = BTreeSet::new();
    let (mut stretches, mut values, mut features) = (Vec::new(), Limit::VALUES, Limit::STYLE_ITEMS);
    for (&start, &end) in edges.iter().zip(edges.iter().skip(1)) {
        while let Some((_, span)) = starts.next_if(|&(own, _)| own <= start) {
            for (place, (name, _)) in spans[span].1.0.iter().enumerate() {
                open.entry(name).or_default().push((span, place));
            }
            with_features.extend((!spans[span].1.features().is_empty()).then_some(span));
        }
        let has_ended = |span: usize| spans[span].0.end <= start;
        let winners = BTreeSet::from_iter(open.values_mut().filter_map(|givers| {
            while givers.peek().is_some_and(|&(span, _)| has_ended(span)) {
                givers.pop();
            }
            givers.peek().copied()
        }));
        values.add(winners.len())?;
        let options = winners.into_iter().map(|(span, place)| spans[span].1.0[place].clone());
        let mut look = Look(options.collect());
        with_features.retain(|&span| !has_ended(span));
        let lists = with_features.iter().map(|&span| spans[span].1.features());
        // The list of a lone span is shared, so that the styles of its stretches can share it too.
        if with_features.len() > usize::from(!look.features().is_empty()) {
            features.add(lists.clone().map(<[_]>::len).sum())?;
            look.set("features".into(), Plain::Features(lists.flatten().copied().collect()));
        }
        stretches.extend((!look.0.is_empty()).then_some((start..end, look)));
    }
    Ok(stretches)
}
