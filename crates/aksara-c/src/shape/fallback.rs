//! Shaping with no rules, which also stands in for a run that has gone past a limit.

use crate::boundary::{Mut, Ref};
use crate::buffer::{Buffer, BufferContentType, GlyphInfo, GlyphPosition};
use crate::font::Font;
use crate::values::Axis;

/// Gives each character its own glyph and advance, in the order of drawing.
#[cold]
pub fn place_unshaped(font: Ref<'_, Font>, buffer: &mut Mut<'_, Buffer>) {
    let direction = buffer.segment.direction;
    let (axis, mut space) = (direction.axis(), 0);
    let has_space = font.glyph(' '.into(), &mut space);
    let place = |info: &GlyphInfo| {
        if has_space && char::from_u32(info.codepoint).is_some_and(aksara::unicode::is_ignorable) {
            return (GlyphInfo::new(space, info.cluster), GlyphPosition::default());
        }
        let mut glyph = 0;
        font.glyph(info.codepoint, &mut glyph);
        let advance = font.advance(axis, glyph);
        let advances = if axis == Axis::Horizontal { [advance, 0] } else { [0, advance] };
        let offsets = font.origin_or_estimate(axis, glyph).map(i32::wrapping_neg);
        (GlyphInfo::new(glyph, info.cluster), GlyphPosition::new(advances, offsets))
    };
    let (infos, positions) = buffer.contents.infos().iter().map(place).unzip();
    buffer.change(|buffer| {
        let columns = buffer.contents.columns();
        (*columns.0, *columns.1) = (infos, positions);
        buffer.content_type = BufferContentType::GLYPHS;
        if direction.is_backward() {
            buffer.reverse(0..buffer.contents.len());
        }
    });
}
