//! Sets the glyph flags that say where text cannot be broken or concatenated without reshaping.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::Buffer;
use super::slot::Slot;
use crate::api::{ClusterLevel, GlyphFlags};

/// Longer ranges are not flagged, as in HarfBuzz. Otherwise each of many marks would scan all the
/// way back to its base.
pub(crate) const LONGEST_RANGE: usize = 255;

impl Buffer {
    /// Flags the slots in `range` as having affected each other.
    #[inline]
    pub fn unsafe_to_break(&mut self, range: Range<usize>) {
        self.flag_inner_clusters(range, GlyphFlags::UNSAFE);
    }

    /// Like `unsafe_to_break`, for a rule that edits the run and has looked behind the cursor.
    /// HarfBuzz then handles the two sides separately, which makes a difference if graphemes are
    /// out of order.
    #[inline]
    pub(crate) fn unsafe_to_break_around_cursor(&mut self, range: Range<usize>) {
        if self.clusters.level == ClusterLevel::Graphemes && range.len() <= LONGEST_RANGE {
            flag_parts(
                self.sides_mut(range.start..range.end.min(self.len())),
                ClusterLevel::Graphemes,
                GlyphFlags::UNSAFE,
            );
        } else {
            self.unsafe_to_break(range);
        }
    }

    /// Flags the slots in `range` as joined, so that a tatweel can go between them.
    #[inline]
    pub fn safe_to_insert_tatweel(&mut self, range: Range<usize>) {
        self.flag_inner_clusters(range, self.joint_flags());
    }

    /// The flags that go between two letters that join.
    #[inline]
    pub fn joint_flags(&self) -> GlyphFlags {
        let tatweel = GlyphFlags::SAFE_TO_INSERT_TATWEEL;
        if self.clusters.wanted_flags.contains(tatweel) { tatweel } else { GlyphFlags::UNSAFE }
    }

    /// Flags `range` as a place where different text might have been shaped differently.
    #[inline]
    pub fn unsafe_to_concat(&mut self, range: Range<usize>) {
        if self.wants_concat_flags() {
            self.flag_for_concat(range);
        }
    }

    /// Flags the whole run as unsafe to concat, however long it is.
    pub(crate) fn unsafe_to_concat_anywhere(&mut self) {
        if self.wants_concat_flags() {
            self.slots_mut().iter_mut().for_each(|slot| slot.flags |= GlyphFlags::UNSAFE_TO_CONCAT);
        }
    }

    /// Flags the boundaries inside `range` as unsafe to concat, however long it is.
    #[inline]
    pub(crate) fn unsafe_to_concat_within(&mut self, range: Range<usize>) {
        if self.wants_concat_flags() {
            self.flag_any_range(range, GlyphFlags::UNSAFE_TO_CONCAT);
        }
    }

    #[inline]
    pub fn wants_concat_flags(&self) -> bool {
        self.clusters.wanted_flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
    }

    #[inline]
    pub(crate) fn wants_every_cut(&self) -> bool {
        self.clusters.wanted_flags.contains(GlyphFlags::EVERY_CUT)
    }

    /// The flags that a removed slot passes to its cluster. HarfBuzz passes on none, and our break
    /// flags must equal its own unless complete flags were requested.
    #[inline]
    pub(crate) fn lasting_flags(&self) -> GlyphFlags {
        match self.wants_every_cut() {
            true => GlyphFlags::all(),
            false => self.clusters.wanted_flags & GlyphFlags::UNSAFE_TO_CONCAT,
        }
    }

    #[inline(never)]
    fn flag_for_concat(&mut self, range: Range<usize>) {
        let range = range.start..range.end.min(self.len());
        if (1..=LONGEST_RANGE).contains(&range.len()) {
            let (before, after) = self.parts_mut(range);
            for slot in before.iter_mut().chain(after) {
                slot.flags |= GlyphFlags::UNSAFE_TO_CONCAT;
            }
        }
    }

