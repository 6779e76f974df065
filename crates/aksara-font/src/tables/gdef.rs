//! The [glyph definition table](https://learn.microsoft.com/typography/opentype/spec/gdef).

use super::gdef_points::GlyphEntries;
use super::layout::{ClassDef, Coverage, Width};
use super::variations::ItemVariationStore;
use crate::parse::{LazyArray, Offset32, Stream, follow, read_at};

/// The parts that the header has offsets for, in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    GlyphClasses,
    Attachments,
    Carets,
    MarkClasses,
    MarkSets,
}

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
        ClassDef::new(self.part(Part::GlyphClasses).0)
    }

    pub fn attachment_list(&self) -> GlyphEntries<'a> {
        GlyphEntries { bytes: self.part(Part::Attachments).0, width: Width::Narrow }
    }

    pub fn ligature_caret_list(&self) -> GlyphEntries<'a> {
        let (bytes, width) = self.part(Part::Carets);
        GlyphEntries { bytes, width }
    }

    #[inline]
    pub fn mark_attachment_classes(&self) -> ClassDef<'a> {
        ClassDef::new(self.part(Part::MarkClasses).0)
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
        let (sets, _) = self.part(Part::MarkSets);
        let mut stream = Stream::new(sets);
        stream.read::<u16>().filter(|&format| format == 1)?;
        Some((sets, stream.array16()?))
    }

    /// Version 1.4 has a second offset for each part, which wins unless it is null.
    #[inline]
    fn part(&self, part: Part) -> (&'a [u8], Width) {
        let version = self.minor_version();
        if version >= 4
            && let Some(offset @ Offset32(1..)) = read_at(self.0, 18 + 4 * part as usize)
        {
            return (offset.resolve(self.0).unwrap_or_default(), Width::Wide);
        }
        let is_listed = version >= 2 || part != Part::MarkSets;
        let bytes = follow(self.0, 4 + 2 * part as usize).filter(|_| is_listed);
        (bytes.unwrap_or_default(), Width::Narrow)
    }

    #[inline]
    fn minor_version(&self) -> u16 {
        read_at(self.0, 2).unwrap_or(0)
    }
}
