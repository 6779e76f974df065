//! Pointers to the caller's values, arrays and strings. Any may be null.

use std::ffi::{CStr, c_char};
use std::marker::PhantomData;
use std::{ptr, slice};

/// An output pointer, to one value or to an array.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<'a, T>(*mut T, PhantomData<&'a mut T>);

impl<'a, T: Copy> Out<'a, T> {
    pub const NULL: Self = Self(ptr::null_mut(), PhantomData);

    #[inline]
    pub fn is_null(self) -> bool {
        self.0.is_null()
    }

    #[inline]
    pub fn set(self, value: T) {
        if !self.0.is_null() {
            // SAFETY: it is not null, so it is valid.
            unsafe { self.0.write(value) }
        }
    }

    /// For a parameter that the caller fills in first.
    #[inline]
    pub fn get(self) -> Option<T> {
        // SAFETY: it is null or valid.
        unsafe { self.0.as_ref().copied() }
    }

    /// An array that the caller fills in first.
    ///
    /// # Safety
    ///
    /// It must have this many items.
    pub unsafe fn filled(self, count: u32) -> &'a mut [T] {
        if self.0.is_null() {
            &mut []
        } else {
            // SAFETY: the caller gives the count.
            unsafe { slice::from_raw_parts_mut(self.0, count as usize) }
        }
    }

    /// The first place of each column of some rows.
    pub fn columns<const N: usize>(rows: &'a mut [[T; N]]) -> [Self; N] {
        let first = rows.as_mut_ptr().cast::<T>();
        std::array::from_fn(|column| Self(first.wrapping_add(column), PhantomData))
    }

    /// Writes up to `capacity` items, and returns how many.
    ///
    /// # Safety
    ///
    /// The array must have that capacity.
    pub unsafe fn fill(self, capacity: u32, items: impl IntoIterator<Item = T>) -> u32 {
        // SAFETY: the caller gives the capacity.
        unsafe { self.strided(capacity, size_of::<T>() as u32) }.write_from(0, items)
    }

    /// Writes the items from `start` on, up to the capacity in `count`. Sets `count` to the number
    /// written, and returns the total number of items.
    ///
    /// # Safety
    ///
    /// `count` must hold the array's capacity.
    pub unsafe fn fill_page(
        self,
        start: u32,
        count: Out<'_, u32>,
        items: impl Iterator<Item = T>,
    ) -> u32 {
        let mut total = 0;
        let mut items = items.inspect(|_| total += 1);
        if let Some(room) = count.get().filter(|_| !self.is_null()) {
            // SAFETY: the caller gives the room.
            count.set(unsafe { self.fill(room, items.by_ref().skip(start as usize)) });
        }
        items.for_each(drop);
        total
    }

    /// # Safety
    ///
    /// There must be `count` places, each `stride` bytes after the last.
    #[inline]
    pub unsafe fn strided(self, count: u32, stride: u32) -> Strided<'a, T> {
        Strided::new(self.0, count, stride)
    }
}

impl<'a, T> From<&'a mut T> for Out<'a, T> {
    #[inline]
    fn from(place: &'a mut T) -> Self {
        Self(place, PhantomData)
    }
}

impl<'a, T> From<&'a mut [T]> for Out<'a, T> {
    #[inline]
    fn from(places: &'a mut [T]) -> Self {
        Self(places.as_mut_ptr(), PhantomData)
    }
}

impl<'a> Out<'a, c_char> {
    pub fn text(room: &'a mut [u8]) -> Self {
        Self(room.as_mut_ptr().cast(), PhantomData)
    }

    /// Zeroes an output string's buffer, and returns it.
    ///
    /// # Safety
    ///
    /// The buffer must hold `size` bytes.
    pub unsafe fn room(self, size: u32) -> &'a mut [u8] {
        // SAFETY: the caller gives the room.
        let length = unsafe { self.fill(size, std::iter::repeat(0)) } as usize;
        if length == 0 {
            &mut []
        } else {
            // SAFETY: that many have just been written.
            unsafe { slice::from_raw_parts_mut(self.0.cast(), length) }
        }
    }

    /// Writes as much of a text as fits before a final NUL.
    ///
    /// # Safety
    ///
    /// The buffer must hold `size` bytes.
    pub unsafe fn write_text(self, size: u32, text: &[u8]) {
        let fitting = text.iter().take(size.saturating_sub(1) as usize);
        // SAFETY: the caller gives the room.
        unsafe { self.fill(size, fitting.chain(&[0]).map(|&byte| byte as c_char)) };
    }
}

/// A pointer to an input array.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<'a, T>(*const T, PhantomData<&'a T>);

impl<'a, T: Copy> Array<'a, T> {
    /// For a pointer in a caller's structure.
    #[cfg(feature = "subset")]
    pub fn from_raw(first: *const T) -> Self {
        Self(first, PhantomData)
    }

    pub fn is_null(self) -> bool {
        self.0.is_null()
    }

