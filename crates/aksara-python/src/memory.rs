//! Raises `MemoryError` ahead of an allocation in Rust, whose failure would end the process.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// Checks that the process may allocate this many more bytes. No page is touched.
pub fn check_available(bytes: usize) -> PyResult<()> {
    let mut probe = Vec::<u8>::new();
    let outcome = probe.try_reserve_exact(bytes);
    std::hint::black_box(&mut probe);
    outcome.map_err(|_| PyMemoryError::new_err("there is not enough memory for this call"))
}
