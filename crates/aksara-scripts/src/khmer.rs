//! The Khmer shaper.
//!
//! The base is always the first letter. Subscript Ro and the left-side vowels move in front of it
//! before any feature applies, and nothing moves afterwards.

use aksara_font::Tag;
use aksara_shape::UnicodeData;
use aksara_shape::internal::{
    Binding, CharInfo, Context, Conventions, FeatureFlags, FeatureMap, FeatureRequests, Glyphs,
    Mask, Pause, RunFont, ScriptShaper, Slot, UnitKind,
};

use crate::generated::khmer_categories;
use crate::generated::khmer_scanner::{Category, SCANNER, Syllable};
use crate::syllable;
use crate::syllable::{DottedCircle, Position, RoleTable, SyllableMut};

static ROLES: RoleTable<0x1800> = RoleTable::new(khmer_categories::RANGES);

const DOTTED_CIRCLE: DottedCircle = DottedCircle {
    broken: Syllable::Broken.to_u8(),
    role: Position::End.role(Category::Placeholder.to_u8()),
    repha: None,
};

const VOWEL_SIGN_E: char = '\u{17C1}';
/// Each is drawn as sign E plus another part. That part has no character of its own, so the vowel's
/// is used for it.
const SPLIT_VOWELS: [char; 5] = ['\u{17BE}', '\u{17BF}', '\u{17C0}', '\u{17C4}', '\u{17C5}'];

/// Subscript Ro is looked for among this many subscripts.
const SUBSCRIPTS: u8 = 3;

#[derive(Debug, Default)]
pub(crate) struct Khmer {
    pre_base: Mask,
    post_base: Mask,
    /// For what was written after a subscript Ro, which reordering would otherwise hide.
    after_ro: Mask,
}

impl ScriptShaper for Khmer {
    fn conventions(&self) -> Conventions {
        syllable::conventions()
    }

    fn request_features(&self, requests: &mut FeatureRequests<'_>) {
        requests.pause(Pause(0));
        syllable::request_local_forms(requests);
        for tag in [b"pref", b"blwf", b"abvf", b"pstf", b"cfar"] {
            requests.masked(Tag::new(tag), FeatureFlags::SEES_JOINERS | FeatureFlags::PER_SYLLABLE);
        }
        requests.end_stage();
        for tag in syllable::PRESENTATION_FEATURES {
            requests.everywhere(tag, FeatureFlags::SEES_JOINERS);
        }
    }

    fn override_features(&self, requests: &mut FeatureRequests<'_>) {
        // Khmer fonts keep required ligatures under `clig`.
        requests.everywhere(Tag::new(b"clig"), FeatureFlags::empty());
        requests.nowhere(Tag::new(b"liga"));
    }

    fn prepare(&mut self, features: &FeatureMap, _font: &RunFont<'_>) {
        let mask = |tag| features.mask(Tag::new(tag));
        self.pre_base = mask(b"pref");
        self.post_base = mask(b"blwf") | mask(b"abvf") | mask(b"pstf");
        self.after_ro = mask(b"cfar");
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Syllables)
    }

    fn binding(&self, character: char, info: CharInfo) -> Binding {
        syllable::binding(character, info)
    }

    fn decompose(
        &self,
        unicode: &dyn UnicodeData,
        character: char,
    ) -> Option<(char, Option<char>)> {
        if SPLIT_VOWELS.contains(&character) {
            Some((VOWEL_SIGN_E, Some(character)))
        } else {
            unicode.decompose(character)
        }
    }

    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        syllable::compose_unless_split_vowel(unicode, first, second)
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        ROLES.assign(context.buffer.slots_mut());
    }

    fn pause(&self, _pause: Pause, context: &mut Context<'_>) -> Glyphs {
        syllable::find(context.buffer, &SCANNER);
        let inserted = DOTTED_CIRCLE.insert(context);
        syllable::enable_after_first(context.buffer.slots_mut(), self.post_base);
        let may_move = |slot: &Slot| matches!(category(slot), Category::Ro | Category::LeftVowel);
        let reordered = syllable::for_each_with(context.buffer, may_move, |it| self.reorder(it));
        syllable::either(inserted, reordered)
    }
}

fn category(slot: &Slot) -> Category {
    slot.role.category.into()
}

impl Khmer {
    #[inline]
    fn reorder(&self, syllable: &mut SyllableMut<'_>) {
        let length = syllable.len();
        let mut subscripts_left = SUBSCRIPTS;
        for index in 1..length {
            match category(&syllable[index]) {
                Category::Coeng if subscripts_left > 0 && index + 1 < length => {
                    subscripts_left -= 1;
                    if category(&syllable[index + 1]) == Category::Ro {
                        self.move_subscript_ro(syllable, index);
                        subscripts_left = 1;
                    }
                }
                Category::LeftVowel => {
                    syllable.merge_clusters(0..index + 1);
                    syllable.shift(index, 0);
                }
                _ => {}
            }
        }
    }

    fn move_subscript_ro(&self, syllable: &mut SyllableMut<'_>, coeng: usize) {
        let end = coeng + 2;
        syllable::enable(&mut syllable[coeng..end], self.pre_base);
        syllable::enable(&mut syllable[end..], self.after_ro);
        syllable.merge_clusters(0..end);
        syllable.rearrange()[..end].rotate_right(2);
    }
}
