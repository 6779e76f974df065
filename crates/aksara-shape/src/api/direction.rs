use aksara_unicode::Script;
use aksara_unicode::internal::{HorizontalDirection, horizontal_direction};

/// The direction of a run's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Left to right, as in Latin.
    #[default]
    LeftToRight,
    /// Right to left, as in Arabic.
    RightToLeft,
    /// Top to bottom, as in vertical Japanese.
    TopToBottom,
    /// Bottom to top.
    BottomToTop,
}

impl Direction {
    /// Returns a script's direction in horizontal text, or `None` if it can be written either way,
    /// like Runic.
    #[inline]
    pub fn of_script(script: Script) -> Option<Self> {
        // Skip the search for the commonest script.
        if script == Script::LATIN {
            return Some(Self::LeftToRight);
        }
        horizontal_direction(script).map(|direction| match direction {
            HorizontalDirection::LeftToRight => Self::LeftToRight,
            HorizontalDirection::RightToLeft => Self::RightToLeft,
        })
    }

    /// Whether this is left-to-right or right-to-left.
    #[inline]
    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::LeftToRight | Self::RightToLeft)
    }

    /// Whether glyphs come out in the order of the text: left-to-right or top-to-bottom.
    #[inline]
    pub fn is_forward(self) -> bool {
        matches!(self, Self::LeftToRight | Self::TopToBottom)
    }

    /// The opposite direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::LeftToRight => Self::RightToLeft,
            Self::RightToLeft => Self::LeftToRight,
            Self::TopToBottom => Self::BottomToTop,
            Self::BottomToTop => Self::TopToBottom,
        }
    }
}
