//! The glyphs of a font, and the tables that name, map, measure and draw them.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::source::{Statement, Tag, number, numbers};
use super::table::Table;

const UNITS_PER_EM: u16 = 1000;

/// Glyph ids, in the order that they were written.
pub type Set = Vec<u16>;

#[derive(Debug)]
struct Glyph {
    name: String,
    advance: u16,
    /// The rectangle that is its outline: left, bottom, right, top.
    ink: [i16; 4],
}

#[derive(Debug)]
pub struct Glyphs {
    glyphs: Vec<Glyph>,
    characters: BTreeMap<u32, u16>,
    /// For each variation selector, the glyph of each character before it.
    variants: BTreeMap<u32, BTreeMap<u32, u16>>,
}

impl Glyphs {
    pub fn new() -> Self {
        let notdef = Glyph { name: ".notdef".into(), advance: 1000, ink: [0, 0, 1000, 700] };
        Self { glyphs: vec![notdef], characters: BTreeMap::new(), variants: BTreeMap::new() }
    }

    /// Reads `glyphs a b acute=0301 a.alt=0061+FE00 advance:500 ink:50,0,450,700`.
    pub fn declare(&mut self, statement: &Statement<'_>) -> Result<()> {
        let advance = statement.option("advance").map_or(Ok(500), number)?;
        let ink = match statement.option("ink") {
            Some(ink) => numbers(ink, ",")?,
            None if advance == 0 => [-300, 600, -100, 750],
            None => [50, 0, advance as i16 - 50, 700],
        };
        for word in &statement.words {
            let (name, codes) = word.split_once('=').unwrap_or((word, ""));
            ensure!(self.id(name).is_err(), "`{name}` is declared twice");
            let id = self.glyphs.len() as u16;
            self.glyphs.push(Glyph { name: name.into(), advance, ink });
            if let Ok(character) = word.parse::<char>() {
                self.characters.insert(character.into(), id);
            }
            for code in codes.split_terminator(',') {
                let parse = |digits| u32::from_str_radix(digits, 16).context("bad code point");
                let (map, code) = match code.split_once('+') {
                    Some((base, selector)) => {
                        (self.variants.entry(parse(selector)?).or_default(), base)
                    }
                    None => (&mut self.characters, code),
                };
                map.insert(parse(code)?, id);
            }
        }
        Ok(())
    }

    pub fn id(&self, name: &str) -> Result<u16> {
        let index = self.glyphs.iter().position(|glyph| glyph.name == name);
        Ok(index.with_context(|| format!("there is no glyph `{name}`"))? as u16)
    }

    /// Reads `a b c`.
    pub fn list(&self, names: &str) -> Result<Vec<u16>> {
        names.split_whitespace().map(|name| self.id(name)).collect()
    }

    /// Reads `a [b c] d`.
    pub fn sets(&self, text: &str) -> Result<Vec<Set>> {
        let (singles, rest) = text.split_once('[').unwrap_or((text, ""));
        let mut sets: Vec<Set> = self.list(singles)?.into_iter().map(|id| vec![id]).collect();
        if !rest.is_empty() {
            let (members, rest) = rest.split_once(']').context("a `]` is missing")?;
            sets.push(self.list(members)?);
            sets.extend(self.sets(rest)?);
        }
        Ok(sets)
    }

    /// Reads `a` or `[a b]`.
    pub fn set(&self, text: &str) -> Result<Set> {
        match &self.sets(text)?[..] {
            [set] => Ok(set.clone()),
            _ => bail!("`{text}` should be one glyph or one set"),
        }
    }

    pub fn tables(&self) -> Result<[(Tag, Table); 8]> {
        let count = self.glyphs.len() as u16;
        let head = Table::new([1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, UNITS_PER_EM]).words([0; 15]);
        let metrics =
            self.glyphs.iter().map(|glyph| Table::new([glyph.advance]).signed([glyph.ink[0]]));
        let outlines: Vec<_> = self.glyphs.iter().map(Glyph::outline).collect();
        let size = outlines[0].clone().pack()?.len() as u32;
        Ok([
            (*b"cmap", self.cmap()),
            (*b"glyf", Table::default().records(outlines)),
            (*b"head", head.words([1, 0])),
            (*b"hhea", Table::new([1, 0]).signed([800, -200]).words([0; 13]).words([count])),
            (*b"hmtx", Table::default().records(metrics)),
            (*b"loca", Table::default().longs((0..=u32::from(count)).map(|id| id * size))),
            (*b"maxp", Table::new([1, 0, count, 4, 1]).words([0; 11])),
            (*b"post", self.post()),
        ])
    }

    fn cmap(&self) -> Table {
        let count = self.characters.len() as u32;
        let groups = self.characters.iter().flat_map(|(&code, &id)| [code, code, id.into()]);
        let characters = Table::new([12, 0]).longs([16 + 12 * count, 0, count]).longs(groups);
        if self.variants.is_empty() {
            return Table::new([0, 1, 3, 10]).long_offset(characters);
        }

        let u24 = |code: u32| Table::default().bytes(&code.to_be_bytes()[1..]);
        let length: usize = self.variants.values().map(|glyphs| 15 + 5 * glyphs.len()).sum();
        let selectors = self.variants.iter().map(|(&selector, glyphs)| {
            let mappings = glyphs.iter().map(|(&code, &id)| u24(code).words([id]));
            let mappings = Table::default().longs([glyphs.len() as u32]).records(mappings);
            u24(selector).long_offset(None).long_offset(mappings)
        });
        let header = Table::new([14]).longs([10 + length as u32, self.variants.len() as u32]);
        let variants = header.records(selectors);
        Table::new([0, 2, 0, 5]).long_offset(variants).words([3, 10]).long_offset(characters)
    }

    fn post(&self) -> Table {
        const STANDARD_NAMES: u16 = 258;
        let indices: Vec<u16> = (STANDARD_NAMES..).take(self.glyphs.len()).collect();
        let names = self
            .glyphs
            .iter()
            .map(|Glyph { name, .. }| Table::default().bytes([name.len() as u8]).bytes(name));
        Table::new([2, 0]).words([0; 14]).array(&indices).records(names)
    }
}

impl Glyph {
    /// One contour of four points on the curve.
    fn outline(&self) -> Table {
        let [left, bottom, right, top] = self.ink;
        let header = Table::new([1]).signed(self.ink).words([3, 0]).bytes([1; 4]);
        header.signed([left, 0, right - left, 0]).signed([bottom, top - bottom, 0, bottom - top])
    }
}
