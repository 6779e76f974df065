//! Fast paths for the initial reordering of common syllables, which need no base search and no
//! sort.

use core::hint::select_unpredictable;

use aksara_shape::internal::{Mask, Slot, WouldSubstitute};

use super::Category::*;
use super::Indic;
use super::slot::IndicSlot;
use crate::syllable;
use crate::syllable::{Position, SyllableMut};

impl Indic {
    /// Skips spaces, and letters with at most one sign that does not move, without branching on
    /// which is which. Returns how many slots it skipped.
    #[inline]
    pub(super) fn pass_simple(&self, slots: &mut [Slot]) -> usize {
        let mut start = 0;
        while let [first, second, third, ..] = &mut slots[start..] {
            let has_sign = second.syllable == first.syllable;
            let is_pair = (third.syllable != first.syllable) & self.stays_after(first, second);
            let is_simple = is_letter(first) & (is_pair | !has_sign) | first.is_any(&[Other]);
            if !is_simple {
                break;
            }
            // A non-Indic character is no base, even if the font has split it into several glyphs.
            let follows_base = has_sign & is_letter(first);
            second.mask |= select_unpredictable(follows_base, self.masks.after_base, Mask::NONE);
            start += 1 + usize::from(has_sign);
        }
        start
    }

    /// Arranges a syllable of half forms, a base and at most one sign. Returns whether it was one.
    #[inline]
    pub(super) fn arrange_plain_conjunct(
        &self,
        syllable: &mut SyllableMut<'_>,
        font: &WouldSubstitute<'_>,
    ) -> bool {
        let base_index = (syllable.len() - 1) / 2 * 2;
        let (halves, [base, signs @ ..]) = syllable.split_at_mut(base_index) else { return false };
        let is_half = |[letter, halant]: &[Slot; 2]| is_letter(letter) && halant.is_halant();
        let is_left = signs.iter().any(is_left_matra);
        if !is_letter(base)
            || !halves.as_chunks().0.iter().all(is_half)
            || !(is_left || signs.iter().all(|sign| self.stays_after(base, sign)))
        {
            return false;
        }
        if let [first, halant, ..] = halves
            && (self.forms.position(font, base.glyph) != Position::Base
                || self.forms.makes_reph(font, &[first.glyph, halant.glyph]))
        {
            return false;
        }

        halves.iter_mut().for_each(|slot| Position::PreBase.give_to(slot));
        Position::Base.give_to(base);
        for mark in signs.iter_mut().filter(|sign| sign.is_any(&[Nukta, Halant])) {
            Position::Base.give_to(mark);
        }
        syllable::enable(halves, self.masks.before_base);
        syllable::enable(
            signs,
            if is_left { self.masks.before_base } else { self.masks.after_base },
        );
        if self.is_old_model && self.traits.subjoins_ra_to_half_forms {
            self.subjoin_ra_to_half_forms(halves);
        }
        if is_left {
            syllable.shift(base_index + 1, 0);
        }
        true
    }

    /// Whether a base's only sign needs neither moving nor the old model's merging of clusters.
    #[inline]
    fn stays_after(&self, base: &Slot, sign: &Slot) -> bool {
        sign.is_any(&[Nukta, Halant, Matra, LateMatra, Modifier])
            & !is_left_matra(sign)
            & (!self.is_old_model | (sign.cluster == base.cluster))
    }
}

#[inline]
fn is_letter(slot: &Slot) -> bool {
    slot.is_any(&[Consonant, Ra, Vowel, Placeholder]) & !slot.class.is_ligated()
}

#[inline]
fn is_left_matra(slot: &Slot) -> bool {
    slot.role.position == Position::PreBaseMatra as u8
}
