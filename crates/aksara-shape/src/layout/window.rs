//! Works out where up to 31 steps could start, all at once.
//!
//! Each glyph has a [`Row`] of words with a bit for each step. A few operations on the rows of a
//! slot and its two neighbours leave the steps that are worth trying there. Most lookups are then
//! never tried at all, since no slot of the run has their bit.

use alloc::boxed::Box;
use core::ops::Range;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use aksara_font::GlyphId;

use super::applier::Guide;
use super::reach::{AFTER, ALONE, BEFORE};
use super::walk::Filter;
use super::{Lookups, Step};
use crate::buffer::{Buffer, CharFlags, GlyphClass, Slot};
use crate::font::IndexedFace;
use crate::index::{Budget, GlyphSet, Paged};

pub(super) const STEPS_PER_WINDOW: usize = 31;
/// The spare bit, which tells a stored row from an empty one.
const FILLED: u32 = 1 << STEPS_PER_WINDOW;

/// The steps that one glyph can take part in.
#[derive(Clone, Copy, Debug, Default)]
struct Row {
    /// As the first glyph, by the sides on which the step needs more.
    starts: [u32; 4],
    /// Just after a first glyph, matched or passed over.
    after: u32,
    /// Just before one.
    before: u32,
}

impl Row {
    #[inline]
    fn candidates(&self, before: u32, after: u32) -> u32 {
        let starts = &self.starts;
        starts[ALONE]
            | starts[BEFORE] & before
            | (starts[AFTER] | starts[AFTER | BEFORE] & before) & after
    }
}

/// Some consecutive steps, and the rows of the glyphs that they have met.
#[derive(Debug)]
pub(super) struct Window {
    steps: Box<[Step]>,
    rows: Paged<[AtomicU32; 6], 32>,
}

impl Window {
    pub fn new(steps: &[Step], face: &IndexedFace, budget: &Budget) -> Self {
        Self { steps: steps.into(), rows: Paged::new(face.face.glyph_count() as usize, budget) }
    }
}

/// A window at work on a run.
pub(super) struct Lookout<'a> {
    pub window: &'a Window,
    pub face: &'a IndexedFace,
    pub lookups: Lookups<'a>,
    pub budget: &'a Budget,
    /// A superset of the candidates of all the slots.
    pub live: u32,
    /// The bit of the step that is being swept.
    pub bit: u32,
}

impl Lookout<'_> {
    /// Sets the candidates of every slot.
    #[inline]
    pub fn survey(&mut self, buffer: &mut Buffer) {
        if buffer.summary.contains(CharFlags::IGNORABLE) {
            self.survey_with(buffer.slots_mut(), Self::row);
        } else {
            self.survey_with(buffer.slots_mut(), |this, slot| this.glyph_row(slot.glyph));
        }
    }

    #[inline]
    fn survey_with(&mut self, slots: &mut [Slot], row_of: impl Fn(&Self, &Slot) -> Row) {
        let Some((mut slot, rest)) = slots.split_first_mut() else { return };
        let (mut before, mut row, mut live) = (0, row_of(self, slot), 0);
        for next in rest {
            let next_row = row_of(self, next);
            slot.candidates = row.candidates(before, next_row.after);
            live |= slot.candidates;
            (before, row, slot) = (row.before, next_row, next);
        }
        slot.candidates = row.candidates(before, 0);
        self.live = live | slot.candidates;
    }

    #[inline]
    fn row(&self, slot: &Slot) -> Row {
        let row = self.glyph_row(slot.glyph);
        if slot.is_ignorable() { Row { after: u32::MAX, before: u32::MAX, ..row } } else { row }
    }

    #[inline]
    fn glyph_row(&self, glyph: GlyphId) -> Row {
        if let Some(cells) = self.window.rows.get(glyph.index()) {
            let first = cells[0].load(Acquire);
            if first & FILLED != 0 {
                let [_, b, c, d, after, before] = cells.each_ref().map(|cell| cell.load(Relaxed));
                return Row { starts: [first, b, c, d], after, before };
            }
        }
        self.fill_row(glyph)
    }

    #[cold]
    #[inline(never)]
    fn fill_row(&self, glyph: GlyphId) -> Row {
        let row = self.compute_row(glyph);
        if let Some(cells) = self.window.rows.get_or_make(glyph.index(), self.budget) {
            let [first, b, c, d] = row.starts;
            for (cell, word) in cells[1..].iter().zip([b, c, d, row.after, row.before]) {
                cell.store(word, Relaxed);
            }
            cells[0].store(first | FILLED, Release);
        }
        row
    }

    fn compute_row(&self, glyph: GlyphId) -> Row {
        let (class, budget) = (self.face.glyph_class(glyph), &self.face.budget);
        let is_in = |set: Option<&GlyphSet>| set.is_none_or(|set| set.contains(glyph));
        let mut row = Row::default();
        for (bit, step) in self.window.steps.iter().enumerate() {
            let Some(lookup) = self.lookups.get(step.lookup) else { continue };
            let Some(reach) = self.lookups.reach(lookup, budget) else {
                row.starts[ALONE] |= u32::from(is_in(self.lookups.starts(lookup, budget))) << bit;
                continue;
            };
            for (word, starts) in row.starts.iter_mut().zip(&reach.starts) {
                *word |= u32::from(starts.contains(glyph)) << bit;
            }
            // Without classes in the font, a glyph's class depends on where it came from.
            let filter = Filter::new(lookup.flags, lookup.mark_set, self.face);
            let seen = |class: GlyphClass| filter.sees_glyph(glyph, class);
            let may_be_passed = !class.map_or(filter.sees_everything(), seen);
            row.after |= u32::from(may_be_passed || is_in(reach.after.as_ref())) << bit;
            row.before |= u32::from(may_be_passed || is_in(reach.before.as_ref())) << bit;
        }
        row
    }
}

impl Guide for Lookout<'_> {
    #[inline]
    fn picks(&self, slot: &Slot) -> bool {
        slot.candidates & self.bit != 0
    }

    fn revise(&mut self, buffer: &mut Buffer, range: Range<usize>) {
        let length = buffer.len();
        let (start, end) = (range.start.saturating_sub(1), (range.end + 1).min(length));
        if start >= end {
            return;
        }
        let row_at = |buffer: &Buffer, index| {
            if index < length { self.row(&buffer[index]) } else { Row::default() }
        };
        let mut before = row_at(buffer, start.wrapping_sub(1)).before;
        let (mut row, mut live) = (row_at(buffer, start), 0);
        for index in start..end {
            let next_row = row_at(buffer, index + 1);
            let candidates = row.candidates(before, next_row.after);
            buffer[index].candidates = candidates;
            live |= candidates;
            (before, row) = (row.before, next_row);
        }
        self.live |= live;
    }
}
