//! Gets the bytes of a font file. Python allocates them, so its errors are the usual ones.

use aksara_dynamic::limits::Limit;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyMemoryView, PyString};

use crate::errors::OrRaise;

/// Reads a path or any buffer. A `bytes` object cannot change, so it is shared and not copied.
pub fn read<'py>(source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyBytes>> {
    let bytes = if source.is_instance_of::<PyString>() || source.hasattr("__fspath__")? {
        let file = source.py().import("io")?.call_method1("open", (source, "rb"))?;
        let bytes = read_file(&file);
        file.call_method0("close")?;
        bytes?
    } else if source.is_instance_of::<PyBytes>() {
        source.clone()
    } else {
        let view = PyMemoryView::from(source)
            .map_err(|_| PyTypeError::new_err("give a path, or the bytes of a font file"))?;
        Limit::FILE.check(view.getattr("nbytes")?.extract()?).or_raise()?;
        view.call_method0("tobytes")?
    };
    let bytes = bytes.cast_into::<PyBytes>()?;
    Limit::FILE.check(bytes.as_bytes().len()).or_raise()?;
    Ok(bytes)
}

fn read_file<'py>(file: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let status = file.py().import("os")?.call_method1("fstat", (file.call_method0("fileno")?,))?;
    let size: usize = status.getattr("st_size")?.extract()?;
    Limit::FILE.check(size).or_raise()?;
    // A pipe has no size, and may have no end.
    file.call_method1("read", (if size == 0 { Limit::FILE.most() + 1 } else { size },))
}
