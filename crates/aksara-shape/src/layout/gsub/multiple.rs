//! One glyph becomes several, or none.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Numbers;

use crate::buffer::{GlyphClass, LigaturePart};
use crate::layout::Applier;

impl Applier<'_> {
    pub(in crate::layout) fn substitute_multiple(&mut self, glyphs: Numbers<'_, GlyphId>) {
        if let Some(glyph) = glyphs.get(0).filter(|_| glyphs.len() == 1) {
            return self.replace(glyph);
        }
        let start = self.buffer.cursor();
        let whole = self.buffer.ahead()[0];
        // The specification forbids an empty sequence, but fonts delete glyphs that way.
        if glyphs.is_empty() {
            self.buffer.delete()
        } else {
            self.buffer.remove()
        }
        let guessed_class = whole.class.is_ligature().then_some(GlyphClass::BASE);
        for (glyph, number) in glyphs.iter().zip(0..) {
            let mut piece = whole;
            piece.substitute(glyph, self.font.indexed().glyph_class(glyph).or(guessed_class));
            piece.class = piece.class.multiplied();
            if whole.ligature.id() == 0 {
                piece.ligature = LigaturePart::piece(0, number);
            }
            self.buffer.insert(piece);
        }
        self.buffer.limits.spend(glyphs.len());
        self.note_edit(start);
    }
}
