//! The places that tabs reach.

/// A place at which the text after a tab is aligned. A plain number is one with [`TabAlign::Start`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TabStop {
    pub(crate) position: i32,
    pub(crate) align: TabAlign,
}

/// The part of the text that lies at a [`TabStop`]. The text runs up to the next tab or the line's end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TabAlign {
    /// Its start.
    #[default]
    Start,
    /// Its middle.
    Center,
    /// Its end.
    End,
    /// The left side of its first decimal sign, which is this character, or else its end.
    Decimal(char),
}

impl TabStop {
    /// A stop this far from the side on which lines start.
    pub fn new(position: i32, align: TabAlign) -> Self {
        Self { position, align }
    }
}

impl From<i32> for TabStop {
    fn from(position: i32) -> Self {
        Self::new(position, TabAlign::Start)
    }
}
