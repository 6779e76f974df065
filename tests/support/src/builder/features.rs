//! The script, feature and feature variation lists of GSUB or GPOS.

use std::collections::BTreeMap;

use anyhow::{Context, Result};

use super::axes::Axes;
use super::source::{Statement, Tag, tag};
use super::table::Table;

const NO_REQUIRED_FEATURE: u16 = 0xFFFF;

#[derive(Debug, Default)]
struct LanguageSystem {
    required: Option<u16>,
    features: Vec<u16>,
}

#[derive(Debug, Default)]
pub struct Features<'a> {
    features: Vec<(Tag, Table)>,
    /// By script and language. The default language has no tag.
    systems: BTreeMap<Tag, BTreeMap<Option<Tag>, LanguageSystem>>,
    /// Each condition, with the features that it replaces.
    variations: Vec<(&'a str, BTreeMap<u16, Table>)>,
}

impl<'a> Features<'a> {
    /// Reads `feature TAG lookups for:latn,latn/TRK`, or `feature TAG lookups when:wght=0.5..1`,
    /// which varies the last feature with that tag. `required` in place of `feature` makes it the
    /// required one.
    pub fn declare(&mut self, statement: &Statement<'a>, lookups: &[u16]) -> Result<()> {
        let name = tag(statement.split_name()?.0)?;
        let feature = Table::new([0]).array(lookups);
        if let Some(condition) = statement.option("when") {
            let index = self.features.iter().rposition(|(tag, _)| *tag == name);
            let index = index.context("declare the feature before its variation")? as u16;
            match self.variations.iter_mut().find(|(known, _)| *known == condition) {
                Some((_, features)) => drop(features.insert(index, feature)),
                None => self.variations.push((condition, [(index, feature)].into())),
            }
            return Ok(());
        }

        let index = self.features.len() as u16;
        self.features.push((name, feature));
        for system in statement.option("for").unwrap_or("DFLT").split(',') {
            let (script, language) = match system.split_once('/') {
                Some((script, language)) => (script, Some(tag(language)?)),
                None => (system, None),
            };
            let system = self.systems.entry(tag(script)?).or_default().entry(language).or_default();
            match statement.keyword {
                "required" => system.required = Some(index),
                _ => system.features.push(index),
            }
        }
        Ok(())
    }

    /// The whole of GSUB or GPOS.
    pub fn into_table(self, lookups: Vec<Table>, axes: &Axes) -> Result<Table> {
        let scripts = self.systems.into_iter().map(|(tag, languages)| (tag, script(languages)));
        let header = Table::new([1, u16::from(!self.variations.is_empty())])
            .offset(tagged(Table::default(), scripts.collect()))
            .offset(tagged(Table::default(), self.features))
            .offset(Table::default().offsets(lookups));
        if self.variations.is_empty() {
            return Ok(header);
        }
        let mut variations = Table::new([1, 0]).longs([self.variations.len() as u32]);
        for (condition, features) in self.variations {
            let start = Table::new([1, 0]).count(features.len());
            let records =
                features.into_iter().map(|(index, to)| Table::new([index]).long_offset(to));
            let conditions = axes.conditions(condition)?;
            variations = variations.long_offset(conditions).long_offset(start.records(records));
        }
        Ok(header.long_offset(variations))
    }
}

fn script(mut languages: BTreeMap<Option<Tag>, LanguageSystem>) -> Table {
    let write = |system: LanguageSystem| {
        Table::new([0, system.required.unwrap_or(NO_REQUIRED_FEATURE)]).array(&system.features)
    };
    let start = Table::default().offset(languages.remove(&None).map(write));
    let others = languages.into_iter().filter_map(|(tag, system)| Some((tag?, write(system))));
    tagged(start, others.collect())
}

/// Adds a count, and that many records of a tag and an offset.
fn tagged(start: Table, records: Vec<(Tag, Table)>) -> Table {
    let start = start.count(records.len());
    records.into_iter().fold(start, |table, (tag, target)| table.bytes(tag).offset(target))
}
