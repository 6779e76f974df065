use core::str::FromStr;

/// The way that text flows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// None has been set.
    #[default]
    Invalid,
    /// As in Latin.
    LeftToRight,
    /// As in Arabic.
    RightToLeft,
    /// As in vertical Japanese.
    TopToBottom,
    /// Upward.
    BottomToTop,
}

impl Direction {
    #[inline]
    pub(crate) fn to_aksara(self) -> Option<aksara::Direction> {
        match self {
            Self::Invalid => None,
            Self::LeftToRight => Some(aksara::Direction::LeftToRight),
            Self::RightToLeft => Some(aksara::Direction::RightToLeft),
            Self::TopToBottom => Some(aksara::Direction::TopToBottom),
            Self::BottomToTop => Some(aksara::Direction::BottomToTop),
        }
    }
}

/// Only the first letter counts.
impl FromStr for Direction {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.as_bytes().first().map(u8::to_ascii_lowercase) {
            Some(b'l') => Ok(Self::LeftToRight),
            Some(b'r') => Ok(Self::RightToLeft),
            Some(b't') => Ok(Self::TopToBottom),
            Some(b'b') => Ok(Self::BottomToTop),
            _ => Err("invalid direction"),
        }
    }
}
