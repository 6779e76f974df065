//! Stage 2: sorts each syllable around its base, and says where the basic features apply.
//!
//! The step numbers are those of the OpenType model. Normalization has already split the matras
//! and ordered the nuktas (steps 2 and 4), and the table of roles has placed the matras (step 3).

use aksara_shape::internal::{Context, Glyphs, Slot, WouldSubstitute};

use super::slot::{IndicSlot, starts_with};
use super::traits::RephSpelling;
use super::{Category, Indic, Syllable};
use crate::syllable;
use crate::syllable::{Position, SyllableMut};

impl Indic {
    #[inline(never)]
    pub(super) fn initial_reordering(&self, context: &mut Context<'_>) -> Glyphs {
        WouldSubstitute::during(context, |buffer, font| {
            let arrange = |syllable: &mut SyllableMut<'_>| {
                if !self.arrange_plain_conjunct(syllable, font) {
                    self.arrange(syllable, font);
                }
            };
            syllable::for_each_after(buffer, |rest| self.pass_simple(rest), arrange)
        })
    }

    #[inline(never)]
    fn arrange(&self, syllable: &mut SyllableMut<'_>, font: &WouldSubstitute<'_>) {
        if matches!(syllable.kind(), Syllable::Symbol | Syllable::Superscript | Syllable::Other) {
            return;
        }
        // Step 7 comes first, as the search for the base depends on it.
        for slot in syllable[1..].iter_mut().filter(|slot| slot.position() == Position::Base) {
            self.forms.position(font, slot.glyph).give_to(slot);
        }
        if self.traits.has_legacy_ra_spelling
            && starts_with(syllable, [Category::Ra, Category::Halant, Category::Zwj])
            && syllable[..3].iter().all(|slot| !slot.class.is_ligated())
        {
            syllable.merge_clusters(1..3);
            syllable.shift(2, 1);
        }
        let base = self.place_consonants(syllable, font);
        if self.is_old_model {
            self.move_halant_for_old_model(syllable, base);
        }
        place_marks(syllable);
        attach_marks_to_post_base_consonants(syllable, base);
        let base = self.sort(syllable);
        self.enable_features(syllable, base, font);
    }

    /// Steps 1, 5 and 6. Returns the index of the base, or the length if there is none.
    fn place_consonants(&self, slots: &mut [Slot], font: &WouldSubstitute<'_>) -> usize {
        let reph_length = self.reph_length(slots, font);
        let found = find_base(&slots[reph_length..]).map(|index| reph_length + index);
        // With no other consonant to sit on, the Ra is itself the base.
        let base = found.unwrap_or(if reph_length > 0 { 0 } else { slots.len() });
        for slot in &mut slots[..base] {
            slot.position().min(Position::PreBase).give_to(slot);
        }
        if let Some(slot) = slots.get_mut(base) {
            Position::Base.give_to(slot);
        }
        // Unless a joiner insists on the reph.
        if reph_length > 0 && found.is_some() || reph_length > 2 {
            Position::Reph.give_to(&mut slots[0]);
        }
        base
    }

    /// How many slots at the start ask for a reph, with any joiners that follow them.
    fn reph_length(&self, slots: &[Slot], font: &WouldSubstitute<'_>) -> usize {
        let makes_reph =
            |glyphs: &[_]| !self.masks.reph.is_empty() && self.forms.makes_reph(font, glyphs);
        let length = match (self.traits.reph_spelling, slots) {
            (RephSpelling::Implicit, [ra, halant, next, ..])
                if !next.is_joiner() && makes_reph(&[ra.glyph, halant.glyph]) =>
            {
                2
            }
            (RephSpelling::Explicit, [ra, halant, joiner, ..])
                if joiner.category() == Category::Zwj
                    && (makes_reph(&[ra.glyph, halant.glyph])
                        || makes_reph(&[ra.glyph, halant.glyph, joiner.glyph])) =>
            {
                2
            }
            (RephSpelling::Repha, [first, ..]) if first.category() == Category::Repha => 1,
            _ => return 0,
        };
        length + slots[length..].iter().take_while(|slot| slot.is_joiner()).count()
    }

    /// Old fonts expect a halant after each post-base consonant, so the first goes to the end.
    fn move_halant_for_old_model(&self, syllable: &mut SyllableMut<'_>, base: usize) {
        let is_halant = |slot: &Slot| slot.category() == Category::Halant;
        let Some(halant) = (base + 1..syllable.len()).find(|&at| is_halant(&syllable[at])) else {
            return;
        };
        let last = syllable.iter().rposition(|slot| {
            slot.is_consonant() || is_halant(slot) && !self.traits.doubles_final_halant
        });
        if let Some(last) = last.filter(|&last| last > halant && !is_halant(&syllable[last])) {
            syllable.shift(halant, last);
        }
    }

    /// Step 9. Returns the new index of the base.
    ///
    /// Clusters are merged only from the base on. What goes before it may yet move back, so that
    /// is left to the final reordering.
    fn sort(&self, syllable: &mut SyllableMut<'_>) -> usize {
        // Bit `n` is set if a slot has crossed between `n` and `n + 1`.
        let mut crossings = 0_u64;
        const { assert!(syllable::LONGEST <= u64::BITS as usize) };
        syllable.sort(|_, from, to| crossings |= (1 << from) - (1 << to));

        let length = syllable.len();
        let base = syllable.iter().position(|slot| slot.position() == Position::Base);
        let base = base.unwrap_or(length);
        let is_left = |slot: &Slot| slot.position() == Position::PreBaseMatra;
        if let Some(first) = syllable[..base].iter().position(is_left) {
            let count = syllable[first..].iter().take_while(|slot| is_left(slot)).count();
            if count > 1 {
                syllable::reverse_groups(
                    &mut syllable.rearrange()[first..][..count],
                    Slot::is_matra,
                );
            }
        }

        if self.is_old_model {
            syllable.merge_clusters(base..length);
            return base;
        }
        crossings &= u64::MAX.unbounded_shl(base as u32);
        while crossings != 0 {
            let first = crossings.trailing_zeros();
            let last = first + (crossings >> first).trailing_ones();
            syllable.merge_clusters(first as usize..last as usize + 1);
            crossings &= u64::MAX << last;
        }
        base
    }

    /// Step 10.
    fn enable_features(&self, slots: &mut [Slot], base: usize, font: &WouldSubstitute<'_>) {
        let masks = &self.masks;
        for slot in slots.iter_mut().take_while(|slot| slot.position() == Position::Reph) {
            slot.mask |= masks.reph;
        }
        let (before, rest) = slots.split_at_mut(base);
        let after = rest.get_mut(1..).unwrap_or_default();
        syllable::enable(before, masks.before_base);
        syllable::enable(after, masks.after_base);

        if self.is_old_model && self.traits.subjoins_ra_to_half_forms {
            self.subjoin_ra_to_half_forms(before);
        }
        if !masks.pre_base_form.is_empty() {
            let has_form = |pair: &[Slot]| {
                self.forms.makes_pre_base_form(font, [pair[0].glyph, pair[1].glyph])
            };
            if let Some(index) = after.windows(2).position(has_form) {
                syllable::enable(&mut after[index..index + 2], masks.pre_base_form);
            }
        }

        // ZWNJ keeps the consonant before it from taking a half form.
        let mut is_barred = false;
        for slot in slots.iter_mut().rev() {
            if is_barred {
                slot.mask &= !masks.half;
            }
            is_barred =
                slot.glyph_category() == Category::Zwnj || is_barred && !slot.is_consonant();
        }
    }

    pub(super) fn subjoin_ra_to_half_forms(&self, before_base: &mut [Slot]) {
        for index in 0..before_base.len() {
            let rest = &mut before_base[index..];
            // With ZWJ it is to be the eyelash Ra instead.
            if starts_with(rest, [Category::Ra, Category::Halant])
                && !starts_with(&rest[2..], [Category::Zwj])
            {
                syllable::enable(&mut rest[..2], self.masks.below_base);
            }
        }
    }
}

