//! The horizontal and vertical headers, which share a layout.

use crate::parse::{FromBytes, read_at, record};

record! {
    /// The [`hhea`](https://learn.microsoft.com/typography/opentype/spec/hhea) or
    /// [`vhea`](https://learn.microsoft.com/typography/opentype/spec/vhea) table, up to its last
    /// field. That has 16 bits in these, and 32 in `HHEA` and `VHEA`.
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
    }
}

impl Hhea {
    /// The header, and the number of glyphs that have an advance of their own.
    pub fn parse(bytes: &[u8], is_wide: bool) -> Option<(Self, u32)> {
        let header = Self::from_bytes(bytes).filter(|header| header.major_version == 1)?;
        let long_count = if is_wide {
            read_at(bytes, Self::SIZE)?
        } else {
            read_at::<u16>(bytes, Self::SIZE)?.into()
        };
        Some((header, long_count))
    }
}
