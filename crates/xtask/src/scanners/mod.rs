//! `cargo xtask scanners`: compiles syllable grammars to table-driven scanners.
//!
//! Each `crates/aksara-scripts/grammars/<name>.grammar` becomes
//! `crates/aksara-scripts/src/generated/<name>_scanner.rs`, which defines `enum Category`,
//! `enum Syllable` and `static SCANNER`. Both enums are numbered from zero in the grammar's order.
//!
//! ```text
//! # A comment runs to the end of the line.
//! categories Other Consonant Ra Vowel Nukta Halant Matra Joiner;
//!
//! let consonant = (Consonant | Ra) Nukta?;
//! let tail = Halant | (Joiner{0,3} Matra)*;
//!
//! syllable Consonant = (consonant Halant Joiner?)* consonant tail;
//! syllable Vowel = Vowel Nukta? tail;
//! syllable Broken = Nukta? tail;
//! syllable Other = any;
//! ```
//!
//! | Expression | Matches |
//! | --- | --- |
//! | `Name` | a category, or an earlier `let` |
//! | `any` | one character of any category |
//! | `a b` | `a`, then `b` |
//! | `a \| b` | either |
//! | `a?`, `a*`, `a+` | at most one, any number, at least one |
//! | `a{2}`, `a{2,}`, `a{0,4}` | exactly, at least, or between so many |
//!
//! The longest match wins, and between equals the earlier kind. An empty match never counts. Every
//! category must be a syllable by itself, which a last kind of `any` ensures.
//!
//! `ignore Joiner;`, straight after the categories, lets any number of joiners follow each character
//! of a syllable without a change to the match.

mod automaton;
mod grammar;
#[cfg(test)]
mod tests;

use std::fs;

use crate::{Result, repository_path, source};
use automaton::Automaton;
use grammar::Grammar;

const GRAMMARS: &str = "crates/aksara-scripts/grammars";
const GENERATED: &str = "crates/aksara-scripts/src/generated";

pub fn run(arguments: &[String]) -> Result {
    if !arguments.is_empty() {
        return Err("expected no arguments".into());
    }
    for name in names_in(GRAMMARS, ".grammar")? {
        source::write(&scanner_path(&name), &generate(&name)?)?;
    }
    Ok(())
}

/// The names of a grammar's categories, in the order of their numbers.
pub fn categories(name: &str) -> Result<Vec<String>> {
    let text = fs::read_to_string(repository_path(&format!("{GRAMMARS}/{name}.grammar")))?;
    Ok(Grammar::parse(&text)?.categories.into_iter().map(str::to_owned).collect())
}

/// The sorted names of the files in a folder that end in `suffix`, without it.
fn names_in(folder: &str, suffix: &str) -> Result<Vec<String>> {
    let folder = repository_path(folder);
    let mut names = Vec::new();
    if folder.exists() {
        for entry in fs::read_dir(folder)? {
            let file_name = entry?.file_name();
            let name = file_name.to_str().and_then(|name| name.strip_suffix(suffix));
            names.extend(name.map(str::to_owned));
        }
    }
    names.sort();
    Ok(names)
}

fn scanner_path(name: &str) -> String {
    format!("{GENERATED}/{name}_scanner.rs")
}

fn generate(name: &str) -> Result<String> {
    let path = format!("{GRAMMARS}/{name}.grammar");
    let text = fs::read_to_string(repository_path(&path))?;
    let body = emit(&text).map_err(|error| format!("{path}: {error}"))?;
    Ok(source::file("scanners", &format!("// Compiled from grammars/{name}.grammar.\n"), &body))
}

fn emit(text: &str) -> Result<String> {
    let grammar = Grammar::parse(text)?;
    let automaton = Automaton::compile(&grammar)?;
    let kinds: Vec<&str> = grammar.syllables.iter().map(|&(name, _)| name).collect();
    let categories = &grammar.categories;
    let (count, table) = (categories.len(), automaton.table()?);
    Ok(format!(
        "use crate::syllable::scanner::{{Scanner, stream_table}};\n\n\
         /// What the grammar distinguishes about a character.\n{}\n\
         /// A kind of syllable.\n{}\n\
         pub(crate) static SCANNER: Scanner<Syllable> =\n    \
         Scanner::new({count}, &TABLE, &stream_table({count}, &TABLE));\n\n\
         // {} states.\n\
         static TABLE: [u16; {}] = {};\n",
        emit_enum("Category", categories, categories[0]),
        emit_enum("Syllable", &kinds, kinds[kinds.len() - 1]),
        automaton.state_count(),
        table.len(),
        source::array(&table, 0),
    ))
}

fn emit_enum(name: &str, variants: &[&str], fallback: &str) -> String {
    let (mut declarations, mut arms) = (String::new(), String::new());
    for (number, &variant) in variants.iter().enumerate() {
        declarations += &format!("    {variant} = {number},\n");
        if variant != fallback {
            arms += &format!("            {number} => Self::{variant},\n");
        }
    }
    format!(
        "\
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum {name} {{
{declarations}}}

impl {name} {{
    /// The variant with this number, or else `{fallback}`.
    #[inline]
    pub(crate) const fn from_u8(number: u8) -> Self {{
        match number {{
{arms}            _ => Self::{fallback},
        }}
    }}

    #[inline]
    pub(crate) const fn to_u8(self) -> u8 {{
        self as u8
    }}
}}

impl From<u8> for {name} {{
    #[inline]
    fn from(number: u8) -> Self {{
        Self::from_u8(number)
    }}
}}

impl From<{name}> for u8 {{
    #[inline]
    fn from(value: {name}) -> Self {{
        value.to_u8()
    }}
}}
"
    )
}