    /// # Safety
    ///
    /// There must be this many.
    #[inline]
    pub unsafe fn take(self, count: u32) -> &'a [T] {
        if self.0.is_null() {
            &[]
        } else {
            // SAFETY: the caller gives the count.
            unsafe { slice::from_raw_parts(self.0, count as usize) }
        }
    }

    /// # Safety
    ///
    /// There must be `length` items, or if that is negative, a zero to end them.
    #[inline]
    pub unsafe fn text(self, length: i32) -> &'a [T]
    where
        T: Default + PartialEq,
    {
        let is_end = |&index: &u32| {
            // SAFETY: no item after the zero is read.
            self.0.is_null() || unsafe { *self.0.add(index as usize) } == T::default()
        };
        let count = u32::try_from(length).ok().or_else(|| (0..u32::MAX).find(is_end));
        // SAFETY: they were counted, or the caller gives the count.
        unsafe { self.take(count.unwrap_or(0)) }
    }

    /// # Safety
    ///
    /// There must be `count` items, each `stride` bytes after the last. They may only be read.
    #[inline]
    pub unsafe fn strided(self, count: u32, stride: u32) -> Strided<'a, T> {
        Strided::new(self.0.cast_mut(), count, stride)
    }
}

impl<'a, T> From<&'a [T]> for Array<'a, T> {
    #[inline]
    fn from(items: &'a [T]) -> Self {
        Self(items.as_ptr(), PhantomData)
    }
}

/// An array with a stride, such as one field in an array of structures.
#[derive(Clone, Copy)]
pub struct Strided<'a, T> {
    first: *mut T,
    count: usize,
    stride: usize,
    lender: PhantomData<&'a T>,
}

impl<T: Copy> Strided<'_, T> {
    #[inline]
    fn new(first: *mut T, count: u32, stride: u32) -> Self {
        let count = if first.is_null() { 0 } else { count as usize };
        Self { first, count, stride: stride as usize, lender: PhantomData }
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = T> {
        // SAFETY: the items were promised when this was made.
        self.places(0).map(|place| unsafe { place.read_unaligned() })
    }

    /// Returns how many were written.
    #[inline]
    pub fn write_from(self, start: usize, items: impl IntoIterator<Item = T>) -> u32 {
        // SAFETY: the places were promised when this was made.
        let write = |(place, item): (*mut T, T)| unsafe { place.write_unaligned(item) };
        self.places(start).zip(items).map(write).count() as u32
    }

    #[inline]
    fn places(self, start: usize) -> impl Iterator<Item = *mut T> {
        (start..self.count).map(move |index| self.first.wrapping_byte_add(index * self.stride))
    }
}

/// A string of bytes.
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct Chars<'a>(*const c_char, PhantomData<&'a [u8]>);

// SAFETY: it is a shared borrow of bytes.
unsafe impl Sync for Chars<'_> {}

impl<'a> Chars<'a> {
    pub const NULL: Self = Self(ptr::null(), PhantomData);

    pub const fn new(text: &'a CStr) -> Self {
        Self(text.as_ptr(), PhantomData)
    }

    /// For a call that is also given the length.
    pub fn unterminated(bytes: &'a [u8]) -> Self {
        Self(bytes.as_ptr().cast(), PhantomData)
    }

    /// # Safety
    ///
    /// There must be `length` bytes, or if that is negative, a NUL to end them.
    #[inline]
    pub unsafe fn bytes(self, length: i32) -> &'a [u8] {
        match usize::try_from(length) {
            _ if self.0.is_null() => &[],
            // SAFETY: the caller gives the length.
            Ok(length) => unsafe { slice::from_raw_parts(self.0.cast(), length) },
            // SAFETY: the caller promises the NUL.
            Err(_) => unsafe { CStr::from_ptr(self.0) }.to_bytes(),
        }
    }

    /// The bytes up to the first NUL, or `length` of them if that is fewer. Nothing after the NUL is read.
    ///
    /// # Safety
    ///
    /// There must be `length` bytes or a NUL.
    pub unsafe fn name(self, length: i32) -> &'a [u8] {
        let length = match usize::try_from(length) {
            // SAFETY: it reads no further than either end.
            Ok(most) if !self.0.is_null() => unsafe { libc::strnlen(self.0, most) as i32 },
            _ => length,
        };
        // SAFETY: there are that many.
        unsafe { self.bytes(length) }
    }
}

/// A list of strings that ends with null.
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct Names<'a>(*const Chars<'a>);

impl<'a> Names<'a> {
    /// The last must be null.
    pub fn new(names: &'a [Chars<'a>]) -> Self {
        assert!(names.last().is_some_and(|last| last.0.is_null()));
        Self(names.as_ptr())
    }

    /// The names, unless the list itself is null.
    #[inline]
    pub fn iter(self) -> Option<impl Iterator<Item = &'a [u8]>> {
        // SAFETY: nothing after the null is read.
        let names = (0..).map(move |index| unsafe { *self.0.add(index) });
        // SAFETY: each name ends with a NUL.
        let names =
            names.take_while(|name| !name.0.is_null()).map(|name| unsafe { name.bytes(-1) });
        (!self.0.is_null()).then_some(names)
    }
}
