//! Lookups: their types, flags and subtables.

use anyhow::{Context, Result, bail};

use super::source::{Statement, number};
use super::subtable::{Encoding, Subtable};
use super::table::Table;
use super::{Font, context, positioning, substitution};

type WriteSubtable = fn(&Subtable<'_>) -> Result<Table>;

/// GSUB or GPOS.
#[derive(Debug)]
pub struct Layout {
    pub tag: [u8; 4],
    /// The keyword that starts its lookups.
    pub keyword: &'static str,
    extension_type: u16,
    types: &'static [(&'static str, u16, WriteSubtable)],
}

pub const LAYOUTS: [Layout; 2] = [
    Layout {
        tag: *b"GSUB",
        keyword: "gsub",
        extension_type: 7,
        types: &[
            ("single", 1, substitution::single),
            ("multiple", 2, substitution::sequences),
            ("alternate", 3, substitution::sequences),
            ("ligature", 4, substitution::ligature),
            ("context", 5, context::context),
            ("chain", 6, context::chain),
            ("reverse", 8, substitution::reverse),
        ],
    },
    Layout {
        tag: *b"GPOS",
        keyword: "gpos",
        extension_type: 9,
        types: &[
            ("single", 1, positioning::single),
            ("pair", 2, positioning::pair),
            ("cursive", 3, positioning::cursive),
            ("mark-to-base", 4, positioning::mark_to_glyph),
            ("mark-to-ligature", 5, positioning::mark_to_ligature),
            ("mark-to-mark", 6, positioning::mark_to_glyph),
            ("context", 7, context::context),
            ("chain", 8, context::chain),
        ],
    },
];

const USE_MARK_FILTERING_SET: u16 = 0x10;

impl Layout {
    /// Reads `gsub NAME TYPE flags` and the rules under it. `names` are those of all its lookups.
    pub fn lookup(&self, font: &Font<'_>, names: &[&str], source: &Statement<'_>) -> Result<Table> {
        let (kind, words) = source.split_name()?.1.split_first().context("the type is missing")?;
        let known = self.types.iter().find(|(name, ..)| name == kind);
        let &(_, kind, write) = known.with_context(|| format!("`{kind}` is not a lookup type"))?;

        let mark_set = source.option("mark-set").map(number).transpose()?;
        let mut flags = source.option("mark-class").map_or(Ok(0), number::<u16>)? << 8;
        flags |= if mark_set.is_some() { USE_MARK_FILTERING_SET } else { 0 };
        for word in words {
            flags |= match *word {
                "right-to-left" => 1,
                "ignore-bases" => 2,
                "ignore-ligatures" => 4,
                "ignore-marks" => 8,
                "extension" | "ranges" => 0,
                _ => bail!("`{word}` is not a lookup flag"),
            };
        }

        let is_extension = words.contains(&"extension");
        let subtables = subtables(font, names, source)?;
        let subtables = subtables.iter().map(|subtable| {
            let table = write(subtable)?;
            Ok(if is_extension { Table::new([1, kind]).long_offset(table) } else { table })
        });
        let header = Table::new([if is_extension { self.extension_type } else { kind }, flags]);
        Ok(header.offsets(subtables.collect::<Result<Vec<_>>>()?).words(mark_set))
    }
}

/// Splits a lookup's rules at each `subtable` line, which may give its own format.
fn subtables<'a>(
    font: &'a Font<'_>,
    lookups: &'a [&'a str],
    lookup: &Statement<'a>,
) -> Result<Vec<Subtable<'a>>> {
    let start = |header: &Statement<'_>| -> Result<Subtable<'a>> {
        let format = header.option("format").or(lookup.option("format")).map(number).transpose()?;
        let in_ranges = header.words.contains(&"ranges");
        let encoding = if in_ranges { Encoding::Ranges } else { Encoding::Arrays };
        let Font { glyphs, axes, .. } = font;
        Ok(Subtable { glyphs, axes, lookups, format, encoding, rules: Vec::new() })
    };
    let (mut subtables, mut current) = (Vec::new(), start(lookup)?);
    for line in &lookup.body {
        match line.split_once("->") {
            Some((pattern, action)) => current.rules.push((pattern.trim(), action.trim())),
            None if line.starts_with("subtable") => {
                let next = start(&Statement::new(lookup.line, line))?;
                subtables.push(std::mem::replace(&mut current, next));
            }
            None => bail!("write `{line}` as `pattern -> action`"),
        }
    }
    subtables.push(current);
    subtables.retain(|subtable| !subtable.rules.is_empty());
    Ok(subtables)
}
