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
        self.replace_with_class(glyph, self.font.indexed().glyph_class(glyph));
    }

    #[inline]
    fn replace_with_class(&mut self, glyph: GlyphId, class: Option<GlyphClass>) {
        self.begin_edit();
        self.buffer.ahead_mut()[0].substitute(glyph, class);
        self.buffer.step();
        self.end_edit();
    }

    /// Notes that slots from the cursor on are about to change.
    #[inline]
    fn begin_edit(&mut self) {
        self.untouched.front = self.untouched.front.min(self.buffer.cursor());
    }

    /// Notes that slots up to the cursor have changed.
    #[inline]
    fn end_edit(&mut self) {
        self.untouched.back = self.untouched.back.min(self.buffer.ahead().len());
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
