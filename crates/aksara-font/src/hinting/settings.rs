//! The settings for hinting.

use libm::roundf;

/// Larger glyphs gain nothing from hints, whose arithmetic would overflow.
const MAX_PPEM: f32 = 2048.0;

/// Settings for hinting a font, which fits it to a grid of pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Hinting {
    units_per_pixel: f32,
    pub(super) mode: HintMode,
}

/// Which of a font's hints apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HintMode {
    /// Like `Smooth`, but outlines are left unhinted at sizes where the font's `gasp` table asks
    /// for that. Advances are still rounded to whole pixels.
    #[default]
    Auto,
    /// Hints for antialiased text, which mostly move points vertically. It is FreeType's default.
    Smooth,
    /// Hints in both directions, as for black and white pixels. They can change advances by more
    /// than rounding does.
    Full,
}

impl Hinting {
    /// Creates settings for pixels that are this many output units high. Use 64 if a scale of `16 *
    /// 64` means 16 pixels.
    pub fn new(units_per_pixel: f32) -> Self {
        Self { units_per_pixel, mode: HintMode::Auto }
    }

    /// Sets which hints apply.
    pub fn with_mode(self, mode: HintMode) -> Self {
        Self { mode, ..self }
    }

    /// Returns the pixels per em at this scale, to a sixty-fourth, or `None` if that size cannot be
    /// hinted.
    pub(crate) fn ppem(&self, scale: i32) -> Option<f32> {
        let ppem = roundf((scale as f32).abs() / self.units_per_pixel * 64.0) / 64.0;
        (1.0..=MAX_PPEM).contains(&ppem).then_some(ppem)
    }
}
