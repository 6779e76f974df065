//! Baselines, and how far each script's glyphs reach from them.

use super::coordinate::Coordinate;
use super::layout::TagList;
use super::variations::ItemVariationStore;
use crate::parse::{LazyArray, Offset16, Offset32, Stream, follow, read_at, record};
use crate::{GlyphId, Tag};

record! {
    struct FeatureExtents {
        tag: Tag,
        min: Offset16,
        max: Offset16,
    }
}

/// The [`BASE`](https://learn.microsoft.com/typography/opentype/spec/base) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Base<'a> {
    pub horizontal: Axis<'a>,
    pub vertical: Axis<'a>,
    pub store: ItemVariationStore<'a>,
}

impl<'a> Base<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let version = stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        let mut axis = || match stream.read()? {
            Offset16(0) => Some(Axis::default()),
            offset => Axis::parse(offset.resolve(bytes)?),
        };
        let (horizontal, vertical) = (axis()?, axis()?);
        let store = match if version as u16 == 0 { Offset32(0) } else { stream.read()? } {
            Offset32(0) => ItemVariationStore::default(),
            offset => ItemVariationStore::parse(offset.resolve(bytes)?)?,
        };
        Some(Self { horizontal, vertical, store })
    }
}

/// The data for horizontal text, or for vertical.
#[derive(Clone, Copy, Debug, Default)]
pub struct Axis<'a> {
    baselines: LazyArray<'a, Tag>,
    pub scripts: TagList<'a>,
}

impl<'a> Axis<'a> {
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let list = |field| match read_at(bytes, field)? {
            Offset16(0) => Some(&[0, 0][..]),
            offset => offset.resolve(bytes),
        };
        Some(Self {
            baselines: Stream::new(list(0)?).array16()?,
            scripts: TagList::at(list(2)?, 0),
        })
    }

    pub fn script(&self, tag: Tag) -> Option<BaseScript<'a>> {
        Some(BaseScript { baselines: self.baselines, bytes: self.scripts.find(tag)? })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct BaseScript<'a> {
    baselines: LazyArray<'a, Tag>,
    bytes: &'a [u8],
}

impl<'a> BaseScript<'a> {
    /// The baseline on which the script's own glyphs sit.
    pub fn default_baseline(&self) -> Option<Tag> {
        self.baselines.get(read_at::<u16>(follow(self.bytes, 0)?, 0)?.into())
    }

    pub fn baselines(self) -> impl Iterator<Item = (Tag, BaseCoordinate<'a>)> {
        let values = follow(self.bytes, 0).unwrap_or_default();
        let offsets = Stream::at(values, 2).and_then(|mut stream| stream.array16::<Offset16>());
        let pairs = self.baselines.iter().zip(offsets.unwrap_or_default().iter());
        pairs.filter_map(|(tag, offset)| Some((tag, coordinate(offset.resolve(values)?)?)))
    }

    /// Returns the minimum and maximum coordinates that glyphs reach. Each comes from the most
    /// specific entry that has it: the feature's, the language's, or the script's.
    pub fn extents(
        &self,
        languages: &[Tag],
        feature: Option<Tag>,
    ) -> [Option<BaseCoordinate<'a>>; 2] {
        let tables = [
            languages.iter().find_map(|&tag| TagList::at(self.bytes, 4).find(tag)),
            follow(self.bytes, 2),
        ];
        let entries = tables.into_iter().flatten().flat_map(|table| {
            let own = feature.and_then(|feature| feature_extents(table, feature));
            let general = read_at(table, 0).zip(read_at(table, 2)).map(<[Offset16; 2]>::from);
            own.into_iter().chain(general).map(move |offsets| (table, offsets))
        });
        [0, 1].map(|end| {
            entries.clone().find_map(|(table, offsets)| coordinate(offsets[end].resolve(table)?))
        })
    }
}

fn feature_extents(table: &[u8], feature: Tag) -> Option<[Offset16; 2]> {
    let records = Stream::at(table, 4)?.array16::<FeatureExtents>()?;
    records.iter().find(|record| record.tag == feature).map(|record| [record.min, record.max])
}

/// A position across the line.
#[derive(Clone, Copy, Debug)]
pub struct BaseCoordinate<'a> {
    pub stated: Coordinate<'a>,
    /// A glyph and the number of its point, which gives the position once hinting has moved it.
    pub point: Option<(GlyphId, u16)>,
}

fn coordinate(bytes: &[u8]) -> Option<BaseCoordinate<'_>> {
    let mut stream = Stream::new(bytes);
    let (format, units): (u16, i16) = (stream.read()?, stream.read()?);
    let (stated, point) = match format {
        1 => (Coordinate::plain(units), None),
        2 | 4 => {
            let glyph = stream.read_16_or_24(format == 4).map(GlyphId::new);
            (Coordinate::plain(units), glyph.zip(stream.read()))
        }
        3 => (Coordinate::corrected(units, bytes, stream.read()?), None),
        _ => return None,
    };
    Some(BaseCoordinate { stated, point })
}
