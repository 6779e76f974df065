//! The glyphs that a plan takes some characters to have.
//!
//! A script shaper may ask for a few when its plan is made, such as that of a virama. The plan then
//! serves any callbacks that give the same answers.

use alloc::vec::Vec;
use core::cell::RefCell;

use aksara_font::GlyphId;
use arrayvec::ArrayVec;

use crate::api::FontCallbacks;
use crate::font::{BATCH, RunFont};
use crate::plan::Plan;

#[derive(Debug, Default)]
pub(super) struct AssumedGlyphs {
    glyphs: Vec<(char, Option<GlyphId>)>,
    /// Whether some are not the font's own.
    are_lent: bool,
}

/// Passes on the questions about characters, and notes the answers.
struct Recorder<'a> {
    font: &'a RunFont<'a>,
    assumed: RefCell<AssumedGlyphs>,
}

impl FontCallbacks for Recorder<'_> {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        let mut assumed = self.assumed.borrow_mut();
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.font.glyph(character);
            assumed.are_lent |=
                self.font.callbacks.is_some() && *glyph != self.font.own.glyph(character);
            assumed.glyphs.push((character, *glyph));
        }
        true
    }
}

impl AssumedGlyphs {
    /// Makes a plan, and notes what it asks of the font.
    pub fn record(font: &RunFont<'_>, make: impl FnOnce(&RunFont<'_>) -> Plan) -> (Plan, Self) {
        let recorder = Recorder { font, assumed: RefCell::default() };
        (
            make(&RunFont { own: font.own, callbacks: Some(&recorder) }),
            recorder.assumed.into_inner(),
        )
    }

    #[inline]
    pub fn hold(&self, callbacks: Option<&dyn FontCallbacks>) -> bool {
        match callbacks.filter(|_| !self.glyphs.is_empty()) {
            Some(callbacks) => self.hold_for(callbacks),
            None => !self.are_lent,
        }
    }

    #[inline(never)]
    fn hold_for(&self, callbacks: &dyn FontCallbacks) -> bool {
        self.glyphs.chunks(BATCH).all(|assumed| {
            let characters: ArrayVec<_, BATCH> =
                assumed.iter().map(|&(character, _)| character).collect();
            let mut glyphs: ArrayVec<_, BATCH> = assumed.iter().map(|_| None).collect();
            match callbacks.glyphs(&characters, &mut glyphs) {
                true => assumed.iter().map(|(_, glyph)| glyph).eq(&glyphs),
                false => !self.are_lent,
            }
        })
    }
}
