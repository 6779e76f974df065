//! The list of a face's names that C is given, with one entry for each id and language.

use std::collections::BTreeMap;

use crate::values::Language;

/// The id of a string in the `name` table.
pub type OtNameId = u32;

/// The header has it as a union.
type VarInt = u32;

/// Languages are kept for good, and a font can make up thousands.
const MOST_LANGUAGES: usize = 1024;

structures!(
    /// A string that a face has in one language.
    pub struct OtNameEntry {
        pub name_id: OtNameId,
        pub var: VarInt,
        pub language: Language,
    }
);

/// Programs ask for names by language alone, except that Chinese goes by region.
fn shorten(tag: &str) -> &str {
    match tag {
        "zh" => "zh-cn",
        "zh-Hant" => "zh-tw",
        "nb" => "no",
        _ if tag.starts_with("zh-") => tag,
        _ => tag.split('-').next().unwrap_or(tag),
    }
}

/// The entries by id and then by language. Each has its place in [`aksara::Font::names`] as `var`.
pub fn list(face: &aksara::Font) -> Box<[OtNameEntry]> {
    let (mut best, mut languages) = (BTreeMap::new(), BTreeMap::new());
    for (name, var) in face.names().zip(0..) {
        let Some(tag) = name.language() else { continue };
        let tag = shorten(&tag).to_ascii_lowercase();
        if languages.len() < MOST_LANGUAGES && !languages.contains_key(&tag) {
            languages.insert(tag.clone(), Language::new(tag.as_bytes()));
        }
        let Some(&language) = languages.get(&tag) else { continue };
        let entry = OtNameEntry { name_id: u16::from(name.id()).into(), var, language };
        let (is_unicode, kept) =
            best.entry((entry.name_id, tag)).or_insert((name.is_unicode(), entry));
        if name.is_unicode() && !*is_unicode {
            (*is_unicode, *kept) = (true, entry);
        }
    }
    best.into_values().map(|(_, entry)| entry).collect()
}
