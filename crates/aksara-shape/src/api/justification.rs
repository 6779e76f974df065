/// Selects one of the suggestions in a font's JSTF table for changing the length of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Justification {
    pub(crate) extends: bool,
    pub(crate) priority: u16,
    pub(crate) is_at_maximum: bool,
}

impl Justification {
    /// Follows the suggestion for lengthening at `priority`, or the last one if the font has fewer.
    /// This turns lookups on and off, and applies the suggestion's maximum adjustments.
    pub const fn extend(priority: u16) -> Self {
        Self { extends: true, priority, is_at_maximum: true }
    }

    /// Follows the suggestion for shortening at `priority`, or the last one if the font has fewer.
    pub const fn shrink(priority: u16) -> Self {
        Self { extends: false, ..Self::extend(priority) }
    }

    /// Sets whether the suggestion's maximum adjustments are applied in full or not at all. The
    /// glyphs are the same either way, so positions can be interpolated between the two results.
    pub const fn with_maximum(self, is_at_maximum: bool) -> Self {
        Self { is_at_maximum, ..self }
    }
}
