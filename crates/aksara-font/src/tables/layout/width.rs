//! The two sizes in which the layout tables store glyph ids, counts and offsets. A wide format has
//! the fields of its narrow twin in the same order, so one reader serves both.

use core::cmp::Ordering;
use core::marker::PhantomData;

use crate::parse::{LazyArray, Offset32, Stream, U24, read_at};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Width {
    /// Everything has 16 bits.
    #[default]
    Narrow = 2,
    /// For fonts of more than 65,535 glyphs. Glyph ids have 24 bits, as do most counts and the
    /// offsets in arrays. The offsets in a subtable's header have 32.
    Wide = 3,
}

impl Width {
    /// A table's format, as the number of its narrow twin, and its width. The wide formats are
    /// numbered on from the last narrow one.
    #[inline]
    pub fn of_format(table: &[u8], narrow_formats: u16) -> Option<(u16, Self)> {
        let index = read_at::<u16>(table, 0)?.wrapping_sub(1);
        if index < narrow_formats {
            Some((index + 1, Self::Narrow))
        } else {
            (index < 2 * narrow_formats).then(|| (index + 1 - narrow_formats, Self::Wide))
        }
    }

    /// The bytes in a glyph id, a count or an offset in an array.
    #[inline]
    pub fn size(self) -> usize {
        self as usize
    }

    /// The bytes in an offset in a header.
    #[inline]
    pub fn link_size(self) -> usize {
        2 * self.size() - 2
    }

    /// The glyph id, count or array offset that is `position` bytes in.
    #[inline]
    pub fn read(self, bytes: &[u8], position: usize) -> Option<u32> {
        Stream::at(bytes, position)?.number(self)
    }

    /// What the header offset that is `position` bytes into `parent` points at.
    #[inline]
    pub fn follow(self, parent: &[u8], position: usize) -> Option<&[u8]> {
        let offset = match self {
            Self::Narrow => read_at::<u16>(parent, position)?.into(),
            Self::Wide => read_at(parent, position)?,
        };
        Offset32(offset).resolve(parent)
    }

    /// A cursor that is past a subtable's format and the first `links` offsets of its header.
    #[inline]
    pub fn after_links(self, subtable: &[u8], links: usize) -> Option<Stream<'_>> {
        Stream::at(subtable, 2 + links * self.link_size())
    }
}

impl<'a> Stream<'a> {
    #[inline]
    pub fn number(&mut self, width: Width) -> Option<u32> {
        self.read_16_or_24(width == Width::Wide)
    }

    #[inline]
    pub fn numbers<T>(&mut self, count: u32, width: Width) -> Option<Numbers<'a, T>> {
        let bytes = self.bytes((count as usize).checked_mul(width.size())?)?;
        Some(Numbers { bytes, count, width, item: PhantomData })
    }

    /// Numbers after a count of their own width.
    #[inline]
    pub fn counted<T>(&mut self, width: Width) -> Option<Numbers<'a, T>> {
        let count = self.number(width)?;
        self.numbers(count, width)
    }

    /// Numbers after a count that has 16 bits whatever their width.
    #[inline]
    pub fn counted16<T>(&mut self, width: Width) -> Option<Numbers<'a, T>> {
        let count: u16 = self.read()?;
        self.numbers(count.into(), width)
    }
}

/// An array of glyph ids, classes or offsets of either width.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a, T = u32> {
    bytes: &'a [u8],
    count: u32,
    width: Width,
    item: PhantomData<fn() -> T>,
}

impl<'a, T: From<u32>> Numbers<'a, T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline]
    pub fn width(&self) -> Width {
        self.width
    }

    /// The number of bytes from the array's start to the end of `parent`, which holds it.
    pub fn tail_in(&self, parent: &[u8]) -> u32 {
        parent.as_ptr_range().end.addr().saturating_sub(self.bytes.as_ptr().addr()) as u32
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        (index < self.len()).then_some(())?;
        self.width.read(self.bytes, index * self.width.size()).map(T::from)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = T> + use<'a, T> {
        let (mut stream, width) = (Stream::new(self.bytes), self.width);
        core::iter::from_fn(move || stream.number(width).map(T::from))
    }

    /// The bytes of each item, if they are narrow.
    #[inline]
    pub(super) fn narrow(&self) -> Option<&'a [[u8; 2]]> {
        (self.width == Width::Narrow).then_some(self.bytes.as_chunks().0)
    }

    /// The index of the item for which `compare` (item against target) says `Equal`.
    #[inline(always)]
    pub fn search(&self, compare: impl Fn(&T) -> Ordering) -> Option<usize> {
        let order = |number: u32| compare(&number.into());
        Some(match self.width {
            Width::Narrow => LazyArray::<u16>::new(self.bytes).search(|&n| order(n.into()))?.0,
            Width::Wide => LazyArray::<U24>::new(self.bytes).search(|n| order(n.0))?.0,
        })
    }
}

impl<T> Default for Numbers<'_, T> {
    #[inline]
    fn default() -> Self {
        Self { bytes: &[], count: 0, width: Width::Narrow, item: PhantomData }
    }
}
