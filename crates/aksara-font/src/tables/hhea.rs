//! The horizontal and vertical headers, which share a layout.

use crate::parse::{FromBytes, record};

record! {
    /// The [`hhea`](https://learn.microsoft.com/typography/opentype/spec/hhea) or
    /// [`vhea`](https://learn.microsoft.com/typography/opentype/spec/vhea) table.
    pub struct Hhea {
        major_version: u16,
        _minor_version: u16,
        pub ascender: i16,
        pub descender: i16,
        pub line_gap: i16,
        _advance_max: u16,
        _min_leading_bearing: i16,
        _min_trailing_bearing: i16,
        _max_extent: i16,
        pub caret_slope_rise: i16,
        pub caret_slope_run: i16,
        pub caret_offset: i16,
        _reserved: u64,
        _metric_data_format: i16,
        /// The number of glyphs that have an advance of their own.
        pub long_count: u16,
    }
}

impl Hhea {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        Self::from_bytes(bytes).filter(|header| header.major_version == 1)
    }
}