    /// Flags every cluster in `range` except the logically first.
    #[inline(always)]
    fn flag_inner_clusters(&mut self, range: Range<usize>, flags: GlyphFlags) {
        // Most ranges are two slots on the same side of the gap.
        let start = range.start + self.gap();
        if range.len() == 2
            && (range.start >= self.behind || self.gap() == 0)
            && let Some([first, second]) = self.slots.get_mut(start..start + 2)
            && first.cluster <= second.cluster
        {
            second.flags |=
                select_unpredictable(first.cluster == second.cluster, GlyphFlags::empty(), flags);
        } else {
            self.flag_any_range(range, flags);
        }
    }

    #[inline(never)]
    fn flag_any_range(&mut self, range: Range<usize>, flags: GlyphFlags) {
        let range = range.start..range.end.min(self.len());
        match range.len() {
            0 | 1 => {}
            2 => {
                let (first, second) = (self[range.start].cluster, self[range.start + 1].cluster);
                let later = &mut self[range.start + usize::from(first < second)];
                later.flags |= if first == second { GlyphFlags::empty() } else { flags };
            }
            3..=LONGEST_RANGE if self.clusters.level == ClusterLevel::Graphemes => {
                self.flag_from_later_end(range, flags);
            }
            3..=LONGEST_RANGE => {
                let level = self.clusters.level;
                match level.is_monotone().then(|| self.parts_mut(range.clone())) {
                    Some(([first, rest @ ..], []))
                        if rest.last().is_some_and(|last| first.cluster <= last.cluster) =>
                    {
                        let later =
                            rest.iter_mut().rev().take_while(|slot| slot.cluster != first.cluster);
                        later.for_each(|slot| slot.flags |= flags);
                    }
                    Some(parts) => flag_parts(parts, level, flags),
                    None => flag_parts(self.parts_mut(range), level, flags),
                }
            }
            _ => self.clusters.is_entangled = true,
        }
    }

    /// Flags slots from the range's logically later end, stopping at the cluster of its earlier
    /// end. HarfBuzz assumes that graphemes are in order, even when they are not.
    #[cold]
    fn flag_from_later_end(&mut self, mut range: Range<usize>, flags: GlyphFlags) {
        let (first, last) = (self[range.start].cluster, self[range.end - 1].cluster);
        while let Some(index) = if first <= last { range.next_back() } else { range.next() }
            && self[index].cluster != first.min(last)
        {
            self[index].flags |= flags;
        }
    }

    /// Returns the flags that callers see for a cluster, given the union of its slots' flags.
    #[inline]
    pub(crate) fn settled_flags(&self, flags: GlyphFlags) -> GlyphFlags {
        flags.settled() & self.shown_flags()
    }

    #[inline]
    pub(crate) fn shown_flags(&self) -> GlyphFlags {
        self.clusters.wanted_flags.shown()
    }
}

/// Flags every cluster except the logically first, in a range that the gap splits in two.
#[inline(never)]
fn flag_parts((before, after): (&mut [Slot], &mut [Slot]), level: ClusterLevel, flags: GlyphFlags) {
    // At other levels, clusters are assumed to be in order, so the first is at one end. HarfBuzz
    // assumes that even where reordering has made it false.
    let is_sorted = level != ClusterLevel::Characters;
    let cluster = |slot: &Slot| slot.cluster;
    let least = |slots: &[Slot]| match slots {
        [head, .., tail] if is_sorted => head.cluster.min(tail.cluster),
        _ => slots.iter().map(cluster).min().unwrap_or(u32::MAX),
    };
    let first = least(before).min(least(after));
    let is_later = |slot: &&mut Slot| slot.cluster != first;
    let flag = |slot: &mut Slot| slot.flags |= flags;
    for part in [before, after] {
        if is_sorted && part.first().map(cluster) == Some(first) {
            part.iter_mut().rev().take_while(is_later).for_each(flag);
        } else if is_sorted && part.last().map(cluster) == Some(first) {
            part.iter_mut().take_while(is_later).for_each(flag);
        } else {
            part.iter_mut().filter(is_later).for_each(flag);
        }
    }
}
