//! Variations of font-wide metrics.

use super::variations::ItemVariationStore;
use crate::Tag;
use crate::parse::{F2Dot14, FromBytes, Offset16, Stream, read_at, record};

record! {
    struct ValueRecord {
        tag: Tag,
        outer: u16,
        inner: u16,
    }
}

/// The [`MVAR`](https://learn.microsoft.com/typography/opentype/spec/mvar) table.
#[derive(Clone, Copy, Debug)]
pub struct Mvar<'a> {
    records: &'a [u8],
    record_size: usize,
    pub store: ItemVariationStore<'a>,
}

impl<'a> Mvar<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&major_version| major_version == 1)?;
        let mut stream = Stream::at(bytes, 6)?;
        let record_size = usize::from(stream.read::<u16>()?);
        let count = usize::from(stream.read::<u16>()?);
        let store = match stream.read()? {
            Offset16(0) => ItemVariationStore::default(),
            offset => ItemVariationStore::parse(offset.resolve(bytes)?)?,
        };
        let records = stream.bytes(count * record_size)?;
        (count == 0 || record_size >= ValueRecord::SIZE).then_some(Self {
            records,
            record_size: record_size.max(ValueRecord::SIZE),
            store,
        })
    }

    /// The change to the metric with this tag, in font units.
    pub fn delta(&self, metric: Tag, coords: &[F2Dot14]) -> f32 {
        let (mut low, mut end) = (0, self.records.len() / self.record_size);
        while low < end {
            let middle = (low + end - 1) / 2;
            match read_at::<ValueRecord>(self.records, middle * self.record_size) {
                Some(record) if record.tag == metric => {
                    return self.store.delta(record.outer, record.inner, coords);
                }
                Some(record) if record.tag < metric => low = middle + 1,
                _ => end = middle,
            }
        }
        0.0
    }
}
