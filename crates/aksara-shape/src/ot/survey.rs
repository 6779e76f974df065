//! A *survey* lists each slot's *candidates*: the steps of one group that could start there.

use alloc::vec::Vec;
use core::mem;

use crate::buffer::{EditedSpan, LANES};

/// The spare bit in a slot's candidates. It marks them as not yet computed.
pub(super) const UNSETTLED_BIT: u32 = 31;
pub(super) const UNSETTLED: u32 = 1 << UNSETTLED_BIT;

/// Patching the column at one edit costs about as much as surveying this many slots.
const SLOTS_PER_PATCH: usize = 12;
/// Limits the number of patches, since each one that changes the length moves the rest of the
/// column.
const MOST_PATCHES: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Survey {
    /// The candidates of each slot, then zeros up to a whole number of [`LANES`].
    column: Vec<u32>,
    /// The number of slots.
    length: usize,
    state: SurveyState,
}

#[derive(Clone, Copy, Debug, Default)]
enum SurveyState {
    #[default]
    Stale,
    /// The column is valid, except where it holds [`UNSETTLED`].
    Patched { live: u32, patches: usize },
    /// The whole column is valid, and `live` includes every step in it.
    Current { live: u32 },
}

impl Survey {
    #[inline]
    pub fn discard(&mut self) {
        self.state = SurveyState::Stale;
    }

    #[inline]
    pub fn is_stale(&self) -> bool {
        matches!(self.state, SurveyState::Stale)
    }

    /// The steps that are a candidate at some slot, if the survey is up to date.
    #[inline]
    pub fn live_steps(&self) -> Option<u32> {
        if let SurveyState::Current { live } = self.state { Some(live) } else { None }
    }

    #[inline]
    pub fn column(&self) -> &[u32] {
        &self.column
    }

    /// The column, if only its unsettled slots need a new survey.
    #[inline]
    pub fn patched_column(&mut self) -> Option<&mut [u32]> {
        matches!(self.state, SurveyState::Patched { .. }).then_some(&mut self.column)
    }

    /// Resizes the column for this many slots, and returns it.
    #[inline]
    pub fn new_column(&mut self, length: usize) -> &mut [u32] {
        self.length = length;
        self.column.resize(length.next_multiple_of(LANES), 0);
        // The caller overwrites all of these but the padding.
        self.column.last_chunk_mut().into_iter().for_each(|last| *last = [0; LANES]);
        &mut self.column
    }

    /// Ends an update, which found candidates for the steps in `found`. Returns whether every
    /// slot is settled.
    #[inline]
    pub fn settle(&mut self, found: u32) -> bool {
        let earlier = if let SurveyState::Patched { live, .. } = self.state { live } else { 0 };
        self.state = SurveyState::Current { live: earlier | found };
        found & UNSETTLED == 0
    }

    /// Notes an edit that has left the run with `length` slots.
    #[inline]
    pub fn note_edit(&mut self, edited: EditedSpan, length: usize) {
        if !self.is_stale() && !edited.is_none() {
            self.patch(edited, length);
        }
    }

    /// Moves the candidates along with their slots, and marks the new slots and their neighbours as
    /// unsettled.
    #[inline(never)]
    fn patch(&mut self, EditedSpan { before, after }: EditedSpan, length: usize) {
        let (live, patches) = match self.state {
            SurveyState::Stale => return,
            SurveyState::Patched { live, patches } => (live, patches + 1),
            SurveyState::Current { live } => (live, 1),
        };
        // Predict the density of the remaining edits from those so far.
        if patches > MOST_PATCHES.min((before + 2 * SLOTS_PER_PATCH).min(length) / SLOTS_PER_PATCH)
        {
            return self.discard();
        }
        self.state = SurveyState::Patched { live, patches };
        let old_length = mem::replace(&mut self.length, length);
        if length != old_length {
            self.column.resize(length.max(old_length).next_multiple_of(LANES), 0);
            self.column.copy_within(old_length - after..old_length, length - after);
            self.column[length..old_length.max(length)].fill(0);
        }
        self.column[before.saturating_sub(1)..length.min(length - after + 1)].fill(UNSETTLED);
    }
}

#[test]
fn an_edit_moves_later_candidates_and_unsettles_its_neighbours() {
    let mut survey = Survey::default();
    survey.new_column(30).iter_mut().take(30).zip(1..).for_each(|(cell, own)| *cell = own);
    assert!(survey.settle(0xFF));
    // The fourth and fifth slots become one.
    survey.note_edit(EditedSpan { before: 3, after: 25 }, 29);
    assert_eq!(survey.live_steps(), None);
    let column = survey.patched_column().unwrap();
    assert_eq!(column[..7], [1, 2, UNSETTLED, UNSETTLED, UNSETTLED, 7, 8]);
    assert_eq!(column[28..30], [30, 0]);
}
