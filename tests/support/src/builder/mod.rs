//! Builds small fonts from text. `docs/testing.md` describes the notation:
//!
//! ```text
//! glyphs f i f_i
//! feature liga join
//! gsub join ligature
//!   f i -> f_i
//! ```
//!
//! Unlike a feature file, a source says which format each subtable has and can hold any other
//! table as bytes. The random fonts are written in it too, so a failing one can be read, cut down
//! and added to the corpus.

mod axes;
mod context;
mod features;
mod glyphs;
mod lookup;
mod positioning;
mod raw;
mod source;
mod substitution;
mod subtable;
mod table;

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use axes::Axes;
use features::Features;
use glyphs::{Glyphs, Set};
use lookup::{LAYOUTS, Layout};
use source::{Statement, Tag, number, tag};
use subtable::{Encoding, lookup_index};
use table::Table;

/// The TrueType font that `source` describes.
pub fn build(source: &str) -> Result<Vec<u8>> {
    let statements = source::statements(source)?;
    let mut font = Font::new(&statements);
    for statement in &statements {
        statement.read(|statement| font.declare(statement))?;
    }

    let mut tables = BTreeMap::from(font.glyphs.tables()?);
    for layout in &LAYOUTS {
        tables.extend(font.layout(layout)?.map(|table| (layout.tag, table)));
    }
    tables.extend(font.gdef().map(|table| (*b"GDEF", table)));
    tables.extend(font.axes.fvar().map(|table| (*b"fvar", table)));
    for statement in font.all("table") {
        tables.extend([statement.read(|statement| font.raw_table(statement))?]);
    }
    for name in font.all("omit").flat_map(|statement| &statement.words) {
        tables.remove(&tag(name)?);
    }
    assemble(tables)
}

#[derive(Debug)]
struct Font<'a> {
    statements: &'a [Statement<'a>],
    glyphs: Glyphs,
    axes: Axes,
    classes: BTreeMap<u16, u16>,
    mark_classes: BTreeMap<u16, u16>,
    mark_sets: Vec<Set>,
}

impl<'a> Font<'a> {
    fn new(statements: &'a [Statement<'a>]) -> Self {
        Self {
            statements,
            glyphs: Glyphs::new(),
            axes: Axes::default(),
            classes: BTreeMap::new(),
            mark_classes: BTreeMap::new(),
            mark_sets: Vec::new(),
        }
    }

    fn all(&self, keyword: &str) -> impl Iterator<Item = &'a Statement<'a>> {
        self.statements.iter().filter(move |statement| statement.keyword == keyword)
    }

    /// Reads the statements that lookups refer to, and checks the rest.
    fn declare(&mut self, statement: &Statement<'_>) -> Result<()> {
        let glyphs = |names: &[&str]| self.glyphs.list(&names.join(" "));
        match statement.keyword {
            "glyphs" => self.glyphs.declare(statement)?,
            "axis" => self.axes.declare(statement)?,
            "instance" => self.axes.declare_instance(statement)?,
            "class" => {
                let (name, members) = statement.split_name()?;
                let class = ["base", "ligature", "mark", "component"]
                    .iter()
                    .zip(1..)
                    .find(|c| *c.0 == name);
                let class = class.context("the classes are base, ligature, mark and component")?.1;
                self.classes.extend(glyphs(members)?.into_iter().map(|id| (id, class)));
            }
            "mark-class" => {
                let (class, members) = statement.split_name()?;
                let class: u16 = number(class)?;
                self.mark_classes.extend(glyphs(members)?.into_iter().map(|id| (id, class)));
            }
            "mark-set" => self.mark_sets.push(glyphs(&statement.words)?),
            "feature" | "required" => {
                for name in statement.split_name()?.1 {
                    let mut lookups = LAYOUTS.iter().flat_map(|layout| self.all(layout.keyword));
                    let is_known = lookups.any(|lookup| lookup.words.first() == Some(name));
                    ensure!(is_known, "there is no lookup `{name}`");
                }
            }
            "gsub" | "gpos" | "table" => return statement.split_name().map(drop),
            "omit" => {}
            _ => bail!("no statement starts with this word"),
        }
        ensure!(statement.body.is_empty(), "it takes no indented lines");
        Ok(())
    }

    /// GSUB or GPOS, if it has any lookups. Both tables list every feature.
    fn layout(&self, layout: &Layout) -> Result<Option<Table>> {
        let names: Vec<&str> = self.all(layout.keyword).map(|lookup| lookup.words[0]).collect();
        let lookups = self.all(layout.keyword);
        let lookups =
            lookups.map(|lookup| lookup.read(|lookup| layout.lookup(self, &names, lookup)));
        let lookups = lookups.collect::<Result<Vec<_>>>()?;

        let mut features = Features::default();
        for feature in
            self.statements.iter().filter(|s| matches!(s.keyword, "feature" | "required"))
        {
            let indices =
                feature.words[1..].iter().filter_map(|name| lookup_index(&names, name).ok());
            feature.read(|feature| features.declare(feature, &Vec::from_iter(indices)))?;
        }
        (!lookups.is_empty()).then(|| features.into_table(lookups, &self.axes)).transpose()
    }

    fn gdef(&self) -> Option<Table> {
        let class_def = |classes: &BTreeMap<u16, u16>| {
            (!classes.is_empty()).then(|| Encoding::Ranges.class_def(classes))
        };
        let coverages = self.mark_sets.iter().map(|set| Encoding::Arrays.coverage(set));
        let sets = coverages.fold(Table::new([1]).count(self.mark_sets.len()), Table::long_offset);
        let sets = (!self.mark_sets.is_empty()).then_some(sets);
        let parts = [class_def(&self.classes), None, None, class_def(&self.mark_classes), sets];
        let store = self.axes.store();
        (store.is_some() || parts.iter().any(Option::is_some))
            .then(|| parts.into_iter().fold(Table::new([1, 3]), Table::offset).long_offset(store))
    }

    fn raw_table(&self, statement: &Statement<'_>) -> Result<(Tag, Table)> {
        let table = raw::table(statement, &self.glyphs)?;
        Ok((tag(statement.split_name()?.0)?, table))
    }
}

/// Puts a directory before the tables. No shaper reads its checksums or search hints.
fn assemble(tables: BTreeMap<Tag, Table>) -> Result<Vec<u8>> {
    let mut font = Table::new([1, 0]).count(tables.len()).words([0; 3]);
    for (tag, table) in tables {
        let mut bytes = table.pack()?;
        let length = bytes.len();
        bytes.resize(length.next_multiple_of(4), 0);
        let start = font.bytes(tag).longs([0]);
        font = start.long_offset(Table::default().bytes(bytes)).longs([length as u32]);
    }
    font.pack()
}
