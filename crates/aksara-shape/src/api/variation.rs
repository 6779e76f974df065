use aksara_font::Tag;

/// A value for one axis of a variable font, such as 700 for `wght`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variation {
    tag: Tag,
    value: f32,
}

impl Variation {
    /// Creates a setting for an axis. The value is in the axis's design units.
    pub const fn new(tag: Tag, value: f32) -> Self {
        Self { tag, value }
    }

    /// The axis's tag.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The axis's value.
    pub fn value(&self) -> f32 {
        self.value
    }
}
