//! Single substitution: one glyph becomes another.

use aksara_font::GlyphId;

use crate::buffer::{Buffer, GlyphClass};
use crate::font::IndexedFace;

#[inline]
pub(crate) fn replace(buffer: &mut Buffer, face: &IndexedFace, glyph: GlyphId) {
    replace_with_class(buffer, glyph, face.glyph_class(glyph));
}

#[inline(always)]
pub(crate) fn replace_with_class(buffer: &mut Buffer, glyph: GlyphId, class: Option<GlyphClass>) {
    buffer.step_and_edit().substitute(glyph, class);
    buffer.note_edit_from(buffer.cursor() - 1);
}
