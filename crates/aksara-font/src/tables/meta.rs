//! Metadata, such as the languages that a font is made for.

use crate::Tag;
use crate::parse::{LazyArray, Stream, read_at, record};

record! {
    struct DataMap {
        tag: Tag,
        offset: u32,
        length: u32,
    }
}

/// The [`meta`](https://learn.microsoft.com/typography/opentype/spec/meta) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Meta<'a> {
    bytes: &'a [u8],
    maps: LazyArray<'a, DataMap>,
}

impl<'a> Meta<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u32>(bytes, 0).filter(|&version| version == 1)?;
        Some(Self { bytes, maps: Stream::at(bytes, 12)?.array32()? })
    }

    /// The tag and data of each entry that lies within the table.
    pub fn entries(self) -> impl Iterator<Item = (Tag, &'a [u8])> {
        self.maps.iter().filter_map(move |map| {
            Some((
                map.tag,
                Stream::at(self.bytes, map.offset as usize)?.bytes(map.length as usize)?,
            ))
        })
    }
}
