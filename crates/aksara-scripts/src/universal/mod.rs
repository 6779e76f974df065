//! The [Universal Shaping Engine](https://learn.microsoft.com/typography/script-development/use):
//! one model for the complex scripts that have no shaper of their own.
//!
//! A script needs nothing here but its place in the list. Its characters' categories come from
//! Unicode's data, and `grammars/universal.grammar` says how they make clusters.

mod clusters;
mod reorder;
mod scripts;

use aksara_font::Tag;
use aksara_shape::UnicodeData;
use aksara_shape::internal::{
    Binding, Buffer, CharFlags, CharInfo, Context, Conventions, FeatureFlags, FeatureMap,
    FeatureRequests, Glyphs, MarkAdvances, Mask, Pause, RunFont, ScriptShaper, Slot, UnitKind,
};
use aksara_unicode::Script;

pub(crate) use scripts::covers;

use crate::generated::universal_scanner::Category;
use crate::joining;
use crate::joining::{FormMasks, Joiner};
use crate::syllable;
use crate::syllable::{ForbiddenSequences, PRESENTATION_FEATURES};

const REPH_FORM: Tag = Tag::new(b"rphf");
const PRE_BASE_FORM: Tag = Tag::new(b"pref");
const TOPOGRAPHICAL_FEATURES: [&[u8; 4]; 4] = [b"isol", b"init", b"medi", b"fina"];

const FIND_CLUSTERS: Pause = Pause(0);
const BEFORE_REPH: Pause = Pause(1);
const AFTER_REPH: Pause = Pause(2);
const AFTER_PRE_BASE: Pause = Pause(3);
const REORDER: Pause = Pause(4);

#[derive(Debug)]
pub(crate) struct Universal {
    script: Script,
    forbidden: ForbiddenSequences,
    topography: Topography,
    reph: Mask,
    has_pre_base_forms: bool,
}

/// What decides where the topographical features apply.
#[derive(Debug)]
enum Topography {
    /// The font has none.
    Nothing,
    /// The joining types of the letters, as in Arabic.
    Letters(Joiner),
    /// Each cluster joins those beside it.
    Clusters(FormMasks),
}

impl Universal {
    pub(crate) fn new(script: Script) -> Self {
        Self {
            script,
            forbidden: ForbiddenSequences::of(script),
            topography: Topography::Nothing,
            reph: Mask::NONE,
            has_pre_base_forms: false,
        }
    }
}

impl ScriptShaper for Universal {
    fn conventions(&self) -> Conventions {
        Conventions {
            mark_advances: MarkAdvances::ZeroBeforePositioning,
            ..syllable::conventions()
        }
    }

    fn request_features(&self, requests: &mut FeatureRequests) {
        let in_cluster = FeatureFlags::PER_SYLLABLE | FeatureFlags::SEES_ZWJ;

        requests.pause(FIND_CLUSTERS);
        syllable::request_local_forms(requests);
        requests.everywhere(Tag::new(b"nukt"), FeatureFlags::PER_SYLLABLE);
        requests.everywhere(Tag::new(b"akhn"), in_cluster);
        requests.pause(BEFORE_REPH);
        requests.masked(REPH_FORM, in_cluster);
        requests.pause(AFTER_REPH);
        requests.everywhere(PRE_BASE_FORM, in_cluster);
        requests.pause(AFTER_PRE_BASE);
        for tag in [b"rkrf", b"abvf", b"blwf", b"half", b"pstf", b"vatu", b"cjct"] {
            requests.everywhere(Tag::new(tag), in_cluster);
        }
        requests.pause(REORDER);
        for tag in TOPOGRAPHICAL_FEATURES {
            requests.masked(Tag::new(tag), FeatureFlags::empty());
        }
        requests.end_stage();
        for tag in PRESENTATION_FEATURES.into_iter().chain([Tag::new(b"haln")]) {
            requests.everywhere(tag, FeatureFlags::SEES_ZWJ);
        }
    }

