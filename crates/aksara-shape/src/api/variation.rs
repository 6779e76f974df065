use aksara_font::Tag;

/// A value for one axis of a variable font, such as 700 for `wght`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variation {
    tag: Tag,
    value: f32,
}

impl Variation {
    /// Sets an axis, in the units that the font states its range in.
    pub const fn new(tag: Tag, value: f32) -> Self {
        Self { tag, value }
    }

    /// The axis's tag.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The value that it is set to.
    pub fn value(&self) -> f32 {
        self.value
    }
}
