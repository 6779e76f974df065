//! Rearrangement: swaps the glyphs at the two ends of a range.

use core::ops::Range;

use aksara_font::internal::tables::aat::state::{Entry, StateTable};
use aksara_font::internal::tables::aat::substitutions::{MovingGlyphs, Rearrangement};

use super::machine::{Machine, MachineRunner};
use crate::buffer::Buffer;

/// A longer range is left alone, as in HarfBuzz.
const LONGEST_RANGE: usize = 64;

impl Machine for Rearrangement<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        Self::verb(entry).is_some()
    }
}

pub(super) fn apply(machine: &Rearrangement<'_>, runner: MachineRunner<'_>, buffer: &mut Buffer) {
    let mut range = 0..0;
    runner.run(machine, buffer, |buffer, entry| {
        let read = buffer.len().min(buffer.cursor() + 1);
        if entry.marks() {
            range.start = buffer.cursor();
        }
        if Rearrangement::marks_last(entry) {
            range.end = read;
        }
        if let Some([front, back]) = Rearrangement::verb(entry)
            && (front.count + back.count..=LONGEST_RANGE).contains(&range.len())
        {
            merge_clusters(buffer, range.start..read);
            merge_clusters(buffer, range.clone());
            swap_ends(buffer, range.clone(), front, back);
        }
    });
}

/// Unlike other merges, HarfBuzz does not extend this one to the rest of the first slot's cluster.
fn merge_clusters(buffer: &mut Buffer, range: Range<usize>) {
    if buffer.cluster_level().is_monotone() {
        buffer.unite_clusters_onward(range);
    } else {
        buffer.unsafe_to_break(range);
    }
}

fn swap_ends(buffer: &mut Buffer, range: Range<usize>, front: MovingGlyphs, back: MovingGlyphs) {
    buffer.limits.spend(range.len());
    // Reversing the whole range swaps its ends, and leaves each of the three parts backward.
    let slots = &mut buffer.slots_mut()[range];
    slots.reverse();
    let (new_front, rest) = slots.split_at_mut(back.count);
    let (middle, new_back) = rest.split_at_mut(rest.len() - front.count);
    for (part, reversed) in
        [(new_front, back.reversed), (middle, false), (new_back, front.reversed)]
    {
        if !reversed {
            part.reverse();
        }
    }
}
