//! How text is to look.

use aksara::query::Color;

/// The size and colours with which to draw.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct DrawOptions {
    pub(crate) units_per_pixel: f32,
    pub(crate) foreground: Color,
    pub(crate) palette: u16,
    pub(crate) snaps: bool,
}

impl DrawOptions {
    /// Draws black text, with this many of the layout's units in a pixel: 64 shows a size of
    /// `16 * 64` at 16 pixels, and 32 shows it twice as large.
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

    /// Sets whether baselines, underlines, strikeouts and hinted glyphs move to whole pixels, which
    /// keeps them sharp. It is on by default. Turn it off for an SVG picture that will be scaled.
    pub fn with_snapping(self, snaps: bool) -> Self {
        Self { snaps, ..self }
    }
}
