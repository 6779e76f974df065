//! One view of every subtable that matches a sequence of glyphs: the six
//! [contextual formats](https://learn.microsoft.com/typography/opentype/spec/chapter2#common-formats-for-contextual-lookup-subtables),
//! ligatures, and reverse chained substitutions.
//!
//! The first glyph picks a set of rules. A rule lists values for the other glyphs, and the
//! subtable's alphabets say what a value stands for.

use super::{ClassDef, Coverage, LookupKind};
use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Stream, read_at, record};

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
    Replace(LazyArray<'a, GlyphId>),
}

#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    /// The glyphs before the first, nearest first.
    pub backtrack: LazyArray<'a, u16>,
    /// The input after its first glyph.
    pub input: LazyArray<'a, u16>,
    pub lookahead: LazyArray<'a, u16>,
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
    pub fn accepts(&self, value: u16, glyph: GlyphId) -> bool {
        match *self {
            Self::Glyphs => glyph == value.into(),
            Self::Classes(classes) => classes.class(glyph) == value,
            Self::Coverages(parent) => Coverage::at(parent, Offset16(value)).contains(glyph),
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
    bytes: &'a [u8],
}

impl<'a> RuleSubtable<'a> {
    #[inline]
    pub fn parse(kind: LookupKind, bytes: &'a [u8]) -> Option<Self> {
        use LookupKind::{ChainedContext, Context, LigatureSubstitution, ReverseSubstitution};
        let format = match (kind, read_at::<u16>(bytes, 0)?) {
            (Context | ChainedContext | LigatureSubstitution, 1) => Format::Glyphs,
            (Context | ChainedContext, 2) => Format::Classes,
            (Context | ChainedContext, 3) | (ReverseSubstitution, 1) => Format::Coverages,
            _ => return None,
        };
        Some(Self { kind, format, bytes })
    }

    /// The bytes from the start of the subtable to the end of its table.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The glyphs that a rule can start with.
    #[inline]
    pub fn coverage(&self) -> Coverage<'a> {
        let position = match (self.kind, self.format) {
            (LookupKind::Context, Format::Coverages) => 6,
            (LookupKind::ChainedContext, Format::Coverages) => {
                6 + 2 * usize::from(read_at::<u16>(self.bytes, 2).unwrap_or(0))
            }
            _ => 2,
        };
        Coverage::field(self.bytes, position)
    }

    #[inline]
    pub fn alphabets(&self) -> Alphabets<'a> {
        let classes = |position| Alphabet::Classes(ClassDef::field(self.bytes, position));
        let [backtrack, input, lookahead] = match self.format {
            Format::Glyphs => [Alphabet::Glyphs; 3],
            Format::Classes if self.kind == LookupKind::Context => [classes(4); 3],
            Format::Classes => [classes(4), classes(6), classes(8)],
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
        match self.alphabets().input {
            Alphabet::Glyphs => coverage_index,
            Alphabet::Classes(classes) => classes.class(glyph).into(),
            Alphabet::Coverages(_) => 0,
        }
    }

    /// The bytes of each rule in a set, in order of preference, for [`rule`](Self::rule).
    #[inline]
    pub fn set(&self, index: usize) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let own = (self.format == Format::Coverages).then_some(self.bytes);
        let set = self.set_offsets().get(index).and_then(|offset| offset.resolve(self.bytes));
        let set = set.unwrap_or_default();
        let offsets = Stream::new(set).array16::<Offset16>().unwrap_or_default();
        own.into_iter().chain(offsets.iter().filter_map(move |offset| offset.resolve(set)))
    }

    #[inline]
    pub fn rule(&self, bytes: &'a [u8]) -> Option<Rule<'a>> {
        let mut stream = Stream::new(bytes);
        let lists_first = self.format == Format::Coverages;
        if lists_first {
            stream.skip(2)?;
        }
        let read_input = |stream: &mut Stream<'a>, count: u16| {
            if lists_first {
                stream.skip(2).filter(|()| count != 0)?;
            }
            stream.array(count.saturating_sub(1).into())
        };
        let none = LazyArray::default();
        let (backtrack, input, lookahead, action) = match self.kind {
            LookupKind::ChainedContext => {
                let (backtrack, count) = (stream.array16()?, stream.read()?);
                let input = read_input(&mut stream, count)?;
                (backtrack, input, stream.array16()?, Action::Lookups(stream.array16()?))
            }
            LookupKind::Context => {
                let (count, lookups): (u16, u16) = (stream.read()?, stream.read()?);
                let input = read_input(&mut stream, count)?;
                (none, input, none, Action::Lookups(stream.array(lookups.into())?))
            }
            LookupKind::LigatureSubstitution => {
                let (ligature, count) = (stream.read()?, stream.read().filter(|&n| n != 0)?);
                (none, read_input(&mut stream, count)?, none, Action::Ligate(ligature))
            }
            _ => {
                stream.skip(2)?;
                (stream.array16()?, none, stream.array16()?, Action::Replace(stream.array16()?))
            }
        };
        Some(Rule { backtrack, input, lookahead, action })
    }

    #[inline]
    fn set_offsets(&self) -> LazyArray<'a, Offset16> {
        let position = match (self.kind, self.format) {
            (_, Format::Coverages) => return LazyArray::default(),
            (_, Format::Glyphs) => 4,
            (LookupKind::Context, Format::Classes) => 6,
            (_, Format::Classes) => 10,
        };
        Stream::at(self.bytes, position).and_then(|mut stream| stream.array16()).unwrap_or_default()
    }
}
