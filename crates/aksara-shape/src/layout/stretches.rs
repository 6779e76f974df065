//! Remembers the long stretches of slots that searches have passed over.
//!
//! A rule can start at a slot that it would pass over, such as a joiner, or leave such a slot
//! behind it, as shorthand fonts do. Among many of those, it would otherwise search from each one
//! to the end of them all. Plain scans are faster until that happens, so each sweep starts with them.

use alloc::vec::Vec;
use core::ops::Range;

use super::Applier;
use crate::buffer::Slot;

/// Shorter stretches are not remembered.
const SHORTEST: usize = 8;
const MOST_STRETCHES: usize = 4096;
/// It takes about as long to scan this many slots as to keep track of what is remembered.
const QUICK_SCAN: usize = 256;

/// How many more slots a sweep may pass in long scans, before it starts to remember stretches.
pub(super) struct FarScans(isize);

impl FarScans {
    #[inline]
    pub fn new(run_length: usize) -> Self {
        Self(16 * run_length as isize)
    }

    #[inline]
    pub fn are_many(&self) -> bool {
        self.0 < 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Before,
    After,
}

/// The place in the font that a search comes from: a subtable, a rule, and a glyph of that. A
/// lookup that has only one search needs none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    pub subtable: usize,
    pub rule: u32,
    pub glyph: usize,
}

/// Searches of one sweep that agree in this pass over the same slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Question {
    lookup: u16,
    origin: Origin,
    side: Side,
    syllable: Option<[u8; 2]>,
}

/// The latest stretch of each question, in order. Its slots are numbered from the end of the run
/// that the search goes toward, so that edits on its other side do not move it.
#[derive(Debug, Default)]
pub(super) struct Stretches(Vec<(Question, Range<usize>)>);

impl Stretches {
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    fn search(&self, question: Question) -> Result<usize, usize> {
        self.0.binary_search_by_key(&question, |&(known, _)| known)
    }

    fn get(&self, question: Question) -> Range<usize> {
        self.search(question).map_or(0..0, |index| self.0[index].1.clone())
    }

    fn set(&mut self, question: Question, stretch: Range<usize>) {
        match self.search(question) {
            Ok(index) => self.0[index].1 = stretch,
            Err(_) if self.0.len() == MOST_STRETCHES => self.clear(),
            Err(index) => self.0.insert(index, (question, stretch)),
        }
    }
}

impl Applier<'_> {
    /// Accounts for a scan of `length` slots that remembered nothing.
    #[inline]
    pub(super) fn note_scan(&mut self, length: usize) {
        self.buffer.limits.spend(length);
        if length > QUICK_SCAN {
            core::hint::cold_path();
            self.far_scans.0 = self.far_scans.0.saturating_sub_unsigned(length);
        }
    }

    /// The next slot that the lookup sees on one side of the boundary `from`, which moves past it.
    /// `count` have been found on that side so far.
    pub(super) fn next_seen(
        &mut self,
        side: Side,
        from: &mut usize,
        count: usize,
    ) -> Option<&Slot> {
        // No subtable has so many bytes after it.
        let origin = Origin { subtable: usize::MAX, rule: 0, glyph: count };
        let is_seen = |this: &Self, index: usize| this.lookup.filter.sees(&this.buffer[index]);
        let index = self.search_far(origin, side, *from, &is_seen)?;
        *from = index + usize::from(side == Side::After);
        Some(&self.buffer[index])
    }

    /// The nearest index on one side of the boundary `from` that the search `stops` at.
    #[cold]
    pub(super) fn search_far(
        &mut self,
        origin: Origin,
        side: Side,
        from: usize,
        stops: &dyn Fn(&Self, usize) -> bool,
    ) -> Option<usize> {
        let syllable = self.context_walk().syllable.map(|id| [id.serial, id.kind]);
        let question = Question { lookup: self.lookup.number, origin, side, syllable };
        let known = self.buffer.findings.stretches.get(question);
        let length = self.buffer.len();
        let index = |number| if side == Side::Before { number } else { length - 1 - number };
        let first = if side == Side::Before { from } else { length - from };

        let (mut passed, mut work, mut is_lasting) = (first..first, 0, true);
        while let Some(next) = passed.start.checked_sub(1) {
            if known.contains(&next) {
                passed = known.start..known.end.max(first);
            } else if stops(self, index(next)) {
                break;
            } else {
                is_lasting &= !depends_on_flags(&self.buffer[index(next)]);
                (passed.start, work) = (next, work + 1);
            }
        }
        self.buffer.limits.spend(work);
        let found = passed.start.checked_sub(1).map(index);
        if is_lasting && passed.len() >= SHORTEST {
            self.buffer.findings.stretches.set(question, passed);
        }
        found
    }

    /// Cuts the stretches off where they reach new glyphs.
    #[inline]
    pub(super) fn cut_stretches(&mut self, edited: Range<usize>) {
        if !self.buffer.findings.stretches.0.is_empty() {
            self.cut_each_stretch(edited);
        }
    }

    #[cold]
    fn cut_each_stretch(&mut self, edited: Range<usize>) {
        let after = self.buffer.len() - edited.end;
        self.buffer.limits.spend(self.buffer.findings.stretches.0.len());
        self.buffer.findings.stretches.0.retain_mut(|(question, stretch)| {
            let untouched = if question.side == Side::Before { edited.start } else { after };
            stretch.end = stretch.end.min(untouched);
            stretch.start < stretch.end
        });
    }
}

/// Flags change without an edit. See [`Walk::admits`](super::walk::Walk::admits).
fn depends_on_flags(slot: &Slot) -> bool {
    slot.mask.is_empty() && slot.is_ignorable()
}
