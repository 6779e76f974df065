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
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicU32, AtomicUsize};

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};

use super::filter::Filter;
use super::reach::{AFTER, ALONE, BEFORE, Reach};
use super::{Lookups, Step};
use crate::buffer::{Buffer, CharFlags, GlyphClass, Slot};
use crate::font::IndexedFace;
use crate::index::{Budget, GlyphSet};
use crate::plan::EVERYWHERE;

pub(super) const STEPS_PER_WINDOW: usize = 31;
const ALL_STEPS: u32 = (1 << STEPS_PER_WINDOW) - 1;
/// The spare bit of a slot's candidates, which says that they have yet to be worked out.
const UNSETTLED: u32 = !ALL_STEPS;

/// A row starts with the steps that have the glyph first, by the sides on which they need more.
/// Then come those that can have it, matched or passed over, just after their first glyph.
const FOLLOWS: usize = 4;
/// And just before it.
const PRECEDES: usize = 5;
/// Not zero once the other words have been written.
const COMPLETE: usize = 6;

type Row = [AtomicU32; 8];
const ROW_COUNT: usize = 256;
/// The row of the glyphs that have not been met.
const UNMET: u8 = 0;
/// A row that is right for any glyph, and rules nothing out.
const ANYTHING: u8 = 1;

/// How far the slots' candidates can be trusted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Survey {
    #[default]
    None,
    /// They are right, but where edits have unsettled them.
    Edited { edits: usize },
    /// They are right, and this is their union.
    Current { live: u32 },
}

impl Survey {
    #[inline]
    pub(super) fn note(&mut self, more: usize) {
        match self {
            Self::Edited { edits } => *edits += more,
            Self::Current { .. } if more != 0 => *self = Self::Edited { edits: more },
            _ => {}
        }
    }
}

/// Some consecutive steps, and the rows of the glyphs that they have met.
#[derive(Debug)]
pub(super) struct Window {
    lookups: Box<[(TableKind, u16)]>,
    /// The steps that masks confine and neighbours do not affect, such as those for Arabic forms.
    masked_singles: u32,
    row_numbers: Box<[AtomicU8]>,
    rows: Box<[Row; ROW_COUNT]>,
    rows_taken: AtomicUsize,
}

impl Window {
    pub fn new(steps: &[(TableKind, Step)], face: &IndexedFace, budget: &Budget) -> Option<Self> {
        let glyph_count = face.face.glyph_count() as usize;
        budget.reserve(size_of_val(steps) + glyph_count + size_of::<[Row; ROW_COUNT]>())?;
        let rows: Box<[Row]> = (0..ROW_COUNT).map(|_| Row::default()).collect();
        rows[usize::from(UNMET)][ALONE].store(UNSETTLED, Relaxed);
        rows[usize::from(ANYTHING)].iter().for_each(|word| word.store(ALL_STEPS, Relaxed));
        let is_masked_single = |&(table, step): &(TableKind, Step)| {
            use LookupKind::{MultipleSubstitution, SingleSubstitution};
            let kind = face.lookups(table).get(step.lookup).map(|lookup| lookup.kind);
            matches!(kind, Some(SingleSubstitution | MultipleSubstitution))
                && !step.mask.intersects(EVERYWHERE)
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

    /// Whether any of `steps` might apply.
    #[inline]
    pub fn may_have_work(&self, steps: u32, buffer: &mut Buffer, face: &IndexedFace) -> bool {
        self.needs_no_survey(steps, buffer) || self.live_steps(buffer, face) & steps != 0
    }

    /// Whether the first of `steps` is cheaper to sweep blindly than to survey for.
    #[inline]
    pub fn needs_no_survey(&self, steps: u32, buffer: &Buffer) -> bool {
        let first = steps & steps.wrapping_neg();
        self.masked_singles & first != 0 && !matches!(buffer.survey, Survey::Current { .. })
    }

    /// Brings the slots' candidates up to date, and returns their union.
    #[inline]
    pub fn live_steps(&self, buffer: &mut Buffer, face: &IndexedFace) -> u32 {
        let mut live = match buffer.survey {
            Survey::Current { live } => return live,
            Survey::Edited { edits } if edits * 8 <= buffer.len() => {
                self.resurvey(buffer.slots_mut())
            }
            _ => self.survey(buffer),
        };
        while live & UNSETTLED != 0 {
            self.meet_glyphs(buffer.slots(), face);
            live = self.survey(buffer);
        }
        buffer.limits.spend(buffer.len());
        buffer.survey = Survey::Current { live };
        live
    }

    #[inline]
    fn survey(&self, buffer: &mut Buffer) -> u32 {
        if buffer.summary.contains(CharFlags::IGNORABLE) {
            self.survey_slots::<true>(buffer.slots_mut())
        } else {
            self.survey_slots::<false>(buffer.slots_mut())
        }
    }

    /// Surveys only the slots that edits have unsettled.
    #[inline(never)]
    fn resurvey(&self, slots: &mut [Slot]) -> u32 {
        let (rows, mut live, mut index) = (self.rows(), 0, 0);
        while index < slots.len() {
            if let Some(group) =
                slots[index..].first_chunk().map(union).filter(|u| u & UNSETTLED == 0)
            {
                (live, index) = (live | group, index + GROUP);
                continue;
            }
            for index in index..slots.len().min(index + GROUP) {
                if slots[index].candidates & UNSETTLED != 0 {
                    let side = |index, word| {
                        slots
                            .get(index)
                            .map_or(0, |slot| neighbour::<true>(slot, rows(slot.glyph), word))
                    };
                    let (before, after) =
                        (side(index.wrapping_sub(1), PRECEDES), side(index + 1, FOLLOWS));
                    slots[index].candidates = candidates(rows(slots[index].glyph), before, after);
                }
                live |= slots[index].candidates;
            }
            index += GROUP;
        }
        live
    }

    #[inline(never)]
    fn survey_slots<const HAS_IGNORABLES: bool>(&self, slots: &mut [Slot]) -> u32 {
        let Some((mut slot, rest)) = slots.split_first_mut() else { return 0 };
        let rows = self.rows();
        let (mut before, mut row, mut live) = (0, rows(slot.glyph), 0);
        for next in rest {
            let next_row = rows(next.glyph);
            let found =
                candidates(row, before, neighbour::<HAS_IGNORABLES>(next, next_row, FOLLOWS));
            (slot.candidates, live) = (found, live | found);
            (before, row, slot) =
                (neighbour::<HAS_IGNORABLES>(slot, row, PRECEDES), next_row, next);
        }
        slot.candidates = candidates(row, before, 0);
        live | slot.candidates
    }

    #[inline]
    fn rows<'a>(&'a self) -> impl Fn(GlyphId) -> &'a Row {
        let (numbers, rows) = (&*self.row_numbers, &*self.rows);
        move |glyph| {
            &rows[usize::from(numbers.get(glyph.index()).map_or(ANYTHING, |n| n.load(Acquire)))]
        }
    }

