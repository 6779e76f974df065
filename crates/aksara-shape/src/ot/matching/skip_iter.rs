//! Finds each next glyph of a rule, skipping those that the lookup ignores.

use super::Side;
use super::skip_cache::{Origin, SkipCache, SkipKey};
use crate::buffer::{Buffer, CharFlags, Mask, Slot, SyllableId, ZWJ, ZWNJ};
use crate::features::FeatureFlags;
use crate::ot::filter::Filter;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SkipIter<'a> {
    pub side: Side,
    /// The end of the slots examined so far.
    pub boundary: usize,
    /// Whether the last search came to the end of the run.
    pub has_run_out: bool,
    pub lookup: u16,
    pub filter: &'a Filter,
    /// A glyph must have one of these bits.
    pub mask: Mask,
    /// A glyph must be in this syllable.
    pub syllable: Option<SyllableId>,
    /// The joiners that cannot be skipped.
    pub joiners: FeatureFlags,
    /// Whether [`CharFlags::BLOCKING`] characters cannot be skipped.
    pub stops_at_blockers: bool,
}

impl SkipIter<'_> {
    /// Advances past the next slot that is not skipped, and returns its index if it matches.
    ///
    /// A default ignorable matches if `accepts` accepts it, and is otherwise skipped.
    #[inline(always)]
    pub fn next_match(
        &mut self,
        buffer: &mut Buffer,
        skips: &mut SkipCache,
        origin: impl Fn() -> Origin,
        accepts: impl Fn(&Slot) -> bool,
    ) -> Option<usize> {
        let side = self.side;
        let slots = side.slots(buffer, self.boundary);
        let stop = if skips.is_in_use() {
            self.search_far(buffer, skips, origin(), &accepts)
        } else {
            let judge = |(count, slot)| Some((count, self.judge(slot, &accepts)?));
            let stop = match side {
                Side::Before => slots.iter().rev().enumerate().find_map(judge),
                Side::After => slots.iter().enumerate().find_map(judge),
            };
            skips.note_scan(stop.map_or(slots.len(), |(count, _)| count + 1));
            stop.map(|(count, matches)| (side.index(self.boundary, count), matches))
        };
        skips.pay(&mut buffer.limits);
        self.has_run_out = stop.is_none();
        let end_of_run = if side == Side::Before { 0 } else { buffer.len() };
        self.boundary = stop.map_or(end_of_run, |(index, _)| side.beyond(index));
        stop.and_then(|(index, matches)| matches.then_some(index))
    }

    /// Like [`next_match`](Self::next_match), but accepts any glyph that cannot be skipped.
    #[inline(always)]
    pub fn next_glyph(&mut self, buffer: &mut Buffer, skips: &mut SkipCache) -> Option<usize> {
        let this = *self;
        self.next_match(buffer, skips, Origin::default, |slot| !this.may_skip(slot))
    }

    /// Records in the probe that a search failed by running off the edge of a unit.
    #[inline(always)]
    pub fn note_failure<T>(&self, buffer: &mut Buffer) -> Option<T> {
        if self.has_run_out {
            buffer.probe.notes |= self.side.note();
        }
        None
    }

    #[cold]
    fn search_far(
        self,
        buffer: &Buffer,
        skips: &mut SkipCache,
        origin: Origin,
        accepts: &dyn Fn(&Slot) -> bool,
    ) -> Option<(usize, bool)> {
        let judge = |index: usize| self.judge(&buffer[index], accepts);
        let index =
            skips.search(buffer, self.key(origin), self.boundary, &|at| judge(at).is_some())?;
        Some((index, judge(index)?))
    }

    pub fn key(&self, origin: Origin) -> SkipKey {
        let syllable = self.syllable.map(|id| [id.serial, id.kind]);
        SkipKey { lookup: self.lookup, origin, side: self.side, syllable }
    }

    /// Whether a slot matches, or `None` if it is skipped.
    #[inline(always)]
    fn judge(&self, slot: &Slot, accepts: impl Fn(&Slot) -> bool) -> Option<bool> {
        if !self.filter.sees(slot) {
            return None;
        }
        let matches = self.admits(slot) && accepts(slot);
        (matches || !self.may_skip(slot)).then_some(matches)
    }

    #[inline]
    pub fn admits(&self, slot: &Slot) -> bool {
        // A slot with every feature off can still be context if it has a glyph flag, since HarfBuzz
        // stores those flags in the mask.
        let is_on =
            slot.mask.intersects(self.mask) || self.mask == Mask::ALL && !slot.flags.is_empty();
        is_on && self.syllable.is_none_or(|id| slot.syllable == id)
    }

    #[inline]
    pub fn may_skip(&self, slot: &Slot) -> bool {
        slot.is_ignorable()
            && match slot.character {
                ZWJ => !self.joiners.contains(FeatureFlags::SEES_ZWJ),
                ZWNJ => !self.joiners.contains(FeatureFlags::SEES_ZWNJ),
                _ => !(self.stops_at_blockers && slot.info.is(CharFlags::BLOCKING)),
            }
    }
}
