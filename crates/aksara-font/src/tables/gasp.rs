//! The sizes at which a font wants to be hinted and smoothed.

use crate::parse::{LazyArray, Stream, record};

const GRID_FIT: u16 = 0x1;
const GRAYSCALE: u16 = 0x2;
const SYMMETRIC_GRID_FIT: u16 = 0x4;
const SYMMETRIC_SMOOTHING: u16 = 0x8;

record! {
    struct RangeRecord {
        max_ppem: u16,
        flags: u16,
    }
}

/// How a font asks to be rasterized over a range of sizes, which starts where the previous one ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RasterRange {
    /// The largest size of the range, in pixels per em.
    pub max_ppem: u16,
    /// Whether outlines should be hinted.
    pub grid_fit: bool,
    /// Whether edges should be antialiased with grey.
    pub grayscale: bool,
    /// Whether outlines should be hinted for ClearType.
    pub symmetric_grid_fit: bool,
    /// Whether ClearType should antialias vertically too.
    pub symmetric_smoothing: bool,
}

/// The [`gasp`](https://learn.microsoft.com/typography/opentype/spec/gasp) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gasp<'a> {
    has_symmetric_flags: bool,
    records: LazyArray<'a, RangeRecord>,
}

impl<'a> Gasp<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let version = stream.read::<u16>().filter(|&version| version <= 1)?;
        Some(Self { has_symmetric_flags: version == 1, records: stream.array16()? })
    }

    pub fn ranges(self) -> impl Iterator<Item = RasterRange> + use<'a> {
        self.records.iter().map(move |RangeRecord { max_ppem, flags }| RasterRange {
            max_ppem,
            grid_fit: flags & GRID_FIT != 0,
            grayscale: flags & GRAYSCALE != 0,
            symmetric_grid_fit: self.has_symmetric_flags && flags & SYMMETRIC_GRID_FIT != 0,
            symmetric_smoothing: self.has_symmetric_flags && flags & SYMMETRIC_SMOOTHING != 0,
        })
    }
}
