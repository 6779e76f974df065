//! A trait for overriding the built-in Unicode data.

use aksara_unicode::internal::{GeneralCategory, Properties, compose, decompose, mirror};

/// Overrides the built-in Unicode data, for a program that must agree with another library's
/// version of Unicode. By default, each method returns the built-in value.
///
/// Return it from [`FontCallbacks::unicode`](super::FontCallbacks::unicode) to use it for a run.
pub trait UnicodeData {
    /// A character's general category.
    fn general_category(&self, character: char) -> GeneralCategory {
        Properties::of(character).general_category()
    }

    /// A mark's canonical combining class.
    fn combining_class(&self, character: char) -> u8 {
        Properties::of(character).combining_class()
    }

    /// The mirror image of a character, for right-to-left text.
    fn mirror(&self, character: char) -> Option<char> {
        mirror(character)
    }

    /// The character that two compose to.
    fn compose(&self, first: char, second: char) -> Option<char> {
        compose(first, second)
    }

    /// One step of canonical decomposition, to one character or two. At most eight steps are
    /// followed.
    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        decompose(character)
    }
}

pub(crate) struct BuiltInData;

impl UnicodeData for BuiltInData {}
