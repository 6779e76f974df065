//! Works out where up to 31 steps could start, all at once.
//!
//! Each glyph has a row of words with a bit for each step. A few operations on the rows of a slot
//! and its two neighbours leave the steps that are worth trying there. Most lookups are then never
//! tried at all, since no slot of the run has their bit.
//!
//! Glyphs share few distinct rows, so each glyph has only the number of its row, found when the
//! glyph is first met.

use alloc::boxed::Box;
use core::array;
use core::fmt::Debug;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicU32, AtomicUsize};

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};

use crate::buffer::{Buffer, CharFlags, IndexSet, Mask, Slot};
use crate::cache::Budget;
use crate::features::LookupStep;
use crate::font::IndexedFace;
use crate::ot::compiled::{AFTER, ALONE, BEFORE};
use crate::ot::lookup::LayoutIndex;
use crate::ot::step_glyphs::{FOLLOWS, PRECEDES, ROW_WORDS, StepGlyphs};
use crate::ot::survey::{Survey, UNSETTLED};

pub(super) const STEPS_PER_GROUP: usize = 31;
const ALL_STEPS: u32 = !UNSETTLED;

/// The word of a stored row that is not zero once the other words have been written.
const COMPLETE: usize = ROW_WORDS;

type Row = [AtomicU32; 8];
const ROW_COUNT: usize = 256;
/// The row of the glyphs that have not been met.
const UNMET: u8 = 0;
/// A row that is right for any glyph, and rules nothing out.
const ANYTHING: u8 = 1;

/// Some consecutive steps, and the rows of the glyphs that they have met.
#[derive(Debug)]
pub(super) struct LookupGroup {
    lookups: Box<[(TableKind, u16)]>,
    /// The steps that masks confine and neighbours do not affect, such as those for Arabic forms.
    pub masked_singles: u32,
    row_numbers: Box<[AtomicU8]>,
    rows: Box<[Row; ROW_COUNT]>,
    rows_taken: AtomicUsize,
}

impl LookupGroup {
    pub fn new(
        steps: &[(TableKind, LookupStep)],
        layout: &LayoutIndex,
        face: &IndexedFace,
        budget: &Budget,
    ) -> Option<Self> {
        let glyph_count = face.face.glyph_count() as usize;
        budget.reserve(size_of_val(steps) + glyph_count + size_of::<[Row; ROW_COUNT]>())?;
        let rows: Box<[Row]> = (0..ROW_COUNT).map(|_| Row::default()).collect();
        rows[usize::from(UNMET)][ALONE].store(UNSETTLED, Relaxed);
        rows[usize::from(ANYTHING)].iter().for_each(|word| word.store(ALL_STEPS, Relaxed));
        let is_masked_single = |&(table, step): &(TableKind, LookupStep)| {
            let kind = layout.lookups(table, face).get(step.lookup).map(|lookup| lookup.kind);
            matches!(kind, Some(LookupKind::SingleSubstitution | LookupKind::MultipleSubstitution))
                && !step.mask.intersects(Mask::EVERYWHERE)
        };
        Some(Self {
            lookups: steps.iter().map(|(table, step)| (*table, step.lookup)).collect(),
            masked_singles: steps
                .iter()
                .rfold(0, |bits, s| bits << 1 | u32::from(is_masked_single(s))),
            row_numbers: (0..glyph_count).map(|_| AtomicU8::new(UNMET)).collect(),
            rows: rows.try_into().ok()?,
            rows_taken: (usize::from(ANYTHING) + 1).into(),
        })
    }

    /// Brings a survey up to date. `unsettled` is scratch.
    #[inline(never)]
    pub fn update(
        &self,
        survey: &mut Survey,
        buffer: &mut Buffer,
        unsettled: &mut IndexSet,
        layout: &LayoutIndex,
        face: &IndexedFace,
    ) {
        buffer.limits.spend(buffer.len());
        let slots = buffer.slots();
        if let Some(column) = survey.patched_column() {
            unsettled.fill_from_bits(column, UNSETTLED);
            unsettled.iter_from(0).for_each(|index| column[index] = self.survey_slot(slots, index));
            if survey.settle() {
                return;
            }
            self.meet_glyphs(slots, layout, face);
        }
        loop {
            let column = survey.new_column(slots.len());
            if buffer.has(CharFlags::IGNORABLE) {
                self.survey_slots::<true>(slots, column);
            } else {
                self.survey_slots::<false>(slots, column);
            }
            if survey.settle() {
                return;
            }
            self.meet_glyphs(slots, layout, face);
        }
    }

