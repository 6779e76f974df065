//! The glyphs that a plan takes some characters to have.
//!
//! A script shaper may ask for some when its plan is made, such as that of a virama. The plan then
//! serves any callbacks that give the same answers.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::GlyphId;
use arrayvec::ArrayVec;

use crate::api::{FontCallbacks, Questions};
use crate::cache::AtomicU64;
use crate::font::{BATCH, RunFont};
use crate::plan::Plan;

/// How many character maps are remembered to agree with a plan.
const AGREEING_MAPS: usize = 8;

#[derive(Debug, Default)]
pub(super) struct AssumedGlyphs {
    glyphs: Vec<(char, Option<GlyphId>)>,
    /// Whether some are not the font's own.
    differ_from_font: bool,
    /// The [ids](FontCallbacks::character_map_id) of some callbacks that gave these glyphs, latest first.
    agreeing: [AtomicU64; AGREEING_MAPS],
}

/// Passes on each question about a character once, and notes the answer.
struct Recorder<'a> {
    font: &'a RunFont<'a>,
    answers: RefCell<BTreeMap<char, Option<GlyphId>>>,
}

impl FontCallbacks for Recorder<'_> {
    fn answers(&self) -> Questions {
        Questions::GLYPHS
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        let mut answers = self.answers.borrow_mut();
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = *answers.entry(character).or_insert_with(|| self.font.glyph(character));
        }
        true
    }
}

impl AssumedGlyphs {
    /// Makes a plan, and notes what it asks of the font.
    pub fn record(font: &RunFont<'_>, make: impl FnOnce(&RunFont<'_>) -> Plan) -> (Plan, Self) {
        let recorder = Recorder { font, answers: RefCell::default() };
        let plan = make(&RunFont::new(font.own, Some(&recorder)));
        let glyphs = Vec::from_iter(recorder.answers.into_inner());
        let callbacks = font.answering(Questions::GLYPHS);
        let differ_from_font = callbacks.is_some()
            && glyphs.iter().any(|&(character, glyph)| glyph != font.own.glyph(character));
        let assumed = Self { glyphs, differ_from_font, ..Self::default() };
        callbacks.inspect(|&callbacks| assumed.note_agreeing(callbacks));
        (plan, assumed)
    }

    /// Whether a run with these callbacks gives the characters the same glyphs.
    #[inline]
    pub fn hold(&self, callbacks: Option<&dyn FontCallbacks>) -> bool {
        match callbacks.filter(|_| !self.glyphs.is_empty()) {
            Some(callbacks) => self.hold_for(callbacks),
            None => !self.differ_from_font,
        }
    }

    #[inline(never)]
    fn hold_for(&self, callbacks: &dyn FontCallbacks) -> bool {
        if !callbacks.answers().contains(Questions::GLYPHS) {
            return !self.differ_from_font;
        }
        if let Some(id) = callbacks.character_map_id()
            && self.agreeing.iter().any(|known| known.load(Relaxed) == id.get())
        {
            return true;
        }
        let agree = self.glyphs.chunks(BATCH).all(|assumed| {
            let characters: ArrayVec<_, BATCH> =
                assumed.iter().map(|&(character, _)| character).collect();
            let mut glyphs: ArrayVec<_, BATCH> = assumed.iter().map(|_| None).collect();
            match callbacks.glyphs(&characters, &mut glyphs) {
                true => assumed.iter().map(|(_, glyph)| glyph).eq(&glyphs),
                false => !self.differ_from_font,
            }
        });
        if agree {
            self.note_agreeing(callbacks);
        }
        agree
    }

    fn note_agreeing(&self, callbacks: &dyn FontCallbacks) {
        if let Some(id) = callbacks.character_map_id() {
            self.agreeing.iter().fold(id.get(), |newer, place| place.swap(newer, Relaxed));
        }
    }
}
