//! C's allocator, for memory that passes between the caller and other libraries.

use crate::boundary::Opaque;

export!(
    /// Allocates memory, like `malloc`.
    fn aks_malloc(size: usize) -> Opaque {
        // SAFETY: any size may be asked for.
        unsafe { libc::malloc(size) }
    }

    /// Allocates zeroed memory, like `calloc`.
    fn aks_calloc(count: usize, size: usize) -> Opaque {
        // SAFETY: any size may be asked for.
        unsafe { libc::calloc(count, size) }
    }

    /// Resizes an allocation, like `realloc`.
    fn aks_realloc(memory: Opaque, size: usize) -> Opaque {
        // SAFETY: the caller passes null or memory from this allocator.
        unsafe { libc::realloc(memory, size) }
    }

    /// Frees memory, like `free`.
    fn aks_free(memory: Opaque) {
        // SAFETY: the caller passes null or memory from this allocator.
        unsafe { libc::free(memory) }
    }
);
