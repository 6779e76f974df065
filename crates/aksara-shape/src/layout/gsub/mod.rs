//! What substitutions do to the run. Each returns `None` if it does not apply.

mod alternate;
mod ligature;
mod multiple;
mod single;

use aksara_font::GlyphId;

use super::Applier;
use crate::buffer::{GlyphClass, Slot};

impl Applier<'_> {
    /// Gives the current slot another glyph, and moves past it.
    #[inline]
    pub(super) fn replace(&mut self, glyph: GlyphId) {
        self.replace_at(self.buffer.cursor(), glyph, self.lookups.face.glyph_class(glyph));
        self.buffer.step();
    }

    #[inline]
    pub(super) fn replace_at(&mut self, index: usize, glyph: GlyphId, class: Option<GlyphClass>) {
        self.edits += 1;
        self.buffer.unsettle_one(index).substitute(glyph, class);
        self.cut_stretches(index..index + 1);
    }

    /// Notes that the glyphs from `start` up to the cursor are new.
    #[inline]
    fn note_edit(&mut self, start: usize) {
        self.edits += 1;
        self.buffer.unsettle(start);
        self.cut_stretches(start..self.buffer.cursor());
    }
}

impl Slot {
    /// Without a class for the new glyph, the slot keeps the one that it has.
    #[inline]
    fn substitute(&mut self, glyph: GlyphId, class: Option<GlyphClass>) {
        self.glyph = glyph;
        self.class = class.map_or(self.class, |class| self.class.reclassified(class)).substituted();
    }
}
