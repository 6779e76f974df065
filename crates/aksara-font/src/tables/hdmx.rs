//! The advances of hinted glyphs, in whole pixels.

use crate::parse::Stream;

/// The [`hdmx`](https://learn.microsoft.com/typography/opentype/spec/hdmx) table.
#[derive(Clone, Copy, Debug)]
pub struct Hdmx<'a> {
    records: &'a [u8],
    record_size: usize,
}

impl<'a> Hdmx<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(table);
        let (_version, count): (u16, u16) = (stream.read()?, stream.read()?);
        // Some Chinese fonts sign-extend a 16-bit size.
        let record_size = match stream.read::<u32>()? {
            size @ 0xFFFF_0000.. => size & 0xFFFF,
            size => size,
        } as usize;
        let records = stream.bytes(record_size.checked_mul(count.into())?)?;
        (record_size >= 2).then_some(Self { records, record_size })
    }

    /// Each size in pixels per em, with the advances by glyph id and then some padding.
    pub fn sizes(self) -> impl Iterator<Item = (u8, &'a [u8])> {
        self.records.chunks_exact(self.record_size).map(|record| (record[0], &record[2..]))
    }
}
