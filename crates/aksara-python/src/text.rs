//! Strings as code points.

use aksara_dynamic::Result;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::calls::HUGE_TEXT;
use crate::errors::OrRaise;
use crate::memory::check_available;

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
