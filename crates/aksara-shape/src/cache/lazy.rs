//! A cell for an index that is built on first use.

use alloc::boxed::Box;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use once_cell::race::OnceBox;

/// An index that is built at most once, and may be refused.
#[derive(Debug)]
pub struct Lazy<T>(OnceBox<Option<T>>);

impl<T> Lazy<T> {
    /// The index, if it has been built.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()?.as_ref()
    }

    #[inline]
    pub fn get_or_build(&self, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        self.0.get().unwrap_or_else(|| self.build(build)).as_ref()
    }

    #[cold]
    fn build(&self, build: impl FnOnce() -> Option<T>) -> &Option<T> {
        self.0.get_or_init(|| Box::new(build()))
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceBox::new())
    }
}

/// The right to build a large index. Without it, threads that start together would each charge the
/// budget for a copy.
#[derive(Debug, Default)]
pub struct Claim(AtomicBool);

impl Claim {
    /// Returns true to the first caller only.
    #[inline]
    pub fn take(&self) -> bool {
        !self.0.load(Relaxed) && !self.0.swap(true, Relaxed)
    }
}
