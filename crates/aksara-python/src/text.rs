//! Strings as code points, and the shaper of each thread.

use std::cell::RefCell;

use aksara::Shaper;
use aksara_dynamic::Result;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::OrRaise;
use crate::memory::check_available;

/// Other threads run while a text this long is shaped. For a shorter one, waiting for the
/// interpreter again would take longer than the work.
const LONG_TEXT: usize = 1000;
/// From this length, free memory is checked before a call and the shaper's is released after it.
const HUGE_TEXT: usize = 1 << 16;
/// About what shaping or layout allocates for a character, with the result.
const BYTES_PER_CHARACTER: usize = 128;

/// The number of code points. A subclass's `__len__` is not asked.
pub fn length(text: &Bound<'_, PyString>) -> usize {
    // SAFETY: `text` is a live string, for which the call cannot fail.
    unsafe { ffi::PyUnicode_GetLength(text.as_ptr()) }.cast_unsigned()
}

/// A part of a string. A subclass's `__getitem__` is not asked.
pub fn substring<'py>(
    text: &Bound<'py, PyString>,
    start: usize,
    end: usize,
) -> PyResult<Bound<'py, PyString>> {
    // SAFETY: `text` is a live string, and the call returns a new reference or null.
    let part = unsafe {
        let part = ffi::PyUnicode_Substring(text.as_ptr(), start.cast_signed(), end.cast_signed());
        Bound::from_owned_ptr_or_err(text.py(), part)
    };
    Ok(part?.cast_into()?)
}

/// Copies a string whose length passes `check`. Indices are the string's own, and surrogates are kept.
pub fn code_points(
    text: &Bound<'_, PyString>,
    check: fn(usize) -> Result<()>,
) -> PyResult<Vec<u32>> {
    let length = length(text);
    check(length).or_raise()?;
    if length >= HUGE_TEXT {
        check_available(length * 4 * size_of::<u32>())?;
    }
    let mut codes = vec![0; length];
    // SAFETY: the list has room for `length` code points, and no null is asked for after them.
    let written = unsafe {
        ffi::PyUnicode_AsUCS4(text.as_ptr(), codes.as_mut_ptr(), length.cast_signed(), 0)
    };
    if written.is_null() { Err(PyErr::fetch(text.py())) } else { Ok(codes) }
}

/// Does some work on a text of `length` characters.
pub fn with_shaper<T: Send>(
    py: Python<'_>,
    length: usize,
    work: impl FnOnce(&mut Shaper) -> Result<T> + Send,
) -> PyResult<T> {
    thread_local! {
        static SHAPER: RefCell<Shaper> = RefCell::new(Shaper::new());
    }
    let outcome = match length {
        ..LONG_TEXT => SHAPER.with_borrow_mut(work),
        LONG_TEXT..HUGE_TEXT => py.detach(|| SHAPER.with_borrow_mut(work)),
        HUGE_TEXT.. => {
            check_available(length * BYTES_PER_CHARACTER)?;
            py.detach(|| work(&mut Shaper::new()))
        }
    };
    outcome.or_raise()
}
