//! The character properties and tag mappings that shaping uses, from Unicode 18 and OpenType's
//! registries.
//!
//! See also [`Script::of`] and [`Direction::of_script`](crate::Direction::of_script).

use alloc::format;

pub use aksara_shape::UnicodeData;
pub use aksara_unicode::internal::GeneralCategory;
use aksara_unicode::internal::{self, Properties, Tags};

use crate::{Language, Script, Tag};

/// A character's general category.
pub fn general_category(character: char) -> GeneralCategory {
    Properties::of(character).general_category()
}

/// Returns the mirror image of a character, which replaces it in right-to-left text.
pub fn mirror(character: char) -> Option<char> {
    internal::mirror(character)
}

/// Whether shaping hides a character. These are Unicode's default ignorables, except for the few
/// that fonts draw.
pub fn is_ignorable(character: char) -> bool {
    Properties::of(character).is_default_ignorable()
}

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

/// Returns the script for an OpenType script tag, or `None` for `DFLT`.
pub fn script_of_tag(tag: Tag) -> Option<Script> {
    internal::script_of_tag(tag.to_bytes())
}

/// Returns a language that selects an OpenType language tag: `ro` for `ROM `. An unregistered tag
/// is encoded in a private-use subtag. `dflt` gives `None`.
pub fn language_of_tag(tag: Tag) -> Option<Language> {
    let bytes = Some(tag.to_bytes()).filter(|bytes| bytes != b"dflt")?;
    if let Some(registered) = internal::language_of_tag(bytes) {
        return registered.parse().ok();
    }
    let private = format!("x-hbot-{:08x}", u32::from_be_bytes(bytes));
    match bytes.strip_suffix(b" ").filter(|code| code.iter().all(u8::is_ascii_alphabetic)) {
        Some(code) => format!("{}-{private}", code.escape_ascii()).parse().ok(),
        None => private.parse().ok(),
    }
}

fn tags(list: Tags) -> impl Iterator<Item = Tag> {
    list.into_iter().map(|tag| Tag::new(&tag))
}
