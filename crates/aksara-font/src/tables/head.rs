//! The font header.

use crate::parse::{Fixed, FromBytes, record};

record! {
    /// The [`head`](https://learn.microsoft.com/typography/opentype/spec/head) table.
    pub struct Head {
        major_version: u16,
        _minor_version: u16,
        _revision: Fixed,
        _checksum_adjustment: u32,
        magic_number: u32,
        _flags: u16,
        units_per_em: u16,
        _created: u64,
        _modified: u64,
        pub x_min: i16,
        pub y_min: i16,
        pub x_max: i16,
        pub y_max: i16,
        pub mac_style: u16,
        _lowest_ppem: u16,
        _direction_hint: i16,
        pub index_to_loc_format: u16,
        _glyph_data_format: u16,
    }
}

impl Head {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        Self::from_bytes(bytes)
            .filter(|head| head.major_version == 1 && head.magic_number == 0x5F0F_3CF5)
    }

    /// The size of the em, unless it is outside the range that the specification allows.
    pub fn units_per_em(&self) -> Option<u16> {
        Some(self.units_per_em).filter(|units| (16..=16384).contains(units))
    }
}
