//! `ankr`: numbered points on glyphs, by which `kerx` attaches them.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6ankr.html>

use super::lookup::Lookup;
use crate::GlyphId;
use crate::parse::{Offset32, Stream, record};

record! {
    /// A point in font units.
    #[derive(Default, PartialEq, Eq)]
    pub struct Point {
        pub x: i16,
        pub y: i16,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Ankr<'a> {
    offsets: Lookup<'a>,
    points: &'a [u8],
}

impl<'a> Ankr<'a> {
    pub fn parse(bytes: &'a [u8], glyph_count: u32) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u16>().filter(|&version| version == 0)?;
        stream.skip(2)?;
        let offsets = Lookup::new(stream.read::<Offset32>()?.resolve(bytes)?, glyph_count);
        Some(Self { offsets, points: stream.read::<Offset32>()?.resolve(bytes)? })
    }

    pub fn point(&self, glyph: GlyphId, index: u16) -> Option<Point> {
        let offset: u16 = self.offsets.get(glyph)?;
        Stream::at(self.points, offset.into())?.array32()?.get(index.into())
    }
}
