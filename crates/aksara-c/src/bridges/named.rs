//! Selects face loaders and font functions by name: "ot" for our own, and "ft" for FreeType's.

use std::env;
use std::sync::LazyLock;

use crate::blob::Blob;
use crate::boundary::{Bool, Chars, Mut, Names, Owned, Ref, UserData};
use crate::face::{self, Face};
use crate::font::{Font, Supplier};
#[cfg(feature = "freetype")]
use crate::freetype;

static NAMES: &[Chars] = &[
    Chars::new(c"ot"),
    #[cfg(feature = "freetype")]
    Chars::new(c"ft"),
    Chars::NULL,
];

/// The name that a variable of the environment gives, or else "ot".
fn default_name(variable: &str) -> String {
    env::var(variable).ok().filter(|name| !name.is_empty()).unwrap_or("ot".into())
}

static DEFAULT_LOADER: LazyLock<String> = LazyLock::new(|| default_name("HB_FACE_LOADER"));
static DEFAULT_FUNCS: LazyLock<String> = LazyLock::new(|| default_name("HB_FONT_FUNCS"));

/// # Safety
///
/// `name` must be null or end with a NUL.
unsafe fn or_default<'a>(name: Chars<'a>, default: &'static LazyLock<String>) -> &'a [u8] {
    // SAFETY: the caller promises the NUL.
    match unsafe { name.bytes(-1) } {
        [] => default.as_bytes(),
        name => name,
    }
}

fn load(blob: Ref<'_, Blob>, index: u32, loader: &[u8]) -> Option<Owned<Face>> {
    match loader {
        b"ot" => face::open(blob, index),
        #[cfg(feature = "freetype")]
        b"ft" => freetype::open_face(blob.share(), index),
        _ => None,
    }
}

export!(
    /// Returns the names of the face loaders, as a null-terminated list.
    fn aks_face_list_loaders() -> Names<'static> {
        Names::new(NAMES)
    }

    /// Creates a face with the named loader, or returns null. A null or empty name selects the
    /// default loader.
    fn aks_face_create_or_fail_using(
        blob: Ref<Blob>,
        index: u32,
        loader: Chars,
    ) -> Option<Owned<Face>> {
        // SAFETY: it is a C string.
        load(blob, index, unsafe { or_default(loader, &DEFAULT_LOADER) })
    }

    /// Creates a face from a file with the named loader, or returns null.
    fn aks_face_create_from_file_or_fail_using(
        file_name: Chars,
        index: u32,
        loader: Chars,
    ) -> Option<Owned<Face>> {
        // SAFETY: they are C strings.
        let (file, loader) =
            unsafe { (Blob::from_file(file_name)?, or_default(loader, &DEFAULT_LOADER)) };
        load(file.borrow(), index, loader)
    }

    /// Returns the names of the built-in font functions, as a null-terminated list.
    fn aks_font_list_funcs() -> Names<'static> {
        Names::new(NAMES)
    }

    /// Gives a font the named built-in functions. Returns false if there are none by that name that
    /// can read its face.
    fn aks_font_set_funcs_using(mut font: Mut<Font>, name: Chars) -> Bool {
        // SAFETY: it is a C string.
        match unsafe { or_default(name, &DEFAULT_FUNCS) } {
            b"ot" => font.change(|font| font.set_supplier(Supplier::Tables, UserData::default())),
            #[cfg(feature = "freetype")]
            b"ft" => freetype::set_funcs(&mut font),
            _ => return false.into(),
        }
        (!matches!(&font.supplier, Supplier::Funcs(funcs) if funcs.borrow().is_inert())).into()
    }
);
