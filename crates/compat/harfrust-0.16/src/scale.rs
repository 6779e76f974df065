//! From font units to those of the output.

use bytemuck::{Pod, Zeroable};

/// A box around a glyph's ink. The y axis points up.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GlyphExtents {
    /// The left edge.
    pub x_bearing: i32,
    /// The top edge.
    pub y_bearing: i32,
    /// From the left edge to the right one.
    pub width: i32,
    /// From the top edge to the bottom one, and so negative.
    pub height: i32,
}

impl GlyphExtents {
    pub(crate) fn to_aksara(self) -> aksara::query::GlyphExtents {
        let mut ink = aksara::query::GlyphExtents::default();
        (ink.x_bearing, ink.y_bearing, ink.width, ink.height) =
            (self.x_bearing, self.y_bearing, self.width, self.height);
        ink
    }
}

/// Converts font units as shaping does.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    x: f32,
    y: f32,
}

impl Scale {
    /// The scale at which an em of `upem` font units has this width and height. With none, units stay
    /// as they are.
    pub fn new(scale: Option<(i32, i32)>, upem: i32) -> Self {
        let factor = |em: i32| em as f32 / upem as f32;
        scale
            .filter(|_| upem != 0)
            .map_or_else(Self::default, |(x, y)| Self { x: factor(x), y: factor(y) })
    }

    /// Scales a horizontal length.
    pub fn scale_x(&self, x: i32) -> i32 {
        rounded(x, self.x)
    }

    /// Scales a vertical length.
    pub fn scale_y(&self, y: i32) -> i32 {
        rounded(y, self.y)
    }

    /// Scales a box, with its bearings rounded down and its far edges up.
    pub fn scale_extents(&self, extents: GlyphExtents) -> GlyphExtents {
        let span = |start: i32, length: i32, factor: f32| {
            let near = floor(start as f32 * factor);
            (
                near,
                floor(start.saturating_add(length) as f32 * -factor)
                    .saturating_neg()
                    .saturating_sub(near),
            )
        };
        let (x_bearing, width) = span(extents.x_bearing, extents.width, self.x);
        let (y_bearing, height) = span(extents.y_bearing, extents.height, self.y);
        GlyphExtents { x_bearing, y_bearing, width, height }
    }
}

impl Default for Scale {
    fn default() -> Self {
        Self { x: 1.0, y: 1.0 }
    }
}

/// The factor has 16 bits of fraction, and halves go up.
fn rounded(units: i32, factor: f32) -> i32 {
    (i64::from(units).wrapping_mul((factor * 65536.0) as i64).wrapping_add(0x8000) >> 16) as i32
}

fn floor(value: f32) -> i32 {
    let whole = value as i32;
    whole.saturating_sub(i32::from(whole as f32 > value))
}
