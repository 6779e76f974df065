//! The map from glyphs to values that all of Apple's tables share.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6Tables.html>

use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{FromBytes, Stream, read_at};

/// A lookup table in any of its six formats. The table that holds it decides the type of value.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    bytes: &'a [u8],
    glyph_count: u32,
}

impl<'a> Lookup<'a> {
    /// `glyph_count` is the face's, which is all that bounds format 0.
    #[inline]
    pub fn new(bytes: &'a [u8], glyph_count: u32) -> Self {
        Self { bytes, glyph_count }
    }

    /// Reads every format but 10, which HarfBuzz takes only for the indexes of kerning values.
    pub fn get<T: FromBytes>(&self, glyph: GlyphId) -> Option<T> {
        let glyph = u16::try_from(u32::from(glyph)).ok()?;
        let mut stream = Stream::new(self.bytes);
        match stream.read::<u16>()? {
            0 => stream.array(self.glyph_count as usize)?.get(glyph.into()),
            2 => T::from_bytes(find_unit(stream, glyph, Key::Segment)?.1),
            4 => {
                let (index, unit) = find_unit(stream, glyph, Key::Segment)?;
                read_at(self.bytes, usize::from(u16::from_bytes(unit)?) + index * T::SIZE)
            }
            6 => T::from_bytes(find_unit(stream, glyph, Key::Single)?.1),
            8 => {
                let index = glyph.checked_sub(stream.read()?)?;
                stream.array16()?.get(index.into())
            }
            _ => None,
        }
    }

    /// Whether it is in the format that only [`get_index`](Self::get_index) reads.
    pub fn has_sized_values(&self) -> bool {
        read_at::<u16>(self.bytes, 0) == Some(10)
    }

    /// Also reads format 10, whose values have a size of their own.
    pub fn get_index<T: FromBytes + Into<u32>>(&self, glyph: GlyphId) -> Option<u32> {
        if !self.has_sized_values() {
            return self.get::<T>(glyph).map(T::into);
        }
        let mut stream = Stream::at(self.bytes, 2)?;
        let size = usize::from(stream.read::<u16>().filter(|size| (1..=4).contains(size))?);
        let index = glyph.index().checked_sub(stream.read::<u16>()?.into())?;
        stream.read::<u16>().filter(|&count| index < count.into())?;
        stream.skip(index * size)?;
        Some(stream.bytes(size)?.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)))
    }
}

/// What the units of a sorted table start with.
#[derive(Clone, Copy)]
enum Key {
    /// One glyph.
    Single,
    /// The last glyph of a range, then its first.
    Segment,
}

/// The place of `glyph` within the unit that has it, and the bytes after that unit's key.
fn find_unit(mut stream: Stream<'_>, glyph: u16, key: Key) -> Option<(usize, &[u8])> {
    let size = usize::from(stream.read::<u16>()?);
    let count = usize::from(stream.read::<u16>()?);
    stream.skip(6)?;
    let unit = |index: usize| {
        let mut unit = Stream::at(stream.rest(), index * size)?;
        let last: u16 = unit.read()?;
        let first = match key {
            Key::Single => last,
            Key::Segment => unit.read()?,
        };
        Some((first, last, unit.rest()))
    };
    // The count may or may not include a final unit that only marks the end.
    let has_terminator = matches!(unit(count.checked_sub(1)?)?, (u16::MAX, u16::MAX, _));
    let (mut low, mut end) = (0, count - usize::from(has_terminator));
    while low < end {
        let middle = (low + end - 1) / 2;
        let (first, last, value) = unit(middle)?;
        if glyph < first {
            end = middle;
        } else if glyph > last {
            low = middle + 1;
        } else {
            return Some(((glyph - first).into(), value));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn every_format_maps_the_same_glyphs() {
        let tables = [
            "0002 0006 0003 000C 0001 0006  0002 0001 0007  0003 0003 0009  FFFF FFFF 0000",
            "0004 0006 0001 0006 0000 0000  0003 0001 0012  0007 0007 0009",
            "0006 0004 0004 0010 0002 0000  0001 0007  0002 0007  0003 0009  FFFF 0000",
            "0008 0001 0003  0007 0007 0009",
            "000A 0001 0001 0003  07 07 09",
        ];
        for table in tables {
            let bytes = hex(table);
            let value = |glyph| Lookup::new(&bytes, 5).get_index::<u16>(GlyphId::new(glyph));
            let expected = [None, Some(7), Some(7), Some(9), None, None];
            assert_eq!([0, 1, 2, 3, 4, 0xFFFF].map(value), expected, "{table}");
        }
    }

    #[test]
    fn a_plain_array_ends_with_the_face() {
        let bytes = hex("0000 0005 0006 0007");
        let value = |glyph| Lookup::new(&bytes, 2).get::<u16>(GlyphId::new(glyph));
        assert_eq!([0, 1, 2].map(value), [Some(5), Some(6), None]);
    }
}
