//! One view of every subtable that matches a sequence of glyphs: the
//! [contextual formats](https://learn.microsoft.com/typography/opentype/spec/chapter2#common-formats-for-contextual-lookup-subtables),
//! ligatures, and reverse chained substitutions.
//!
//! The first glyph picks a set of rules. A rule lists values for the other glyphs, and the
//! subtable's alphabets say what a value stands for.

use super::{ClassDef, Coverage, LookupKind, Numbers, RuleSet, Width};
use crate::GlyphId;
use crate::parse::{LazyArray, Offset32, Stream, read_at, record};

record! {
    /// A lookup to apply at one glyph of a rule's input.
    pub struct NestedLookup {
        pub position: u16,
        pub lookup: u16,
    }
}

/// What a rule does once it has matched.
#[derive(Clone, Copy, Debug)]
pub enum Action<'a> {
    Lookups(LazyArray<'a, NestedLookup>),
    Ligate(GlyphId),
    /// A substitute for each glyph of the subtable's coverage.
    Replace(Numbers<'a, GlyphId>),
}

#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    /// The glyphs before the first, nearest first.
    pub backtrack: Numbers<'a>,
    /// The input after its first glyph.
    pub input: Numbers<'a>,
    pub lookahead: Numbers<'a>,
    pub action: Action<'a>,
}

