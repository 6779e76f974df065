//! The run being shaped: a gap buffer of slots.
//!
//! A pass that changes the run's length moves a cursor along it. Insertions and removals happen at
//! the cursor, by shrinking or widening a gap just before it. So a pass copies each slot at most
//! once, and none until its first such edit. Indexes and ranges always count slots, and ignore the
//! gap.

mod char_info;
mod class;
mod clusters;
mod edits;
mod flags;
mod index_set;
mod lag;
mod output;
mod position;
mod probe;
mod slot;

use alloc::vec::Vec;
use core::ops::{Index, IndexMut, Range};

pub use char_info::{CharInfo, DOTTED_CIRCLE, ZWJ, ZWNJ};
pub(crate) use char_info::{
    FRACTION_SLASH, GRAPHEME_JOINER, is_regional_indicator, is_variation_selector,
};
pub use class::GlyphClass;
pub(crate) use class::LigaturePart;
use clusters::Clusters;
pub(crate) use edits::EditedSpan;
pub(crate) use flags::LONGEST_RANGE;
pub(crate) use index_set::{IndexSet, LANES};
pub(crate) use output::{Output, write_draft, write_glyphs};
pub use position::Position;
pub(crate) use position::{Attachment, sum};
pub(crate) use probe::{MOST_UNIT_GLYPHS, Resizing, Sighting, State, is_safe_length};
pub use probe::{Notes, Probe};
pub use slot::{CharFlags, Mask, Role, Slot, SyllableId, find_rare};

use crate::api::{ClusterLevel, Direction, Limits, Options, READING_COST, ShapeError};

#[derive(Debug, Default)]
pub struct Buffer {
    slots: Vec<Slot>,
    /// The number of slots before the gap, which is also the cursor's index.
    behind: usize,
    /// Where the slots after the gap start in `slots`.
    ahead: usize,
    /// One for each slot, once substitution is over.
    pub positions: Vec<Position>,
    /// The direction in which the slots are ordered. It is the script's native direction, which can
    /// be the reverse of the requested one.
    pub direction: Direction,
    pub contents: Contents,
    pub clusters: Clusters,
    pub limits: Limits,
    /// Whether the plan has done enough work to justify building its indexes.
    pub(crate) is_hot: bool,
    edited: EditedSpan,
    pub probe: Probe,
}

/// A summary of what the run may contain, used to skip passes that would have nothing to do.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    pub characters: CharFlags,
    /// The union of the slots' classes, once substitution is over.
    pub(crate) classes: GlyphClass,
    pub(crate) has_attachments: bool,
    /// Whether digits around a fraction slash have been given masks.
    pub(crate) has_fractions: bool,
    /// Whether the slots are in reverse logical order.
    pub(crate) is_turned: bool,
    /// Whether some slots may lack the [shared](Mask::is_shared) bit, which the fast paths rely on.
    /// It must be set before substitution starts.
    pub has_features_off: bool,
    /// Bits for the script shaper's own passes.
    pub notes: u32,
}

impl Buffer {
    /// Starts a run. `fill` supplies its slots and the union of their flags.
    #[inline]
    pub(crate) fn start(
        &mut self,
        options: &Options,
        direction: Direction,
        fill: impl FnOnce(&mut Vec<Slot>) -> CharFlags,
    ) {
        self.slots.clear();
        self.positions.clear();
        self.contents = Contents { characters: fill(&mut self.slots), ..Contents::default() };
        (self.behind, self.ahead) = (0, 0);
        self.direction = direction;
        self.clusters = Clusters::new(options);
        self.limits = Limits::for_text(self.slots.len());
        self.edited = EditedSpan::NONE;
    }

    /// Starts a run that is a copy of another, which is between two passes.
    pub(crate) fn copy_run(&mut self, other: &Self, options: &Options) {
        self.start(options, other.direction, |slots| {
            slots.extend_from_slice(other.slots());
            other.contents.characters
        });
        self.positions.extend_from_slice(&other.positions);
        self.contents = other.contents;
        self.clusters.are_irregular = other.clusters.are_irregular;
    }

    /// Starts an empty run, so that a search of the font can be charged to its limits.
    #[inline]
    pub(crate) fn start_without_slots(&mut self) {
        self.slots.clear();
        (self.behind, self.ahead, self.limits) = (0, 0, Limits::for_text(0));
        self.limits.start_lap(0);
    }

