//! Glyphs and rectangles positioned in pixels, as they are passed to a picture or a cache.

use aksara::query::Color;
use aksara::{Font, FontId, GlyphId};
use tiny_skia_path::Transform;

use crate::error::DrawError;

/// A rectangle in pixels. The y axis points down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PixelRect {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// The width in pixels.
    pub width: f32,
    /// The height in pixels.
    pub height: f32,
}

impl PixelRect {
    /// The rectangle with this top left corner and size.
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }
}

/// One positioned glyph, or several that `MERG` joins into one shape.
#[derive(Clone, Copy)]
pub(crate) struct Stamp<'a> {
    pub font: &'a Font,
    pub glyph: GlyphId,
    pub merged: &'a [MergedGlyph],
    pub color: Color,
    pub palette: u16,
    /// From the font's units to pixels around the origin, as the first four numbers of an SVG matrix.
    pub matrix: [f32; 4],
    pub origin: [f64; 2],
}

/// A further glyph of a [`Stamp`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MergedGlyph {
    pub glyph: GlyphId,
    /// From the stamp's origin, in sixty-fourths of a pixel.
    pub offset: [i32; 2],
}

/// Everything that a stamp's image depends on, other than its first glyph and its origin.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StyleKey {
    font: FontId,
    matrix: [u32; 4],
    palette: u16,
    /// `None` for images that work in any colour.
    color: Option<Color>,
    pub merged: Box<[MergedGlyph]>,
}

impl Stamp<'_> {
    pub fn style_key(&self, with_color: bool) -> StyleKey {
        StyleKey {
            font: self.font.id(),
            matrix: self.matrix.map(f32::to_bits),
            palette: self.palette,
            color: with_color.then_some(self.color),
            merged: self.merged.into(),
        }
    }

    pub fn transform(&self) -> Transform {
        let [a, b, c, d] = self.matrix;
        Transform::from_row(a, b, c, d, 0.0, 0.0)
    }
}

/// Receives content in painting order.
pub(crate) trait Target {
    /// The glyphs that follow have the font, matrix and palette of this stamp, which is not drawn.
    fn start_run(&mut self, _: &Stamp<'_>) {}

    fn glyph(&mut self, stamp: &Stamp<'_>) -> Result<(), DrawError>;

    /// An underline or a strikeout.
    fn rule(&mut self, rect: PixelRect, color: Color);

    /// The box of a line or a run, which belongs in a picture even where it has no ink.
    fn frame(&mut self, _: PixelRect) {}
}
