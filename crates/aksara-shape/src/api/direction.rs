use aksara_unicode::Script;
use aksara_unicode::internal::{HorizontalDirection, horizontal_direction};

/// The way that a run's text flows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// As in Latin.
    #[default]
    LeftToRight,
    /// As in Arabic.
    RightToLeft,
    /// As in vertical Japanese.
    TopToBottom,
    /// Upward.
    BottomToTop,
}

impl Direction {
    /// The direction of a script in horizontal text, unless it is written either way, as runes are.
    #[inline]
    pub fn of_script(script: Script) -> Option<Self> {
        // The commonest script need not wait for the search.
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
