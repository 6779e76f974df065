//! The header of GSUB or GPOS, and its lists of scripts, features and lookups.

use super::{FeatureVariations, Lookup, Numbers, TableKind, Width};
use crate::parse::{FromBytes, LazyArray, Offset16, Offset32, Stream, follow, read_at, record};
use crate::{GlyphId, Tag};

/// The places of the three lists in the header.
const SCRIPTS: usize = 0;
const FEATURES: usize = 1;
const LOOKUPS: usize = 2;

record! {
    struct TagRecord {
        tag: Tag,
        offset: Offset16,
    }
}

/// Tables that are listed by tag.
#[derive(Clone, Copy, Debug, Default)]
pub struct TagList<'a> {
    parent: &'a [u8],
    records: LazyArray<'a, TagRecord>,
}

impl<'a> TagList<'a> {
    /// The list whose count is `position` bytes into `parent`.
    pub fn at(parent: &'a [u8], position: usize) -> Self {
        let records = Stream::at(parent, position).and_then(|mut stream| stream.array16());
        Self { parent, records: records.unwrap_or_default() }
    }

    pub fn tags(&self) -> impl Iterator<Item = Tag> + use<'a> {
        self.records.iter().map(|record| record.tag)
    }

    /// An entry's tag and table.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Tag, &'a [u8])> {
        let record = self.records.get(index)?;
        Some((record.tag, record.offset.resolve(self.parent).unwrap_or_default()))
    }

    /// The table with a tag, in a list that is in order of tag.
    pub fn find(&self, tag: Tag) -> Option<&'a [u8]> {
        let (index, _) = self.records.search(|record| record.tag.cmp(&tag))?;
        Some(self.get(index)?.1)
    }
}

/// The [GSUB](https://learn.microsoft.com/typography/opentype/spec/gsub) or
/// [GPOS](https://learn.microsoft.com/typography/opentype/spec/gpos) table.
#[derive(Clone, Copy, Debug)]
pub struct LayoutTable<'a> {
    kind: TableKind,
    bytes: &'a [u8],
}

impl<'a> LayoutTable<'a> {
    /// A table that is absent, or of an unknown version, is empty.
    #[inline]
    pub fn new(kind: TableKind, bytes: &'a [u8]) -> Self {
        let is_known = bytes.len() >= 10 && read_at(bytes, 0) == Some(1_u16);
        Self { kind, bytes: if is_known { bytes } else { &[] } }
    }

    #[inline]
    pub fn is_present(&self) -> bool {
        !self.bytes.is_empty()
    }