    #[inline]
    fn survey_slot(&self, slots: &[Slot], index: usize) -> u32 {
        let rows = self.rows();
        let side = |index, word| {
            slots.get(index).map_or(0, |slot| neighbour::<true>(slot, rows(slot.glyph), word))
        };
        candidates(
            rows(slots[index].glyph),
            side(index.wrapping_sub(1), PRECEDES),
            side(index + 1, FOLLOWS),
        )
    }

    #[inline(never)]
    fn survey_slots<const HAS_IGNORABLES: bool>(&self, slots: &[Slot], column: &mut [u32]) {
        let Some((mut slot, rest)) = slots.split_first() else { return };
        let rows = self.rows();
        let (mut before, mut row) = (0, rows(slot.glyph));
        for (next, found) in rest.iter().zip(&mut *column) {
            let next_row = rows(next.glyph);
            *found = candidates(row, before, neighbour::<HAS_IGNORABLES>(next, next_row, FOLLOWS));
            (before, row, slot) =
                (neighbour::<HAS_IGNORABLES>(slot, row, PRECEDES), next_row, next);
        }
        column[rest.len()] = candidates(row, before, 0);
    }

    #[inline]
    fn rows<'a>(&'a self) -> impl Fn(GlyphId) -> &'a Row {
        let (numbers, rows) = (&*self.row_numbers, &*self.rows);
        move |glyph| {
            &rows[usize::from(numbers.get(glyph.index()).map_or(ANYTHING, |n| n.load(Acquire)))]
        }
    }

    #[cold]
    fn meet_glyphs(&self, slots: &[Slot], layout: &LayoutIndex, face: &IndexedFace) {
        let tables = [TableKind::Gsub, TableKind::Gpos].map(|table| layout.lookups(table, face));
        let steps: [_; STEPS_PER_GROUP] = array::from_fn(|bit| {
            let &(table, number) = self.lookups.get(bit)?;
            StepGlyphs::of(&tables[table as usize], number)
        });
        for slot in slots {
            let number = self.row_numbers.get(slot.glyph.index());
            if let Some(number) = number.filter(|number| number.load(Relaxed) == UNMET) {
                let (class, mut row) = (face.glyph_class(slot.glyph), [0; COMPLETE]);
                for (bit, step) in steps[..self.lookups.len()].iter().enumerate() {
                    step.inspect(|step| step.add_to(&mut row, bit, slot.glyph, class));
                }
                number.store(self.number_row(row), Release);
            }
        }
    }

    /// The number of a row with these words. When there is no room for another, the nearest row
    /// that has all of their bits will do.
    fn number_row(&self, words: [u32; COMPLETE]) -> u8 {
        let taken = self.rows_taken.load(Relaxed).min(ROW_COUNT);
        let complete = (self.rows[..taken].iter().zip(0..=u8::MAX))
            .filter(|(row, _)| row[COMPLETE].load(Acquire) != 0)
            .map(|(row, number)| (array::from_fn(|word| row[word].load(Relaxed)), number));
        if let Some((_, number)) = complete.clone().find(|(stored, _)| *stored == words) {
            return number;
        }
        if let Ok(number) = u8::try_from(self.rows_taken.fetch_add(1, Relaxed)) {
            let row = &self.rows[usize::from(number)];
            row.iter().zip(words).for_each(|(cell, word)| cell.store(word, Relaxed));
            row[COMPLETE].store(1, Release);
            return number;
        }
        let supersets =
            complete.filter(|(stored, _)| stored.iter().zip(words).all(|(s, w)| s & w == w));
        let nearest =
            supersets.min_by_key(|(stored, _)| stored.iter().map(|s| s.count_ones()).sum::<u32>());
        nearest.map_or(ANYTHING, |(_, number)| number)
    }
}

#[inline]
fn candidates(row: &Row, before: u32, after: u32) -> u32 {
    let starts = |sides: usize| row[sides].load(Relaxed);
    starts(ALONE)
        | starts(BEFORE) & before
        | (starts(AFTER) | starts(AFTER | BEFORE) & before) & after
}

/// The steps that a slot allows beside it. Any step might pass over an invisible character.
#[inline]
fn neighbour<const MAY_BE_IGNORABLE: bool>(slot: &Slot, row: &Row, word: usize) -> u32 {
    if MAY_BE_IGNORABLE && slot.is_ignorable() { ALL_STEPS } else { row[word].load(Relaxed) }
}
