//! Finds the next glyph that a lookup sees.

use super::filter::Filter;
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

impl Walk<'_> {
    /// Counts the slots up to and including the first that is not passed over. The count is an
    /// error if that slot does not match, or if there is no such slot.
    ///
    /// An invisible character matches if `accepts` names it, and is passed over if not.
    #[inline]
    pub fn find<'s>(
        &self,
        slots: impl Iterator<Item = &'s Slot>,
        accepts: impl Fn(&Slot) -> bool,
    ) -> Result<usize, usize> {
        let mut count = 0;
        for slot in slots {
            count += 1;
            if !self.filter.sees(slot) {
                continue;
            }
            if self.admits(slot) && accepts(slot) {
                return Ok(count);
            }
            if !self.may_pass(slot) {
                break;
            }
        }
        Err(count)
    }

    /// Like [`find`](Self::find), for any glyph that is not passed over.
    #[inline]
    pub fn find_any<'s>(&self, slots: impl Iterator<Item = &'s Slot>) -> Result<usize, usize> {
        self.find(slots, |slot| !self.may_pass(slot))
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