    /// Whether any character of the run may have any of `flags`.
    #[inline]
    pub fn has(&self, flags: CharFlags) -> bool {
        self.contents.characters.intersects(flags)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len() - self.gap()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn cluster_level(&self) -> ClusterLevel {
        self.clusters.level
    }

    /// All the slots. A pass that inserted or removed any must [`rewind`](Self::rewind) first.
    #[inline]
    pub fn slots(&self) -> &[Slot] {
        debug_assert_eq!(self.gap(), 0);
        &self.slots
    }

    #[inline]
    pub fn slots_mut(&mut self) -> &mut [Slot] {
        debug_assert_eq!(self.gap(), 0);
        &mut self.slots
    }

    #[inline]
    pub fn slots_and_positions(&mut self) -> (&mut [Slot], &mut Vec<Position>) {
        debug_assert_eq!(self.gap(), 0);
        (&mut self.slots, &mut self.positions)
    }

    #[inline]
    pub(crate) fn slots_and_limits(&mut self) -> (&mut [Slot], &mut Limits) {
        debug_assert_eq!(self.gap(), 0);
        (&mut self.slots, &mut self.limits)
    }

    /// The index of the slot at the cursor.
    #[inline]
    pub fn cursor(&self) -> usize {
        self.behind
    }

    /// The number of slots from the cursor on.
    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        self.slots.len() - self.ahead
    }

    /// The slot at the cursor, unless that is at the end.
    #[inline]
    pub fn current(&self) -> Option<&Slot> {
        self.slots.get(self.ahead)
    }

    /// The slot that is `distance` after the cursor or before it. The distance is at least 1.
    #[inline(always)]
    pub(crate) fn beside_cursor(&self, is_after: bool, distance: usize) -> Option<&Slot> {
        self.slots.get(if is_after {
            self.ahead + distance
        } else {
            self.behind.wrapping_sub(distance)
        })
    }

    /// The slot that has `count` others after it. It must not be behind the cursor.
    #[inline(always)]
    pub(crate) fn before_last_mut(&mut self, count: usize) -> Option<&mut Slot> {
        self.slots.iter_mut().nth_back(count)
    }

    /// The slots before the cursor.
    #[inline]
    pub fn behind(&self) -> &[Slot] {
        &self.slots[..self.behind]
    }

    /// The slots from the cursor on.
    #[inline]
    pub fn ahead(&self) -> &[Slot] {
        &self.slots[self.ahead..]
    }

    #[inline]
    pub fn ahead_mut(&mut self) -> &mut [Slot] {
        &mut self.slots[self.ahead..]
    }

    /// The slots before the cursor, and those from it on.
    #[inline]
    pub fn split_mut(&mut self) -> (&mut [Slot], &mut [Slot]) {
        let (behind, ahead) = self.slots.split_at_mut(self.ahead);
        (&mut behind[..self.behind], ahead)
    }

    /// Moves the cursor past one slot.
    #[inline(always)]
    pub fn step(&mut self) {
        if self.behind != self.ahead {
            self.slots[self.behind] = self.slots[self.ahead];
        }
        self.behind += 1;
        self.ahead += 1;
    }

    /// Advances past one slot, and returns it for editing. Editing it first would stall the move,
    /// which reads the whole slot.
    #[inline(always)]
    pub(crate) fn step_and_edit(&mut self) -> &mut Slot {
        self.step();
        &mut self.slots[self.behind - 1]
    }

