//! Stage 4: moves the glyphs whose place depends on which forms the font has made.
//!
//! The step numbers are those of the OpenType model. An index of the base equals the length of the
//! syllable if there is no base.

use aksara_shape::internal::{Buffer, Glyphs, Notes, Slot};
use aksara_unicode::internal::GeneralCategory;

use super::slot::{IndicSlot, starts_with};
use super::traits::RephPlace;
use super::{Category, Indic};
use crate::syllable;
use crate::syllable::{Position, SyllableMut};

struct Base {
    index: usize,
    /// Whether the font did not form a pre-base form, so that its consonant became the base.
    is_unformed_pre_base: bool,
}

impl Indic {
    #[inline(never)]
    pub(super) fn final_reordering(&self, buffer: &mut Buffer) -> Glyphs {
        let has_work = |slot: &Slot| {
            (slot.role.position <= Position::PreBaseMatra as u8)
                | slot.mask.intersects(self.masks.pre_base_form)
                | slot.class.is_multiplied()
        };
        let outcome = syllable::for_each_with(buffer, has_work, |syllable| {
            match &**syllable {
                // By far the commonest case, in which nothing moves.
                [matra, base]
                    if matra.position() == Position::PreBaseMatra
                        && base.position() == Position::Base
                        && base.is_consonant()
                        && !matra.class.is_multiplied() =>
                {
                    syllable.merge_clusters(0..2)
                }
                _ => self.move_to_final_places(syllable),
            }
            self.mark_initial_matra(syllable);
        });
        if buffer.probe.is_on() && buffer.slots().last().is_some_and(is_part_of_word) {
            buffer.probe.notes |= Notes::ENDS_IN_WORD;
        }
        outcome
    }

    #[inline(never)]
    fn move_to_final_places(&self, syllable: &mut SyllableMut<'_>) {
        self.restore_halants(syllable);
        let base = self.find_base_again(syllable);
        self.move_left_matras(syllable, base.index);
        let index = self.move_reph(syllable, base.index);
        if !base.is_unformed_pre_base {
            self.move_pre_base_form(syllable, index);
        }
    }

    /// A halant that the font ligated and then split off again is a halant once more.
    fn restore_halants(&self, slots: &mut [Slot]) {
        for slot in slots {
            let class = &mut slot.class;
            if class.is_multiplied() && class.is_ligated() && Some(slot.glyph) == self.forms.halant
            {
                class.forget_ligation_and_multiplication();
                slot.role.category = Category::Halant.into();
            }
        }
    }

    /// Step 1.
    fn find_base_again(&self, slots: &mut [Slot]) -> Base {
        let first = slots.iter().position(|slot| slot.position() >= Position::Base);
        let mut index = first.unwrap_or(slots.len());
        let unformed = self.pre_base_candidate(slots, index).filter(|&candidate| {
            !(slots[candidate].class.is_substituted() && slots[candidate].is_whole_ligature())
        });
        if let Some(candidate) = unformed {
            index = skip(slots, candidate, Slot::is_halant);
            slots.get_mut(index).into_iter().for_each(|slot| Position::Base.give_to(slot));
        }
        if self.traits.has_chillus {
            index = last_unformed_below_base(slots, index);
        }

        // The base may have been ligated into the glyph before.
        let is_past_base = match slots.get(index) {
            Some(slot) => slot.position() > Position::Base,
            None => slots[index - 1].glyph_category() == Category::Zwj,
        };
        index = index.saturating_sub(is_past_base.into());
        if let Some(up_to_base) = slots.get(..=index) {
            let is_letter =
                |slot: &Slot| !matches!(slot.glyph_category(), Category::Nukta | Category::Halant);
            index = up_to_base.iter().rposition(is_letter).unwrap_or(0);
        }
        Base { index, is_unformed_pre_base: unformed.is_some() }
    }

    /// The first slot after the base that `pref` was applied to.
    fn pre_base_candidate(&self, slots: &[Slot], base: usize) -> Option<usize> {
        (base + 1..slots.len())
            .find(|&index| slots[index].mask.intersects(self.masks.pre_base_form))
    }

    /// Step 2: left matras go back past the consonants that kept a visible halant.
    fn move_left_matras(&self, syllable: &mut SyllableMut<'_>, base: usize) {
        let is_left = |slot: &Slot| slot.position() == Position::PreBaseMatra;
        let Some(first) = syllable[..base].iter().position(is_left) else { return };
        // With no base, the last glyph is used instead.
        let before_base = &syllable[..base.min(syllable.len() - 1)];
        let target = if self.traits.has_half_forms {
            last_visible_halant(syllable, before_base.len())
        } else {
            before_base.len().checked_sub(1)
        };
        match target.filter(|&target| target > 0 && !is_left(&syllable[target])) {
            Some(mut target) => {
                while let Some(matra) = syllable[..target].iter().rposition(is_left) {
                    syllable.shift(matra, target);
                    syllable.merge_clusters(target..base + 1);
                    target -= 1;
                }
            }
            None => syllable.merge_clusters(first..base + 1),
        }
    }

