//! The [glyph definition table](https://learn.microsoft.com/typography/opentype/spec/gdef).

use super::layout::{ClassDef, Coverage};
use super::variations::ItemVariationStore;
use crate::parse::{LazyArray, Offset16, Offset32, Stream, read_at};

/// A table that is absent, or of an unknown version, is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gdef<'a>(&'a [u8]);

impl<'a> Gdef<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(if bytes.len() >= 12 && read_at(bytes, 0) == Some(1_u16) { bytes } else { &[] })
    }

    /// Class 1 is bases, 2 ligatures, 3 marks and 4 components.
    #[inline]
    pub fn glyph_classes(&self) -> ClassDef<'a> {
        ClassDef::field(self.0, 4)
    }

    pub fn attachment_list(&self) -> Option<&'a [u8]> {
        self.field(6, 0)
    }

    pub fn ligature_caret_list(&self) -> Option<&'a [u8]> {
        self.field(8, 0)
    }

    #[inline]
    pub fn mark_attachment_classes(&self) -> ClassDef<'a> {
        ClassDef::field(self.0, 10)
    }

    pub fn mark_set_count(&self) -> usize {
        self.mark_sets().map_or(0, |(_, offsets)| offsets.len())
    }

    /// A set of marks, which is empty if the font has no such set.
    pub fn mark_set(&self, index: u16) -> Coverage<'a> {
        let set =
            |(sets, offsets): (_, LazyArray<Offset32>)| offsets.get(index.into())?.resolve(sets);
        Coverage::new(self.mark_sets().and_then(set).unwrap_or_default())
    }

    /// The deltas for GDEF, GPOS and JSTF.
    #[inline]
    pub fn variation_store(&self) -> ItemVariationStore<'a> {
        let offset = read_at::<Offset32>(self.0, 14).filter(|_| self.minor_version() >= 3);
        let bytes = offset.and_then(|offset| offset.resolve(self.0));
        bytes.and_then(ItemVariationStore::parse).unwrap_or_default()
    }

    fn mark_sets(&self) -> Option<(&'a [u8], LazyArray<'a, Offset32>)> {
        let sets = self.field(12, 2)?;
        let mut stream = Stream::new(sets);
        stream.read::<u16>().filter(|&format| format == 1)?;
        Some((sets, stream.array16()?))
    }

    fn field(&self, position: usize, since_minor_version: u16) -> Option<&'a [u8]> {
        let offset = read_at::<Offset16>(self.0, position)?;
        offset.resolve(self.0).filter(|_| self.minor_version() >= since_minor_version)
    }

    #[inline]
    fn minor_version(&self) -> u16 {
        read_at(self.0, 2).unwrap_or(0)
    }
}
