//! Caches long stretches of skipped slots.
//!
//! A rule can start at a slot that it would also skip, such as a joiner. In `ZWJ ZWJ ZWJ a`, each
//! joiner then searches through all the later ones for `a`, which takes quadratic time. The cache
//! lets the second search jump over what the first one skipped. Plain scans are faster in ordinary
//! text, so a sweep uses the cache only after it has made many long scans.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::Side;
use crate::api::Limits;
use crate::buffer::{Buffer, EditedSpan, Slot};

/// Shorter stretches are not cached.
const SHORTEST: usize = 8;
const MOST_STRETCHES: usize = 4096;
/// Scanning this many slots costs about as much as maintaining the cache.
const QUICK_SCAN: usize = 256;

/// Identifies a search by its source in the font: a subtable, a rule, and a position in that rule.
/// A lookup with only one search does not need this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Origin {
    pub subtable: usize,
    pub rule: u32,
    pub glyph: usize,
}

/// Within one sweep, searches with the same key skip the same slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SkipKey {
    pub lookup: u16,
    pub origin: Origin,
    pub side: Side,
    pub syllable: Option<[u8; 2]>,
}

#[derive(Debug, Default)]
pub(crate) struct SkipCache {
    /// The latest stretch for each key, sorted. Slots are numbered from the end of the run that the
    /// search moves toward, so that edits on the other side do not shift the stretch.
    stretches: Vec<(SkipKey, Range<usize>)>,
    /// How many more slots the sweep may skip in long scans before it starts using the cache.
    allowance: isize,
    /// Slots that have been examined but not yet charged to the run's work limit.
    uncharged: usize,
}

impl SkipCache {
    #[inline]
    pub fn start_sweep(&mut self, run_length: usize) {
        self.stretches.clear();
        (self.allowance, self.uncharged) = (16 * run_length as isize, 0);
    }

    #[inline]
    pub fn is_in_use(&self) -> bool {
        self.allowance < 0
    }

    /// Accounts for a plain scan of `length` slots.
    #[inline]
    pub fn note_scan(&mut self, length: usize) {
        self.uncharged += length;
        if length > QUICK_SCAN {
            core::hint::cold_path();
            self.allowance = self.allowance.saturating_sub_unsigned(length);
        }
    }

    #[inline]
    pub fn pay(&mut self, limits: &mut Limits) {
        limits.spend(mem::take(&mut self.uncharged));
    }

    /// The nearest index on the key's side of `boundary` that the search `stops` at.
    #[cold]
    pub fn search(
        &mut self,
        buffer: &Buffer,
        key: SkipKey,
        boundary: usize,
        stops: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        let place = self.stretches.binary_search_by_key(&key, |&(known, _)| known);
        let known = place.map_or(0..0, |place| self.stretches[place].1.clone());
        let length = buffer.len();
        let index = |number| if key.side == Side::Before { number } else { length - 1 - number };
        let first = if key.side == Side::Before { boundary } else { length - boundary };

        let (mut passed, mut is_lasting) = (first..first, true);
        while let Some(next) = passed.start.checked_sub(1) {
            if known.contains(&next) {
                passed = known.start..known.end.max(first);
            } else if stops(index(next)) {
                break;
            } else {
                is_lasting &= !depends_on_flags(&buffer[index(next)]);
                passed.start = next;
                self.uncharged += 1;
            }
        }
        let found = passed.start.checked_sub(1).map(index);
        match place {
            _ if !is_lasting || passed.len() < SHORTEST => {}
            Ok(place) => self.stretches[place].1 = passed,
            Err(_) if self.stretches.len() == MOST_STRETCHES => self.stretches.clear(),
            Err(place) => self.stretches.insert(place, (key, passed)),
        }
        found
    }

    /// Truncates the stretches where they reach edited slots.
    #[inline]
    pub fn cut(&mut self, edited: EditedSpan, limits: &mut Limits) {
        if !self.stretches.is_empty() && !edited.is_none() {
            limits.spend(self.stretches.len());
            self.cut_each(edited);
        }
    }

    #[cold]
    fn cut_each(&mut self, edited: EditedSpan) {
        self.stretches.retain_mut(|(key, stretch)| {
            let untouched = if key.side == Side::Before { edited.before } else { edited.after };
            stretch.end = stretch.end.min(untouched);
            stretch.start < stretch.end
        });
    }
}

/// Flags change without an edit. See `SkipIter::admits`.
fn depends_on_flags(slot: &Slot) -> bool {
    slot.mask.is_empty() && slot.is_ignorable()
}
