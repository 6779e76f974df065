//! Finds where each of up to 31 steps could start, all at once.
//!
//! Each glyph has a *row*: a few words with one bit for each step. A few bit operations on the rows
//! of a slot and its two neighbours give the steps worth trying there. Most lookups are never tried
//! at all, because no slot of the run has their bit.
//!
//! There are few distinct rows, so each glyph stores only a row number, computed when the glyph is
//! first seen.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicUsize};

use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::TableKind;

use super::Schedule;
use crate::buffer::{Buffer, CharFlags, IndexSet, Mask, Slot, find_rare};
use crate::cache::{AtomicU64, GlyphSet, NumberIndex};
use crate::features::LookupStep;
use crate::font::IndexedFace;
use crate::ot::compiled::{AFTER, ALONE, BEFORE, FOLLOWS, PRECEDES};
use crate::ot::first_looks::{LookTable, Looks, flag_slots, looks_aside};
use crate::ot::step_glyphs::{ROW_WORDS, StepGlyphs, StepRows};
use crate::ot::survey::{Survey, UNSETTLED, UNSETTLED_BIT};

pub(super) const STEPS_PER_GROUP: usize = 31;
const ALL_STEPS: u32 = !UNSETTLED;

/// A glyph's row from [`StepGlyphs`], with its words packed in pairs so that one operation tests
/// two. The low halves describe rules that need nothing after their first glyph, and the high
/// halves describe the other rules.
#[derive(Clone, Copy)]
struct Row {
    /// The steps that can start at this glyph, whatever precedes it.
    starts: u64,
    /// The steps that can start at this glyph if the previous glyph allows it.
    starts_if_preceded: u64,
    /// The steps that this glyph allows to start at the next glyph.
    precedes: u64,
    /// The steps that this glyph allows to start at the previous glyph. This is never zero.
    follows: u64,
}

type StoredRow = [AtomicU64; 4];

impl Row {
    /// The row for the position beyond either end of the run.
    const NOTHING: Self = Self::new([0; ROW_WORDS]);
    const ANYTHING: Self = Self::new([ALL_STEPS; ROW_WORDS]);

    const fn new(words: [u32; ROW_WORDS]) -> Self {
        const fn pair(low: u32, high: u32) -> u64 {
            (high as u64) << 32 | low as u64
        }
        Self {
            starts: pair(words[ALONE], words[AFTER]),
            starts_if_preceded: pair(words[BEFORE], words[BEFORE | AFTER]),
            precedes: pair(words[PRECEDES], words[PRECEDES]),
            follows: pair(u32::MAX, words[FOLLOWS]),
        }
    }

    #[inline(always)]
    fn load(stored: &StoredRow) -> Self {
        let [starts, starts_if_preceded, precedes, follows] =
            stored.each_ref().map(|word| word.load(Relaxed));
        Self { starts, starts_if_preceded, precedes, follows }
    }

    fn words(self) -> [u64; 4] {
        [self.starts, self.starts_if_preceded, self.precedes, self.follows]
    }

    /// The last word is written last, so a reader that sees it also sees the others.
    fn store(self, stored: &StoredRow) {
        stored.iter().zip(self.words()).for_each(|(cell, word)| cell.store(word, Release));
    }

    /// Returns the steps that this glyph and the previous one allow.
    #[inline(always)]
    fn after(self, before: Self) -> u64 {
        self.starts | self.starts_if_preceded & before.precedes
    }

    /// Narrows the result of `after` for the previous glyph to the steps that this glyph also
    /// allows.
    #[inline(always)]
    fn candidates(self, steps: u64) -> u32 {
        let steps = steps & self.follows;
        steps as u32 | (steps >> 32) as u32
    }
}
const ROW_COUNT: usize = 256;
/// The row number of glyphs that have not been seen yet.
const UNSEEN: u8 = 0;
/// The number of a row that rules nothing out, and so is safe for any glyph.
const ANYTHING: u8 = 1;

/// Up to 31 consecutive steps, and the rows of the glyphs that they have seen.
#[derive(Debug)]
pub(super) struct LookupGroup {
    steps: Box<[(TableKind, u16, Mask)]>,
    /// The steps that are limited by a mask and ignore neighbours, such as those for Arabic forms.
    pub masked_singles: u32,
    /// The steps that can look at a neighbour. The next field has the steps that are limited by a
    /// mask.
    looking: u32,
    masked: u32,
    looks: LookTable,
    glyphs: StepRows,
    row_numbers: Box<[AtomicU8]>,
    rows: Box<[StoredRow; ROW_COUNT]>,
    rows_taken: AtomicUsize,
    known_rows: NumberIndex,
}

