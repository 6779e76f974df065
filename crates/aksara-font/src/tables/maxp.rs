//! The [`maxp`](https://learn.microsoft.com/typography/opentype/spec/maxp) table.

use crate::parse::read_at;

/// The number of glyphs in the font.
pub fn glyph_count(maxp: &[u8]) -> Option<u32> {
    let size = match read_at::<u32>(maxp, 0)? {
        0x0000_5000 => 6,
        0x0001_0000..=0x0001_FFFF => 32,
        _ => return None,
    };
    read_at::<u16>(maxp.get(..size)?, 4).map(u32::from)
}
