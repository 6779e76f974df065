//! What the subtables of every type of lookup are made from: rules, coverages and classes.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};

use super::axes::Axes;
use super::glyphs::{Glyphs, Set};
use super::table::Table;

/// The source of one subtable.
#[derive(Debug)]
pub struct Subtable<'a> {
    pub glyphs: &'a Glyphs,
    pub axes: &'a Axes,
    /// The names of the lookups in the same table.
    pub lookups: &'a [&'a str],
    pub format: Option<u16>,
    pub encoding: Encoding,
    /// The two sides of each `pattern -> action`.
    pub rules: Vec<(&'a str, &'a str)>,
}

impl Subtable<'_> {
    /// For rules whose pattern is a glyph or a set: their coverage, and each glyph's action.
    pub fn by_glyph<T>(&self, read: impl Fn(&str) -> Result<T>) -> Result<(Table, Vec<T>)> {
        let mut actions = BTreeMap::new();
        for (pattern, action) in &self.rules {
            for glyph in self.glyphs.set(pattern)? {
                actions.insert(glyph, read(action)?);
            }
        }
        Ok(self.encoding.split(actions))
    }

    /// The one rule of a format that has room for no more.
    pub fn only_rule(&self) -> Result<(&str, &str)> {
        ensure!(self.rules.len() == 1, "this format takes one rule: start a new `subtable`");
        Ok(self.rules[0])
    }
}

/// Which formats of Coverage and ClassDef to write.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Arrays,
    Ranges,
}

impl Encoding {
    pub fn coverage<'a>(self, glyphs: impl IntoIterator<Item = &'a u16>) -> Table {
        let glyphs = Vec::from_iter(BTreeSet::from_iter(glyphs.into_iter().copied()));
        if self == Self::Arrays {
            return Table::new([1]).array(&glyphs);
        }
        let runs: Vec<&[u16]> = glyphs.chunk_by(|a, b| a + 1 == *b).collect();
        let ranges = runs.iter().flat_map(|run| {
            [run[0], run[run.len() - 1], glyphs.partition_point(|&glyph| glyph < run[0]) as u16]
        });
        Table::new([2]).count(runs.len()).words(ranges)
    }

    /// The coverage of the keys, and the values in its order.
    pub fn split<T>(self, map: BTreeMap<u16, T>) -> (Table, Vec<T>) {
        (self.coverage(map.keys()), map.into_values().collect())
    }

    pub fn class_def(self, classes: &BTreeMap<u16, u16>) -> Table {
        let entries = Vec::from_iter(classes.iter().map(|(&glyph, &class)| (glyph, class)));
        if let (Self::Arrays, Some(first), Some(last)) = (self, entries.first(), entries.last()) {
            let values = (first.0..=last.0).map(|glyph| classes.get(&glyph).copied().unwrap_or(0));
            return Table::new([1, first.0]).array(&Vec::from_iter(values));
        }
        let runs: Vec<_> = entries.chunk_by(|a, b| (a.0 + 1, a.1) == *b).collect();
        let ranges = runs.iter().flat_map(|run| [run[0].0, run[run.len() - 1].0, run[0].1]);
        Table::new([2]).count(runs.len()).words(ranges)
    }
}

/// Numbers the sets of class-based rules as they appear. The empty set, `[]`, stands for class 0,
/// and so does a set with `.notdef` in it, whose other members the subtable's coverage can name.
#[derive(Debug, Default)]
pub struct Classes {
    sets: Vec<Set>,
    pub of_glyph: BTreeMap<u16, u16>,
}

impl Classes {
    pub fn class(&mut self, set: &Set) -> Result<u16> {
        if set.is_empty() || set.contains(&0) {
            return Ok(0);
        }
        if let Some(index) = self.sets.iter().position(|known| known == set) {
            return Ok(index as u16 + 1);
        }
        self.sets.push(set.clone());
        let class = self.sets.len() as u16;
        for &glyph in set {
            ensure!(self.of_glyph.insert(glyph, class).is_none(), "two classes share a glyph");
        }
        Ok(class)
    }

    /// How many classes there are, with class 0.
    pub fn count(&self) -> u16 {
        self.sets.len() as u16 + 1
    }
}

pub fn lookup_index(lookups: &[&str], name: &str) -> Result<u16> {
    let index = lookups.iter().position(|&known| known == name);
    Ok(index.with_context(|| format!("there is no lookup `{name}` in this table"))? as u16)
}
