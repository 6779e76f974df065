//! Metrics and classification, as OS/2 and Windows want them.

use crate::parse::{FromBytes, read_at, record};

record! {
    /// The size and place of subscripts or superscripts.
    pub struct ScriptBox {
        pub x_size: i16,
        pub y_size: i16,
        pub x_offset: i16,
        pub y_offset: i16,
    }
}

record! {
    /// The fields that every version has.
    pub struct Os2Header {
        version: u16,
        _average_width: i16,
        pub weight_class: u16,
        pub width_class: u16,
        pub embedding: u16,
        pub subscript: ScriptBox,
        pub superscript: ScriptBox,
        pub strikeout_size: i16,
        pub strikeout_position: i16,
        _family_class: i16,
        _panose: [u8; 10],
        pub unicode_ranges: [u8; 16],
        _vendor: [u8; 4],
        pub selection: u16,
        first_character: u16,
        last_character: u16,
        pub typo_ascender: i16,
        pub typo_descender: i16,
        pub typo_line_gap: i16,
        pub win_ascent: u16,
        pub win_descent: u16,
    }
}

/// The [`OS/2`](https://learn.microsoft.com/typography/opentype/spec/os2) table.
#[derive(Clone, Copy, Debug)]
pub struct Os2<'a> {
    pub header: Os2Header,
    bytes: &'a [u8],
}

impl<'a> Os2<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let header = Os2Header::from_bytes(bytes)?;
        let size = match header.version {
            0 => Os2Header::SIZE,
            1 => 86,
            2..=4 => 96,
            5.. => 100,
        };
        Some(Self { header, bytes: bytes.get(..size)? })
    }

    /// Whether the table is more than the zeros that some converters leave in its place.
    pub fn is_filled_in(&self) -> bool {
        let Os2Header { weight_class, width_class, first_character, last_character, .. } =
            self.header;
        [weight_class, width_class, first_character, last_character] != [0; 4]
    }

    /// Whether lines are to be spaced by the typographic metrics here, and not by hhea.
    pub fn use_typo_metrics(&self) -> bool {
        self.header.selection & 0x80 != 0
    }

    /// The character set of a Windows 3.1 font, which shares a field with the style bits.
    pub fn font_page(&self) -> Option<u8> {
        (self.header.version == 0).then_some(self.header.selection.to_be_bytes()[0])
    }

    /// One of the two words of bits for code pages.
    pub fn code_pages(&self, word: usize) -> Option<u32> {
        read_at(self.bytes, 78 + 4 * word)
    }

    /// The range of sizes that the face is designed for.
    pub fn optical_sizes(&self) -> Option<(u16, u16)> {
        read_at(self.bytes, 96).zip(read_at(self.bytes, 98))
    }

    pub fn x_height(&self) -> Option<i16> {
        read_at(self.bytes, 86)
    }

    pub fn cap_height(&self) -> Option<i16> {
        read_at(self.bytes, 88)
    }
}
