//! Format 14, which maps a character and a variation selector.

use super::subtable::compare_range;
use crate::GlyphId;
use crate::parse::{FromBytes, LazyArray, Offset32, Stream, U24, read_at, record};

record! {
    struct SelectorRecord {
        selector: U24,
        defaults: Offset32,
        mappings: Offset32,
    }
}

record! {
    struct DefaultRange {
        first: U24,
        additional_count: u8,
    }
}

record! {
    struct Mapping {
        character: U24,
        glyph: GlyphId,
    }
}

/// What a variation sequence looks like.
#[derive(Clone, Copy, Debug)]
pub(super) enum Variant {
    /// As its first character does alone.
    Default,
    Glyph(GlyphId),
}

pub(super) struct Sequences<'a> {
    bytes: &'a [u8],
    selectors: LazyArray<'a, SelectorRecord>,
}

impl<'a> Sequences<'a> {
    pub(super) fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&format| format == 14)?;
        Some(Self { bytes, selectors: Stream::at(bytes, 6)?.array32()? })
    }

    pub(super) fn find(&self, character: char, selector: char) -> Option<Variant> {
        let code = u32::from(character);
        let (_, record) = self.selectors.search(|r| r.selector.0.cmp(&selector.into()))?;
        let default = self.list::<DefaultRange>(record.defaults).search(|range| {
            compare_range(range.first.0, range.first.0 + u32::from(range.additional_count), code)
        });
        if default.is_some() {
            return Some(Variant::Default);
        }
        let mappings = self.list::<Mapping>(record.mappings);
        let (_, mapping) = mappings.search(|mapping| mapping.character.0.cmp(&code))?;
        (mapping.glyph != GlyphId::NOTDEF).then_some(Variant::Glyph(mapping.glyph))
    }

    fn list<T: FromBytes>(&self, offset: Offset32) -> LazyArray<'a, T> {
        let list = offset.resolve(self.bytes).and_then(|bytes| Stream::new(bytes).array32());
        list.unwrap_or_default()
    }
}
