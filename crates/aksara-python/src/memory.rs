//! Checks for memory before a huge call, and gives it back afterward.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// Checks that the process may allocate this many more bytes, since a failed allocation in Rust would end
/// it. No page is touched.
pub fn check_available(bytes: usize) -> PyResult<()> {
    let mut probe = Vec::<u8>::new();
    let outcome = probe.try_reserve_exact(bytes);
    std::hint::black_box(&mut probe);
    outcome.map_err(|_| PyMemoryError::new_err("there is not enough memory for this call"))
}

/// Returns free memory to the system when it is dropped. glibc would keep it for the thread that used it.
pub struct Release;

impl Drop for Release {
    fn drop(&mut self) {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            // SAFETY: this is glibc's signature, and it may be called at any time with any value.
            unsafe extern "C" {
                safe fn malloc_trim(padding: usize) -> std::ffi::c_int;
            }
            malloc_trim(0);
        }
    }
}
