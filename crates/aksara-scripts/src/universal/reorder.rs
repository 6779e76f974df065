//! Moves a repha forward past its base, and pre-base signs back before theirs.

use aksara_shape::buffer::{Buffer, Mask, Role, Slot};
use aksara_shape::script::{Context, Glyphs};

use super::clusters::clusters_mut;
use super::{Categories, is};
use crate::generated::universal_scanner::{Category, Syllable};
use crate::syllable::{self, DottedCircle, SyllableMut};

const DOTTED_CIRCLE: DottedCircle = DottedCircle {
    broken: Syllable::Broken.to_u8(),
    role: Role { category: Category::Base.to_u8(), position: 0 },
    repha: Some(Category::Repha.to_u8()),
};

const MOVING: Categories =
    Categories::of(&[Category::Repha, Category::VowelPre, Category::VowelModifierPre]);

const HALANTS: Categories = Categories::of(&[
    Category::Halant,
    Category::HalantOrVowelModifier,
    Category::InvisibleStacker,
]);

/// Notes the glyphs that `rphf` has just made.
pub(super) fn note_rephs(buffer: &mut Buffer, reph: Mask) {
    for cluster in clusters_mut(buffer) {
        let mut head = cluster.iter_mut().take_while(|slot| slot.mask.intersects(reph));
        if let Some(slot) = head.find(|slot| slot.class.is_substituted()) {
            slot.role.category = Category::Repha.into();
        }
    }
}

/// Notes the first glyph of each cluster that `pref` has just made. It moves as a vowel does.
pub(super) fn note_pre_base_forms(buffer: &mut Buffer) {
    let is_form = |slot: &Slot| slot.class.is_substituted();
    let _unchanged = syllable::for_each_with(buffer, is_form, |cluster| {
        if let Some(slot) = cluster.iter_mut().find(|slot| is_form(slot)) {
            slot.role.category = Category::VowelPre.into();
        }
    });
}

pub(super) fn reorder(context: &mut Context<'_>) -> Glyphs {
    let repaired = DOTTED_CIRCLE.insert(context);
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
