//! The map from language subtags to OpenType language systems.
//!
//! A line of `language-tags.tsv` is a BCP 47 tag, a tab, and the OpenType tags that HarfBuzz's
//! `hb_ot_tags_from_script_and_language` gives for it, separated by spaces. A three-letter code that
//! is not listed maps to its upper-case form. Tags of several subtags follow rules, not this table.

use crate::ucd::Ucd;
use crate::{Result, source};

pub const NOTICE: &str = "\
// The OpenType language system registry, keyed by BCP 47 language subtag as HarfBuzz resolves it.
";

pub fn emit(ucd: &Ucd) -> Result<String> {
    let text = ucd.text("language-tags.tsv")?;
    let mut rows = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let (language, tags) = line.split_once('\t').unwrap_or((line, ""));
        if matches!(language.len(), 2 | 3) && tags != language.to_uppercase() {
            rows.extend(tags.split(' ').map(|tag| (language, tag)));
        }
    }
    rows.sort_by_key(|&(language, _)| language);
    let items = rows.iter().map(|(language, tag)| format!("(*b\"{language:3}\", *b\"{tag:4}\")"));
    Ok(format!(
        "// Sorted by language, then by preference. A blank tag means that the language has none.\n\
         pub(crate) static LANGUAGES: [([u8; 3], [u8; 4]); {}] = {};\n",
        rows.len(),
        source::array(items, 0),
    ))
}
