//! Options for drawing.

use aksara::query::Color;

/// The scale and colours to draw with.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct DrawOptions {
    pub(crate) units_per_pixel: f32,
    pub(crate) foreground: Color,
    pub(crate) palette: u16,
    pub(crate) snaps: bool,
}

impl DrawOptions {
    /// Creates options for black text, with this many layout units in a pixel. With 64, a font size
    /// of `16 * 64` is drawn at 16 pixels. With 32, it is drawn twice as large.
    pub fn new(units_per_pixel: f32) -> Self {
        Self { units_per_pixel, foreground: Color::BLACK, palette: 0, snaps: true }
    }

    /// Sets the colour of text whose style has none.
    pub fn with_foreground(self, foreground: Color) -> Self {
        Self { foreground, ..self }
    }

    /// Chooses the palette of colour fonts. A font that has no such palette uses its first.
    pub fn with_palette(self, palette: u16) -> Self {
        Self { palette, ..self }
    }

    /// Sets whether baselines, underlines, strikeouts and hinted glyphs snap to whole pixels, which
    /// keeps them sharp. It is on by default. Turn it off for an SVG picture that will be scaled.
    pub fn with_snapping(self, snaps: bool) -> Self {
        Self { snaps, ..self }
    }
}
