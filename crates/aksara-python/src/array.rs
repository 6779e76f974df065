//! Lists of numbers that have no object for each.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyString, PyType};

/// An `array.array` with the type code `code`.
pub fn array<'py, T, const N: usize>(
    code: &Bound<'py, PyString>,
    items: &[T],
    to_bytes: impl Fn(&T) -> [u8; N],
) -> PyResult<Bound<'py, PyAny>> {
    static ARRAY: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let bytes = PyBytes::new_with(code.py(), N * items.len(), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(items)
            .for_each(|(place, item)| *place = to_bytes(item));
        Ok(())
    })?;
    ARRAY.import(code.py(), "array", "array")?.call1((code, bytes))
}

/// A copy as `bytes`. It raises `MemoryError` where `PyBytes::new` would panic.
pub fn bytes<'py>(py: Python<'py>, source: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, source.len(), |bytes| {
        bytes.copy_from_slice(source);
        Ok(())
    })
}
