//! Moves a repha forward past its base, and pre-base signs back before theirs.

use aksara_shape::internal::{Buffer, Context, Glyphs, Mask, Role, Slot};

use super::{Categories, is};
use crate::generated::universal_scanner::{Category, Syllable};
use crate::syllable;
use crate::syllable::{DottedCircle, SyllableMut};

const DOTTED_CIRCLE: DottedCircle = DottedCircle {
    broken: Syllable::Broken.to_u8(),
    role: Role { category: Category::Base.to_u8(), position: 0 },
    repha: Some(Category::Repha.to_u8()),
};

/// The note that the run has a glyph of a [`MOVING`] category.
pub(super) const NEEDS_REORDERING: u32 = 1;

pub(super) const MOVING: Categories =
    Categories::of(&[Category::Repha, Category::VowelPre, Category::VowelModifierPre]);

const HALANTS: Categories = Categories::of(&[
    Category::Halant,
    Category::HalantOrVowelModifier,
    Category::InvisibleStacker,
]);

/// Notes the glyphs that `rphf` has just made, at the head of their clusters.
pub(super) fn note_rephs(buffer: &mut Buffer, reph: Mask) {
    note_substitutes(buffer, Category::Repha, |slot| slot.mask.intersects(reph));
}

/// Notes the glyphs that `pref` has just made, which move as vowels do.
pub(super) fn note_pre_base_forms(buffer: &mut Buffer) {
    note_substitutes(buffer, Category::VowelPre, |_| true);
}

/// Gives `category` to each cluster's first substituted glyph, if all up to it `can_be` that.
fn note_substitutes(buffer: &mut Buffer, category: Category, can_be: impl Fn(&Slot) -> bool) {
    let is_substitute = |slot: &Slot| slot.class.is_substituted();
    let mut notes = 0;
    let _unchanged = syllable::for_each_with(buffer, is_substitute, |cluster| {
        let mut head = cluster.iter_mut().take_while(|slot| can_be(slot));
        if let Some(slot) = head.find(|slot| is_substitute(slot)) {
            (slot.role.category, notes) = (category.into(), NEEDS_REORDERING);
        }
    });
    buffer.contents.notes |= notes;
}

pub(super) fn reorder(context: &mut Context<'_>) -> Glyphs {
    let repaired = DOTTED_CIRCLE.insert(context);
    if context.buffer.contents.notes & NEEDS_REORDERING == 0 {
        return repaired;
    }
    let reordered = syllable::for_each_with(
        context.buffer,
        |slot| MOVING.has(slot),
        |cluster| {
            if matches!(cluster.kind(), Syllable::Standard | Syllable::Symbol | Syllable::Broken) {
                move_repha(cluster);
                move_pre_base_signs(cluster);
            }
        },
    );
    syllable::either(repaired, reordered)
}

/// The repha goes after the consonants, but not past a visible halant.
fn move_repha(cluster: &mut SyllableMut<'_>) {
    if is(&cluster[0], Category::Repha) {
        let stays_after = |slot: &Slot| follows_consonants(slot) || is_visible_halant(slot);
        let place = cluster[1..].iter().position(stays_after).unwrap_or(cluster.len() - 1);
        cluster.merge_clusters(0..place + 1);
        cluster.shift(0, place);
    }
}

/// Each goes to the start of the cluster, or to just after its last visible halant. Of a sign that
/// the font has split, only the first piece moves.
fn move_pre_base_signs(cluster: &mut SyllableMut<'_>) {
    let mut place = 0;
    for index in 0..cluster.len() {
        let slot = &cluster[index];
        if is_visible_halant(slot) {
            place = index + 1;
        } else if (is(slot, Category::VowelPre) || is(slot, Category::VowelModifierPre))
            && slot.ligature.component() == 0
        {
            cluster.merge_clusters(place..index + 1);
            cluster.shift(index, place);
        }
    }
}

#[inline]
fn is_visible_halant(slot: &Slot) -> bool {
    HALANTS.has(slot) && !slot.class.is_ligated()
}

/// The grammar lists the medials, vowels, finals and their modifiers together.
#[inline]
fn follows_consonants(slot: &Slot) -> bool {
    (Category::MedialPre.to_u8()..=Category::FinalModifierPost.to_u8())
        .contains(&slot.role.category)
}
