//! The tables of a face whose file is only borrowed.

use alloc::vec::Vec;

use aksara::Tag;

/// An entry of a table directory.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Record {
    pub tag: Tag,
    pub checksum: u32,
    pub offset: u32,
    pub length: u32,
}

/// A borrowed file, and the directory of one of its faces.
pub(crate) struct Directory<'a> {
    pub file: &'a [u8],
    pub records: Vec<Record>,
}

impl<'a> Directory<'a> {
    /// A table's bytes, or as many of them as the file holds.
    pub(super) fn table(&self, tag: Tag) -> Option<&'a [u8]> {
        let record = self.records.iter().find(|record| record.tag == tag)?;
        let rest = self.file.get(record.offset as usize..).unwrap_or_default();
        Some(&rest[..rest.len().min(record.length as usize)])
    }

    /// A hash that tells most faces apart, without reading their tables.
    pub(super) fn fingerprint(&self) -> u64 {
        self.records.iter().fold(0, |hash: u64, record| {
            let word = u64::from(record.checksum) << 32 | u64::from(record.length);
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        })
    }
}
