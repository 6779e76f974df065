//! The images of the [`EBDT`](https://learn.microsoft.com/typography/opentype/spec/ebdt) and
//! [`CBDT`](https://learn.microsoft.com/typography/opentype/spec/cbdt) tables, and of Apple's `bdat`.

use super::eblc::Location;
use crate::GlyphId;
use crate::parse::{LazyArray, Stream, record};

record! {
    /// A bitmap's placement for one direction of text, in pixels.
    pub struct Placement {
        pub bearing_x: i8,
        pub bearing_y: i8,
        pub advance: u8,
    }
}

record! {
    /// A bitmap's size, and its placement for both directions of text.
    pub struct BigMetrics {
        height: u8,
        width: u8,
        horizontal: Placement,
        vertical: Placement,
    }
}

record! {
    /// A part of a composite bitmap, and where its top left corner goes.
    pub struct Component {
        pub glyph: GlyphId,
        pub x: i8,
        pub y: i8,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    pub width: u8,
    pub height: u8,
    /// For horizontal text, or else the only one, whose direction the strike gives.
    pub placement: Placement,
    pub vertical_placement: Option<Placement>,
    pub content: Content<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    /// Pixels, each row starting on a new byte.
    ByteAligned(&'a [u8]),
    /// Pixels with no gap between rows.
    BitAligned(&'a [u8]),
    Components(LazyArray<'a, Component>),
    Png(&'a [u8]),
}

impl<'a> Image<'a> {
    pub fn read(table: &'a [u8], location: &Location) -> Option<Self> {
        let mut stream = Stream::new(table.get(location.bytes.clone())?);
        let big = |m: BigMetrics| (m.height, m.width, m.horizontal, Some(m.vertical));
        let (height, width, placement, vertical_placement) = match location.image_format {
            1 | 2 | 8 | 17 => (stream.read()?, stream.read()?, stream.read()?, None),
            6 | 7 | 9 | 18 => big(stream.read()?),
            5 | 19 => big(location.shared_metrics?),
            _ => return None,
        };
        let content = match location.image_format {
            1 | 6 => Content::ByteAligned(stream.rest()),
            2 | 5 | 7 => Content::BitAligned(stream.rest()),
            8 => {
                let _padding: u8 = stream.read()?;
                Content::Components(stream.array16()?)
            }
            9 => Content::Components(stream.array16()?),
            _ => Content::Png(stream.array32::<u8>()?.as_bytes()),
        };
        Some(Self { width, height, placement, vertical_placement, content })
    }
}
