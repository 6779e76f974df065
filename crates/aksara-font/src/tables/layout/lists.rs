//! The header of GSUB or GPOS, and its lists of scripts, features and lookups.

use super::{FeatureVariations, Lookup, TableKind};
use crate::Tag;
use crate::parse::{FromBytes, LazyArray, Offset16, Offset32, Stream, read_at, record};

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

    pub fn scripts(&self) -> TagList<'a> {
        TagList::at(self.list(4), 0)
    }

    pub fn script(&self, tag: Tag) -> Option<ScriptTable<'a>> {
        self.scripts().find(tag).map(ScriptTable)
    }

    pub fn features(&self) -> TagList<'a> {
        TagList::at(self.list(6), 0)
    }

    pub fn feature(&self, index: u16) -> Option<(Tag, Feature<'a>)> {
        self.features().get(index.into()).map(|(tag, bytes)| (tag, Feature(bytes)))
    }

    pub fn lookup_count(&self) -> usize {
        self.lookup_offsets().len()
    }

    #[inline]
    pub fn lookup(&self, index: u16) -> Option<Lookup<'a>> {
        Lookup::parse(self.kind, self.lookup_offsets().get(index.into())?.resolve(self.list(8))?)
    }

    pub fn feature_variations(&self) -> Option<FeatureVariations<'a>> {
        read_at::<u16>(self.bytes, 2).filter(|&minor| minor >= 1)?;
        FeatureVariations::parse(read_at::<Offset32>(self.bytes, 10)?.resolve(self.bytes)?)
    }

    #[inline]
    fn lookup_offsets(&self) -> LazyArray<'a, Offset16> {
        Stream::new(self.list(8)).array16().unwrap_or_default()
    }

    #[inline]
    fn list(&self, position: usize) -> &'a [u8] {
        let offset = read_at::<Offset16>(self.bytes, position);
        offset.and_then(|offset| offset.resolve(self.bytes)).unwrap_or_default()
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
