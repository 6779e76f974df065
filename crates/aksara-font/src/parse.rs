//! The toolkit for reading big-endian font data. Every read is checked and yields an `Option`.

use core::cmp::Ordering;
use core::fmt;
use core::hint::select_unpredictable;
use core::marker::PhantomData;

/// A value of fixed size in a font file.
pub trait FromBytes: Sized {
    /// The number of bytes that the value occupies.
    const SIZE: usize;

    /// Reads the value from the start of `bytes`.
    fn from_bytes(bytes: &[u8]) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl FromBytes for $integer {
            const SIZE: usize = size_of::<Self>();

            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                bytes.first_chunk().copied().map(Self::from_be_bytes)
            }
        }
    )*};
}

integers!(u8, i8, u16, i16, u32, i32, u64);

impl<const N: usize> FromBytes for [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        bytes.first_chunk().copied()
    }
}

/// Declares a struct of fixed-size fields that lie one after another in the font.
macro_rules! record {
    ($(#[$meta:meta])* $visibility:vis struct $name:ident {
        $($(#[$field_meta:meta])* $field_visibility:vis $field:ident: $kind:ty,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        $visibility struct $name {
            $($(#[$field_meta])* $field_visibility $field: $kind,)*
        }

        impl $crate::parse::FromBytes for $name {
            const SIZE: usize = 0 $(+ <$kind as $crate::parse::FromBytes>::SIZE)*;

            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                let mut stream = $crate::parse::Stream::new(bytes.get(..Self::SIZE)?);
                Some(Self { $($field: stream.read()?,)* })
            }
        }
    };
}
pub(crate) use record;

/// A 24-bit unsigned integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct U24(pub u32);

impl FromBytes for U24 {
    const SIZE: usize = 3;

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let &[high, middle, low] = bytes.first_chunk()?;
        Some(Self(u32::from_be_bytes([0, high, middle, low])))
    }
}

/// A 2.14 fixed-point number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct F2Dot14(pub i16);

impl F2Dot14 {
    pub fn to_f32(self) -> f32 {
        f32::from(self.0) / 16384.0
    }
}

/// A 16.16 fixed-point number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fixed(pub i32);

impl Fixed {
    pub fn to_f32(self) -> f32 {
        self.0 as f32 / 65536.0
    }
}

/// A 16-bit distance from the start of a parent table. Zero means absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offset16(pub u16);

/// A 32-bit distance from the start of a parent table. Zero means absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offset32(pub u32);

macro_rules! wrappers {
    ($($name:ident($inner:ty)),*) => {$(
        impl FromBytes for $name {
            const SIZE: usize = <$inner>::SIZE;

            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                <$inner>::from_bytes(bytes).map(Self)
            }
        }
    )*};
}

wrappers!(F2Dot14(i16), Fixed(i32), Offset16(u16), Offset32(u32));

impl Offset16 {
    /// The bytes from the target to the end of `parent`.
    #[inline]
    pub fn resolve(self, parent: &[u8]) -> Option<&[u8]> {
        Offset32(self.0.into()).resolve(parent)
    }
}

impl Offset32 {
    /// The bytes from the target to the end of `parent`.
    #[inline]
    pub fn resolve(self, parent: &[u8]) -> Option<&[u8]> {
        if self.0 == 0 { None } else { parent.get(self.0 as usize..) }
    }
}

impl From<u32> for Offset32 {
    #[inline]
    fn from(offset: u32) -> Self {
        Self(offset)
    }
}

/// Reads one value at `offset`.
#[inline]
pub fn read_at<T: FromBytes>(bytes: &[u8], offset: usize) -> Option<T> {
    T::from_bytes(bytes.get(offset..)?)
}

/// What the 16-bit offset that is `field` bytes into `parent` points at.
#[inline]
pub fn follow(parent: &[u8], field: usize) -> Option<&[u8]> {
    read_at::<Offset16>(parent, field)?.resolve(parent)
}

/// A cursor over font data.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stream<'a> {
    rest: &'a [u8],
}

impl<'a> Stream<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    /// A cursor that starts `offset` bytes in.
    #[inline]
    pub fn at(bytes: &'a [u8], offset: usize) -> Option<Self> {
        bytes.get(offset..).map(Self::new)
    }

    /// The bytes not yet read.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline]
    pub fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.rest.split_at_checked(count)?;
        self.rest = rest;
        Some(taken)
    }

    #[inline]
    pub fn skip(&mut self, count: usize) -> Option<()> {
        self.bytes(count).map(drop)
    }

    #[inline]
    pub fn read<T: FromBytes>(&mut self) -> Option<T> {
        T::from_bytes(self.bytes(T::SIZE)?)
    }

    /// A count, offset or glyph id of 16 bits, or of 24 in the tables for huge fonts.
    #[inline]
    pub fn read_16_or_24(&mut self, is_wide: bool) -> Option<u32> {
        if is_wide {
            self.read().map(|U24(value)| value)
        } else {
            self.read::<u16>().map(u32::from)
        }
    }

    #[inline]
    pub fn array<T: FromBytes>(&mut self, count: usize) -> Option<LazyArray<'a, T>> {
        self.bytes(count.checked_mul(T::SIZE)?).map(LazyArray::new)
    }

    /// An array after its 16-bit count.
    #[inline]
    pub fn array16<T: FromBytes>(&mut self) -> Option<LazyArray<'a, T>> {
        let count: u16 = self.read()?;
        self.array(count.into())
    }

    /// An array after its 32-bit count.
    #[inline]
    pub fn array32<T: FromBytes>(&mut self) -> Option<LazyArray<'a, T>> {
        let count: u32 = self.read()?;
        self.array(count as usize)
    }
}

