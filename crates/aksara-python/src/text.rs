//! Strings as code points, and the shaper of each thread.

use std::cell::RefCell;

use aksara::Shaper;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// Other threads run while a text this long is shaped. For a shorter one, waiting for the
/// interpreter again would take longer than the work.
const LONG_TEXT: usize = 1000;

/// Their indices are the string's own, and surrogates are kept.
pub fn code_points(text: &Bound<'_, PyString>) -> PyResult<Vec<u32>> {
    // SAFETY: `text` is a live string. A subclass's `__len__` is not asked.
    let length = unsafe { ffi::PyUnicode_GetLength(text.as_ptr()) };
    let mut codes = vec![0; usize::try_from(length).map_err(|_| PyErr::fetch(text.py()))?];
    // SAFETY: the list has room for `length` code points, and no null is asked for after them.
    let written = unsafe { ffi::PyUnicode_AsUCS4(text.as_ptr(), codes.as_mut_ptr(), length, 0) };
    if written.is_null() { Err(PyErr::fetch(text.py())) } else { Ok(codes) }
}

/// Does some work on a text of `length` characters.
pub fn with_shaper<T: Send>(
    py: Python<'_>,
    length: usize,
    work: impl FnOnce(&mut Shaper) -> T + Send,
) -> T {
    thread_local! {
        static SHAPER: RefCell<Shaper> = RefCell::new(Shaper::new());
    }
    let work = || SHAPER.with_borrow_mut(work);
    if length < LONG_TEXT { work() } else { py.detach(work) }
}
