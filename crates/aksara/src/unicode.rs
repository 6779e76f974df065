//! The facts that shaping goes by, from Unicode 18 and OpenType's registries of tags.
//!
//! See also [`Script::of`] and [`Direction::of_script`](crate::Direction::of_script).

use aksara_unicode::internal::{self, Properties, Tags};

use crate::{Language, Script, Tag};

/// A character's canonical combining class.
pub fn combining_class(character: char) -> u8 {
    Properties::of(character).combining_class()
}

/// The character that two compose to in Normalization Form C.
pub fn compose(first: char, second: char) -> Option<char> {
    internal::compose(first, second)
}

/// One step of canonical decomposition, to one character or two. The first may decompose further.
pub fn decompose(character: char) -> Option<(char, Option<char>)> {
    internal::decompose(character)
}

/// The tags under which a font may have a script's rules, the most preferred first. A language's
/// `x-hbsc` subtag overrides them.
pub fn script_tags(
    script: Script,
    language: Option<&Language>,
) -> impl Iterator<Item = Tag> + use<> {
    let named = language.map(Language::as_str).and_then(internal::script_override);
    tags(named.map_or_else(|| internal::script_tags(script), |tag| Tags::from_iter([tag])))
}

/// The tags under which a font may have a language's rules, the most preferred first.
pub fn language_tags(language: &Language) -> impl Iterator<Item = Tag> + use<> {
    tags(internal::language_tags(language.as_str()))
}

fn tags(list: Tags) -> impl Iterator<Item = Tag> {
    list.into_iter().map(|tag| Tag::new(&tag))
}
