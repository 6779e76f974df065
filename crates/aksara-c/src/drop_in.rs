//! Refuses to run alongside HarfBuzz's own libraries that read its private structures. They would
//! mistake our objects for those, and corrupt memory.
//!
//! Only the drop-in is linked to call these functions, since `libaksara` may share a process with
//! all of HarfBuzz. They are in no header.

use std::ffi::{CStr, CString, c_int, c_void};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::boundary::{Owned, guard};
use crate::collections::Set;

const SUBSETTER: &[u8] = b"libharfbuzz-subset.so";

/// A symbol that only our own library of that name has.
const MARK: &CStr = c"aksara_subset";

/// How many libraries the process had loaded at the last check.
static CHECKED_LOADS: AtomicU64 = AtomicU64::new(0);

#[derive(Default)]
struct Search {
    loads: u64,
    suspects: Vec<CString>,
}

unsafe extern "C" fn visit(
    library: *mut libc::dl_phdr_info,
    _: usize,
    search: *mut c_void,
) -> c_int {
    // SAFETY: the loader describes a library, and `check` passes its own search.
    let (library, search) = unsafe { (&*library, &mut *search.cast::<Search>()) };
    search.loads = library.dlpi_adds;
    if search.loads == CHECKED_LOADS.load(Relaxed) {
        return 1;
    }
    if !library.dlpi_name.is_null() {
        // SAFETY: the name is a C string.
        let path = unsafe { CStr::from_ptr(library.dlpi_name) };
        let name = path.to_bytes().rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        search.suspects.extend(name.starts_with(SUBSETTER).then(|| path.to_owned()));
    }
    0
}

fn is_foreign(path: &CStr) -> bool {
    // SAFETY: these are C strings, nothing new is loaded, and the handle is closed once.
    unsafe {
        let library = libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        !library.is_null()
            && (libc::dlsym(library, MARK.as_ptr()).is_null(), libc::dlclose(library)).0
    }
}

/// Runs when the drop-in is loaded.
#[unsafe(no_mangle)]
extern "C" fn aksara_drop_in_check() {
    guard(|| {
        let mut search = Search::default();
        // SAFETY: `visit` is given the search that it expects.
        unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
        if let Some(path) = search.suspects.iter().find(|path| is_foreign(path)) {
            eprintln!(
                "aksara: {} is HarfBuzz's own, and would corrupt memory on aksara's libharfbuzz.so.0. \
                 Use the libharfbuzz-subset.so.0 that comes with aksara.",
                path.to_string_lossy()
            );
            // SAFETY: it ends the process at once, so no exit handler can call that library.
            unsafe { libc::_exit(127) }
        }
        CHECKED_LOADS.store(search.loads, Relaxed);
    });
}

/// The drop-in's `hb_set_create`. A subsetter that is loaded later calls it before it reads any of
/// our objects, to make its input.
#[unsafe(no_mangle)]
extern "C" fn aksara_drop_in_set_create() -> Owned<Set> {
    aksara_drop_in_check();
    Owned::new(Set::default())
}
