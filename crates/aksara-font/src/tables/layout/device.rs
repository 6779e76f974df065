use crate::parse::{LazyArray, Offset16, Stream};

const VARIATION_INDEX: u16 = 0x8000;

/// A [device or variation index table](https://learn.microsoft.com/typography/opentype/spec/chapter2#device-and-variationindex-tables):
/// a correction to a value.
#[derive(Clone, Copy, Debug)]
pub enum Device<'a> {
    /// Whole pixels for each size in a range, packed `bits` wide.
    Pixels { first_size: u16, last_size: u16, bits: u32, words: LazyArray<'a, u16> },
    /// An item of a variation store.
    Variation { outer: u16, inner: u16 },
}

impl<'a> Device<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (first, second) = (stream.read()?, stream.read()?);
        match stream.read()? {
            format @ 1..=3_u16 => Some(Self::Pixels {
                first_size: first,
                last_size: second,
                bits: 1 << format,
                words: LazyArray::new(stream.rest()),
            }),
            VARIATION_INDEX => Some(Self::Variation { outer: first, inner: second }),
            _ => None,
        }
    }

    /// The table that `offset` leads to.
    #[inline]
    pub fn at(parent: &'a [u8], offset: Offset16) -> Option<Self> {
        Self::parse(offset.resolve(parent)?)
    }

    /// The correction in pixels at a size.
    pub fn pixels(&self, ppem: u32) -> Option<i32> {
        let &Self::Pixels { first_size, last_size, bits, words } = self else { return None };
        let index = ppem.checked_sub(first_size.into()).filter(|_| ppem <= last_size.into())?;
        let word = words.get((index * bits / 16) as usize)?;
        Some(((word << (index * bits % 16)) as i16 >> (16 - bits)).into())
    }
}
