//! The actions of GSUB lookups. Each starts at the cursor, and leaves it after the new glyphs.

mod alternate;
mod ligature;
mod multiple;
mod single;

use aksara_font::GlyphId;

pub(crate) use alternate::choose_alternate;
pub(crate) use ligature::ligate;
pub(crate) use multiple::substitute_multiple;
pub(crate) use single::{replace, replace_with_class};

use crate::buffer::{GlyphClass, LigaturePart, Slot};

/// Counters that persist across the substitutions of a run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counters {
    last_ligature_id: u8,
    random_state: u32,
}

impl Default for Counters {
    fn default() -> Self {
        Self { last_ligature_id: 0, random_state: 1 }
    }
}

impl Counters {
    #[inline]
    fn next_ligature_id(&mut self) -> u8 {
        self.last_ligature_id = self.last_ligature_id % LigaturePart::LAST_ID + 1;
        self.last_ligature_id
    }

    /// The Lehmer generator with multiplier 48271, in 32 bits, so that `rand` picks what it picks
    /// in HarfBuzz.
    fn next_random(&mut self) -> u32 {
        self.random_state = self.random_state.wrapping_mul(48271) % i32::MAX as u32;
        self.random_state
    }
}

impl Slot {
    /// Without a class for the new glyph, the slot keeps the one that it has.
    #[inline(always)]
    pub(super) fn substitute(&mut self, glyph: GlyphId, class: Option<GlyphClass>) {
        self.glyph = glyph;
        self.class = class.map_or(self.class, |class| self.class.reclassified(class)).substituted();
    }
}
