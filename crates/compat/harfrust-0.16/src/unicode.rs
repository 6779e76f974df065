//! The properties of characters that shaping goes by.

use crate::shared::Script;

/// One step of a canonical decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decomposed {
    /// To one other character.
    Singleton(u32),
    /// To two.
    Pair(u32, u32),
}

/// The canonical combining class.
pub fn combining_class(codepoint: u32) -> u8 {
    char::from_u32(codepoint).map_or(0, aksara::unicode::combining_class)
}

/// What two characters compose to in Normalization Form C.
pub fn compose(a: u32, b: u32) -> Option<u32> {
    aksara::unicode::compose(char::from_u32(a)?, char::from_u32(b)?).map(u32::from)
}

/// One step of canonical decomposition.
pub fn decompose(codepoint: u32) -> Option<Decomposed> {
    Some(match aksara::unicode::decompose(char::from_u32(codepoint)?)? {
        (only, None) => Decomposed::Singleton(only.into()),
        (first, Some(second)) => Decomposed::Pair(first.into(), second.into()),
    })
}

/// The script.
pub fn script(codepoint: u32) -> Script {
    Script(char::from_u32(codepoint).map_or(aksara::Script::UNKNOWN, aksara::Script::of))
}
