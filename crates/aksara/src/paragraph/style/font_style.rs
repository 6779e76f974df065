//! Weight, width and slant, for choosing a face from a family.

/// A font's weight, width and slant, in CSS's units. The default is regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct FontStyle {
    weight: u16,
    /// In tenths of a percent.
    width: u16,
    is_italic: bool,
}

impl FontStyle {
    /// Creates the regular style: upright, with a weight of 400 and a width of 100%.
    pub const fn new() -> Self {
        Self { weight: 400, width: 1000, is_italic: false }
    }

    /// Sets the weight, clamped to 1 to 1000. Bold is 700.
    pub fn with_weight(self, weight: u16) -> Self {
        Self { weight: weight.clamp(1, 1000), ..self }
    }

    /// Sets the width in percent, clamped to 1 to 1000. Condensed is 75.
    pub fn with_width(self, percent: f32) -> Self {
        Self { width: ((percent * 10.0 + 0.5) as u16).clamp(10, 10_000), ..self }
    }

    /// Asks for an italic face, or an oblique one if there is no italic.
    pub fn with_italic(self, is_italic: bool) -> Self {
        Self { is_italic, ..self }
    }

    /// The weight. Regular is 400 and bold is 700.
    pub fn weight(&self) -> u16 {
        self.weight
    }

    /// The width in percent.
    pub fn width(&self) -> f32 {
        f32::from(self.width) / 10.0
    }

    /// Whether it is italic or oblique.
    pub fn is_italic(&self) -> bool {
        self.is_italic
    }
}

impl Default for FontStyle {
    fn default() -> Self {
        Self::new()
    }
}
