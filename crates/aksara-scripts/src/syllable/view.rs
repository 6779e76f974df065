//! One syllable of a run, and the moves that reorder it.

use core::ops::{Deref, DerefMut, Range};

use aksara_shape::internal::{Buffer, GlyphFlags, Glyphs, Notes, Slot};

/// The slots of one syllable, of which there is at least one. Indexes count from its start.
///
/// Slots must be moved through [`shift`](Self::shift) or [`rearrange`](Self::rearrange), so that
/// the engine hears of it.
#[derive(Debug)]
pub(crate) struct SyllableMut<'a> {
    buffer: &'a mut Buffer,
    range: Range<usize>,
    /// Covers the earlier syllables too.
    outcome: Glyphs,
}

impl<'a> SyllableMut<'a> {
    #[inline]
    pub(super) fn before_first(buffer: &'a mut Buffer) -> Self {
        Self { buffer, range: 0..0, outcome: Glyphs::Unchanged }
    }

    #[inline]
    pub(super) fn rest_of_run(&mut self) -> &mut [Slot] {
        &mut self.buffer.slots_mut()[self.range.end..]
    }

    /// Goes on to the syllable at `range` in the rest of the run.
    #[inline]
    pub(super) fn advance(&mut self, range: Range<usize>) {
        self.range = self.range.end + range.start..self.range.end + range.end;
    }

    #[inline]
    pub(super) fn finish(self) -> Glyphs {
        self.buffer.rewind();
        self.outcome
    }

    /// The grammar's kind of syllable.
    #[inline]
    pub(crate) fn kind<Kind: From<u8>>(&self) -> Kind {
        self[0].syllable.kind.into()
    }

    /// Whether the syllable continues a word, which then makes its first slot depend on the one before.
    #[inline]
    pub(crate) fn tie_to_word(&mut self, is_part_of_word: impl Fn(&Slot) -> bool) -> bool {
        let start = self.range.start;
        let Some(previous) = self.buffer.slots()[..start].last() else {
            self.buffer.probe.notes |= Notes::ASKS_FOR_WORD;
            let is_tied = self.buffer.probe.is_tied;
            self[0].flags |= if is_tied { GlyphFlags::UNSAFE } else { GlyphFlags::empty() };
            return is_tied;
        };
        is_part_of_word(previous)
            .then(|| self.buffer.unsafe_to_break(start - 1..start + 1))
            .is_some()
    }

    /// Merges the clusters of `range`, as far as it lies in the syllable.
    #[inline]
    pub(crate) fn merge_clusters(&mut self, range: Range<usize>) {
        let Range { start, end } = self.range;
        if range.len() > 1 {
            self.buffer.merge_clusters(start + range.start..end.min(start + range.end));
        }
    }

    /// Moves the slot at `from` to `to`, either way, and closes up those between.
    #[inline]
    pub(crate) fn shift(&mut self, from: usize, to: usize) {
        if from == to {
            return;
        }
        let slots = self.rearrange();
        if from < to {
            (from..to).for_each(|index| slots.swap(index, index + 1));
        } else {
            (to..from).rev().for_each(|index| slots.swap(index, index + 1));
        }
    }

    /// The slots, for a caller that is about to move some.
    #[inline]
    pub(crate) fn rearrange(&mut self) -> &mut [Slot] {
        self.outcome = Glyphs::Changed;
        self
    }

    /// Sorts stably by position. Before each move, `on_move` hears where a slot is and where it
    /// is going.
    #[inline]
    pub(crate) fn sort(&mut self, mut on_move: impl FnMut(&mut Self, usize, usize)) {
        let is_descent = |pair: &[Slot]| pair[0].role.position > pair[1].role.position;
        let mut from = 0;
        while let Some(distance) = self[from..].windows(2).position(is_descent) {
            from += distance + 1;
            let position = self[from].role.position;
            let to = self[..from].iter().take_while(|slot| slot.role.position <= position).count();
            on_move(self, from, to);
            self.shift(from, to);
        }
    }
}

impl Deref for SyllableMut<'_> {
    type Target = [Slot];

    #[inline]
    fn deref(&self) -> &[Slot] {
        &self.buffer.slots()[self.range.clone()]
    }
}

impl DerefMut for SyllableMut<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Slot] {
        &mut self.buffer.slots_mut()[self.range.clone()]
    }
}

/// Reverses the order of groups of slots, keeping the order within each. Of several vowel signs
/// before a base, the one that was written last stands furthest from it.
pub(crate) fn reverse_groups(slots: &mut [Slot], starts_group: impl Fn(&Slot) -> bool) {
    slots.reverse();
    for group in slots.split_inclusive_mut(&starts_group) {
        if group.last().is_some_and(&starts_group) {
            group.reverse();
        }
    }
}
