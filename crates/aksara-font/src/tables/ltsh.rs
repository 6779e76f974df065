//! The sizes from which hinting no longer changes advances.

use crate::parse::Stream;

/// The [`LTSH`](https://learn.microsoft.com/typography/opentype/spec/ltsh) table: a size in pixels
/// per em for each glyph.
pub fn thresholds(bytes: &[u8]) -> Option<&[u8]> {
    let mut stream = Stream::new(bytes);
    stream.read::<u16>().filter(|&version| version == 0)?;
    Some(stream.array16::<u8>()?.as_bytes())
}
