//! Vertical origins.

use crate::GlyphId;
use crate::parse::{LazyArray, Stream, U24, record};

/// The [`VORG`](https://learn.microsoft.com/typography/opentype/spec/vorg) table. Version 2 has
/// 24-bit glyph ids.
#[derive(Clone, Copy, Debug)]
pub struct Vorg<'a> {
    default_y: i16,
    origins: Origins<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Origins<'a> {
    Narrow(LazyArray<'a, Origin>),
    Wide(LazyArray<'a, WideOrigin>),
}

record! {
    struct Origin {
        glyph: GlyphId,
        y: i16,
    }
}

record! {
    struct WideOrigin {
        glyph: U24,
        y: i16,
    }
}

impl<'a> Vorg<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (version, default_y): (u32, i16) = (stream.read()?, stream.read()?);
        let origins = match version >> 16 {
            1 => Origins::Narrow(stream.array16()?),
            2 => Origins::Wide(stream.read().and_then(|U24(count)| stream.array(count as usize))?),
            _ => return None,
        };
        Some(Self { default_y, origins })
    }

    /// The height of the glyph's vertical origin.
    pub fn origin_y(&self, glyph: GlyphId) -> i16 {
        let found = match self.origins {
            Origins::Narrow(all) => all.search(|o| o.glyph.cmp(&glyph)).map(|(_, o)| o.y),
            Origins::Wide(all) => all.search(|o| o.glyph.0.cmp(&glyph.into())).map(|(_, o)| o.y),
        };
        found.unwrap_or(self.default_y)
    }
}
