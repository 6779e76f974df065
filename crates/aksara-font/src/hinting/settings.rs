//! What a caller chooses about hinting.

use libm::roundf;

/// Larger glyphs gain nothing from hints, whose arithmetic would overflow.
const MAX_PPEM: f32 = 2048.0;

/// How to fit a font to a grid of pixels.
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
    /// `Smooth`, except at sizes for which the font's `gasp` table asks for unhinted outlines.
    /// Advances are whole pixels there too.
    #[default]
    Auto,
    /// Hints for antialiased text, which mostly move points vertically. It is FreeType's default.
    Smooth,
    /// Hints in both directions, as for black and white pixels. They can change advances by more
    /// than rounding does.
    Full,
}

impl Hinting {
    /// Hints for pixels that are this many of the font's output units high: 64 if a scale of
    /// `16 * 64` means 16 pixels.
    pub fn new(units_per_pixel: f32) -> Self {
        Self { units_per_pixel, mode: HintMode::Auto }
    }

    /// Sets which hints apply.
    pub fn with_mode(self, mode: HintMode) -> Self {
        Self { mode, ..self }
    }

    /// The pixels in an em of this scale, to a sixty-fourth, unless that is too few or too many to hint.
    pub(crate) fn ppem(&self, scale: i32) -> Option<f32> {
        let ppem = roundf((scale as f32).abs() / self.units_per_pixel * 64.0) / 64.0;
        (1.0..=MAX_PPEM).contains(&ppem).then_some(ppem)
    }
}
