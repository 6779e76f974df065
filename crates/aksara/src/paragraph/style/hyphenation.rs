//! The settings and the patterns for breaking words.

use core::fmt;

use hypher::Lang;

use crate::Language;

/// A style's settings for hyphenation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Hyphenation {
    pub is_on: bool,
    /// The minimum number of letters in a word, before the hyphen, and after it.
    pub least: [u8; 3],
    pub skips_capitalized: bool,
}

/// Whether a language has patterns for [hyphenation](super::Style::with_hyphenation).
pub fn has_hyphenation_patterns(language: &Language) -> bool {
    patterns(language).is_some()
}

/// Checks that text in a language can be [hyphenated](super::Style::with_hyphenation).
///
/// # Errors
///
/// If there is no language, or it has no patterns. The error is worded for a program's users.
pub fn check_hyphenation(language: Option<&Language>) -> Result<(), NoPatterns> {
    language.and_then(patterns).map(drop).ok_or_else(|| NoPatterns(language.cloned()))
}

/// Why text cannot be hyphenated, from [`check_hyphenation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NoPatterns(Option<Language>);

impl fmt::Display for NoPatterns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(language) => write!(f, "there are no patterns for '{}'", language.as_str()),
            None => f.write_str("give the text a language"),
        }
    }
}

impl core::error::Error for NoPatterns {}

pub(crate) fn patterns(language: &Language) -> Option<Lang> {
    let mut subtags = language.as_str().split('-');
    match (subtags.next()?, subtags.next()) {
        // The Serbian patterns are for Cyrillic. In Latin letters these languages break as Croatian does.
        ("sr", Some("latn")) | ("bs" | "cnr" | "sh", _) => Some(Lang::Croatian),
        (primary, _) => Lang::from_iso(primary.as_bytes().try_into().ok()?),
    }
}
