//! What a caller can supply in place of our Unicode tables.

use aksara_unicode::internal::{GeneralCategory, Properties, compose, decompose, mirror};

/// Answers that stand in for the built-in Unicode data, for a program that must agree with another
/// library's version of Unicode. Each method gives the built-in answer by default.
///
/// [`FontCallbacks::unicode`](super::FontCallbacks::unicode) lends them to a run.
pub trait UnicodeData {
    /// A character's general category.
    fn general_category(&self, character: char) -> GeneralCategory {
        Properties::of(character).general_category()
    }

    /// A mark's canonical combining class.
    fn combining_class(&self, character: char) -> u8 {
        Properties::of(character).combining_class()
    }

    /// The character that looks like this one's mirror image.
    fn mirror(&self, character: char) -> Option<char> {
        mirror(character)
    }

    /// The character that two compose to.
    fn compose(&self, first: char, second: char) -> Option<char> {
        compose(first, second)
    }

    /// One step of canonical decomposition, to one character or two. Eight at most are taken.
    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        decompose(character)
    }
}

pub(crate) struct BuiltInData;

impl UnicodeData for BuiltInData {}
