//! Multiple substitution: one glyph becomes several, or none.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Numbers;

use super::single::replace;
use crate::api::APPLICATION_COST;
use crate::buffer::{Buffer, GlyphClass, LigaturePart};
use crate::font::IndexedFace;

pub(crate) fn substitute_multiple(
    buffer: &mut Buffer,
    face: &IndexedFace,
    glyphs: Numbers<'_, GlyphId>,
) {
    let start = buffer.cursor();
    match glyphs.get(0) {
        // The specification forbids an empty sequence, but fonts delete glyphs that way.
        None => buffer.delete(),
        Some(glyph) if glyphs.len() == 1 => return replace(buffer, face, glyph),
        Some(_) => {
            for (number, piece) in buffer.step_and_split(glyphs.len()).iter_mut().enumerate() {
                let glyph = glyphs.get(number).unwrap_or_default();
                let guessed_class = || piece.class.is_ligature().then_some(GlyphClass::BASE);
                piece.substitute(glyph, face.glyph_class(glyph).or_else(guessed_class));
                piece.class = piece.class.multiplied();
                if piece.ligature.id() == 0 {
                    piece.ligature = LigaturePart::piece(0, number as u32);
                }
            }
        }
    }
    buffer.limits.spend(APPLICATION_COST + glyphs.len());
    buffer.note_edit_from(start);
}