    #[cold]
    fn meet_glyphs(&self, slots: &[Slot], face: &IndexedFace) {
        let tables = [TableKind::Gsub, TableKind::Gpos].map(|table| face.lookups(table));
        let interests: [_; STEPS_PER_WINDOW] = array::from_fn(|bit| {
            let &(table, number) = self.lookups.get(bit)?;
            Interest::of(&tables[table as usize], number)
        });
        for slot in slots {
            let number = self.row_numbers.get(slot.glyph.index());
            if let Some(number) = number.filter(|number| number.load(Relaxed) == UNMET) {
                let (class, mut row) = (face.glyph_class(slot.glyph), [0; COMPLETE]);
                for (bit, interest) in interests[..self.lookups.len()].iter().enumerate() {
                    interest.inspect(|interest| interest.add_to(&mut row, bit, slot.glyph, class));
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

/// What is known of the glyphs that matter to a step. A set that is absent has every glyph.
#[derive(Clone, Copy)]
enum Interest<'a> {
    Starts(Option<&'a GlyphSet>),
    Reach(&'a Reach, &'a Filter),
}

impl<'a> Interest<'a> {
    fn of(lookups: &Lookups<'a>, number: u16) -> Option<Self> {
        let lookup = lookups.get(number)?;
        Some(match lookups.reach(lookup) {
            Some(reach) => Self::Reach(reach, &lookup.filter),
            None => Self::Starts(lookups.starts(lookup)),
        })
    }

    #[inline]
    fn add_to(
        self,
        row: &mut [u32; COMPLETE],
        bit: usize,
        glyph: GlyphId,
        class: Option<GlyphClass>,
    ) {
        let is_in = |set: Option<&GlyphSet>| set.is_none_or(|set| set.contains(glyph));
        let (reach, filter) = match self {
            Self::Starts(starts) => return row[ALONE] |= u32::from(is_in(starts)) << bit,
            Self::Reach(reach, filter) => (reach, filter),
        };
        for (word, starts) in row.iter_mut().zip(&reach.starts) {
            *word |= u32::from(starts.contains(glyph)) << bit;
        }
        // Without classes in the font, a glyph's class depends on where it came from.
        let is_seen = match class {
            Some(class) => filter.sees_glyph(glyph, class),
            None => filter.sees_all(GlyphClass::ANY),
        };
        row[FOLLOWS] |= u32::from(!is_seen || is_in(reach.after.as_ref())) << bit;
        row[PRECEDES] |= u32::from(!is_seen || is_in(reach.before.as_ref())) << bit;
    }
}

/// Slots are passed over this many at a time.
const GROUP: usize = 4;

#[inline]
fn union(slots: &[Slot; GROUP]) -> u32 {
    slots.iter().fold(0, |union, slot| union | slot.candidates)
}

/// The first slot that `is_start`, which only those whose candidates have `bit` can be.
#[inline(always)]
pub(super) fn find_candidate(
    slots: &[Slot],
    bit: u32,
    is_start: impl Fn(&Slot) -> bool,
) -> Option<usize> {
    let mut index = 0;
    loop {
        while slots.get(index..)?.first_chunk().is_some_and(|group| union(group) & bit == 0) {
            index += GROUP;
        }
        for _ in 0..GROUP {
            if is_start(slots.get(index)?) {
                return Some(index);
            }
            index += 1;
        }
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