    /// Step 3. Returns the new index of the base.
    fn move_reph(&self, syllable: &mut SyllableMut<'_>, base: usize) -> usize {
        let first = &syllable[0];
        // Ra and a halant move if the font made a reph of them. A repha moves unless the font has
        // already joined it to something.
        let is_reph = (first.category() == Category::Repha) != first.is_whole_ligature();
        if first.position() != Position::Reph || !is_reph {
            return base;
        }
        let target = after_first_halant(&syllable[..base])
            .or_else(|| self.reph_place_after_base(syllable, base))
            .unwrap_or_else(|| reph_place_at_end(syllable, base));
        syllable.merge_clusters(0..target + 1);
        syllable.shift(0, target);
        base - usize::from((1..=target).contains(&base))
    }

    fn reph_place_after_base(&self, slots: &[Slot], base: usize) -> Option<usize> {
        use Position::*;
        let after_base = slots.get(base + 1..)?.iter().map(Slot::position);
        let passed = match self.traits.reph_place {
            RephPlace::AfterMain => after_base.take_while(|&next| next <= AfterMain).count(),
            RephPlace::AfterSubjoined => {
                after_base.take_while(|next| !matches!(next, PostBase | AfterPost | Sign)).count()
            }
            RephPlace::End => return None,
        };
        Some(base + passed)
    }

    /// Step 4: a pre-base form goes where a left matra would.
    fn move_pre_base_form(&self, syllable: &mut SyllableMut<'_>, base: usize) {
        let candidate = self.pre_base_candidate(syllable, base);
        let Some(form) = candidate.filter(|&form| syllable[form].is_whole_ligature()) else {
            return;
        };
        let mut target = base;
        if self.traits.has_half_forms {
            target = syllable[..base].iter().rposition(is_matra_or_halant).map_or(0, |at| at + 1);
        }
        if target > 0 && syllable[target - 1].is_halant() && syllable[target].is_joiner() {
            target += 1;
        }
        syllable.merge_clusters(target..form + 1);
        syllable.shift(form, target);
    }

    /// Step 5: a left matra that starts a word can have a form of its own.
    fn mark_initial_matra(&self, syllable: &mut SyllableMut<'_>) {
        if syllable[0].position() != Position::PreBaseMatra {
            return;
        }
        if !syllable.tie_to_word(is_part_of_word) {
            syllable[0].mask |= self.masks.word_initial;
        }
    }
}

/// The first index from `start` on whose slot is not `skipped`.
fn skip(slots: &[Slot], start: usize, skipped: impl Fn(&Slot) -> bool) -> usize {
    start + slots.iter().skip(start).take_while(|slot| skipped(slot)).count()
}

fn is_matra_or_halant(slot: &Slot) -> bool {
    matches!(slot.glyph_category(), Category::Matra | Category::LateMatra | Category::Halant)
}

fn is_part_of_word(slot: &Slot) -> bool {
    use GeneralCategory::*;
    let category = slot.info.general_category();
    category.is_letter()
        || category.is_mark()
        || matches!(category, Format | Unassigned | PrivateUse | Surrogate)
}

/// Moves the base on to each following consonant that the font failed to subjoin.
fn last_unformed_below_base(slots: &mut [Slot], mut base: usize) -> usize {
    let mut consonant = base;
    loop {
        let halant = skip(slots, consonant + 1, Slot::is_joiner);
        if !slots.get(halant).is_some_and(Slot::is_halant) {
            return base;
        }
        consonant = skip(slots, halant + 1, Slot::is_joiner);
        if let Some(slot) = slots.get_mut(consonant)
            && slot.is_consonant()
            && slot.position() == Position::BelowBase
        {
            Position::Base.give_to(slot);
            base = consonant;
        }
    }
}

/// The last halant between the matras and `end`. One before ZWJ does not count: it is part of a
/// half form, whether or not the font has a glyph for that.
fn last_visible_halant(slots: &[Slot], end: usize) -> Option<usize> {
    (1..end)
        .rev()
        .filter(|&index| is_matra_or_halant(&slots[index]))
        .take_while(|&index| {
            slots[index].is_halant() && slots[index].position() != Position::PreBaseMatra
        })
        .find(|&index| !starts_with(&slots[index + 1..], [Category::Zwj]))
}

/// The first halant after the reph, or the joiner that follows it.
fn after_first_halant(before_base: &[Slot]) -> Option<usize> {
    let halant = (1..before_base.len()).find(|&index| before_base[index].is_halant())?;
    Some(halant + usize::from(before_base.get(halant + 1).is_some_and(Slot::is_joiner)))
}

/// The last slot before the signs. A reph stays in front of a halant that ends the matras.
fn reph_place_at_end(slots: &[Slot], base: usize) -> usize {
    let mut target = slots.iter().rposition(|slot| slot.position() != Position::Sign).unwrap_or(0);
    if slots[target].is_halant() {
        for (index, slot) in slots.iter().enumerate().skip(base + 1) {
            target -= usize::from(index < target && slot.is_matra());
        }
    }
    target
}
