//! Finds where a lookup may start without using an index, by comparing its coverages with the run's
//! glyphs.

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{GlyphRange, LayoutTable};

use crate::api::READING_COST;
use crate::buffer::{Buffer, IndexSet};
use crate::features::LookupStep;

/// Searching a coverage for one glyph costs as much as reading this many of its records.
const RECORDS_PER_SEARCH: usize = 4;

const WORDS: usize = 32;

/// A superset of some glyphs: a bit set indexed by glyph id modulo its size.
#[derive(Debug, Default)]
struct GlyphBits([u64; WORDS]);

impl GlyphBits {
    #[inline(always)]
    fn insert(&mut self, glyph: GlyphId) {
        self.0[glyph.index() / 64 % WORDS] |= 1 << (glyph.index() % 64);
    }

    #[inline(always)]
    fn contains(&self, glyph: GlyphId) -> bool {
        self.0[glyph.index() / 64 % WORDS] >> (glyph.index() % 64) & 1 != 0
    }

    /// Adds the members of `others` that are in a range, and returns whether there were any.
    #[inline(always)]
    fn insert_common(&mut self, others: &Self, range: GlyphRange) -> bool {
        if range.first == range.last {
            return others.contains(range.first).then(|| self.insert(range.first)).is_some();
        }
        let (first, last, mut found) = (range.first.index(), range.last.index(), 0);
        let mut bits = u64::MAX << (first % 64);
        for word in first / 64..(last / 64).min(first / 64 + WORDS) + 1 {
            bits &= if word == last / 64 { u64::MAX >> (63 - last % 64) } else { u64::MAX };
            bits &= others.0[word % WORDS];
            self.0[word % WORDS] |= bits;
            (found, bits) = (found | bits, u64::MAX);
        }
        found != 0
    }
}

/// The set of glyphs in the run. Most lookups cover none of them, and so are never opened.
#[derive(Debug, Default)]
pub(super) struct PlainStarts {
    in_run: GlyphBits,
    is_current: bool,
    /// Empty between calls.
    covered: GlyphBits,
}

impl PlainStarts {
    /// Notes that the run's glyphs may have changed.
    #[inline]
    pub fn discard(&mut self) {
        self.is_current = false;
    }

    /// Fills `starts` with a superset of the slots that a step's lookup covers.
    #[inline(never)]
    pub fn find(
        &mut self,
        starts: &mut IndexSet,
        buffer: &mut Buffer,
        table: &LayoutTable<'_>,
        step: LookupStep,
    ) {
        starts.clear();
        let (slots, limits) = buffer.slots_and_limits();
        limits.spend(slots.len());
        let is_wanted = slots.iter().any(|slot| slot.mask.intersects(step.mask));
        let Some(lookup) = is_wanted.then(|| table.lookup(step.lookup)).flatten() else { return };
        if !self.is_current {
            (self.in_run, self.is_current) = (GlyphBits::default(), true);
            slots.iter().for_each(|slot| self.in_run.insert(slot.glyph));
        }
        let (mut covers_any, mut previous) = (false, None);
        for coverage in lookup.subtables().map(|bytes| lookup.kind.coverage(bytes)) {
            let is_new = previous.replace(coverage.identity()) != Some(coverage.identity());
            let records = if is_new { coverage.record_count() } else { 0 };
            let searches = slots.len() * RECORDS_PER_SEARCH;
            if !limits.spend(READING_COST + records.min(searches)) {
                break;
            } else if records > searches {
                for slot in &*slots {
                    if !self.covered.contains(slot.glyph) && coverage.contains(slot.glyph) {
                        self.covered.insert(slot.glyph);
                        covers_any = true;
                    }
                }
            } else if is_new {
                coverage.try_for_each_listed(
                    #[inline(always)]
                    |range| {
                        covers_any |= self.covered.insert_common(&self.in_run, range);
                        Some(())
                    },
                );
            }
        }
        if covers_any {
            starts.fill(slots, |slot| self.covered.contains(slot.glyph));
            // The step is about to run, and may change the glyphs.
            (self.covered, self.is_current) = (GlyphBits::default(), false);
        }
    }
}
