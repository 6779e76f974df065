//! The [`maxp`](https://learn.microsoft.com/typography/opentype/spec/maxp) table, and `MAXP`, in
//! which the number of glyphs has 24 bits.

use crate::parse::Stream;

/// The number of glyphs in the font.
pub fn glyph_count(maxp: &[u8], is_wide: bool) -> Option<u32> {
    let mut stream = Stream::new(maxp);
    let limits_size = match stream.read::<u32>()? {
        0x0000_5000 => 0,
        0x0001_0000..=0x0001_FFFF => 26,
        _ => return None,
    };
    stream.read_16_or_24(is_wide).filter(|_| stream.rest().len() >= limits_size)
}
