//! `morx` and its forerunner `mort`: chains of substitutions, switched by feature settings.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6morx.html>

use alloc::vec::Vec;
use core::ops::Range;

use super::Generation;
use super::feat::Setting;
use super::lookup::Lookup;
use super::substitutions::{Contextual, Insertions, Ligatures, Rearrangement};
use crate::Tag;
use crate::parse::{Stream, record};

/// The headers of all the chains and subtables. They borrow nothing, and so can be kept.
#[derive(Debug)]
pub struct Morx {
    pub generation: Generation,
    pub chains: Vec<Chain>,
    /// In the order in which they apply.
    pub subtables: Vec<SubtableHeader>,
}

/// Subtables that share one set of 32 flags.
#[derive(Debug)]
pub struct Chain {
    pub default_flags: u32,
    pub switches: Vec<Switch>,
}

record! {
    /// What one feature setting does to a chain's flags.
    pub struct Switch {
        pub setting: Setting,
        pub enables: u32,
        pub keeps: u32,
    }
}

#[derive(Clone, Debug)]
pub struct SubtableHeader {
    /// The index of its chain.
    pub chain: usize,
    /// It applies where the chain has any of these flags.
    pub flags: u32,
    coverage: u8,
    kind: u8,
    body: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
pub enum Subtable<'a> {
    Rearrangement(Rearrangement<'a>),
    Contextual(Contextual<'a>),
    Ligatures(Ligatures<'a>),
    Noncontextual(Lookup<'a>),
    Insertions(Insertions<'a>),
}

impl Morx {
    /// Reads `morx`, or failing that `mort`. `table` gives a table's bytes.
    pub fn of<'a>(table: impl Fn(&[u8; 4]) -> &'a [u8]) -> Option<Self> {
        let parse = |generation| Self::parse(table(tag(generation)), generation);
        parse(Generation::Extended)
            .filter(|_| !crate::quirks::has_broken_morx(&table))
            .or_else(|| parse(Generation::Classic))
    }

    pub fn parse(table: &[u8], generation: Generation) -> Option<Self> {
        let mut morx = Self { generation, chains: Vec::new(), subtables: Vec::new() };
        let mut stream = Stream::new(table);
        stream.read::<u16>().filter(|&version| version != 0)?;
        stream.skip(2)?;
        let mut start = 8;
        for _ in 0..stream.read::<u32>()? {
            start = morx.parse_chain(table, start)?;
        }
        Some(morx)
    }

    /// Returns where the chain ends.
    fn parse_chain(&mut self, table: &[u8], start: usize) -> Option<usize> {
        let generation = self.generation;
        let mut stream = Stream::at(table, start + 4)?;
        let end = start.checked_add(stream.read::<u32>()? as usize)?;
        let mut stream = Stream::new(table.get(start..end)?);
        let default_flags = stream.read()?;
        stream.skip(4)?;
        let switch_count = generation.read(&mut stream)?;
        let subtable_count = generation.read(&mut stream)?;
        let switches = stream.array(switch_count)?.iter().collect();
        for _ in 0..subtable_count {
            let start = end - stream.rest().len();
            let length = generation.read(&mut stream)?;
            let coverage = generation.read(&mut stream)?;
            let (coverage, kind) = match generation {
                Generation::Classic => ((coverage >> 8) as u8, coverage as u8),
                Generation::Extended => ((coverage >> 24) as u8, coverage as u8),
            };
            let flags = stream.read()?;
            let body = end - stream.rest().len()..start.checked_add(length)?;
            stream.skip(body.end.checked_sub(body.start)?)?;
            let chain = self.chains.len();
            self.subtables.push(SubtableHeader { chain, flags, coverage, kind, body });
        }
        self.chains.push(Chain { default_flags, switches });
        Some(end)
    }

    pub fn tag(&self) -> Tag {
        Tag::new(tag(self.generation))
    }

    /// `None` for a subtable that is damaged or of an unknown kind.
    #[inline]
    pub fn subtable<'a>(
        &self,
        table: &'a [u8],
        index: usize,
        glyph_count: u32,
    ) -> Option<Subtable<'a>> {
        let header = self.subtables.get(index)?;
        let (bytes, generation) = (table.get(header.body.clone())?, self.generation);
        match header.kind {
            0 => Rearrangement::parse(bytes, generation, glyph_count).map(Subtable::Rearrangement),
            1 => Contextual::parse(bytes, generation, glyph_count).map(Subtable::Contextual),
            2 => Ligatures::parse(bytes, generation, glyph_count).map(Subtable::Ligatures),
            4 => Some(Subtable::Noncontextual(Lookup::new(bytes, glyph_count))),
            5 => Insertions::parse(bytes, generation, glyph_count).map(Subtable::Insertions),
            _ => None,
        }
    }
}

#[inline]
fn tag(generation: Generation) -> &'static [u8; 4] {
    match generation {
        Generation::Classic => b"mort",
        Generation::Extended => b"morx",
    }
}

impl SubtableHeader {
    const VERTICAL: u8 = 0x80;
    const DESCENDING: u8 = 0x40;
    const ANY_ORIENTATION: u8 = 0x20;
    const LOGICAL_ORDER: u8 = 0x10;

    /// Whether it is meant for text of this orientation.
    #[inline]
    pub fn suits(&self, horizontal: bool) -> bool {
        self.has(Self::ANY_ORIENTATION) || self.has(Self::VERTICAL) != horizontal
    }

    /// Whether it reads the text from its last character to its first. `forward` tells whether
    /// the text's order is also that of the layout.
    #[inline]
    pub fn reads_backward(&self, forward: bool) -> bool {
        self.has(Self::DESCENDING) == (forward || self.has(Self::LOGICAL_ORDER))
    }

    /// What kind of subtable it is, in words.
    pub fn description(&self) -> &'static str {
        match self.kind {
            0 => "rearrangement",
            1 => "contextual substitution",
            2 => "ligature substitution",
            4 => "noncontextual substitution",
            5 => "insertion",
            _ => "unknown",
        }
    }

    #[inline]
    fn has(&self, bit: u8) -> bool {
        self.coverage & bit != 0
    }
}
