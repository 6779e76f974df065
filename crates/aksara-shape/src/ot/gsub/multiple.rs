//! One glyph becomes several, or none.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Numbers;

use super::single::replace;
use crate::buffer::{Buffer, GlyphClass, LigaturePart};
use crate::font::IndexedFace;

pub(crate) fn substitute_multiple(
    buffer: &mut Buffer,
    face: &IndexedFace,
    glyphs: Numbers<'_, GlyphId>,
) {
    if let Some(glyph) = glyphs.get(0).filter(|_| glyphs.len() == 1) {
        return replace(buffer, face, glyph);
    }
    let start = buffer.cursor();
    let whole = buffer.ahead()[0];
    // The specification forbids an empty sequence, but fonts delete glyphs that way.
    if glyphs.is_empty() {
        buffer.delete()
    } else {
        buffer.remove()
    }
    let guessed_class = whole.class.is_ligature().then_some(GlyphClass::BASE);
    for (glyph, number) in glyphs.iter().zip(0..) {
        let mut piece = whole;
        piece.substitute(glyph, face.glyph_class(glyph).or(guessed_class));
        piece.class = piece.class.multiplied();
        if whole.ligature.id() == 0 {
            piece.ligature = LigaturePart::piece(0, number);
        }
        buffer.insert(piece);
    }
    buffer.limits.spend(glyphs.len());
    buffer.note_edit_from(start);
}
