//! DICT: a list of operators, each after its operands.

use crate::parse::Stream;

/// An operator. Those of two bytes have the escape byte, 12, as their high byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Key(u16);

impl Key {
    pub const CHARSET: Self = Self(15);
    pub const CHARSTRINGS: Self = Self(17);
    pub const PRIVATE: Self = Self(18);
    pub const SUBROUTINES: Self = Self(19);
    pub const VARIATION_INDEX: Self = Self(22);
    pub const VARIATION_STORE: Self = Self(24);
    pub const CHARACTER_COLLECTION: Self = Self(0x0C1E);
    pub const FONT_DICTS: Self = Self(0x0C24);
    pub const FONT_DICT_SELECT: Self = Self(0x0C25);
}

/// Each operator with its last two operands, as far as they are offsets, sizes or indexes.
pub(super) fn entries(dict: &[u8]) -> impl Iterator<Item = (Key, [Option<usize>; 2])> {
    let mut stream = Stream::new(dict);
    core::iter::from_fn(move || {
        let mut operands = [None; 2];
        loop {
            let number = match stream.read::<u8>()? {
                12 => return Some((Key(0x0C00 | u16::from(stream.read::<u8>()?)), operands)),
                operator @ (..=27 | 31 | 255) => return Some((Key(operator.into()), operands)),
                29 => Some(stream.read()?),
                30 => skip_real(&mut stream).map(|()| None)?,
                first => Some(read_integer(first, &mut stream)?),
            };
            operands = [operands[1], number.and_then(|number| usize::try_from(number).ok())];
        }
    })
}

/// The integer forms that dictionaries and charstrings have in common.
#[inline]
pub(super) fn read_integer(first: u8, stream: &mut Stream) -> Option<i32> {
    let mut magnitude =
        |high: u8| Some(i32::from(u16::from_be_bytes([high, stream.read()?])) + 108);
    match first {
        32..=246 => Some(i32::from(first) - 139),
        247..=250 => magnitude(first - 247),
        251..=254 => magnitude(first - 251).map(|magnitude| -magnitude),
        28 => stream.read::<i16>().map(i32::from),
        _ => None,
    }
}

/// A real number is a string of nibbles, padded to a whole byte with the terminator 0xF.
fn skip_real(stream: &mut Stream) -> Option<()> {
    while stream.read::<u8>()? & 0x0F != 0x0F {}
    Some(())
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::parse::hex;

    #[test]
    fn the_specifications_integers() {
        let examples = [("8b", 0), ("ef", 100), ("27", -100), ("fa7c", 1000), ("fe7c", -1000)];
        for (text, value) in examples.into_iter().chain([("1c2710", 10000), ("1cd8f0", -10000)]) {
            let bytes = hex(text);
            assert_eq!(read_integer(bytes[0], &mut Stream::new(&bytes[1..])), Some(value));
        }
    }

    #[test]
    fn reals_and_negative_numbers_are_not_offsets() {
        let dict = hex("1e e2a25f 1d000186a0 12  27 0c24");
        let expected = [(Key::PRIVATE, [None, Some(100_000)]), (Key::FONT_DICTS, [None, None])];
        assert_eq!(entries(&dict).collect::<Vec<_>>(), expected);
    }
}
