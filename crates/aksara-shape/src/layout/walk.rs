//! Finds the next glyph that a lookup sees.

use super::Applier;
use super::filter::Filter;
use super::stretches::{Origin, Side};
use crate::buffer::{CharFlags, Mask, Slot, SyllableId};
use crate::plan::FeatureFlags;
use crate::text::{ZWJ, ZWNJ};

/// How a rule goes from one of its glyphs to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk<'a> {
    pub filter: &'a Filter,
    /// A glyph must have one of these bits.
    pub mask: Mask,
    /// A glyph must be in this syllable.
    pub syllable: Option<SyllableId>,
    /// The joiners that cannot be passed over.
    pub joiners: FeatureFlags,
    /// Whether [`CharFlags::BLOCKING`] characters cannot be passed over.
    pub heeds_blockers: bool,
}

impl Applier<'_> {
    /// Counts the slots on one side of the boundary `from`, up to and including the first that is
    /// not passed over. The count is an error if that slot does not match, or if there is no such
    /// slot. A search after the boundary starts past the cursor, and one before it behind.
    ///
    /// An invisible character matches if `accepts` names it, and is passed over if not.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        walk: &Walk<'_>,
        (side, from): (Side, usize),
        origin: impl Fn() -> Origin,
        accepts: impl Fn(&Slot) -> bool,
    ) -> Result<usize, usize> {
        let slots = match side {
            Side::Before => &self.buffer.behind()[..from],
            Side::After => &self.buffer.ahead()[from - self.buffer.cursor()..],
        };
        let length = slots.len();
        if self.far_scans.are_many() {
            return self.find_far(walk, (side, from), origin(), &accepts).unwrap_or(Err(length));
        }
        let (mut rest, mut verdict) = (slots.iter(), None);
        while verdict.is_none()
            && let Some(slot) = if side == Side::Before { rest.next_back() } else { rest.next() }
        {
            verdict = walk.judge(slot, &accepts);
        }
        let count = length - rest.len();
        self.note_scan(count);
        if verdict == Some(true) { Ok(count) } else { Err(count) }
    }

    #[cold]
    fn find_far(
        &mut self,
        walk: &Walk<'_>,
        (side, from): (Side, usize),
        origin: Origin,
        accepts: &dyn Fn(&Slot) -> bool,
    ) -> Option<Result<usize, usize>> {
        let judge = |this: &Self, index: usize| walk.judge(&this.buffer[index], accepts);
        let index = self.search_far(origin, side, from, &|this, at| judge(this, at).is_some())?;
        let count = if side == Side::Before { from - index } else { index + 1 - from };
        judge(self, index).map(|matches| if matches { Ok(count) } else { Err(count) })
    }

    /// Like [`find`](Self::find), for any glyph beside the current one that is not passed over.
    #[inline(always)]
    pub(super) fn find_neighbour(&mut self, walk: &Walk<'_>, side: Side) -> Result<usize, usize> {
        let from = self.buffer.cursor() + usize::from(side == Side::After);
        self.find(walk, (side, from), Origin::default, |slot| !walk.may_pass(slot))
    }
}

impl Walk<'_> {
    /// Whether a slot matches, unless it is passed over.
    #[inline(always)]
    fn judge(&self, slot: &Slot, accepts: impl Fn(&Slot) -> bool) -> Option<bool> {
        if !self.filter.sees(slot) {
            return None;
        }
        let matches = self.admits(slot) && accepts(slot);
        (matches || !self.may_pass(slot)).then_some(matches)
    }

    #[inline]
    pub fn admits(&self, slot: &Slot) -> bool {
        // A slot with every feature off can still be context if it has a flag, since HarfBuzz
        // keeps flags in the mask.
        let is_on =
            slot.mask.intersects(self.mask) || self.mask == Mask::ALL && !slot.flags.is_empty();
        is_on && self.syllable.is_none_or(|id| slot.syllable == id)
    }

    #[inline]
    pub fn may_pass(&self, slot: &Slot) -> bool {
        slot.is_ignorable()
            && match slot.character {
                ZWJ => !self.joiners.contains(FeatureFlags::SEES_ZWJ),
                ZWNJ => !self.joiners.contains(FeatureFlags::SEES_ZWNJ),
                _ => !(self.heeds_blockers && slot.info.is(CharFlags::BLOCKING)),
            }
    }
}