    #[inline]
    pub fn kind(&self) -> TableKind {
        self.kind
    }

    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The table's last `length` bytes. Views run to the end of the table, so the length of one
    /// is all that it takes to find it again.
    #[inline]
    pub fn tail(&self, length: u32) -> &'a [u8] {
        self.bytes.get(self.bytes.len().wrapping_sub(length as usize)..).unwrap_or_default()
    }

    /// The array of `count` items that starts `length` bytes before the end of the table.
    #[inline]
    pub fn array<T: FromBytes>(&self, length: u32, count: u16) -> LazyArray<'a, T> {
        Stream::new(self.tail(length)).array(count.into()).unwrap_or_default()
    }

    /// The `count` glyphs that start `length` bytes before the end of the table.
    #[inline]
    pub fn glyphs(&self, length: u32, count: u16, width: Width) -> Numbers<'a, GlyphId> {
        Stream::new(self.tail(length)).numbers(count.into(), width).unwrap_or_default()
    }

    pub fn scripts(&self) -> TagList<'a> {
        TagList::at(self.list(SCRIPTS).0, 0)
    }

    pub fn script(&self, tag: Tag) -> Option<ScriptTable<'a>> {
        self.scripts().find(tag).map(ScriptTable)
    }

    pub fn features(&self) -> TagList<'a> {
        TagList::at(self.list(FEATURES).0, 0)
    }

    pub fn feature(&self, index: u16) -> Option<(Tag, Feature<'a>)> {
        self.features().get(index.into()).map(|(tag, bytes)| (tag, Feature(bytes)))
    }

    pub fn lookup_count(&self) -> usize {
        let (list, width) = self.list(LOOKUPS);
        Self::whole_count(list, width.link_size()).unwrap_or(0)
    }

    #[inline]
    pub fn lookup(&self, index: u16) -> Option<Lookup<'a>> {
        let ((list, width), index) = (self.list(LOOKUPS), usize::from(index));
        Self::whole_count(list, width.link_size()).filter(|&count| index < count)?;
        Lookup::parse(self.kind, width.follow(list, 2 + index * width.link_size())?)
    }

    /// The lookup that starts `tail` bytes before the end of the table.
    #[inline]
    pub fn lookup_at(&self, tail: u32) -> Option<Lookup<'a>> {
        Lookup::parse(self.kind, self.tail(tail))
    }

    pub fn feature_variations(&self) -> Option<FeatureVariations<'a>> {
        read_at::<u16>(self.bytes, 2).filter(|&minor| minor >= 1)?;
        FeatureVariations::parse(read_at::<Offset32>(self.bytes, 10)?.resolve(self.bytes)?)
    }

    /// Whether each of the three lists is absent or lies wholly within the table.
    pub(crate) fn has_whole_lists(&self) -> bool {
        [SCRIPTS, FEATURES, LOOKUPS].into_iter().all(|place| {
            let (list, width) = self.list(place);
            let entry_size = if place == LOOKUPS { width.link_size() } else { TagRecord::SIZE };
            let is_absent =
                width == Width::Narrow && read_at(self.bytes, 4 + 2 * place) == Some(0_u16);
            is_absent || Self::whole_count(list, entry_size).is_some()
        })
    }

    /// A list's count, if all of its entries are there.
    #[inline]
    fn whole_count(list: &[u8], entry_size: usize) -> Option<usize> {
        let count = usize::from(read_at::<u16>(list, 0)?);
        (2 + count * entry_size <= list.len()).then_some(count)
    }

    /// Version 1.2 has a second offset for each list, which wins unless it is null.
    #[inline]
    fn list(&self, place: usize) -> (&'a [u8], Width) {
        if read_at::<u16>(self.bytes, 2) >= Some(2)
            && let Some(offset @ Offset32(1..)) = read_at(self.bytes, 14 + 4 * place)
        {
            return (offset.resolve(self.bytes).unwrap_or_default(), Width::Wide);
        }
        (follow(self.bytes, 4 + 2 * place).unwrap_or_default(), Width::Narrow)
    }
}

/// The language systems of one script.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScriptTable<'a>(pub &'a [u8]);

impl<'a> ScriptTable<'a> {
    pub fn default_language(&self) -> Option<LangSys<'a>> {
        read_at::<Offset16>(self.0, 0)?.resolve(self.0).map(LangSys)
    }

    pub fn languages(&self) -> TagList<'a> {
        TagList::at(self.0, 2)
    }

    pub fn language(&self, tag: Tag) -> Option<LangSys<'a>> {
        self.languages().find(tag).map(LangSys)
    }
}

/// The features of one language in one script, as indexes into the feature list.
#[derive(Clone, Copy, Debug, Default)]
pub struct LangSys<'a>(pub &'a [u8]);

impl<'a> LangSys<'a> {
    pub fn required_feature(&self) -> Option<u16> {
        read_at(self.0, 2).filter(|&index| index != u16::MAX)
    }

    pub fn features(&self) -> LazyArray<'a, u16> {
        Stream::at(self.0, 4).and_then(|mut stream| stream.array16()).unwrap_or_default()
    }
}

/// The lookups of one feature, as indexes into the lookup list.
#[derive(Clone, Copy, Debug, Default)]
pub struct Feature<'a>(pub &'a [u8]);

impl<'a> Feature<'a> {
    /// The parameters, whose format depends on the feature's tag.
    pub fn parameters(&self) -> Option<&'a [u8]> {
        read_at::<Offset16>(self.0, 0)?.resolve(self.0)
    }

    pub fn lookups(&self) -> LazyArray<'a, u16> {
        Stream::at(self.0, 2).and_then(|mut stream| stream.array16()).unwrap_or_default()
    }
}
