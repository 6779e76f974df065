//! What passes between C and Rust: pointers, counted objects, callbacks, and the macros that declare
//! each item for both languages.

#[macro_use]
mod declare;
mod object;
mod pointers;
mod user_data;

pub use declare::guard;
#[cfg(test)]
pub use declare::{Declaration, Form};
pub use object::{Const, Kind, Mut, Owned, Ref};
pub use pointers::{Array, Chars, Names, Out, Strided};
pub use user_data::{Attachments, Callback, DestroyFunc, Opaque, UserData, UserDataKey};

/// C's truth, which is any number but zero.
#[derive(Clone, Copy, Default)]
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