/// An array in font data, whose items are decoded when read.
pub struct LazyArray<'a, T> {
    bytes: &'a [u8],
    item: PhantomData<fn() -> T>,
}

impl<'a, T: FromBytes> LazyArray<'a, T> {
    /// As many items as `bytes` holds whole.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, item: PhantomData }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bytes.len() / T::SIZE
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The number of bytes from the array's start to the end of `parent`, which holds it.
    pub fn tail_in(&self, parent: &[u8]) -> u32 {
        parent.as_ptr_range().end.addr().saturating_sub(self.bytes.as_ptr().addr()) as u32
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        read_at(self.bytes, index.checked_mul(T::SIZE)?)
    }

    #[inline]
    pub fn last(&self) -> Option<T> {
        self.get(self.len().checked_sub(1)?)
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = T> + Clone + use<'a, T> {
        self.bytes.chunks_exact(T::SIZE).filter_map(T::from_bytes)
    }

    /// The last item for which `holds` is true, in an array where all such items come first.
    pub fn last_where(&self, holds: impl Fn(&T) -> bool) -> Option<T> {
        let (mut low, mut end) = (0, self.len());
        while low < end {
            let middle = low.midpoint(end);
            if holds(&self.get(middle)?) { low = middle + 1 } else { end = middle }
        }
        self.get(low.checked_sub(1)?)
    }

    /// Finds the item for which `compare` (item against target) says `Equal`.
    #[inline]
    pub fn search(&self, compare: impl FnMut(&T) -> Ordering) -> Option<(usize, T)> {
        search(self.len(), |index| self.get(index), compare)
    }
}

/// Where a range lies relative to a value. It has no branch.
#[inline]
pub fn compare_range<T: Ord>(first: T, last: T, value: T) -> Ordering {
    (value < first).cmp(&((value > last) & (value >= first)))
}

/// A binary search among `count` items.
///
/// Real fonts have unsorted and repeated entries. Which of them are found depends on the order of
/// the probes, so this keeps to the textbook order that other readers use.
#[inline]
pub fn search<T>(
    count: usize,
    get: impl Fn(usize) -> Option<T>,
    mut compare: impl FnMut(&T) -> Ordering,
) -> Option<(usize, T)> {
    let (mut low, mut end) = (0, count);
    while low < end {
        let middle = (low + end - 1) / 2;
        let item = get(middle)?;
        let order = compare(&item);
        if order.is_eq() {
            return Some((middle, item));
        }
        low = select_unpredictable(order.is_lt(), middle + 1, low);
        end = select_unpredictable(order.is_lt(), end, middle);
    }
    None
}

/// A [`search`] of 16-bit numbers, in fewer instructions.
#[inline(always)]
pub fn search_words(words: &[[u8; 2]], value: u16) -> Option<usize> {
    let mut rest = words;
    while !rest.is_empty() {
        let middle = (rest.len() - 1) / 2;
        let word = u16::from_be_bytes(rest[middle]);
        if word == value {
            return Some((rest.as_ptr().addr() - words.as_ptr().addr()) / 2 + middle);
        }
        rest = select_unpredictable(word < value, &rest[middle + 1..], &rest[..middle]);
    }
    None
}

/// A [`search`] of ranges, given by their first and last values, in half the instructions.
#[inline(always)]
pub fn search_ranges<T>(
    items: &[T],
    value: u32,
    ends: impl Fn(usize, &T) -> Option<[u32; 2]>,
) -> Option<(usize, &T)> {
    let (mut low, mut end) = (0, items.len());
    while low < end {
        let middle = (low + end - 1) / 2;
        let item = items.get(middle)?;
        let [first, last] = ends(middle, item)?;
        if (first <= value) & (value <= last) {
            return Some((middle, item));
        }
        (low, end) = (
            select_unpredictable(first <= value, middle + 1, low),
            select_unpredictable(first <= value, end, middle),
        );
    }
    None
}

impl<T> Clone for LazyArray<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for LazyArray<'_, T> {}

impl<T> Default for LazyArray<'_, T> {
    fn default() -> Self {
        Self { bytes: &[], item: PhantomData }
    }
}

impl<T: FromBytes + fmt::Debug> fmt::Debug for LazyArray<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The bytes of a test table, written in hexadecimal as the specification's examples are.
#[cfg(test)]
pub(crate) fn hex(text: &str) -> alloc::vec::Vec<u8> {
    let digits: alloc::vec::Vec<_> = text.chars().filter_map(|c| c.to_digit(16)).collect();
    digits.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8).collect()
}
