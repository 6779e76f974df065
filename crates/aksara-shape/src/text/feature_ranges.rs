//! Applies the caller's ranged features to the slots' masks.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::ops::Range;

use crate::api::Feature;
use crate::buffer::{Buffer, Mask};
use crate::cache::sort_by_number;
use crate::features::FeatureMap;

/// Up to this many settings are each applied in a separate pass, which needs no allocation.
const FEW_SETTINGS: usize = 16;

/// New values for some fields of a mask.
#[derive(Clone, Copy, Default)]
struct Change {
    fields: Mask,
    bits: Mask,
}

impl Change {
    fn apply(self, mask: &mut Mask) {
        *mask = *mask & !self.fields | self.bits;
    }
}

#[inline(never)]
pub(crate) fn apply(buffer: &mut Buffer, features: &[Feature], map: &FeatureMap) {
    let settings = features.iter().filter(|feature| !feature.is_global()).map(|feature| {
        let field = map.field(feature.tag());
        (feature.range(), Change { fields: field, bits: field.encode(feature.value()) })
    });
    // A later setting for the whole run has left such a feature without a bit of its own.
    buffer.contents.has_features_off |=
        settings.clone().any(|(_, change)| change.fields == Mask::EVERYWHERE);
    if settings.clone().nth(FEW_SETTINGS).is_none() {
        for (range, change) in settings {
            let slots = buffer.slots_mut().iter_mut().filter(|slot| range.contains(&slot.cluster));
            slots.for_each(|slot| change.apply(&mut slot.mask));
        }
        return;
    }
    let stretches = flatten(settings);
    for slot in buffer.slots_mut() {
        let started = &stretches[..stretches.partition_point(|&(start, _)| start <= slot.cluster)];
        started.last().inspect(|(_, change)| change.apply(&mut slot.mask));
    }
}

/// Returns each cluster at which a setting starts or ends, with the combined change that applies
/// from there.
fn flatten(settings: impl Iterator<Item = (Range<u32>, Change)>) -> Vec<(u32, Change)> {
    let numbered =
        settings.enumerate().map(|(order, (range, own))| (order, range.start, range.end, own));
    let mut waiting = Vec::from_iter(numbered);
    sort_by_number(&mut waiting, |&(_, start, ..)| start);
    let mut bounds: Vec<_> = waiting.iter().flat_map(|&(_, start, end, _)| [start, end]).collect();
    sort_by_number(&mut bounds, |&bound| bound);
    bounds.dedup();

    let mut waiting = waiting.into_iter().peekable();
    // For each field, the settings that have started, with the caller's last on top.
    let mut started = BTreeMap::<_, BinaryHeap<_>>::new();
    let stretch = |bound| {
        while let Some((order, _, end, own)) = waiting.next_if(|&(_, start, ..)| start <= bound) {
            started.entry(own.fields.0).or_default().push((order, end, own.bits.0));
        }
        let mut change = Change::default();
        for (&field, settings) in &mut started {
            while settings.peek().is_some_and(|&(_, end, _)| end <= bound) {
                settings.pop();
            }
            if let Some(&(.., bits)) = settings.peek() {
                change.fields |= Mask(field);
                change.bits |= Mask(bits);
            }
        }
        (bound, change)
    };
    bounds.into_iter().map(stretch).collect()
}
