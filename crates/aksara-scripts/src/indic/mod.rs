//! The shaper for Devanagari, Bengali, Gujarati, Gurmukhi, Kannada, Malayalam, Oriya, Tamil and
//! Telugu, under both the old script tags (`deva`) and the new (`dev2`).
//!
//! It has the stages of the [OpenType model]:
//!
//! 1. The run is cut into syllables, by `grammars/indic.grammar`.
//! 2. [`initial_reordering`] finds each base, sorts the syllable around it, and says where each
//!    basic feature applies.
//! 3. The basic features apply, one at a time.
//! 4. [`final_reordering`] moves the glyphs whose place depends on what the font has formed.
//! 5. The presentation features apply, together.
//!
//! [OpenType model]: https://github.com/n8willis/opentype-shaping-documents/blob/master/opentype-shaping-indic-general.md

mod final_reordering;
mod forms;
mod initial_reordering;
mod short_cuts;
mod slot;
mod traits;

use aksara_font::Tag;
use aksara_shape::UnicodeData;
use aksara_shape::internal::{
    Binding, CharInfo, Context, Conventions, FeatureFlags, FeatureMap, FeatureRequests, Glyphs,
    Mask, Pause, RunFont, ScriptShaper, Segment, UnitKind, ZWNJ,
};

use forms::Forms;
use traits::Traits;

use crate::generated::indic_categories;
use crate::generated::indic_scanner::{Category, SCANNER, Syllable};
use crate::syllable;
use crate::syllable::{DottedCircle, ForbiddenSequences, Position, RoleTable};

static ROLES: RoleTable<0x0D80> = RoleTable::new(indic_categories::RANGES);

const DOTTED_CIRCLE: DottedCircle = DottedCircle {
    broken: Syllable::Broken.to_u8(),
    role: Position::End.role(Category::DottedCircle.to_u8()),
    repha: Some(Category::Repha.to_u8()),
};

const FIND_SYLLABLES: Pause = Pause(0);
const INITIAL_REORDERING: Pause = Pause(1);
const FINAL_REORDERING: Pause = Pause(2);

const BASIC_FEATURES: [&[u8; 4]; 11] = [
    b"nukt", b"akhn", b"rphf", b"rkrf", b"pref", b"blwf", b"abvf", b"half", b"pstf", b"vatu",
    b"cjct",
];

#[derive(Debug)]
pub(crate) struct Indic {
    traits: Traits,
    /// Whether the font is made for the old script tag, or for none.
    is_old_model: bool,
    forbidden: ForbiddenSequences,
    masks: Masks,
    forms: Forms,
}

/// The features that apply in each part of a syllable.
#[derive(Debug, Default)]
struct Masks {
    reph: Mask,
    half: Mask,
    below_base: Mask,
    /// For a consonant that is written after the base and drawn before it.
    pre_base_form: Mask,
    before_base: Mask,
    after_base: Mask,
    word_initial: Mask,
}

impl Indic {
    /// The shaper for a segment, if its script is one of the nine.
    pub(crate) fn new(segment: &Segment) -> Option<Self> {
        Some(Self {
            traits: Traits::of(segment.script)?,
            is_old_model: segment.gsub_script.is_none_or(|tag| tag.to_bytes()[3] != b'2'),
            forbidden: ForbiddenSequences::of(segment.script),
            masks: Masks::default(),
            forms: Forms::default(),
        })
    }
}

impl ScriptShaper for Indic {
    fn conventions(&self) -> Conventions {
        syllable::conventions()
    }

    fn request_features(&self, requests: &mut FeatureRequests<'_>) {
        let flags = FeatureFlags::SEES_JOINERS | FeatureFlags::PER_SYLLABLE;
        requests.pause(FIND_SYLLABLES);
        syllable::request_local_forms(requests);
        requests.pause(INITIAL_REORDERING);
        for tag in BASIC_FEATURES {
            match tag {
                b"nukt" | b"akhn" | b"rkrf" | b"vatu" | b"cjct" => {
                    requests.everywhere(Tag::new(tag), flags)
                }
                _ => requests.masked(Tag::new(tag), flags),
            }
            requests.end_stage();
        }
        requests.pause(FINAL_REORDERING);
        requests.masked(Tag::new(b"init"), flags);
        for tag in syllable::PRESENTATION_FEATURES.into_iter().chain([Tag::new(b"haln")]) {
            requests.everywhere(tag, flags);
        }
    }

    fn override_features(&self, requests: &mut FeatureRequests<'_>) {
        requests.nowhere(Tag::new(b"liga"));
    }

    fn prepare(&mut self, features: &FeatureMap, font: &RunFont<'_>) {
        let mask = |tag| features.mask(Tag::new(tag));
        let subjoins_before_base = self.traits.subjoins_before_base && !self.is_old_model;
        self.masks = Masks {
            reph: mask(b"rphf"),
            half: mask(b"half"),
            below_base: mask(b"blwf"),
            pre_base_form: mask(b"pref"),
            before_base: mask(b"half")
                | if subjoins_before_base { mask(b"blwf") } else { Mask::NONE },
            after_base: mask(b"blwf") | mask(b"abvf") | mask(b"pstf"),
            word_initial: mask(b"init"),
        };
        let without_context = !self.is_old_model && !self.traits.has_chillus;
        self.forms = Forms::new(features, font, self.traits.halant, without_context);
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Syllables)
    }

    fn binding(&self, character: char, info: CharInfo) -> Binding {
        syllable::binding(character, info)
    }

    fn preprocess(&self, context: &mut Context<'_>) {
        self.forbidden.break_up(context);
    }

    fn decompose(
        &self,
        unicode: &dyn UnicodeData,
        character: char,
    ) -> Option<(char, Option<char>)> {
        match character {
            // Fonts expect these whole: Devanagari RRA, Bengali RRA and RHA, and Tamil AU.
            '\u{0931}' | '\u{09DC}' | '\u{09DD}' | '\u{0B94}' => None,
            _ => unicode.decompose(character),
        }
    }

    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        match (first, second) {
            // Bengali YYA too, though Unicode excludes it from composition.
            ('\u{09AF}', '\u{09BC}') => Some('\u{09DF}'),
            _ => syllable::compose_unless_split_vowel(unicode, first, second),
        }
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        let buffer = &mut *context.buffer;
        ROLES.assign(buffer.slots_mut());
        if self.masks.half.is_shared() {
            buffer.contents.has_features_off |=
                buffer.slots().iter().any(|slot| slot.character == ZWNJ);
        }
    }

    fn pause(&self, pause: Pause, context: &mut Context<'_>) -> Glyphs {
        match pause {
            FIND_SYLLABLES => {
                syllable::find(context.buffer, &SCANNER);
                Glyphs::Unchanged
            }
            INITIAL_REORDERING => {
                let inserted = DOTTED_CIRCLE.insert(context);
                syllable::either(inserted, self.initial_reordering(context))
            }
            _ => self.final_reordering(context.buffer),
        }
    }
}
