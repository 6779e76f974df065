//! Vertical origins.

use crate::GlyphId;
use crate::parse::{LazyArray, Stream, record};

record! {
    struct Origin {
        glyph: GlyphId,
        y: i16,
    }
}

/// The [`VORG`](https://learn.microsoft.com/typography/opentype/spec/vorg) table.
#[derive(Clone, Copy, Debug)]
pub struct Vorg<'a> {
    default_y: i16,
    origins: LazyArray<'a, Origin>,
}

impl<'a> Vorg<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        Some(Self { default_y: stream.read()?, origins: stream.array16()? })
    }

    /// The height of the glyph's vertical origin.
    pub fn origin_y(&self, glyph: GlyphId) -> i16 {
        let found = self.origins.search(|origin| origin.glyph.cmp(&glyph));
        found.map_or(self.default_y, |(_, origin)| origin.y)
    }
}
