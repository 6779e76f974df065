//! Strikes that are made by scaling others.

use super::eblc::StrikeLineMetrics;
use crate::parse::{LazyArray, Stream, record};

record! {
    pub struct BitmapScale {
        pub horizontal: StrikeLineMetrics,
        pub vertical: StrikeLineMetrics,
        pub ppem_x: u8,
        pub ppem_y: u8,
        pub source_ppem_x: u8,
        pub source_ppem_y: u8,
    }
}

/// The records of the [`EBSC`](https://learn.microsoft.com/typography/opentype/spec/ebsc) table.
pub fn scales(table: &[u8]) -> Option<LazyArray<'_, BitmapScale>> {
    let mut stream = Stream::new(table);
    let (major_version, _minor_version): (u16, u16) = (stream.read()?, stream.read()?);
    stream.array32().filter(|_| major_version == 2)
}
