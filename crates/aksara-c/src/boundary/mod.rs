//! The boundary between C and Rust: pointers, reference-counted objects, callbacks, and the macros
//! that declare each item for both languages.

#[macro_use]
mod declare;
#[macro_use]
mod callback_table;
mod object;
mod pointers;
mod user_data;

use std::sync::OnceLock;

pub use callback_table::{CallbackTable, Target};
pub use declare::guard;
#[cfg(test)]
pub use declare::{Declaration, Form};
pub use object::{Const, Kind, Mut, Owned, Ref};
pub use pointers::{Array, Chars, Names, Out, Strided};
pub use user_data::{Attachments, Callback, DestroyFunc, Opaque, UserData, UserDataKey};

/// A cell's value, which `make` gives the first time. No lock is held meanwhile, as `make` may run
/// a callback that uses the same object or waits for another thread.
#[inline]
pub fn fill_once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    #[cold]
    fn fill<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
        let value = make();
        cell.get_or_init(|| value)
    }
    cell.get().unwrap_or_else(|| fill(cell, make))
}

/// A C boolean: any non-zero value is true.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(transparent)]
pub struct Bool(i32);

impl From<bool> for Bool {
    #[inline]
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl Bool {
    #[inline]
    pub fn is_true(self) -> bool {
        self.0 != 0
    }
}
