//! Glyphs and rectangles in pixels, as content hands them to a picture or a cache.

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
    /// The distance to the right edge.
    pub width: f32,
    /// The distance to the bottom edge.
    pub height: f32,
}

impl PixelRect {
    /// The rectangle with this top left corner and size.
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }
}

/// One use of a glyph, or of several that `MERG` makes one shape.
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

/// Identifies a glyph's image within one glyph cache, for use as the key of an atlas. Equal keys
/// always mean equal images, even after the cache has dropped one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlyphKey {
    font: FontId,
    glyph: GlyphId,
    matrix: [u32; 4],
    palette: u16,
    /// It is none for an image that serves every colour.
    pub(crate) color: Option<Color>,
    /// How far the origin is past a whole pixel, in steps of a fraction of one.
    pub(crate) subpixel: [u8; 2],
    /// Stands for the merged glyphs, or is 0 if there are none.
    pub(crate) group: u64,
}

impl Stamp<'_> {
    /// The key without a colour, a subpixel position or merged glyphs.
    #[inline]
    pub fn key(&self) -> GlyphKey {
        GlyphKey {
            font: self.font.id(),
            glyph: self.glyph,
            matrix: self.matrix.map(f32::to_bits),
            palette: self.palette,
            color: None,
            subpixel: [0; 2],
            group: 0,
        }
    }

    pub fn transform(&self) -> Transform {
        let [a, b, c, d] = self.matrix;
        Transform::from_row(a, b, c, d, 0.0, 0.0)
    }
}

/// Receives content, from the bottom up.
pub(crate) trait Target {
    fn glyph(&mut self, stamp: &Stamp<'_>) -> Result<(), DrawError>;

    /// An underline or a strikeout.
    fn rule(&mut self, rect: PixelRect, color: Color);

    /// The box of a line or a run, which belongs in a picture even where it has no ink.
    fn frame(&mut self, _: PixelRect) {}
}
