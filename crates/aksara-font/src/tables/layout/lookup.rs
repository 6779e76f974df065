//! A [lookup](https://learn.microsoft.com/typography/opentype/spec/chapter2#lookup-table):
//! subtables of one kind, of which the first that matches applies.

use bitflags::bitflags;

use super::{Coverage, RuleSubtable, Width};
use crate::parse::{LazyArray, Offset16, Offset32, Stream};

/// One of the two tables of lookups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    Gsub,
    Gpos,
}

impl TableKind {
    /// The lookup type whose subtables only lead to others.
    fn extension_type(self) -> u16 {
        match self {
            Self::Gsub => 7,
            Self::Gpos => 9,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LookupKind {
    SingleSubstitution,
    MultipleSubstitution,
    AlternateSubstitution,
    LigatureSubstitution,
    ReverseSubstitution,
    Context,
    ChainedContext,
    SingleAdjustment,
    PairAdjustment,
    CursiveAttachment,
    MarkToBase,
    MarkToLigature,
    MarkToMark,
}

impl LookupKind {
    fn of(table: TableKind, lookup_type: u16) -> Option<Self> {
        use TableKind::{Gpos, Gsub};
        Some(match (table, lookup_type) {
            (Gsub, 1) => Self::SingleSubstitution,
            (Gsub, 2) => Self::MultipleSubstitution,
            (Gsub, 3) => Self::AlternateSubstitution,
            (Gsub, 4) => Self::LigatureSubstitution,
            (Gsub, 5) | (Gpos, 7) => Self::Context,
            (Gsub, 6) | (Gpos, 8) => Self::ChainedContext,
            (Gsub, 8) => Self::ReverseSubstitution,
            (Gpos, 1) => Self::SingleAdjustment,
            (Gpos, 2) => Self::PairAdjustment,
            (Gpos, 3) => Self::CursiveAttachment,
            (Gpos, 4) => Self::MarkToBase,
            (Gpos, 5) => Self::MarkToLigature,
            (Gpos, 6) => Self::MarkToMark,
            _ => return None,
        })
    }

    /// Whether the subtables are [`RuleSubtable`]s.
    #[inline]
    pub fn has_rules(self) -> bool {
        matches!(
            self,
            Self::LigatureSubstitution
                | Self::ReverseSubstitution
                | Self::Context
                | Self::ChainedContext
        )
    }

    /// Whether each glyph has one substitute, or one sequence of them, whatever is around it.
    #[inline]
    pub fn has_substitutes(self) -> bool {
        matches!(self, Self::SingleSubstitution | Self::MultipleSubstitution)
    }

    /// The glyphs at which a subtable of this kind can apply.
    #[inline]
    pub fn coverage(self, subtable: &[u8]) -> Coverage<'_> {
        let narrow_formats = match self {
            _ if self.has_rules() => {
                let rules = RuleSubtable::parse(self, subtable);
                return rules.map(|rules| rules.coverage()).unwrap_or_default();
            }
            Self::SingleSubstitution | Self::SingleAdjustment | Self::PairAdjustment => 2,
            _ => 1,
        };
        let format = Width::of_format(subtable, narrow_formats);
        format.map(|(_, width)| Coverage::linked(subtable, 2, width)).unwrap_or_default()
    }

    /// The kind in the specification's words.
    pub fn name(self) -> &'static str {
        match self {
            Self::SingleSubstitution => "single substitution",
            Self::MultipleSubstitution => "multiple substitution",
            Self::AlternateSubstitution => "alternate substitution",
            Self::LigatureSubstitution => "ligature substitution",
            Self::ReverseSubstitution => "reverse chained substitution",
            Self::Context => "context",
            Self::ChainedContext => "chained context",
            Self::SingleAdjustment => "single adjustment",
            Self::PairAdjustment => "pair adjustment",
            Self::CursiveAttachment => "cursive attachment",
            Self::MarkToBase => "mark-to-base attachment",
            Self::MarkToLigature => "mark-to-ligature attachment",
            Self::MarkToMark => "mark-to-mark attachment",
        }
    }
}

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct LookupFlags: u16 {
        /// A cursive chain hangs from its last glyph.
        const RIGHT_TO_LEFT = 1;
        const IGNORE_BASES = 1 << 1;
        const IGNORE_LIGATURES = 1 << 2;
        const IGNORE_MARKS = 1 << 3;
        const IGNORE_ALL = 0b1110;
        const USE_MARK_SET = 1 << 4;
        const MARK_CLASS = 0xFF00;
    }
}

impl LookupFlags {
    /// The only mark attachment class that the lookup sees, or zero for all.
    #[inline]
    pub fn mark_class(self) -> u8 {
        (self.bits() >> 8) as u8
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    pub kind: LookupKind,
    pub flags: LookupFlags,
    /// The only set of marks in GDEF that the lookup sees.
    pub mark_set: Option<u16>,
    bytes: &'a [u8],
    offsets: LazyArray<'a, Offset16>,
    /// The type of the subtables, if they lie behind extensions.
    extended_type: Option<u16>,
}

impl<'a> Lookup<'a> {
    #[inline]
    pub fn parse(table: TableKind, bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let lookup_type = stream.read()?;
        let flags = LookupFlags::from_bits_truncate(stream.read()?);
        let offsets: LazyArray<Offset16> = stream.array16()?;
        let mark_set =
            if flags.contains(LookupFlags::USE_MARK_SET) { Some(stream.read()?) } else { None };
        let extended_type = if lookup_type == table.extension_type() {
            // An extension of nothing is sound, and may as well be of the first type.
            Some(
                offsets
                    .get(0)
                    .map_or(Some(1), |first| Some(extension(first.resolve(bytes)?)?.0))?,
            )
        } else {
            None
        };
        let kind = LookupKind::of(table, extended_type.unwrap_or(lookup_type))?;
        Some(Self { kind, flags, mark_set, bytes, offsets, extended_type })
    }

    /// A lookup with no subtables.
    #[inline]
    pub fn empty(kind: LookupKind) -> Self {
        let (flags, mark_set, bytes, offsets, extended_type) = Default::default();
        Self { kind, flags, mark_set, bytes, offsets, extended_type }
    }

    #[inline]
    pub fn subtable_count(&self) -> usize {
        self.offsets.len()
    }

    /// The bytes from the start of each subtable to the end of the table. One that is missing has
    /// none, so that callers can count the work of passing it.
    #[inline]
    pub fn subtables(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let lookup = *self;
        (0..self.subtable_count()).map(move |index| lookup.subtable(index))
    }

    /// For [`LayoutTable::lookup_at`](super::LayoutTable::lookup_at).
    #[inline]
    pub fn tail(&self) -> u32 {
        self.bytes.len() as u32
    }

    /// One of the [`subtables`](Self::subtables).
    #[inline]
    pub fn subtable(&self, index: usize) -> &'a [u8] {
        let subtable = self.offsets.get(index).and_then(|offset| offset.resolve(self.bytes));
        let Some(expected) = self.extended_type else { return subtable.unwrap_or_default() };
        subtable
            .and_then(extension)
            .filter(|&(found, _)| found == expected)
            .map_or(&[], |(_, target)| target)
    }
}

/// The type and bytes of the subtable that an extension leads to.
#[inline]
fn extension(bytes: &[u8]) -> Option<(u16, &[u8])> {
    let mut stream = Stream::new(bytes);
    stream.read::<u16>().filter(|&format| format == 1)?;
    Some((stream.read()?, stream.read::<Offset32>()?.resolve(bytes)?))
}
