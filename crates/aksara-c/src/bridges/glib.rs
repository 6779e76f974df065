//! GLib's scripts and bytes. Only a program that has loaded GLib has any, so its functions are
//! looked up when they are needed, and the library does not depend on it.

use std::ffi::{CStr, c_char, c_int};
use std::mem;
use std::sync::LazyLock;

use crate::blob::Blob;
use crate::boundary::{Opaque, Owned, Ref, UserData};
use crate::unicode::UnicodeFuncs;
use crate::values::Script;

type GUnicodeScript = c_int;
enum GBytes {}

const INVALID_SCRIPT: GUnicodeScript = -1;

const LIBRARY: &CStr =
    if cfg!(target_vendor = "apple") { c"libglib-2.0.0.dylib" } else { c"libglib-2.0.so.0" };

struct Glib {
    script_to_code: extern "C" fn(GUnicodeScript) -> u32,
    script_from_code: extern "C" fn(u32) -> GUnicodeScript,
    bytes_data: unsafe extern "C" fn(*mut GBytes, &mut usize) -> *const c_char,
    bytes_reference: unsafe extern "C" fn(*mut GBytes) -> Opaque,
    bytes_release: extern "C" fn(Opaque),
}

/// # Safety
///
/// `Func` must be the type of GLib's function with the name.
unsafe fn find<Func>(name: &CStr) -> Option<Func> {
    // SAFETY: the names are C strings, and the caller promises the type. GLib is never closed.
    unsafe {
        let mut address = libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr());
        if address.is_null() {
            // An interpreter's module may have loaded it for itself alone.
            let library = libc::dlopen(LIBRARY.as_ptr(), libc::RTLD_LAZY);
            address = libc::dlsym((!library.is_null()).then_some(library)?, name.as_ptr());
        }
        (!address.is_null()).then(|| mem::transmute_copy(&address))
    }
}

// SAFETY: the fields have the types of GLib's functions.
static GLIB: LazyLock<Option<Glib>> = LazyLock::new(|| unsafe {
    Some(Glib {
        script_to_code: find(c"g_unicode_script_to_iso15924")?,
        script_from_code: find(c"g_unicode_script_from_iso15924")?,
        bytes_data: find(c"g_bytes_get_data")?,
        bytes_reference: find(c"g_bytes_ref")?,
        bytes_release: find(c"g_bytes_unref")?,
    })
});

export!(
    /// Converts a GLib script to a script.
    fn aks_glib_script_to_script(script: GUnicodeScript) -> Script {
        GLIB.as_ref().map_or(Script::INVALID, |glib| Script((glib.script_to_code)(script)))
    }

    /// Converts a script to a GLib script.
    fn aks_glib_script_from_script(script: Script) -> GUnicodeScript {
        GLIB.as_ref().map_or(INVALID_SCRIPT, |glib| (glib.script_from_code)(script.0))
    }

    /// Returns the built-in Unicode functions, which are newer and faster than GLib's. The caller
    /// does not own the result.
    fn aks_glib_get_unicode_funcs() -> Ref<'static, UnicodeFuncs> {
        UnicodeFuncs::built_in()
    }

    /// A blob of GLib's bytes, which holds a reference to them.
    fn aks_glib_blob_create(bytes: *mut GBytes) -> Owned<Blob> {
        let Some(glib) = GLIB.as_ref().filter(|_| !bytes.is_null()) else {
            return Owned::default();
        };
        let mut length = 0;
        // SAFETY: the bytes are alive, and the reference keeps their data where it is.
        unsafe {
            let start = (glib.bytes_data)(bytes, &mut length);
            if length == 0 || length > Blob::LONGEST {
                return Owned::default();
            }
            let owner = UserData::new((glib.bytes_reference)(bytes), Some(glib.bytes_release));
            Owned::new(Blob::new(start.cast(), length, owner))
        }
    }
);
