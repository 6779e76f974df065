//! Objects that hold a caller's callbacks.

use super::{Kind, Opaque, Ref};

/// An object whose fields are [`Callback`](super::Callback)s.
pub trait CallbackTable: Kind {
    /// Is called after any of them has been set.
    fn refresh(&mut self) {}
}

/// Exports the function that sets each callback of a table.
macro_rules! setters {
    ($table:ident, $doc:literal; $($name:ident($field:ident $([$index:literal])?: $func:ty);)*) => {
        const _: () = {
            use $crate::boundary::{Callback, CallbackTable, DestroyFunc, Mut, Opaque};

            export!($(
                #[doc = $doc]
                fn $name(mut funcs: Mut<$table>, func: $func, user_data: Opaque, destroy: DestroyFunc) {
                    let callback = Callback::new(func, user_data, destroy);
                    funcs.change(|funcs| {
                        let old = std::mem::replace(&mut funcs.$field $([$index])?, callback);
                        funcs.refresh();
                        old
                    });
                }
            )*);
        };
    };
}

/// A table of operations, and the caller's data that they work on.
pub struct Target<'a, Table> {
    pub funcs: Ref<'a, Table>,
    pub data: Opaque,
}

impl<'a, Table> Target<'a, Table> {
    pub fn new(funcs: Ref<'a, Table>, data: Opaque) -> Self {
        Self { funcs, data }
    }
}

impl<Table> Clone for Target<'_, Table> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Table> Copy for Target<'_, Table> {}

/// Declares a table of operations: its fields, the types of its callbacks and their setters. Each
/// also becomes a method of [`Target`], which gives `None` if the callback is not set.
macro_rules! operations {
    ($table:ident; $(
        $(#[doc = $doc:literal])*
        fn $field:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?, $func:ident, $setter:ident;
    )*) => {
        #[derive(Default)]
        pub struct $table { $($field: $crate::boundary::Callback<$func>),* }

        impl $crate::boundary::CallbackTable for $table {}

        callbacks!($(
            $(#[doc = $doc])*
            fn $func(funcs: Ref<$table>, data: Opaque, $($parameter: $type,)* user_data: Opaque) $(-> $result)?;
        )*);

        setters!($table, " Sets a callback. Null restores the default."; $($setter($field: $func);)*);

        #[allow(clippy::too_many_arguments, unused_parens, reason = "the signatures are C's")]
        impl $crate::boundary::Target<'_, $table> {$(
            $(#[doc = $doc])*
            pub fn $field(self, $($parameter: $type),*) -> Option<($($result)?)> {
                let (func, user_data) = self.funcs.$field.get()?;
                Some(func(self.funcs, self.data, $($parameter,)* user_data))
            }
        )*}
    };
}
