//! What some features say about themselves, beside their lookups. The tag decides the format.

use crate::Tag;
use crate::parse::{LazyArray, Stream, U24, read_at, record};

record! {
    /// The sizes that a face is designed for, in tenths of a point.
    pub struct Size {
        pub design_size: u16,
        pub subfamily: u16,
        pub subfamily_name_id: u16,
        pub range_start: u16,
        pub range_end: u16,
    }
}

impl Size {
    /// Early fonts count the offset from the wrong table, and are known by the nonsense there.
    fn is_plausible(&self) -> bool {
        let has_no_range =
            [self.subfamily, self.subfamily_name_id, self.range_start, self.range_end] == [0; 4];
        let has_range = (self.range_start..=self.range_end).contains(&self.design_size)
            && (256..=32767).contains(&self.subfamily_name_id);
        self.design_size != 0 && (has_no_range || has_range)
    }
}

record! {
    /// Name ids, of which zero means none.
    pub struct VariantNames {
        _format: u16,
        pub label: u16,
        pub tooltip: u16,
        pub sample: u16,
        pub value_count: u16,
        pub first_value: u16,
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Parameters<'a> {
    /// <https://learn.microsoft.com/typography/opentype/spec/features_pt#size>
    Size(Size),
    /// <https://learn.microsoft.com/typography/opentype/spec/features_pt#ssxx>
    StylisticSet { name_id: u16 },
    /// <https://learn.microsoft.com/typography/opentype/spec/features_ae#cv01-cv99>
    CharacterVariant { names: VariantNames, characters: LazyArray<'a, U24> },
}

impl<'a> Parameters<'a> {
    pub fn parse(feature: Tag, bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        match &feature.to_bytes() {
            b"size" => stream.read().filter(Size::is_plausible).map(Self::Size),
            [b's', b's', b'0'..=b'9', b'0'..=b'9'] => {
                Some(Self::StylisticSet { name_id: read_at(bytes, 2)? })
            }
            [b'c', b'v', b'0'..=b'9', b'0'..=b'9'] => Some(Self::CharacterVariant {
                names: stream.read()?,
                characters: stream.array16()?,
            }),
            _ => None,
        }
    }
}
