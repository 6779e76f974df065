//! Formats 14 and 15, which map a character and a variation selector to a 16- or 24-bit glyph id.

use core::ops::RangeInclusive;

use crate::GlyphId;
use crate::parse::{FromBytes, LazyArray, Offset32, Stream, U24, compare_range, read_at, record};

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

record! {
    struct WideMapping {
        character: U24,
        glyph: U24,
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
    pub(super) is_wide: bool,
    selectors: LazyArray<'a, SelectorRecord>,
}

impl<'a> Sequences<'a> {
    pub(super) fn parse(bytes: &'a [u8]) -> Option<Self> {
        let is_wide = read_at::<u16>(bytes, 0).filter(|format| matches!(format, 14 | 15))? == 15;
        Some(Self { bytes, is_wide, selectors: Stream::at(bytes, 6)?.array32()? })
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
        let glyph = if self.is_wide {
            let mappings = self.list::<WideMapping>(record.mappings);
            mappings.search(|mapping| mapping.character.0.cmp(&code))?.1.glyph.0.into()
        } else {
            let mappings = self.list::<Mapping>(record.mappings);
            mappings.search(|mapping| mapping.character.0.cmp(&code))?.1.glyph
        };
        (glyph != GlyphId::NOTDEF).then_some(Variant::Glyph(glyph))
    }

    /// The selectors, each with the ranges of characters that it may follow.
    pub(super) fn selectors(
        self,
    ) -> impl Iterator<Item = (u32, impl Iterator<Item = RangeInclusive<u32>>)> {
        self.selectors.iter().map(move |record| {
            let defaults = self.list::<DefaultRange>(record.defaults).iter();
            let defaults =
                defaults.map(|own| own.first.0..=own.first.0 + u32::from(own.additional_count));
            let [narrow, wide] = [false, true]
                .map(|is_wide| if is_wide == self.is_wide { record.mappings } else { Offset32(0) });
            let narrow = self.list::<Mapping>(narrow).iter().map(|own| own.character.0);
            let wide = self.list::<WideMapping>(wide).iter().map(|own| own.character.0);
            (record.selector.0, defaults.chain(narrow.chain(wide).map(|code| code..=code)))
        })
    }

    fn list<T: FromBytes>(&self, offset: Offset32) -> LazyArray<'a, T> {
        let list = offset.resolve(self.bytes).and_then(|bytes| Stream::new(bytes).array32());
        list.unwrap_or_default()
    }
}
