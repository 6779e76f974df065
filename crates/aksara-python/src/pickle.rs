//! What `pickle` and `copy` ask of the native classes.

use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// The result of `__reduce__`: a function of this module that makes the object, and its arguments.
pub fn reduced<'py>(
    py: Python<'py>,
    function: &str,
    arguments: impl IntoPyObject<'py, Target = PyTuple>,
) -> PyResult<Bound<'py, PyTuple>> {
    (py.import("aksara._native")?.getattr(function)?, arguments).into_pyobject(py)
}