    /// Moves the cursor past `count` slots.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        if self.behind != self.ahead && count != 0 {
            // Copying one slot is cheaper than a call to `memmove`.
            match count {
                1 => self.slots[self.behind] = self.slots[self.ahead],
                _ => self.slots.copy_within(self.ahead..self.ahead + count, self.behind),
            }
        }
        self.behind += count;
        self.ahead += count;
    }

    /// Moves the cursor to `index`, either way.
    #[inline(always)]
    pub fn seek(&mut self, index: usize) {
        if index >= self.behind {
            return self.advance(index - self.behind);
        }
        self.go_back(index);
    }

    #[inline(never)]
    fn go_back(&mut self, index: usize) {
        self.catch_up_from(index);
        let ahead = index + self.gap();
        if self.behind != self.ahead {
            self.slots.copy_within(index..self.behind, ahead);
        }
        (self.behind, self.ahead) = (index, ahead);
    }

    /// Ends a pass: settles the clusters, closes the gap and puts the cursor back at the start.
    #[inline]
    pub fn rewind(&mut self) {
        self.catch_up_from(0);
        if self.behind != self.ahead {
            self.slots.drain(self.behind..self.ahead);
        }
        (self.behind, self.ahead) = (0, 0);
    }

    /// Inserts a slot just before the cursor. If that exceeds the glyph limit, shaping fails
    /// instead.
    #[inline]
    pub fn insert(&mut self, slot: Slot) {
        if self.len() >= self.limits.glyphs {
            return self.limits.fail(ShapeError::TooManyGlyphs);
        }
        if self.behind == self.ahead {
            self.widen_gap(1);
        }
        self.contents.characters |= slot.info.flags();
        self.slots[self.behind] = slot;
        self.behind += 1;
    }

    /// Advances past the current slot, replaces it with `count` copies, and returns them. If that
    /// exceeds the glyph limit, it makes only one and shaping fails.
    #[inline(always)]
    pub(crate) fn step_and_split(&mut self, mut count: usize) -> &mut [Slot] {
        if self.len() + count - 1 > self.limits.glyphs {
            self.limits.fail(ShapeError::TooManyGlyphs);
            count = 1;
        }
        if self.gap() + 1 < count {
            self.widen_gap(count);
        }
        let (whole, start) = (self.slots[self.ahead], self.behind);
        (self.behind, self.ahead) = (start + count, self.ahead + 1);
        let pieces = &mut self.slots[start..start + count];
        pieces.fill(whole);
        pieces
    }

    /// Removes the slot at the cursor. The caller must already have dealt with its cluster.
    #[inline]
    pub fn remove(&mut self) {
        debug_assert!(self.ahead < self.slots.len());
        self.ahead += 1;
    }

    /// The gap grows in proportion to the slots that had to move, which keeps insertion linear.
    #[inline(never)]
    fn widen_gap(&mut self, least: usize) {
        let end = self.slots.len();
        let width = (end - self.ahead) / 4 + 4 + least;
        make_room(&mut self.slots, end + width);
        self.slots.resize(end + width, Slot::default());
        self.slots.copy_within(self.ahead..end, self.ahead + width);
        self.ahead += width;
    }

    /// Charges for trying rules at the cursor, and checks that the cursor keeps advancing. Returns
    /// false once a limit is exceeded.
    #[inline]
    pub(crate) fn attempt(&mut self, work: usize) -> bool {
        if self.limits.completes_lap(work) {
            self.limits.check_pace(self.slots.len() - self.ahead);
        }
        self.limits.spend(work)
    }

    /// Charges for subtables or rules that were read but did not match. Returns false once a limit
    /// is exceeded.
    #[inline]
    pub(crate) fn pass_over(&mut self, count: usize) -> bool {
        self.limits.spend(count * READING_COST);
        self.attempt(count)
    }

    /// Reverses some slots, with their positions once they have them.
    pub fn reverse(&mut self, range: Range<usize>) {
        self.slots_mut()[range.clone()].reverse();
        if let Some(positions) = self.positions.get_mut(range) {
            positions.reverse();
        }
    }

    #[inline]
    fn gap(&self) -> usize {
        self.ahead - self.behind
    }

    /// The parts of `range` that lie before and after the gap. One is empty if there is no gap.
    #[inline]
    fn parts_mut(&mut self, range: Range<usize>) -> (&mut [Slot], &mut [Slot]) {
        if self.gap() == 0 || range.end <= self.behind {
            return (&mut self.slots[range], &mut []);
        }
        self.sides_mut(range)
    }

    /// The slots of `range` before the cursor, and those from it on.
    #[inline]
    fn sides_mut(&mut self, Range { start, end }: Range<usize>) -> (&mut [Slot], &mut [Slot]) {
        let (behind, ahead) = self.split_mut();
        let cursor = behind.len();
        let after = start.saturating_sub(cursor)..end.saturating_sub(cursor);
        (&mut behind[start.min(cursor)..end.min(cursor)], &mut ahead[after])
    }
}

impl Index<usize> for Buffer {
    type Output = Slot;

    #[inline]
    fn index(&self, index: usize) -> &Slot {
        &self.slots[if index < self.behind { index } else { index + self.gap() }]
    }
}

impl IndexMut<usize> for Buffer {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut Slot {
        let gap = self.gap();
        &mut self.slots[if index < self.behind { index } else { index + gap }]
    }
}

/// Reserves capacity for `length` items in total. Doubling could leave a shaper with twice the
/// memory that it needs.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>, length: usize) {
    if items.capacity() < length {
        items.reserve_exact(length + length / 8 + 16 - items.len());
    }
}
