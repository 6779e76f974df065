//! Draws one run by itself.

use aksara::{Font, Glyph};
use tiny_skia::{Point, Rect};

use super::{Canvas, DrawError, GlyphKey, Ink};

/// The picture is at least as high as a line, so that those of two runs line up.
pub fn draw_run(font: &Font, glyphs: &[Glyph], ink: Ink) -> Result<Canvas, DrawError> {
    let (mut canvas, mut pen, size) = (Canvas::new(ink), Point::zero(), font.scale().1);
    let pixels = |x: i32, y: i32| {
        Point::from_xy(x as f32 / ink.units_per_pixel, -(y as f32) / ink.units_per_pixel)
    };
    for glyph in glyphs {
        let key = GlyphKey { font: 0, size, glyph: glyph.id(), is_sideways: false };
        canvas.glyph(font, key, pen + pixels(glyph.x_offset(), glyph.y_offset()))?;
        pen += pixels(glyph.x_advance(), glyph.y_advance());
    }
    let em = size as f32 / ink.units_per_pixel;
    Rect::from_ltrb(0.0, -1.1 * em, pen.x.max(1.0), pen.y.max(0.4 * em))
        .inspect(|&line| canvas.include(line));
    Ok(canvas)
}
