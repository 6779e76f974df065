//! The script shapers of the [aksara](https://docs.rs/aksara) text shaper.
//!
//! This crate is internal and makes no promise of stability.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod arabic;
mod hangul;
mod hebrew;
mod indic;
mod joining;
mod khmer;
mod myanmar;
mod syllable;
mod thai;
mod universal;

use alloc::boxed::Box;

use aksara_font::Tag;
use aksara_shape::internal::{ScriptShaper, Segment, UnitKind};
use aksara_unicode::Script;

mod generated {
    pub(crate) mod forbidden_sequences;
    pub(crate) mod indic_categories;
    pub(crate) mod indic_scanner;
    pub(crate) mod khmer_categories;
    pub(crate) mod khmer_scanner;
    pub(crate) mod myanmar_categories;
    pub(crate) mod myanmar_scanner;
    pub(crate) mod presentation_forms;
    pub(crate) mod universal_categories;
    pub(crate) mod universal_scanner;
}

/// The shaper for a script, in a font.
pub fn select(segment: &Segment) -> Box<dyn ScriptShaper> {
    let &Segment { script, direction, gsub_script } = segment;
    let font_uses = |tag| gsub_script == Some(Tag::new(tag));
    // Such a font was not made with the script's model in mind.
    let is_generic = font_uses(b"DFLT") || font_uses(b"latn");
    match script {
        Script::ARABIC | Script::SYRIAC if !direction.is_horizontal() => Box::new(Standard),
        // Arabic is joined even then, since its presentation forms can stand in for the features.
        Script::SYRIAC if font_uses(b"DFLT") => Box::new(Standard),
        Script::ARABIC | Script::SYRIAC => Box::new(arabic::Arabic::new(script)),
        Script::HANGUL => Box::new(hangul::Hangul::default()),
        Script::HEBREW => Box::new(hebrew::Hebrew::default()),
        Script::THAI | Script::LAO => Box::new(thai::Thai::new(script)),
        Script::KHMER => Box::new(khmer::Khmer::default()),
        // Fonts for the old tag do their own reordering.
        Script::MYANMAR if is_generic || font_uses(b"mymr") => Box::new(Standard),
        Script::MYANMAR => Box::new(myanmar::Myanmar),
        Script::MYANMAR_ZAWGYI => Box::new(myanmar::Zawgyi),
        _ if is_generic => Box::new(Standard),
        _ if universal::covers(segment) => Box::new(universal::Universal::new(script)),
        _ if let Some(indic) = indic::Indic::new(segment) => Box::new(indic),
        _ => Box::new(Standard),
    }
}

/// For scripts that need nothing but the font's own rules.
#[derive(Debug)]
struct Standard;

impl ScriptShaper for Standard {
    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Characters)
    }

    fn is_standard(&self) -> bool {
        true
    }
}
