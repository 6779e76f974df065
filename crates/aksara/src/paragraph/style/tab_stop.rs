//! Tab stops.

/// A position at which the text after a tab is aligned. A plain number converts to a stop with
/// [`TabAlign::Start`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TabStop {
    pub(crate) position: i32,
    pub(crate) align: TabAlign,
}

/// How text is aligned at a [`TabStop`]. It applies to the text up to the next tab or the end of
/// the line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TabAlign {
    /// The text starts at the stop.
    #[default]
    Start,
    /// The text is centred on the stop.
    Center,
    /// The text ends at the stop.
    End,
    /// The left edge of the first occurrence of this decimal separator is at the stop. Text without
    /// one ends at the stop.
    Decimal(char),
}

impl TabStop {
    /// Creates a stop at this distance from the side on which lines start.
    pub fn new(position: i32, align: TabAlign) -> Self {
        Self { position, align }
    }
}

impl From<i32> for TabStop {
    fn from(position: i32) -> Self {
        Self::new(position, TabAlign::Start)
    }
}
