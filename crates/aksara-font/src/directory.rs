//! A face's [table directory](https://learn.microsoft.com/typography/opentype/spec/otff#table-directory).

use alloc::boxed::Box;

use crate::Tag;
use crate::container::FaceLocation;
use crate::parse::{LazyArray, Stream, record};

record! {
    pub(crate) struct TableRecord {
        pub(crate) tag: Tag,
        _checksum: u32,
        offset: u32,
        pub(crate) length: u32,
    }
}

/// The part of the file that a table occupies, cut off at the file's end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { start: 0, end: 0 };

    /// The span of `part`, which is a slice of `file`.
    pub(crate) fn of(part: &[u8], file: &[u8]) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(file.as_ptr().addr());
        match (u32::try_from(start), u32::try_from(start.saturating_add(part.len()))) {
            (Ok(start), Ok(end)) => Self { start, end },
            _ => Self::default(),
        }
    }

    #[inline]
    pub(crate) fn bytes(self, file: &[u8]) -> &[u8] {
        file.get(self.start as usize..self.end as usize).unwrap_or_default()
    }
}

const SLOT_COUNT: usize = 64;
/// The slots keep vacancies, so that every search ends.
const MOST_HASHED: usize = 48;
const VACANT: Tag = Tag::new(&[0; 4]);

/// A hash table of the records. With a constant tag, finding a table is a load and a comparison.
#[derive(Debug)]
pub(crate) struct Directory {
    location: FaceLocation,
    /// Boxed, since a face is moved several times as it is opened.
    slots: Box<[(Tag, Span); SLOT_COUNT]>,
    has_unhashed: bool,
}

impl Directory {
    pub(crate) fn parse(file: &[u8], location: FaceLocation) -> Option<Self> {
        let records = records(file, location)?;
        let mut directory = Self {
            location,
            slots: Box::new([(VACANT, Span::EMPTY); SLOT_COUNT]),
            has_unhashed: records.len() > MOST_HASHED,
        };
        for record in records.iter().take(MOST_HASHED).filter(|record| record.tag != VACANT) {
            let slot = directory.slot(record.tag);
            if directory.slots[slot].0 == VACANT {
                directory.slots[slot] = (record.tag, directory.span(file, record));
            }
        }
        Some(directory)
    }

    /// The table's bytes, which are none if it is absent.
    #[inline]
    pub(crate) fn table<'a>(&self, file: &'a [u8], tag: Tag) -> &'a [u8] {
        match self.slots[self.slot(tag)] {
            (VACANT, _) if self.has_unhashed => self.scan(file, tag).bytes(file),
            (_, span) => span.bytes(file),
        }
    }

    pub(crate) fn records<'a>(&self, file: &'a [u8]) -> LazyArray<'a, TableRecord> {
        records(file, self.location).unwrap_or_default()
    }

    /// Where a table's record is in the file.
    #[cfg(feature = "woff")]
    pub(crate) fn record_position(&self, file: &[u8], tag: Tag) -> Option<usize> {
        let records = self.records(file);
        let index = records.iter().position(|record| record.tag == tag)?;
        let record_size = <TableRecord as crate::parse::FromBytes>::SIZE;
        Some(Span::of(records.as_bytes(), file).start as usize + index * record_size)
    }

    /// The slot that holds `tag`, or else the vacant one where it belongs.
    #[inline]
    fn slot(&self, tag: Tag) -> usize {
        let mut slot = (tag.hash_code() >> (u32::BITS - SLOT_COUNT.ilog2())) as usize;
        while self.slots[slot].0 != tag && self.slots[slot].0 != VACANT {
            slot = (slot + 1) % SLOT_COUNT;
        }
        slot
    }

    /// Finds a table that did not fit in the slots. The specification requires sorted records, and
    /// relying on that keeps a huge directory from slowing every query.
    #[cold]
    fn scan(&self, file: &[u8], tag: Tag) -> Span {
        let found = self.records(file).search(|record| record.tag.cmp(&tag));
        found.map(|(_, record)| self.span(file, record)).unwrap_or_default()
    }

    fn span(&self, file: &[u8], record: TableRecord) -> Span {
        let file_end = u32::try_from(file.len()).unwrap_or(u32::MAX);
        let start = record.offset.saturating_add(self.location.base as u32).min(file_end);
        Span { start, end: start.saturating_add(record.length).min(file_end) }
    }
}

fn records(file: &[u8], location: FaceLocation) -> Option<LazyArray<'_, TableRecord>> {
    let mut stream = Stream::at(file, location.directory)?;
    let (_version, count): (u32, u16) = (stream.read()?, stream.read()?);
    stream.skip(6)?;
    stream.array(count.into())
}
