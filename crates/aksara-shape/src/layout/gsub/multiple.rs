//! One glyph becomes several, or none.

use aksara_font::tables::gsub;

use crate::buffer::{GlyphClass, LigaturePart};
use crate::layout::Applier;

impl Applier<'_> {
    pub(in crate::layout) fn substitute_multiple(
        &mut self,
        subtable: &[u8],
        coverage_index: usize,
    ) -> Option<()> {
        let glyphs = gsub::glyph_list(subtable, coverage_index)?;
        if glyphs.len() == 1 {
            return glyphs.get(0).map(|glyph| self.replace(glyph));
        }
        self.begin_edit();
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
        self.end_edit();
        Some(())
    }
}