    fn prepare(&mut self, features: &FeatureMap, _font: &RunFont<'_>) {
        self.reph = features.mask(REPH_FORM);
        self.has_pre_base_forms = features.has(PRE_BASE_FORM) || features.requires(PRE_BASE_FORM);
        if scripts::is_cursive(self.script) {
            self.topography = Topography::Letters(Joiner::new(self.script, features));
            return;
        }
        // A feature that the caller turned on everywhere has no mask of its own to move about. As
        // in HarfBuzz, that goes unnoticed if another starts out with bits of its own.
        let masks = FormMasks::new(|tag| {
            let is_ours = TOPOGRAPHICAL_FEATURES.contains(&&tag.to_bytes());
            let mask = features.mask(tag);
            if is_ours && mask != features.initial_mask { mask } else { Mask::NONE }
        });
        if !masks.union().is_empty() {
            self.topography = Topography::Clusters(masks);
        }
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        match self.topography {
            Topography::Nothing => Some(UnitKind::Syllables),
            Topography::Letters(_) => Some(UnitKind::CursiveLetters),
            Topography::Clusters(_) => None,
        }
    }

    fn binding(&self, character: char, info: CharInfo) -> Binding {
        let joins = matches!(self.topography, Topography::Letters(_));
        syllable::binding(character, info)
            | if joins { joining::binding(info) } else { Binding::empty() }
    }

    fn preprocess(&self, context: &mut Context<'_>) {
        self.forbidden.break_up(context);
    }

    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        syllable::compose_unless_split_vowel(unicode, first, second)
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        match &self.topography {
            Topography::Letters(joiner) => joiner.set_masks(context),
            Topography::Clusters(masks) => {
                context.buffer.contents.has_features_off |= masks.union().is_shared();
            }
            Topography::Nothing => {}
        }
    }

    fn pause(&self, pause: Pause, context: &mut Context<'_>) -> Glyphs {
        let buffer = &mut *context.buffer;
        let has_reph = !self.reph.is_empty();
        match pause {
            FIND_CLUSTERS => {
                clusters::find(buffer);
                if has_reph {
                    clusters::allow_reph(buffer, self.reph);
                }
                if let Topography::Clusters(masks) = &self.topography {
                    clusters::join(buffer, masks);
                }
            }
            BEFORE_REPH => return forget_substitutions(buffer, has_reph),
            AFTER_REPH => {
                if has_reph {
                    reorder::note_rephs(buffer, self.reph);
                }
                return forget_substitutions(buffer, self.has_pre_base_forms);
            }
            AFTER_PRE_BASE if self.has_pre_base_forms => reorder::note_pre_base_forms(buffer),
            REORDER => return reorder::reorder(context),
            _ => {}
        }
        Glyphs::Unchanged
    }
}

/// Lets the next pause tell which glyphs one feature substituted. Whether or not it `will_ask`,
/// this also hides again the ignorable characters that were substituted so far.
fn forget_substitutions(buffer: &mut Buffer, will_ask: bool) -> Glyphs {
    let is_shown = |slot: &Slot| slot.info.is(CharFlags::IGNORABLE) && slot.class.is_substituted();
    let hides_any = buffer.has(CharFlags::IGNORABLE) && buffer.slots().iter().any(is_shown);
    if will_ask || hides_any {
        for slot in buffer.slots_mut() {
            slot.class.forget_substitution();
        }
    }
    if hides_any { Glyphs::Changed } else { Glyphs::Unchanged }
}

/// A set of categories, which is tested without a branch.
#[derive(Clone, Copy)]
struct Categories(u64);

impl Categories {
    const NONE: Self = Self(0);

    const fn of(mut members: &[Category]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = members {
            (bits, members) = (bits | 1 << first.to_u8(), rest);
        }
        Self(bits)
    }

    #[inline]
    fn add(&mut self, slot: &Slot) {
        self.0 |= 1u64.wrapping_shl(slot.role.category.into());
    }

    #[inline]
    fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    fn has(self, slot: &Slot) -> bool {
        self.0.wrapping_shr(slot.role.category.into()) & 1 != 0
    }
}

#[inline]
fn is(slot: &Slot, category: Category) -> bool {
    slot.role.category == category.to_u8()
}
