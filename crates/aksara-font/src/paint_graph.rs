//! A colour glyph as the font describes it, for renderers that keep their own outlines and palettes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::geometry::round;
use crate::{Color, CompositeMode, GlyphId, GradientExtend};

/// A colour glyph or a part of one, in font units and with its variations applied.
///
/// Unlike a [`Paint`](crate::Paint), it refers to glyphs and palette entries instead of holding
/// their outlines and colours. The tree is at most 130 levels deep.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PaintGraph {
    /// Paints each part over those before it.
    Layers(Vec<PaintGraph>),
    /// Fills the plane with one colour.
    Solid(PaletteColor),
    /// Fills the plane with a gradient.
    Gradient {
        /// Where the gradient lies.
        anchors: GradientAnchors,
        /// Offsets and their colours, in the font's order.
        stops: Vec<(f32, PaletteColor)>,
        /// How the gradient continues beyond its first and last stops.
        extend: GradientExtend,
    },
    /// Shows only what lies inside a glyph's outline.
    GlyphClip(GlyphId, Box<PaintGraph>),
    /// Shows only what lies inside a box, given its left, bottom, right and top.
    BoxClip([f32; 4], Box<PaintGraph>),
    /// Another colour glyph, and its graph.
    Reference(GlyphId, Box<PaintGraph>),
    /// Transforms the graph by the matrix `[a, b, c, d, e, f]`, which maps (x, y) to (ax + cy + e,
    /// bx + dy + f).
    Transform([f32; 6], Box<PaintGraph>),
    /// Paints two parts on separate layers, and combines them.
    Composite {
        /// The upper part.
        source: Box<PaintGraph>,
        /// How to combine them.
        mode: CompositeMode,
        /// The lower part.
        backdrop: Box<PaintGraph>,
    },
}

/// A colour of a [`PaintGraph`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PaletteColor {
    /// The entry in a [`Palette`](crate::Palette), or none for the colour of the text.
    pub entry: Option<u16>,
    /// A factor for that colour's alpha.
    pub alpha: f32,
}

impl PaletteColor {
    /// Applies the alpha to the colour of the entry.
    pub fn apply(self, color: Color) -> Color {
        Color { alpha: round(f32::from(color.alpha) * self.alpha.clamp(0.0, 1.0)) as u8, ..color }
    }
}

/// The geometry of a gradient in a [`PaintGraph`], with the fields of `COLR`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum GradientAnchors {
    /// The x and y of the start, of the end, and of a point that gives the bands' direction.
    Linear([f32; 6]),
    /// The x, y and radius of the first circle and of the second.
    Radial([f32; 6]),
    /// The x and y of the centre, and the start and end angles in half turns anticlockwise.
    Sweep([f32; 4]),
}
