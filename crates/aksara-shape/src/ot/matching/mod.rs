//! The plain matcher, which reads rules straight from the font. Every faster path is tested
//! against it.

mod rule;
mod skip_cache;
mod skip_iter;

pub(crate) use rule::{
    Effect, FirstLook, Input, LONGEST_INPUT, NearestGlyphs, RuleMatch, match_rule, match_rule_set,
};
use skip_cache::SkipKey;
pub(crate) use skip_cache::{Origin, SkipCache};
pub(crate) use skip_iter::SkipIter;

use super::header::LookupHeader;
use crate::buffer::{Buffer, MOST_UNIT_GLYPHS, Mask, Notes, Slot, SyllableId};
use crate::features::{FeatureFlags, LookupStep};

/// The greatest distance that [`Matcher::nearest`] searches.
const MAX_SKIPPED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Before,
    After,
}

/// The settings that decide which glyphs a lookup can match during one sweep.
pub(crate) struct Matcher<'a> {
    /// The step's lookup, or the nested one that is being applied.
    pub lookup: &'a LookupHeader,
    pub step: LookupStep,
    pub is_substituting: bool,
    /// Whether rules stay within a syllable.
    pub is_confined: bool,
    pub is_nested: bool,
    pub skips: &'a mut SkipCache,
}

impl<'a> Matcher<'a> {
    /// Whether the sweep may try its lookup at a slot.
    #[inline]
    pub fn may_start_at(&self, slot: &Slot) -> bool {
        slot.mask.intersects(self.step.mask) && self.lookup.filter.sees(slot)
    }

    /// The syllable that a rule which starts at `first` must stay within.
    #[inline]
    pub fn confinement(&self, first: &Slot) -> Option<SyllableId> {
        (self.is_confined && first.syllable.serial != 0).then_some(first.syllable)
    }

