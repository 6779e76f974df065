//! The settings and the patterns for breaking words.

use hypher::Lang;

use crate::Language;

/// A style's settings for hyphenation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Hyphenation {
    pub is_on: bool,
    /// The fewest letters of a word, and of its parts before and after a hyphen.
    pub least: [u8; 3],
    pub spares_capitalized: bool,
}

/// Whether there are patterns to [hyphenate](super::Style::with_hyphenation) a language with.
pub fn has_hyphenation_patterns(language: &Language) -> bool {
    patterns(language).is_some()
}

pub(crate) fn patterns(language: &Language) -> Option<Lang> {
    let mut subtags = language.as_str().split('-');
    match (subtags.next()?, subtags.next()) {
        // The Serbian patterns are for Cyrillic. In Latin letters these languages break as Croatian does.
        ("sr", Some("latn")) | ("bs" | "cnr" | "sh", _) => Some(Lang::Croatian),
        (primary, _) => Lang::from_iso(primary.as_bytes().try_into().ok()?),
    }
}
