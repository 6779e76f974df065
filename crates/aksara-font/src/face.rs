//! One face of a font file: its bytes and where its tables lie.

use crate::parse::{Stream, read_at, record};
use crate::{FontData, FontError, Tag};

record! {
    struct TableRecord {
        tag: Tag,
        _checksum: u32,
        offset: u32,
        length: u32,
    }
}

/// A face of a font file. Views of its tables borrow from it.
#[derive(Debug)]
pub struct Face {
    data: FontData,
    directory: usize,
}

impl Face {
    pub fn new(data: FontData, index: u32) -> Result<Self, FontError> {
        let bytes = data.as_ref();
        let directory = match bytes.first_chunk().ok_or(FontError::Truncated)? {
            b"ttcf" => read_at(bytes, 12 + 4 * index as usize).ok_or(FontError::Truncated)?,
            b"\0\x01\0\0" | b"OTTO" | b"true" => 0u32,
            _ => return Err(FontError::UnknownFormat),
        };
        Ok(Self { data, directory: directory as usize })
    }

    pub fn table(&self, tag: Tag) -> Option<&[u8]> {
        let bytes = self.data.as_ref();
        let mut stream = Stream::at(bytes, self.directory + 4)?;
        let count: u16 = stream.read()?;
        stream.skip(6)?;
        let record = stream.array::<TableRecord>(count.into())?.iter().find(|r| r.tag == tag)?;
        bytes.get(record.offset as usize..)?.get(..record.length as usize)
    }
}
