//! INDEX: an array of byte strings.

use super::Version;
use crate::parse::Stream;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Index<'a> {
    count: usize,
    offset_size: usize,
    offsets: &'a [u8],
    data: &'a [u8],
}

impl<'a> Index<'a> {
    pub(super) fn read(stream: &mut Stream<'a>, version: Version) -> Option<Self> {
        let count = match version {
            Version::One => stream.read::<u16>()?.into(),
            Version::Two => stream.read::<u32>()? as usize,
        };
        if count == 0 {
            return Some(Self::default());
        }
        let offset_size = stream.read::<u8>().filter(|size| (1..=4).contains(size))?.into();
        let offsets = stream.bytes(count.checked_add(1)?.checked_mul(offset_size)?)?;
        let index = Self { count, offset_size, offsets, data: &[] };
        Some(Self { data: stream.bytes(index.start(count)?)?, ..index })
    }

    /// Reads the form that `CFF2` has, and that other tables borrow.
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        Self::at(bytes, 0, Version::Two)
    }

    pub(super) fn at(table: &'a [u8], offset: usize, version: Version) -> Option<Self> {
        Self::read(&mut Stream::at(table, offset)?, version)
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn get(&self, index: usize) -> Option<&'a [u8]> {
        if index < self.count {
            self.data.get(self.start(index)?..self.start(index + 1)?)
        } else {
            None
        }
    }

    /// Stored offsets count from one.
    fn start(&self, index: usize) -> Option<usize> {
        let bytes = self.offsets.get(index * self.offset_size..)?.get(..self.offset_size)?;
        bytes.iter().fold(0, |offset, &byte| offset << 8 | usize::from(byte)).checked_sub(1)
    }
}
