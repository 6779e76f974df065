//! [Arabic](https://learn.microsoft.com/typography/script-development/arabic) and
//! [Syriac](https://learn.microsoft.com/typography/script-development/syriac).

mod marks;
mod presentation_forms;
mod stretch;
mod windows_1256;

use core::ops::Range;

use aksara_font::Tag;
use aksara_shape::internal::{
    Binding, Buffer, CharInfo, Context, Conventions, FallbackLookups, FeatureFlags, FeatureMap,
    FeatureRequests, Glyphs, Pause, RunFont, ScriptShaper, UnitKind,
};
use aksara_unicode::Script;

use crate::joining;
use crate::joining::{Form, Joiner};

const STRETCH: Tag = Tag::new(b"stch");
const REQUIRED_LIGATURES: Tag = Tag::new(b"rlig");

const AFTER_STRETCH: Pause = Pause(0);
const AFTER_REQUIRED_LIGATURES: Pause = Pause(1);

#[derive(Debug)]
pub(crate) struct Arabic {
    script: Script,
    joiner: Joiner,
    stretches: bool,
    presentation_forms: Option<FallbackLookups>,
}

impl Arabic {
    pub(crate) fn new(script: Script) -> Self {
        Self { script, joiner: Joiner::default(), stretches: false, presentation_forms: None }
    }

    /// Unicode encodes presentation forms for Arabic, but not for Syriac.
    fn fallback(&self) -> FeatureFlags {
        match self.script {
            Script::ARABIC => FeatureFlags::HAS_FALLBACK,
            _ => FeatureFlags::empty(),
        }
    }
}

impl ScriptShaper for Arabic {
    fn conventions(&self) -> Conventions {
        Conventions { reorders_lone_marks: true, ..Conventions::default() }
    }

    fn request_features(&self, requests: &mut FeatureRequests) {
        // Between Arabic letters a zero-width joiner means "join, but do not ligate".
        let flags = FeatureFlags::SEES_ZWJ;

        requests.everywhere(STRETCH, FeatureFlags::empty());
        requests.pause(AFTER_STRETCH);
        for tag in [b"ccmp", b"locl"] {
            requests.everywhere(Tag::new(tag), flags);
        }
        requests.end_stage();
        for (form, tag) in Form::FEATURES {
            requests.masked(tag, if form.is_syriac() { flags } else { flags | self.fallback() });
            requests.end_stage();
        }
        requests.everywhere(REQUIRED_LIGATURES, flags | FeatureFlags::HAS_FALLBACK);
        if self.script == Script::ARABIC {
            requests.pause(AFTER_REQUIRED_LIGATURES);
        }
        requests.everywhere(Tag::new(b"calt"), flags);
        if !requests.font_has(Tag::new(b"rclt")) {
            requests.end_stage();
        }
        for tag in [b"liga", b"clig", b"mset"] {
            requests.everywhere(Tag::new(tag), flags);
        }
    }

    fn prepare(&mut self, features: &FeatureMap, font: &RunFont<'_>) {
        self.joiner = Joiner::new(self.script, features);
        self.stretches = features.has(STRETCH);
        let lacks = |&(form, tag): &(Form, Tag)| form.is_syriac() || features.needs_fallback(tag);
        if self.script == Script::ARABIC && Form::FEATURES.iter().all(lacks) {
            self.presentation_forms =
                presentation_forms::lookups(features, font, AFTER_REQUIRED_LIGATURES);
        }
    }

    fn fallback_lookups(&self) -> Option<&FallbackLookups> {
        self.presentation_forms.as_ref()
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::CursiveLetters)
    }

    fn binding(&self, _character: char, info: CharInfo) -> Binding {
        joining::binding(info)
    }

    fn reorder_marks(&self, buffer: &mut Buffer, marks: Range<usize>) {
        marks::move_modifiers_first(buffer, marks);
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        self.joiner.set_masks(context);
    }

    fn pause(&self, pause: Pause, context: &mut Context<'_>) -> Glyphs {
        if pause == AFTER_STRETCH && self.stretches {
            stretch::note_tiles(context.buffer.slots_mut());
        }
        Glyphs::Unchanged
    }

    fn postprocesses(&self) -> bool {
        self.stretches
    }

    fn postprocess(&self, context: &mut Context<'_>) {
        stretch::lay_tiles(context);
    }
}
