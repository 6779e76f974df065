//! `cargo xtask unicode <folder>`: generates the tables of `aksara-unicode`.
//!
//! The folder holds these files of the Unicode Character Database, side by side:
//! `ArabicShaping.txt`, `BidiBrackets.txt`, `BidiMirroring.txt`, `DerivedCoreProperties.txt`,
//! `DerivedJoiningType.txt`, `PropertyValueAliases.txt`, `Scripts.txt`, `UnicodeData.txt`,
//! `VerticalOrientation.txt` and `emoji-data.txt`. It also holds `language-tags.tsv`, which
//! [`languages`] describes.

mod languages;
mod mirrors;
mod normalization;
mod properties;
mod scripts;

use crate::ucd::Ucd;
use crate::{Result, source};
use mirrors::Mirrors;
use normalization::Normalization;
use scripts::Scripts;

pub fn run(arguments: &[String]) -> Result {
    let [folder] = arguments else {
        return Err("expected the folder of Unicode data files".into());
    };
    let ucd = Ucd::new(folder);
    let characters = ucd.read("UnicodeData.txt")?;
    let scripts = Scripts::read(&ucd)?;
    let mirrors = Mirrors::read(&ucd, &characters)?;
    let normalization = Normalization::read(&characters)?;
    let properties = properties::emit(&ucd, &characters, &scripts, &mirrors, &normalization)?;

    let write = |name: &str, notice: &str, body: &str| {
        let path = format!("crates/aksara-unicode/src/generated/{name}.rs");
        source::write(&path, &source::file("unicode", notice, body))
    };
    write("properties", source::UNICODE_NOTICE, &properties)?;
    write("scripts", source::UNICODE_NOTICE, &scripts.emit())?;
    write("mirrors", source::UNICODE_NOTICE, &mirrors.emit()?)?;
    write("normalization", source::UNICODE_NOTICE, &normalization.emit()?)?;
    write("languages", languages::NOTICE, &languages::emit(&ucd)?)
}

/// The short and long name of each value of a property.
fn value_names(ucd: &Ucd, property: &str) -> Result<Vec<(String, String)>> {
    let rows = ucd.rows("PropertyValueAliases.txt")?;
    let names = rows.iter().filter_map(|row| match row.as_slice() {
        [name, short, long, ..] if name == property => Some((short.clone(), long.clone())),
        _ => None,
    });
    Ok(names.collect())
}
