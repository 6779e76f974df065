//! The fields that identify a font to PCL 5 printers.

use crate::parse::{FromBytes, read_at, record};

record! {
    /// The fields of the [`PCLT`](https://learn.microsoft.com/typography/opentype/spec/pclt) table,
    /// which describes a font to PCL 5 printers. Lengths are in font units.
    #[derive(PartialEq, Eq)]
    #[non_exhaustive]
    pub struct PrinterFields {
        /// A vendor's code and its number for the font.
        pub font_number: u32,
        /// The width of the space.
        pub pitch: u16,
        /// The optical height of lower-case letters.
        pub x_height: u16,
        /// The posture, width and structure, in bit fields.
        pub style: u16,
        /// A vendor's code and its number for the family.
        pub type_family: u16,
        /// The optical height of capitals.
        pub cap_height: u16,
        /// The PCL symbol set, or 0 if the font is bound to none.
        pub symbol_set: u16,
        /// The name in printed lists of fonts, in ASCII.
        pub typeface: [u8; 16],
        /// A cleared bit for each collection of symbols that the font has.
        pub character_complement: u64,
        /// The stem of a file name, in ASCII.
        pub file_name: [u8; 6],
        /// From -7 for the thinnest to 7 for the blackest.
        pub stroke_weight: i8,
        /// From -5 for the narrowest, through 0 for normal.
        pub width_type: i8,
        /// The kind of serifs, in bit fields.
        pub serif_style: u8,
    }
}

pub fn parse(bytes: &[u8]) -> Option<PrinterFields> {
    read_at::<u16>(bytes, 0).filter(|&major_version| major_version == 1)?;
    PrinterFields::from_bytes(bytes.get(4..)?)
}
