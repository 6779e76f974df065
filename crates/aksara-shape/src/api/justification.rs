/// How far to follow a font's suggestions, in its JSTF table, for changing the length of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Justification {
    pub(crate) extends: bool,
    pub(crate) priority: u16,
    pub(crate) is_at_maximum: bool,
}

impl Justification {
    /// Follows the suggestion for lengthening at `priority`, or the font's last if it has fewer.
    /// It turns lookups on and off, and moves glyphs as far as it allows.
    pub const fn extend(priority: u16) -> Self {
        Self { extends: true, priority, is_at_maximum: true }
    }

    /// Follows the suggestion for shortening at `priority`, or the font's last if it has fewer.
    pub const fn shrink(priority: u16) -> Self {
        Self { extends: false, ..Self::extend(priority) }
    }

    /// Whether the priority moves glyphs as far as it allows, or not at all. The glyphs are the
    /// same either way, and any position between the two may be used.
    pub const fn with_maximum(self, is_at_maximum: bool) -> Self {
        Self { is_at_maximum, ..self }
    }
}
