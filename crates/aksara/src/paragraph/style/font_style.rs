//! Which face of a family is wanted.

/// A weight, a width and a slant, as CSS counts them. The default is regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct FontStyle {
    weight: u16,
    /// In tenths of a percent.
    width: u16,
    is_italic: bool,
}

impl FontStyle {
    /// Upright, with a weight of 400 and a width of 100%.
    pub const fn new() -> Self {
        Self { weight: 400, width: 1000, is_italic: false }
    }

    /// Sets the weight, which is kept between 1 and 1000. Bold is 700.
    pub fn with_weight(self, weight: u16) -> Self {
        Self { weight: weight.clamp(1, 1000), ..self }
    }

    /// Sets the width in percent, which is kept between 1 and 1000. Condensed is 75.
    pub fn with_width(self, percent: f32) -> Self {
        Self { width: ((percent * 10.0 + 0.5) as u16).clamp(10, 10_000), ..self }
    }

    /// Asks for an italic, or else an oblique.
    pub fn with_italic(self, is_italic: bool) -> Self {
        Self { is_italic, ..self }
    }

    /// The weight.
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
