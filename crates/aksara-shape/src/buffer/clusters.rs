//! Maintains clusters as slots are merged, moved and deleted.

use core::ops::Range;

use super::Buffer;
use super::lag::Lag;
use super::probe::Notes;
use super::slot::{CharFlags, Slot};
use crate::api::{ClusterLevel, GlyphFlags, Options};

/// How the run's clusters are merged and flagged.
#[derive(Debug, Default)]
pub struct Clusters {
    pub(super) level: ClusterLevel,
    pub(super) wanted_flags: GlyphFlags,
    pub(super) lag: Lag,
    /// Whether slots may have affected each other without a flag to show it.
    pub is_entangled: bool,
    /// Whether the caller's cluster numbers have repeats or are out of order.
    pub(crate) are_irregular: bool,
}

impl Clusters {
    #[inline]
    pub(super) fn new(options: &Options) -> Self {
        Self { level: options.cluster_level, wanted_flags: options.wanted_flags, ..Self::default() }
    }
}

impl Slot {
    /// Flags describe the start of a cluster, so a slot loses its flags when it joins another.
    #[inline]
    pub(super) fn join_cluster(&mut self, cluster: u32, flags: GlyphFlags) {
        self.flags = if self.cluster == cluster { self.flags } else { flags };
        self.cluster = cluster;
    }
}

impl Buffer {
    /// Merges the clusters of slots that ligate or are reordered. If the cluster level allows
    /// clusters to be out of order, it only flags them as unsafe to break.
    #[inline]
    pub fn merge_clusters(&mut self, range: Range<usize>) {
        if self.clusters.level.is_monotone() {
            self.unite_clusters(range);
        } else {
            self.unsafe_to_break(range);
        }
    }

    /// Merges the clusters of slots that form a grapheme, if the cluster level groups graphemes.
    #[inline]
    pub fn merge_grapheme(&mut self, range: Range<usize>) {
        if self.clusters.level.groups_graphemes() {
            self.unite_clusters(range);
        }
    }

    /// Merges every cluster that `range` touches, whatever the cluster level. A pass that merges
    /// clusters must end with [`rewind`](Self::rewind).
    pub fn unite_clusters(&mut self, range: Range<usize>) {
        let start = range.start;
        if let Some(numbers) = self.unite_clusters_onward(range) {
            self.renumber_before(start, numbers, GlyphFlags::empty());
        }
    }

    /// Merges `range` with the rest of its last cluster, without changing the slots before it.
    /// Returns the old and new cluster of its first slot, if they differ.
    #[inline]
    pub(crate) fn unite_clusters_onward(&mut self, range: Range<usize>) -> Option<[u32; 2]> {
        if range.len() < 2 {
            return None;
        }
        self.catch_up_from(range.start);
        // The slots must not lie on both sides of the gap.
        let cursor = self.behind;
        let moves = range.start < cursor && self.gap() != 0;
        if moves {
            self.seek(range.start);
        }
        let start = range.start + self.gap();
        let (slots, rest) = self.slots[start..].split_at_mut(range.len());
        let (first, last) = (slots[0].cluster, slots[slots.len() - 1].cluster);
        let inner = &slots[1..slots.len() - 1];
        let mut cluster = first.min(last);
        // Clusters are nearly always in order, so the smallest is at one end.
        if inner.iter().any(|slot| slot.cluster < cluster) {
            cluster = inner.iter().fold(cluster, |least, slot| least.min(slot.cluster));
        }
        slots.iter_mut().for_each(|slot| slot.join_cluster(cluster, GlyphFlags::empty()));
        let mut count = slots.len();
        for slot in rest.iter_mut().take_while(|slot| last != cluster && slot.cluster == last) {
            slot.join_cluster(cluster, GlyphFlags::empty());
            count += 1;
        }
        self.limits.spend(count);
        if moves {
            self.seek(cursor);
        }
        (first != cluster).then_some([first, cluster])
    }

    /// Drops the slot at the cursor. If it was the last of its cluster, a neighbour takes over
    /// its text.
    pub fn delete(&mut self) {
        let index = self.cursor();
        let Slot { cluster, flags, .. } = self[index];
        let next = self.ahead().get(1).map(|slot| slot.cluster);
        match self.behind().last().map(|slot| slot.cluster) {
            _ if next == Some(cluster) => {
                let kept = self.lasting_flags();
                self[index + 1].flags |= flags & kept;
            }
            Some(previous) if previous > cluster => {
                self.renumber_before(index, [previous, cluster], flags);
            }
            Some(_) => {}
            None => {
                // In a longer run, a neighbour would take over the text. Which one depends on the
                // cluster order.
                self.probe.notes |= Notes::REACHES_BACK | Notes::REACHES_ON;
                next.inspect(|_| self.merge_clusters(index..index + 2));
            }
        }
        self.probe.notes.remove(Notes::ONE_CLUSTER);
        self.remove();
    }

    /// Deletes every slot that `unwanted` picks, with its position if it has one.
    pub fn delete_all(&mut self, unwanted: impl Fn(&Slot) -> bool) {
        self.rewind();
        let mut index = 0;
        while let Some(slot) = self.current().filter(|_| self.limits.hold()) {
            if unwanted(slot) {
                self.delete();
            } else {
                if let Some(&position) = self.positions.get(index) {
                    self.positions[self.behind] = position;
                }
                self.step();
            }
            index += 1;
        }
        self.rewind();
        self.positions.truncate(self.slots.len());
    }

    /// Drops the slots whose glyphs `morx` has deleted.
    #[inline]
    pub(crate) fn remove_deleted(&mut self) {
        if self.has(CharFlags::DELETED) {
            self.delete_all(|slot| slot.info.is(CharFlags::DELETED));
            self.contents.characters.remove(CharFlags::DELETED);
        }
    }

    /// Sorts a short range stably, merging the clusters of slots that pass each other.
    pub fn sort_by_key<K: Ord>(&mut self, range: Range<usize>, key: impl Fn(&Slot) -> K) {
        for index in range.start + 1..range.end {
            let moving = key(&self.slots()[index]);
            let before = self.slots()[range.start..index].iter().rev();
            let passed = before.take_while(|slot| key(slot) > moving).count();
            if passed > 0 {
                self.merge_clusters(index - passed..index + 1);
                self.slots_mut()[index - passed..=index].rotate_right(1);
                if !self.limits.spend(passed) {
                    return;
                }
            }
        }
    }
}