/// What the values in one part of a rule stand for.
#[derive(Clone, Copy, Debug)]
pub enum Alphabet<'a> {
    Glyphs,
    Classes(ClassDef<'a>),
    /// Offsets of coverage tables from the start of these bytes.
    Coverages(&'a [u8]),
}

impl Alphabet<'_> {
    #[inline]
    pub fn accepts(&self, value: u32, glyph: GlyphId) -> bool {
        match *self {
            Self::Glyphs => glyph == value.into(),
            Self::Classes(classes) => classes.class(glyph) == value,
            Self::Coverages(parent) => Coverage::at(parent, value).contains(glyph),
        }
    }

    /// The one value that accepts a glyph. Coverages have none.
    #[inline]
    pub fn value_of(&self, glyph: GlyphId) -> Option<u32> {
        match *self {
            Self::Glyphs => Some(glyph.into()),
            Self::Classes(classes) => Some(classes.class(glyph)),
            Self::Coverages(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Alphabets<'a> {
    pub backtrack: Alphabet<'a>,
    pub input: Alphabet<'a>,
    pub lookahead: Alphabet<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    /// A set of rules for each covered glyph.
    Glyphs,
    /// A set of rules for each class.
    Classes,
    /// The subtable is itself one rule.
    Coverages,
}

#[derive(Clone, Copy, Debug)]
pub struct RuleSubtable<'a> {
    kind: LookupKind,
    format: Format,
    width: Width,
    bytes: &'a [u8],
}

impl<'a> RuleSubtable<'a> {
    #[inline]
    pub fn parse(kind: LookupKind, bytes: &'a [u8]) -> Option<Self> {
        use LookupKind::{ChainedContext, Context, LigatureSubstitution, ReverseSubstitution};
        use Width::{Narrow, Wide};
        let (format, width) = match (kind, read_at::<u16>(bytes, 0)?) {
            (Context | ChainedContext | LigatureSubstitution, 1) => (Format::Glyphs, Narrow),
            (Context | ChainedContext, 2) => (Format::Classes, Narrow),
            (Context | ChainedContext, 3) | (ReverseSubstitution, 1) => (Format::Coverages, Narrow),
            (Context | ChainedContext, 4) | (LigatureSubstitution, 2) => (Format::Glyphs, Wide),
            (Context | ChainedContext, 5) => (Format::Classes, Wide),
            (Context, 6) | (ReverseSubstitution, 2) => (Format::Coverages, Wide),
            _ => return None,
        };
        Some(Self { kind, format, width, bytes })
    }

    /// The bytes from the start of the subtable to the end of its table.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The glyphs that a rule can start with.
    #[inline]
    pub fn coverage(&self) -> Coverage<'a> {
        match (self.kind, self.format) {
            (LookupKind::ChainedContext, Format::Coverages) => {
                let backtrack = usize::from(read_at::<u16>(self.bytes, 2).unwrap_or(0));
                Coverage::field(self.bytes, 6 + 2 * backtrack)
            }
            (LookupKind::Context, Format::Coverages) => {
                Coverage::at(self.bytes, self.width.read(self.bytes, 6).unwrap_or(0))
            }
            _ => Coverage::linked(self.bytes, 2, self.width),
        }
    }

    #[inline]
    pub fn alphabets(&self) -> Alphabets<'a> {
        let classes = |link| Alphabet::Classes(self.classes(link));
        let [backtrack, input, lookahead] = match self.format {
            Format::Glyphs => [Alphabet::Glyphs; 3],
            Format::Classes if self.kind == LookupKind::Context => [classes(1); 3],
            Format::Classes => [classes(1), classes(2), classes(3)],
            Format::Coverages => [Alphabet::Coverages(self.bytes); 3],
        };
        Alphabets { backtrack, input, lookahead }
    }

    #[inline]
    pub fn set_count(&self) -> usize {
        if self.format == Format::Coverages { 1 } else { self.set_offsets().len() }
    }

    /// The number of the set of rules for a covered glyph.
    #[inline]
    pub fn set_for(&self, glyph: GlyphId, coverage_index: usize) -> usize {
        match self.format {
            Format::Glyphs => coverage_index,
            Format::Classes => {
                let link = if self.kind == LookupKind::Context { 1 } else { 2 };
                self.classes(link).class(glyph) as usize
            }
            Format::Coverages => 0,
        }
    }

    /// The bytes of each rule in a set, in order of preference, for [`rule`](Self::rule). One that
    /// is missing has none, so that callers can count the work of passing it.
    #[inline]
    pub fn set(&self, index: usize) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.rule_set(index).iter()
    }

    /// One of the sets of rules.
    #[inline]
    pub fn rule_set(&self, index: usize) -> RuleSet<'a> {
        if self.format == Format::Coverages {
            return RuleSet::of_one(self.bytes);
        }
        let set = self.set_offsets().get(index).and_then(|offset| offset.resolve(self.bytes));
        let width = match (self.kind, self.format) {
            (LookupKind::Context, Format::Glyphs) => Width::Narrow,
            _ => self.width,
        };
        let narrow_kind = (self.width == Width::Narrow).then_some(self.kind);
        RuleSet::parse(set.unwrap_or_default(), width, narrow_kind)
    }

    #[inline]
    pub fn rule(&self, bytes: &'a [u8]) -> Option<Rule<'a>> {
        // Classes have 16 bits at either width.
        if self.width == Width::Narrow || self.format == Format::Classes {
            self.read_rule(bytes, Width::Narrow)
        } else {
            self.wide_rule(bytes)
        }
    }

    #[cold]
    fn wide_rule(&self, bytes: &'a [u8]) -> Option<Rule<'a>> {
        self.read_rule(bytes, Width::Wide)
    }

    /// Inlined so that the width is a constant where the plain matcher spends its time.
    #[inline(always)]
    fn read_rule(&self, bytes: &'a [u8], width: Width) -> Option<Rule<'a>> {
        let mut stream = Stream::new(bytes);
        let lists_first = self.format == Format::Coverages;
        if lists_first {
            stream.skip(2)?;
        }
        let read_input = |stream: &mut Stream<'a>, count: u16| {
            if lists_first {
                stream.skip(width.size()).filter(|()| count != 0)?;
            }
            stream.numbers(count.saturating_sub(1).into(), width)
        };
        let none = Numbers::default();
        let (backtrack, input, lookahead, action) = match self.kind {
            LookupKind::ChainedContext => {
                let (backtrack, count) = (stream.counted16(width)?, stream.read()?);
                let input = read_input(&mut stream, count)?;
                (backtrack, input, stream.counted16(width)?, Action::Lookups(stream.array16()?))
            }
            LookupKind::Context => {
                let (count, lookups): (u16, u16) = (stream.read()?, stream.read()?);
                let input = read_input(&mut stream, count)?;
                (none, input, none, Action::Lookups(stream.array(lookups.into())?))
            }
            LookupKind::LigatureSubstitution => {
                let (ligature, count) = (stream.number(width)?, stream.read().filter(|&n| n != 0)?);
                (none, read_input(&mut stream, count)?, none, Action::Ligate(ligature.into()))
            }
            _ => {
                stream.skip(width.link_size())?;
                let (backtrack, lookahead) = (stream.counted16(width)?, stream.counted16(width)?);
                (backtrack, none, lookahead, Action::Replace(stream.counted(width)?))
            }
        };
        Some(Rule { backtrack, input, lookahead, action })
    }

    /// The classes that one of the header's offsets leads to. The first is that of the coverage.
    #[inline]
    fn classes(&self, link: usize) -> ClassDef<'a> {
        ClassDef::linked(self.bytes, 2 + link * self.width.link_size(), self.width)
    }

    #[inline]
    fn set_offsets(&self) -> Numbers<'a, Offset32> {
        let width = self.width;
        let after = |links| width.after_links(self.bytes, links);
        match (self.kind, self.format) {
            (_, Format::Coverages) => None,
            (_, Format::Glyphs) => after(1).and_then(|mut stream| stream.counted(width)),
            (LookupKind::Context, _) => after(2).and_then(|mut stream| stream.counted(width)),
            _ => after(4).and_then(|mut stream| stream.counted16(width)),
        }
        .unwrap_or_default()
    }
}
