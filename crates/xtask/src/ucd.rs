//! Reads files in the format of the [Unicode Character Database](https://www.unicode.org/reports/tr44/#Format_Conventions).
//!
//! ```ignore
//! let ucd = Ucd::new(folder);
//! // One value a code point, indexed by code point:
//! let file = ucd.read("IndicSyllabicCategory.txt")?;
//! let mut categories = file.values(0, "Other");
//! // Overrides from a second file:
//! let additions = ucd.read("use/IndicSyllabicCategory-Additional.txt")?;
//! additions.overlay(0, &mut categories);
//! // A binary property:
//! let is_dash = ucd.read("PropList.txt")?.flags("Dash");
//! ```
//!
//! Fields are counted from the one after the code points, so the general category is field 1 of
//! `UnicodeData.txt`. That file's `<…, First>` and `<…, Last>` lines become one entry.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use crate::Result;

/// The number of code points.
pub const CODE_POINTS: usize = 0x11_0000;

/// A folder of data files.
pub struct Ucd {
    folder: PathBuf,
}

/// A data file whose lines start with a code point or a range.
pub struct File {
    pub entries: Vec<Entry>,
}

/// One line of a [`File`].
pub struct Entry {
    pub code_points: RangeInclusive<usize>,
    pub fields: Vec<String>,
}

impl Ucd {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into() }
    }

    /// The text of a file.
    pub fn text(&self, name: &str) -> Result<String> {
        let path = self.folder.join(name);
        std::fs::read_to_string(&path)
            .map_err(|error| format!("{}: {error}", path.display()).into())
    }

    /// The trimmed fields of every line that has any, whatever the first one holds.
    pub fn rows(&self, name: &str) -> Result<Vec<Vec<String>>> {
        Ok(rows(&self.text(name)?).collect())
    }

    /// A file that assigns values to code points.
    pub fn read(&self, name: &str) -> Result<File> {
        File::parse(&self.text(name)?).map_err(|error| format!("{name}: {error}").into())
    }
}

impl File {
    fn parse(text: &str) -> Result<Self> {
        let mut entries: Vec<Entry> = Vec::new();
        for mut fields in rows(text) {
            let range = fields.remove(0);
            let (first, last) = range.split_once("..").unwrap_or((&range, &range));
            let (first, last) = (code_point(first)?, code_point(last)?);
            let closes_range = fields.first().is_some_and(|name| name.ends_with(", Last>"));
            match entries.last_mut() {
                Some(open) if closes_range => open.code_points = *open.code_points.start()..=last,
                _ => entries.push(Entry { code_points: first..=last, fields }),
            }
        }
        Ok(Self { entries })
    }

    /// One field's value for every code point, with `default` for those that are not listed.
    pub fn values<'a>(&'a self, field: usize, default: &'a str) -> Vec<&'a str> {
        let mut values = vec![default; CODE_POINTS];
        self.overlay(field, &mut values);
        values
    }

    /// Replaces the values of the code points that this file lists.
    pub fn overlay<'a>(&'a self, field: usize, values: &mut [&'a str]) {
        for entry in &self.entries {
            if let Some(value) = entry.fields.get(field) {
                values[entry.code_points.clone()].fill(value);
            }
        }
    }

    /// Whether each code point has a binary property.
    pub fn flags(&self, property: &str) -> Vec<bool> {
        let mut flags = vec![false; CODE_POINTS];
        for entry in &self.entries {
            if entry.fields.first().is_some_and(|name| name == property) {
                flags[entry.code_points.clone()].fill(true);
            }
        }
        flags
    }
}

/// Parses a code point written in hexadecimal.
pub fn code_point(text: &str) -> Result<usize> {
    let value = usize::from_str_radix(text, 16).ok().filter(|&value| value < CODE_POINTS);
    value.ok_or_else(|| format!("`{text}` is not a code point").into())
}

fn rows(text: &str) -> impl Iterator<Item = Vec<String>> {
    text.lines()
        .map(|line| line.split_once('#').map_or(line, |(data, _)| data).trim())
        .filter(|line| !line.is_empty())
        .map(|line| line.split(';').map(|field| field.trim().to_owned()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_single_code_points_and_both_forms_of_range() {
        let text = "# A comment\n0041 ; A ; Lu # more\n\n0061..0062;b;Ll\n\
                    3400;<Han, First>;Lo\n4DBF;<Han, Last>;Lo\n";
        let file = File::parse(text).unwrap();
        let values = file.values(1, "Cn");
        let found = [0x40, 0x41, 0x62, 0x63, 0x4000, 0x4DBF, 0x4DC0].map(|code| values[code]);
        assert_eq!(found, ["Cn", "Lu", "Ll", "Cn", "Lo", "Lo", "Cn"]);
        assert_eq!(file.flags("b")[0x60..0x64], [false, true, true, false]);
    }

    #[test]
    fn rejects_what_is_not_a_code_point() {
        assert!(File::parse("110000; X").is_err());
        assert!(File::parse("sc; Latn").is_err());
    }
}
