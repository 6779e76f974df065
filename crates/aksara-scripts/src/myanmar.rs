//! The Myanmar shaper.
//!
//! Each syllable is sorted once, after `locl` and `ccmp`: the vowel sign E and medial Ra go before
//! the base, a kinzi after it, and an anusvara before the vowels below.

use aksara_font::Tag;
use aksara_shape::internal::{
    Binding, CharInfo, Context, Conventions, FeatureFlags, FeatureRequests, Glyphs, MarkAdvances,
    Normalization, Pause, ScriptShaper, Slot, UnitKind,
};

use crate::generated::myanmar_categories;
use crate::generated::myanmar_scanner::{Category, SCANNER, Syllable};
use crate::syllable;
use crate::syllable::{DottedCircle, Position, RoleTable, SyllableMut};

static ROLES: RoleTable<0x10A0> = RoleTable::new(myanmar_categories::RANGES);

const DOTTED_CIRCLE: DottedCircle = DottedCircle {
    broken: Syllable::Broken.to_u8(),
    role: Position::End.role(Category::Placeholder.to_u8()),
    repha: None,
};

const FIND_SYLLABLES: Pause = Pause(0);
const REORDER: Pause = Pause(1);

const KINZI: [Category; 3] = [Category::KinziLetter, Category::Asat, Category::Halant];

#[derive(Debug)]
pub(crate) struct Myanmar;

impl ScriptShaper for Myanmar {
    fn conventions(&self) -> Conventions {
        Conventions {
            mark_advances: MarkAdvances::ZeroBeforePositioning,
            ..syllable::conventions()
        }
    }

    fn request_features(&self, requests: &mut FeatureRequests<'_>) {
        requests.pause(FIND_SYLLABLES);
        syllable::request_local_forms(requests);
        requests.pause(REORDER);
        for tag in [b"rphf", b"pref", b"blwf", b"pstf"] {
            requests.everywhere(Tag::new(tag), FeatureFlags::SEES_ZWJ | FeatureFlags::PER_SYLLABLE);
            requests.end_stage();
        }
        for tag in syllable::PRESENTATION_FEATURES {
            requests.everywhere(tag, FeatureFlags::SEES_ZWJ);
        }
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Syllables)
    }

    fn binding(&self, character: char, info: CharInfo) -> Binding {
        syllable::binding(character, info)
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        ROLES.assign(context.buffer.slots_mut());
    }

    fn pause(&self, pause: Pause, context: &mut Context<'_>) -> Glyphs {
        if pause == FIND_SYLLABLES {
            syllable::find(context.buffer, &SCANNER);
            return Glyphs::Unchanged;
        }
        let inserted = DOTTED_CIRCLE.insert(context);
        syllable::either(inserted, syllable::for_each_with(context.buffer, may_move, reorder))
    }
}

/// Zawgyi text is stored in visual order, with a character for each form, so it is left alone.
#[derive(Debug)]
pub(crate) struct Zawgyi;

impl ScriptShaper for Zawgyi {
    fn conventions(&self) -> Conventions {
        Conventions { normalization: Normalization::Minimal, ..syllable::conventions() }
    }
}

fn category(slot: &Slot) -> Category {
    slot.role.category.into()
}

/// Every syllable that is out of order has one of these. The halant stands for a kinzi.
fn may_move(slot: &Slot) -> bool {
    use Category::*;
    matches!(category(slot), LeftVowel | MedialRa | Anusvara | Halant)
}

fn can_be_base(slot: &Slot) -> bool {
    use Category::*;
    matches!(category(slot), Letter | KinziLetter | Stacker | Placeholder)
        && !slot.class.is_ligated()
}

fn reorder(syllable: &mut SyllableMut<'_>) {
    assign_positions(syllable);
    syllable.sort(|syllable, from, to| syllable.merge_clusters(to..from + 1));
    let is_left_vowel = |slot: &&Slot| Position::of(slot) == Position::PreBaseMatra;
    let left_vowels = syllable.iter().take_while(is_left_vowel).count();
    if left_vowels > 1 {
        let slots = &mut syllable.rearrange()[..left_vowels];
        syllable::reverse_groups(slots, |slot| category(slot) == Category::LeftVowel);
    }
}

fn assign_positions(slots: &mut [Slot]) {
    let has_kinzi = slots.iter().take(KINZI.len()).map(category).eq(KINZI);
    let (kinzi, rest) = slots.split_at_mut(if has_kinzi { KINZI.len() } else { 0 });
    let (before_base, rest) = rest.split_at_mut(rest.iter().position(can_be_base).unwrap_or(0));
    kinzi.iter_mut().for_each(|slot| Position::AfterMain.give_to(slot));
    before_base.iter_mut().for_each(|slot| Position::PreBase.give_to(slot));
    let Some((base, after_base)) = rest.split_first_mut() else { return };
    Position::Base.give_to(base);

    // What follows the base falls into three zones: up to the vowels below, those, and the rest.
    let mut zone = Position::AfterMain;
    let mut position = Position::Base;
    for slot in after_base {
        position = match (category(slot), zone) {
            (Category::MedialRa, _) => Position::PreBase,
            (Category::LeftVowel, _) => Position::PreBaseMatra,
            (Category::Selector, _) => position,
            (Category::Anusvara, Position::BelowBase) => Position::BeforeSubjoined,
            (Category::BottomVowel, Position::AfterMain | Position::BelowBase) => {
                zone = Position::BelowBase;
                zone
            }
            (_, Position::BelowBase) => {
                zone = Position::AfterSubjoined;
                zone
            }
            _ => zone,
        };
        position.give_to(slot);
    }
}
