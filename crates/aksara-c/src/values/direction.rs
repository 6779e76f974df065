//! The direction of a run.

use std::ffi::CStr;

use crate::boundary::Chars;

enumeration! {
    /// The direction of a run.
    Direction, "DIRECTION" { INVALID = 0, LTR = 4, RTL = 5, TTB = 6, BTT = 7 }
}

/// The way that a line runs. As a number, it picks x or y of a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub fn across(self) -> Self {
        if self == Self::Horizontal { Self::Vertical } else { Self::Horizontal }
    }

    #[inline]
    pub fn forward(self) -> aksara::Direction {
        match self {
            Self::Horizontal => aksara::Direction::LeftToRight,
            Self::Vertical => aksara::Direction::TopToBottom,
        }
    }
}

const NAMES: [(Direction, &CStr); 4] = [
    (Direction::LTR, c"ltr"),
    (Direction::RTL, c"rtl"),
    (Direction::TTB, c"ttb"),
    (Direction::BTT, c"btt"),
];

impl Direction {
    #[inline]
    pub fn to_aksara(self) -> Option<aksara::Direction> {
        match self {
            Self::LTR => Some(aksara::Direction::LeftToRight),
            Self::RTL => Some(aksara::Direction::RightToLeft),
            Self::TTB => Some(aksara::Direction::TopToBottom),
            Self::BTT => Some(aksara::Direction::BottomToTop),
            _ => None,
        }
    }

    #[inline]
    pub fn axis(self) -> Axis {
        if matches!(self, Self::LTR | Self::RTL) { Axis::Horizontal } else { Axis::Vertical }
    }
}

export!(
    /// The direction whose name starts with the string's first letter, in either case.
    fn aks_direction_from_string(text: Chars, length: i32) -> Direction {
        // SAFETY: the caller gives the length.
        let first = unsafe { text.name(length) }.first().map(u8::to_ascii_lowercase);
        let named = NAMES.iter().find(|(_, name)| Some(name.to_bytes()[0]) == first);
        named.map_or(Direction::INVALID, |&(direction, _)| direction)
    }

    /// "ltr", "rtl", "ttb", "btt" or "invalid".
    fn aks_direction_to_string(direction: Direction) -> Chars<'static> {
        Chars::new(
            NAMES.iter().find(|(own, _)| *own == direction).map_or(c"invalid", |(_, name)| name),
        )
    }
);