    /// Returns the slot next to the cursor on one side, if no rule can skip it. The inner `None`
    /// means that the text or the syllable ends there.
    ///
    /// A rule rejected by this slot sets no flags itself, and only a step's own first looks are
    /// flagged separately. So with concat flags, a nested lookup always gets `None`.
    #[inline(always)]
    pub fn adjacent<'b>(&self, buffer: &'b Buffer, side: Side) -> Option<Option<&'b Slot>> {
        (!(self.is_nested && buffer.wants_concat_flags())).then_some(())?;
        let slot = buffer.beside_cursor(side == Side::After, 1);
        if self.is_confined && slot.is_some_and(|slot| self.syllable_ends(buffer, side, slot)) {
            return Some(None);
        }
        slot.is_none_or(|slot| self.is_unskippable(slot)).then_some(slot)
    }

    #[inline(always)]
    fn is_unskippable(&self, slot: &Slot) -> bool {
        self.lookup.filter.sees(slot) && !slot.is_ignorable()
    }

    /// Whether the cursor's syllable has no more glyphs on one side, from `adjacent` on. A rule
    /// then fails as it would at the end of the text, so that a syllable gets the same flags in any
    /// run.
    #[inline(always)]
    fn syllable_ends(&self, buffer: &Buffer, side: Side, adjacent: &Slot) -> bool {
        let Some(own) =
            self.confinement(&buffer.ahead()[0]).filter(|&own| own != adjacent.syllable)
        else {
            return false;
        };
        let mut slots = (1..=MOST_UNIT_GLYPHS)
            .map(|distance| buffer.beside_cursor(side == Side::After, distance));
        let stop = slots
            .find(|slot| slot.is_none_or(|slot| slot.syllable == own || self.is_unskippable(slot)));
        stop.is_some_and(|slot| slot.is_none_or(|slot| slot.syllable != own))
    }

    /// Returns the slot that any rule must match next on one side, if that is certain and nearby.
    /// The inner `None` means the end of the text.
    #[inline(always)]
    pub fn nearest<'b>(&self, buffer: &'b Buffer, side: Side) -> Option<Option<&'b Slot>> {
        // A rule that looks past other slots must flag them, even if it fails.
        if buffer.wants_concat_flags() {
            return self.adjacent(buffer, side);
        }
        let mut slots =
            (1..=MAX_SKIPPED).map(|distance| buffer.beside_cursor(side == Side::After, distance));
        let slot = slots.find(|slot| slot.is_none_or(|slot| self.lookup.filter.sees(slot)))?;
        slot.is_none_or(|slot| !slot.is_ignorable()).then_some(slot)
    }

    /// Returns an iterator over a rule's input, starting next to the cursor.
    #[inline]
    pub fn input(&self, buffer: &Buffer, side: Side) -> SkipIter<'a> {
        let own = self.step.flags & FeatureFlags::SEES_ZWJ;
        // ZWNJ always prevents a ligature, and never prevents kerning.
        let joiners = if self.is_substituting { own | FeatureFlags::SEES_ZWNJ } else { own };
        let boundary = buffer.cursor() + usize::from(side == Side::After);
        SkipIter { mask: self.step.mask, joiners, ..self.context(buffer, side, boundary) }
    }

    /// Returns an iterator over a rule's backtrack or lookahead.
    #[inline]
    pub fn context(&self, buffer: &Buffer, side: Side, boundary: usize) -> SkipIter<'a> {
        let stops_at_blockers = self.is_substituting;
        let flags = if stops_at_blockers { self.step.flags } else { FeatureFlags::empty() };
        SkipIter {
            side,
            boundary,
            has_run_out: false,
            lookup: self.lookup.number,
            filter: &self.lookup.filter,
            mask: Mask::ALL,
            syllable: buffer.current().and_then(|slot| self.confinement(slot)),
            joiners: flags & FeatureFlags::SEES_ZWNJ,
            stops_at_blockers,
        }
    }

    /// Returns the nearest slot that the lookup does not skip, more than `distance` from the
    /// cursor, along with its distance. `depth` is the number of such slots that are nearer.
    #[inline(always)]
    pub fn next_seen<'b>(
        &mut self,
        buffer: &'b Buffer,
        side: Side,
        distance: usize,
        depth: usize,
    ) -> Option<(usize, &'b Slot)> {
        let (filter, cursor) = (&self.lookup.filter, buffer.cursor());
        let boundary = if side == Side::Before { cursor - distance } else { cursor + 1 + distance };
        if self.skips.is_in_use() {
            // This origin cannot collide with that of a real subtable.
            let origin = Origin { subtable: usize::MAX, rule: 0, glyph: depth };
            let key = SkipKey { lookup: self.lookup.number, origin, side, syllable: None };
            let index =
                self.skips.search(buffer, key, boundary, &|index| filter.sees(&buffer[index]))?;
            return Some((index.abs_diff(cursor), &buffer[index]));
        }
        let mut slots = side.slots(buffer, boundary).iter();
        let length = slots.len();
        let seen = match side {
            Side::Before => filter.first_seen(slots.by_ref().rev()),
            Side::After => filter.first_seen(slots.by_ref()),
        };
        self.skips.note_scan(length - slots.len());
        Some((distance + length - slots.len(), seen?))
    }

    /// Whether two glyphs can both be input to one rule. Marks on different components of a
    /// ligature cannot, although they are adjacent.
    #[inline]
    pub fn are_on_same_component(&self, buffer: &Buffer, first: &Slot, other: &Slot) -> bool {
        let place = |slot: &Slot| {
            let (id, component) = (slot.ligature.id(), slot.ligature.component());
            (id != 0 && component != 0).then_some((id, component))
        };
        if first.ligature.id() | other.ligature.id() == 0 {
            return true;
        }
        match (place(first), place(other)) {
            (None, None) => true,
            (None, Some((id, _))) => id == first.ligature.id(),
            (Some(own), other) => other == Some(own) || self.cannot_see_ligature(buffer, own.0),
        }
    }

    /// Whether a substitution skips the ligature that the current mark is on. It then treats all of
    /// that ligature's marks as one sequence.
    #[cold]
    fn cannot_see_ligature(&self, buffer: &Buffer, id: u8) -> bool {
        let family = buffer.behind().iter().rev().take_while(|slot| slot.ligature.id() == id);
        let ligature = family.take(LONGEST_INPUT).find(|slot| slot.ligature.component() == 0);
        self.is_substituting && ligature.is_some_and(|ligature| !self.lookup.filter.sees(ligature))
    }
}

impl Side {
    /// The note for a rule that looks outside a unit on this side.
    #[inline(always)]
    pub fn note(self) -> Notes {
        if self == Self::After { Notes::LOOKS_ON } else { Notes::LOOKS_BACK }
    }

    /// The slots on this side of a boundary, which is itself on this side of the cursor.
    #[inline(always)]
    pub fn slots(self, buffer: &Buffer, boundary: usize) -> &[Slot] {
        match self {
            Self::Before => &buffer.behind()[..boundary],
            Self::After => &buffer.ahead()[boundary - buffer.cursor()..],
        }
    }

    /// The index of the slot that has `count` others between it and a boundary.
    #[inline(always)]
    pub fn index(self, boundary: usize, count: usize) -> usize {
        if self == Self::Before { boundary - 1 - count } else { boundary + count }
    }

    /// The boundary just beyond a slot.
    #[inline(always)]
    pub fn beyond(self, index: usize) -> usize {
        index + usize::from(self == Self::After)
    }
}

/// The fast paths assume that every slot has the mask bit that global features share.
#[inline]
pub(crate) fn needs_plain_matcher(buffer: &Buffer) -> bool {
    buffer.contents.has_features_off
}