/// Step 1: the base is the last consonant that has no special form, or else the first.
fn find_base(slots: &[Slot]) -> Option<usize> {
    let mut base = None;
    let mut has_subjoined = false;
    for (index, slot) in slots.iter().enumerate().rev() {
        if slot.is_consonant() {
            base = Some(index);
            match slot.position() {
                Position::BelowBase => has_subjoined = true,
                // A post-base form cannot come before a subjoined one.
                Position::PostBase if !has_subjoined => {}
                _ => break,
            }
        } else if index > 0 && starts_with(&slots[index - 1..], [Category::Halant, Category::Zwj]) {
            // This asks for a half form, so what comes before is not the base.
            break;
        }
    }
    base
}

/// Step 8: nuktas, halants, joiners and medials move with what they follow.
fn place_marks(slots: &mut [Slot]) {
    use Category::*;
    let mut owner = Position::Start;
    for index in 0..slots.len() {
        let (before, [slot, ..]) = slots.split_at_mut(index) else { break };
        match slot.category() {
            // A halant after a left matra stays behind.
            Halant if owner == Position::PreBaseMatra => {
                let staying = before.iter().map(Slot::position).rfind(|&other| other != owner);
                staying.unwrap_or(owner).give_to(slot);
            }
            Nukta | Halant | Zwj | Zwnj | Medial => owner.give_to(slot),
            _ if slot.position() == Position::Sign => {}
            category => {
                owner = slot.position();
                if let (LateMatra, [.., bindi]) = (category, before)
                    && bindi.category() == Modifier
                {
                    owner.give_to(bindi);
                }
            }
        }
    }
}

/// Step 8, after the base: there a consonant owns the marks in front of it.
fn attach_marks_to_post_base_consonants(slots: &mut [Slot], base: usize) {
    let mut owner = None;
    for slot in slots.iter_mut().skip(base + 1).rev() {
        if slot.is_consonant() {
            owner = Some(slot.position());
        } else if slot.is_matra() {
            owner = None;
        } else if let Some(owner) = owner.filter(|_| slot.position() < Position::Sign) {
            owner.give_to(slot);
        }
    }
}
