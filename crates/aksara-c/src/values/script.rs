//! Scripts, by their ISO 15924 codes.

use super::{Direction, Tag};
use crate::boundary::Chars;

/// The header has a constant for each of aksara's.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Script(pub u32);

impl Script {
    pub const INVALID: Self = Self(0);
    pub const UNKNOWN: Self = Self::new(aksara::Script::UNKNOWN);

    #[inline]
    pub const fn new(script: aksara::Script) -> Self {
        Self(u32::from_be_bytes(script.to_bytes()))
    }

    #[inline]
    pub fn to_aksara(self) -> Option<aksara::Script> {
        aksara::Script::from_bytes(self.0.to_be_bytes())
    }

    /// Whether it says how a text is written, as those of spaces and accents do not.
    #[inline]
    pub fn is_distinct(self) -> bool {
        use aksara::Script as Own;
        ![Own::COMMON, Own::INHERITED, Own::UNKNOWN].map(Self::new).contains(&self)
    }

    #[inline]
    pub fn horizontal_direction(self) -> Direction {
        if self == Self::new(aksara::Script::LATIN) {
            return Direction::LTR;
        }
        let exact = self.to_aksara().filter(|&script| Self::new(script) == self);
        exact.map_or(Direction::LTR, Direction::of_script)
    }

    fn from_code(code: Tag) -> Self {
        match code.bytes() {
            [0, 0, 0, 0] => Self::INVALID,
            letters => aksara::Script::from_bytes(letters).map_or(Self::UNKNOWN, Self::new),
        }
    }
}

impl Direction {
    #[inline]
    pub fn of_script(script: aksara::Script) -> Self {
        match aksara::Direction::of_script(script) {
            Some(aksara::Direction::RightToLeft) => Self::RTL,
            Some(_) => Self::LTR,
            None => Self::INVALID,
        }
    }
}

export!(
    /// The script with an ISO 15924 code, in any case.
    fn aks_script_from_iso15924_tag(tag: Tag) -> Script {
        Script::from_code(tag)
    }

    /// The script whose ISO 15924 code is in a string, in any case.
    fn aks_script_from_string(text: Chars, length: i32) -> Script {
        // SAFETY: the caller gives the length.
        Script::from_code(unsafe { Tag::read(text, length) })
    }

    /// A script's ISO 15924 code.
    fn aks_script_to_iso15924_tag(script: Script) -> Tag {
        Tag(script.0)
    }

    /// A script's horizontal direction. It is invalid for a script that can be written either way.
    fn aks_script_get_horizontal_direction(script: Script) -> Direction {
        script.horizontal_direction()
    }
);