impl LookupGroup {
    pub fn new(
        steps: &[(TableKind, LookupStep)],
        schedule: &Schedule,
        face: &IndexedFace,
    ) -> Option<Self> {
        let glyph_count = face.face.glyph_count() as usize;
        schedule.budget.reserve(
            size_of::<Self>()
                + size_of_val(steps)
                + glyph_count
                + size_of::<[StoredRow; ROW_COUNT]>(),
        )?;
        let rows: Box<[StoredRow]> = (0..ROW_COUNT).map(|_| StoredRow::default()).collect();
        Row { starts: UNSETTLED.into(), ..Row::NOTHING }.store(&rows[usize::from(UNSEEN)]);
        Row::ANYTHING.store(&rows[usize::from(ANYTHING)]);
        let (mut singles, mut looking, mut masked) = (0, 0, 0);
        let tables =
            [TableKind::Gsub, TableKind::Gpos].map(|table| schedule.layout.lookups(table, face));
        let mut glyphs = Vec::with_capacity(steps.len());
        for (&(table, step), bit) in steps.iter().zip(0..) {
            let lookups = &tables[table as usize];
            let Some(lookup) = lookups.get(step.lookup) else {
                glyphs.push(Some(Arc::new(StepGlyphs::Starts(GlyphSet::default()))));
                continue;
            };
            // Fractions are rare, and their masks are enough to find where they start.
            let is_usual = !schedule.is_for_fractions(step);
            glyphs.push(is_usual.then(|| lookups.glyphs(lookup).cloned()).flatten());
            let kind = lookup.kind;
            singles |= u32::from(kind.has_substitutes()) << bit;
            looking |= u32::from(looks_aside(kind)) << bit;
            masked |= u32::from(!step.mask.is_shared()) << bit;
        }
        Some(Self {
            steps: steps.iter().map(|&(table, step)| (table, step.lookup, step.mask)).collect(),
            masked_singles: singles & masked,
            looking,
            masked,
            looks: LookTable::default(),
            glyphs: StepRows(glyphs.into()),
            known_rows: NumberIndex::new(),
            row_numbers: (0..glyph_count).map(|_| AtomicU8::new(UNSEEN)).collect(),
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
        face: &IndexedFace,
    ) {
        buffer.limits.spend(buffer.len());
        let slots = buffer.slots();
        loop {
            let live = match survey.patched_column() {
                Some(column) => {
                    unsettled.fill_from_bits(column, UNSETTLED_BIT);
                    self.survey_some(slots, unsettled.iter_from(0), column)
                }
                None => self.survey_all(buffer, survey.new_column(slots.len())),
            };
            if survey.settle(live) {
                return;
            }
            self.compute_missing_rows(slots, survey.column(), face);
            survey.discard();
        }
    }

    /// Flags the first looks of some steps. No glyph may change before all of those steps have run.
    #[inline]
    pub fn flag_looks(
        &self,
        steps: u32,
        buffer: &mut Buffer,
        schedule: &Schedule,
        face: &IndexedFace,
    ) {
        if steps & self.looking != 0 {
            self.flag_some_looks(steps, buffer, schedule, face);
        }
    }

    #[inline(never)]
    fn flag_some_looks(
        &self,
        steps: u32,
        buffer: &mut Buffer,
        schedule: &Schedule,
        face: &IndexedFace,
    ) {
        let looks = self.looks.getter(face, &schedule.budget, |glyph, limits| {
            self.steps.iter().enumerate().fold(
                Looks::default(),
                |looks, (bit, &(table, number, _))| {
                    looks.with(
                        bit,
                        schedule.layout.lookups(table, face).first_look(number, glyph, limits),
                    )
                },
            )
        });
        let (wanted, masked) = (Looks::both_ways(steps), Looks::both_ways(self.masked));
        flag_slots(
            buffer,
            #[inline(always)]
            |slot, limits| {
                let looks = looks(slot.glyph, limits).and(wanted);
                if looks.and(masked).any() {
                    self.without_steps_off(looks, slot.mask)
                } else {
                    looks
                }
            },
        );
    }

    #[inline]
    fn without_steps_off(&self, mut looks: Looks, mask: Mask) -> Looks {
        let mut skip_bits = looks.steps() & self.masked;
        while let Some(&(.., own)) = self.steps.get(skip_bits.trailing_zeros() as usize) {
            let bit = skip_bits & skip_bits.wrapping_neg();
            looks =
                looks.and(Looks::both_ways(!select_unpredictable(own.intersects(mask), 0, bit)));
            skip_bits ^= bit;
        }
        looks
    }

    /// Computes the candidates at some indexes, and returns their union.
    #[inline]
    fn survey_some(
        &self,
        slots: &[Slot],
        indexes: impl Iterator<Item = usize>,
        column: &mut [u32],
    ) -> u32 {
        let rows = self.rows();
        let row = |slot| rows(slot).unwrap_or(Row::ANYTHING);
        // Any step might skip a default ignorable.
        let neighbour = |index: usize| match slots.get(index) {
            Some(slot) if slot.is_ignorable() => Row::ANYTHING,
            Some(slot) => row(slot),
            None => Row::NOTHING,
        };
        indexes.fold(0, |live, index| {
            let steps = row(&slots[index]).after(neighbour(index.wrapping_sub(1)));
            column[index] = neighbour(index + 1).candidates(steps);
            live | column[index]
        })
    }

    #[inline]
    fn survey_all(&self, buffer: &Buffer, column: &mut [u32]) -> u32 {
        let slots = buffer.slots();
        let Some(mut live) = self.survey_as_visible(slots, column) else {
            return self.survey_some(slots, 0..slots.len(), column);
        };
        let mut from = 0;
        while buffer.has(CharFlags::IGNORABLE)
            && let Some(distance) =
                find_rare(&slots[from..], |slot| slot.info.is(CharFlags::IGNORABLE))
        {
            from += distance + 1;
            let sides =
                [from.wrapping_sub(2), from].into_iter().filter(|&index| index < slots.len());
            live |= self.survey_some(slots, sides, column);
        }
        live
    }

    /// A fast path that assumes no default ignorables. It gives up at a glyph id beyond the font's
    /// count.
    #[inline(never)]
    fn survey_as_visible(&self, slots: &[Slot], column: &mut [u32]) -> Option<u32> {
        let (first, rest) = slots.split_first()?;
        let row = self.rows();
        let mut before = row(first)?;
        let (mut steps, mut live) = (before.after(Row::NOTHING), 0);
        for (slot, found) in rest.iter().zip(&mut *column) {
            let own = row(slot)?;
            *found = own.candidates(steps);
            (steps, before, live) = (own.after(before), own, live | *found);
        }
        column[rest.len()] = Row::NOTHING.candidates(steps);
        Some(live | column[rest.len()])
    }

    #[inline(always)]
    fn rows(&self) -> impl Fn(&Slot) -> Option<Row> {
        let (numbers, rows) = (&*self.row_numbers, &*self.rows);
        move |slot| {
            Some(Row::load(&rows[usize::from(numbers.get(slot.glyph.index())?.load(Acquire))]))
        }
    }

    /// Computes the rows of the glyphs that a survey left unsettled.
    #[cold]
    fn compute_missing_rows(&self, slots: &[Slot], column: &[u32], face: &IndexedFace) {
        for (slot, _) in slots.iter().zip(column).filter(|(_, found)| **found & UNSETTLED != 0) {
            let number = self.row_numbers.get(slot.glyph.index());
            if let Some(number) = number.filter(|number| number.load(Relaxed) == UNSEEN) {
                let row = self.glyphs.row(slot.glyph, face.glyph_class(slot.glyph));
                number.store(self.number_row(Row::new(row)), Release);
            }
        }
    }

    /// Returns a row's number. If the table of rows is full, the closest superset of the row is
    /// used.
    fn number_row(&self, row: Row) -> u8 {
        let stored = |number: u8| &self.rows[usize::from(number)];
        let add = || {
            let number = u8::try_from(self.rows_taken.fetch_add(1, Relaxed).min(ROW_COUNT)).ok()?;
            row.store(stored(number));
            Some(number)
        };
        let is_match = |number| Row::load(stored(number)).words() == row.words();
        if let Some(number) = self.known_rows.find_or_add(&row.words(), is_match, add) {
            return number;
        }
        let complete = (ANYTHING..=u8::MAX)
            .filter(|&number| stored(number)[3].load(Acquire) != 0)
            .map(|number| (Row::load(stored(number)).words(), number));
        let supersets =
            complete.filter(|(stored, _)| stored.iter().zip(row.words()).all(|(s, w)| s & w == w));
        let nearest =
            supersets.min_by_key(|(stored, _)| stored.iter().map(|s| s.count_ones()).sum::<u32>());
        nearest.map_or(ANYTHING, |(_, number)| number)
    }
}
