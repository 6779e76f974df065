//! Macros that define an item for Rust and, in tests, record it for the header.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Keeps a panic from crossing into C. The call then gives false, zero, null or the empty object.
#[inline(always)]
pub fn guard<T: Default>(body: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_default()
}

/// An item as it is written in Rust.
#[cfg(test)]
pub struct Declaration {
    pub module: &'static str,
    pub line: u32,
    /// Its place among the items of one use of a macro.
    pub siblings: &'static [&'static str],
    pub doc: &'static [&'static str],
    pub name: &'static str,
    pub form: Form,
}

#[cfg(test)]
pub enum Form {
    /// The names and types of the parameters, and the result's type.
    Function(&'static [(&'static str, &'static str)], &'static str),
    Callback(&'static [(&'static str, &'static str)], &'static str),
    Structure(&'static [(&'static str, &'static str)]),
    /// The prefix of the constants, and their names and values.
    Enumeration(&'static str, &'static [(&'static str, u32)]),
    Object,
}

#[cfg(test)]
inventory::collect!(Declaration);

macro_rules! record {
    ($($doc:literal)*, $name:ident, $siblings:expr, $($form:tt)*) => {
        #[cfg(test)]
        inventory::submit!($crate::boundary::Declaration {
            module: module_path!(),
            line: line!(),
            siblings: $siblings,
            doc: &[$($doc),*],
            name: stringify!($name),
            form: $crate::boundary::Form::$($form)*,
        });
    };
}

/// Exports functions to C.
macro_rules! export {
    ($(
        $(#[doc = $doc:literal])*
        fn $name:ident($($($parameter:ident)+: $type:ty),* $(,)?) $(-> $result:ty)? $body:block
    )*) => {
        const _: () = {
            #[cfg(test)]
            const SIBLINGS: &[&str] = &[$(stringify!($name)),*];
            $(
                #[unsafe(no_mangle)]
                unsafe extern "C" fn $name($($($parameter)+: $type),*) $(-> $result)? {
                    $crate::boundary::guard(move || $body)
                }
                record!($($doc)*, $name, SIBLINGS, Function(
                    &[$((stringify!($($parameter)+), stringify!($type))),*],
                    stringify!($($result)?),
                ));
            )*
        };
    };
}

/// Declares the types of C's callbacks. Each may be null.
macro_rules! callbacks {
    ($(
        $(#[doc = $doc:literal])*
        fn $name:ident($($parameter:ident: $type:ty),* $(,)?) $(-> $result:ty)?;
    )*) => {$(
        $(#[doc = $doc])*
        pub type $name = Option<extern "C" fn($($parameter: $type),*) $(-> $result)?>;
        record!($($doc)*, $name, &[], Callback(
            &[$((stringify!($parameter), stringify!($type))),*],
            stringify!($($result)?),
        ));
    )*};
}

/// Declares structures that C can see into.
macro_rules! structures {
    ($(
        $(#[doc = $doc:literal])*
        pub struct $name:ident { $($visibility:vis $field:ident: $type:ty),* $(,)? }
    )*) => {$(
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Default, PartialEq)]
        #[allow(unpredictable_function_pointer_comparisons, reason = "none with callbacks is compared")]
        #[repr(C)]
        pub struct $name { $($visibility $field: $type),* }
        record!($($doc)*, $name, &[], Structure(&[$((stringify!($field), stringify!($type))),*]));
    )*};
}

/// Declares one of C's enumerations, whose variables can hold any number.
macro_rules! enumeration {
    ($(#[doc = $doc:literal])* $name:ident, $prefix:literal { $($constant:ident = $value:expr),* $(,)? }) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name(pub u32);

        #[allow(dead_code, reason = "some are only for the header")]
        impl $name {
            $(pub const $constant: Self = Self($value);)*

            /// For a set of flags.
            #[inline]
            pub fn has(self, flag: Self) -> bool {
                self.0 & flag.0 != 0
            }
        }
        record!($($doc)*, $name, &[], Enumeration($prefix, &[$((stringify!($constant), $value)),*]));
    };
}

/// Exports the functions that every kind of counted object has. Its default is its empty object,
/// and `_` stands in for the function that gives that if C has none.
macro_rules! object {
    (
        $(#[doc = $doc:literal])*
        $kind:ident: $($get_empty:ident)? $(_)?, $reference:ident, $destroy:ident, $set_user_data:ident, $get_user_data:ident
        $(; $make_immutable:ident, $is_immutable:ident)?
    ) => {
        record!($($doc)*, $kind, &[], Object);
        const _: () = {
            use std::sync::LazyLock;

            use $crate::boundary::{Bool, Const, DestroyFunc, Kind, Opaque, Owned, Ref, UserDataKey};

            impl Kind for $kind {
                fn empty() -> Ref<'static, Self> {
                    static EMPTY: LazyLock<Owned<$kind>> = LazyLock::new(Owned::inert);
                    EMPTY.borrow()
                }
            }

            export!(
                $(
                    /// The inert object of this kind. Changing, referencing or destroying it does nothing.
                    fn $get_empty() -> Owned<$kind> {
                        Owned::default()
                    }
                )?

                /// Adds a reference, and returns the object.
                fn $reference(object: Ref<$kind>) -> Option<Owned<$kind>> {
                    object.unless_null().map(Ref::share)
                }

                /// Gives up a reference. The last one frees the object.
                fn $destroy(object: Option<Owned<$kind>>) {
                    drop(object);
                }

                /// Attaches data under a key. It fails if the key has some and `replace` is false.
                fn $set_user_data(
                    object: Ref<$kind>,
                    key: *mut UserDataKey,
                    data: Opaque,
                    destroy: DestroyFunc,
                    replace: Bool,
                ) -> Bool {
                    let set = |all: &$crate::boundary::Attachments| all.set(key, data, destroy, replace.is_true());
                    object.attachments().is_some_and(set).into()
                }

                /// The data under a key, or null.
                fn $get_user_data(object: Const<$kind>, key: *mut UserDataKey) -> Opaque {
                    object.attachments().map(|all| all.get(key)).unwrap_or_default()
                }

                $(
                    /// Makes every later change do nothing.
                    fn $make_immutable(object: Ref<$kind>) {
                        object.freeze();
                    }

                    /// Whether changes do nothing.
                    fn $is_immutable(object: Ref<$kind>) -> Bool {
                        object.is_frozen().into()
                    }
                )?
            );
        };
    };
}
