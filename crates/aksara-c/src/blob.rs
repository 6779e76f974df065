//! Bytes, and whoever owns them.

use std::any::Any;
use std::ffi::c_char;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::{mem, ptr, slice};

use aksara::FontData;
use memmap2::MmapOptions;

use crate::boundary::{Chars, DestroyFunc, Mut, Opaque, Out, Owned, Ref, UserData};

enumeration! {
    /// How a blob may use the bytes that it is given.
    MemoryMode, "MEMORY_MODE" { DUPLICATE = 0, READONLY = 1, WRITABLE = 2, READONLY_MAY_MAKE_WRITABLE = 3 }
}

#[derive(Default)]
pub struct Blob {
    start: *const u8,
    length: usize,
    is_writable: bool,
    /// Whether the pages that hold the bytes may be made writable.
    #[cfg_attr(not(unix), expect(dead_code))]
    may_unprotect: bool,
    /// Keeps the bytes where they are.
    _owner: Option<Box<dyn Any>>,
}

object! {
    /// Some bytes, such as those of a font file.
    Blob: aks_blob_get_empty, aks_blob_reference, aks_blob_destroy, aks_blob_set_user_data, aks_blob_get_user_data;
    aks_blob_make_immutable, aks_blob_is_immutable
}

impl Blob {
    pub const LONGEST: usize = i32::MAX as usize;

    /// # Safety
    ///
    /// The bytes must stay where they are, unchanged but through the blob, while `owner` lives.
    pub unsafe fn new(start: *const u8, length: usize, owner: impl Any) -> Self {
        Self {
            start,
            length,
            is_writable: false,
            may_unprotect: false,
            _owner: Some(Box::new(owner)),
        }
    }

    pub fn from_vec(mut bytes: Vec<u8>) -> Self {
        // SAFETY: moving a vector does not move its bytes.
        Self { is_writable: true, ..unsafe { Self::new(bytes.as_mut_ptr(), bytes.len(), bytes) } }
    }

    pub fn from_font_data(data: FontData) -> Self {
        // SAFETY: the data's bytes are on the heap or static, and never change.
        unsafe { Self::new(data.as_ref().as_ptr(), data.as_ref().len(), data) }
    }

    /// The bytes of a font that `find` picks, or the empty blob. It also keeps `file` alive.
    pub fn in_font(
        font: &aksara::Font,
        file: Option<Owned<Self>>,
        find: impl FnOnce(&aksara::Font) -> Option<&[u8]>,
    ) -> Owned<Self> {
        let part = |bytes: &[u8]| {
            // SAFETY: the bytes borrow from the font, whose clones share them.
            Owned::new(unsafe { Self::new(bytes.as_ptr(), bytes.len(), (font.clone(), file)) })
        };
        find(font).filter(|bytes| !bytes.is_empty()).map(part).unwrap_or_default()
    }

    /// # Safety
    ///
    /// `name` must end with a NUL.
    pub unsafe fn from_file(name: Chars<'_>) -> Option<Owned<Self>> {
        // SAFETY: the caller promises the NUL.
        let file = File::open(path(unsafe { name.bytes(-1) })?).ok()?;
        // SAFETY: as with any library that maps fonts, the file must not change while it is in use.
        let blob = match unsafe { MmapOptions::new().map_copy_read_only(&file) } {
            Ok(map) => Self {
                may_unprotect: true,
                // SAFETY: moving a map does not move its bytes.
                ..unsafe { Self::new(map.as_ptr(), map.len(), map) }
            },
            // A pipe cannot be mapped.
            Err(_) => {
                let mut bytes = Vec::new();
                file.take(Blob::LONGEST as u64 + 1).read_to_end(&mut bytes).ok()?;
                Self::from_vec(bytes)
            }
        };
        (blob.length <= Blob::LONGEST).then(|| Owned::new(blob))
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        if self.start.is_null() {
            &[]
        } else {
            // SAFETY: the owner keeps them.
            unsafe { slice::from_raw_parts(self.start, self.length) }
        }
    }

    /// Makes the pages that hold the bytes writable, if that is allowed and possible.
    #[cfg(unix)]
    fn unprotect(&self) -> bool {
        // SAFETY: the owner has allowed this for the bytes' pages, and it changes no byte.
        self.may_unprotect
            && unsafe {
                let before = self.start.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
                let pages = self.start.wrapping_sub(before).cast_mut().cast();
                libc::mprotect(pages, before + self.length, libc::PROT_READ | libc::PROT_WRITE) == 0
            }
    }

    #[cfg(not(unix))]
    fn unprotect(&self) -> bool {
        false
    }

    fn copy(&self) -> Option<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(self.length).ok()?;
        bytes.extend_from_slice(self.bytes());
        Some(Self::from_vec(bytes))
    }
}

impl Ref<'_, Blob> {
    /// The bytes for a font to keep, which makes the blob immutable.
    pub fn to_font_data(self) -> FontData {
        self.freeze();
        // SAFETY: an immutable blob keeps its bytes.
        unsafe { self.lend_as_font_data() }
    }

    /// # Safety
    ///
    /// The blob must not change while the result lives.
    pub unsafe fn lend_as_font_data(self) -> FontData {
        struct Bytes(&'static [u8], #[expect(dead_code, reason = "it owns them")] Owned<Blob>);
        impl AsRef<[u8]> for Bytes {
            fn as_ref(&self) -> &[u8] {
                self.0
            }
        }
        // SAFETY: the blob keeps its bytes, and they are borrowed only while this holds it.
        FontData::from_owner(Bytes(unsafe { &*ptr::from_ref(self.bytes()) }, self.share()))
    }

    /// The blob's bytes as a table of a font. An empty table counts as absent.
    pub fn to_table(self) -> Option<FontData> {
        (self.length != 0).then(|| self.to_font_data())
    }
}

#[cfg(unix)]
fn path(name: &[u8]) -> Option<&Path> {
    use std::os::unix::ffi::OsStrExt;
    Some(Path::new(std::ffi::OsStr::from_bytes(name)))
}

#[cfg(not(unix))]
fn path(name: &[u8]) -> Option<&Path> {
    str::from_utf8(name).ok().map(Path::new)
}

/// # Safety
///
/// There must be `length` bytes, which last until `owner` is destroyed.
unsafe fn wrap(
    data: *const c_char,
    length: u32,
    mode: MemoryMode,
    owner: UserData,
) -> Option<Owned<Blob>> {
    let length = Some(length as usize).filter(|&length| length <= Blob::LONGEST)?;
    // SAFETY: the caller promises the bytes.
    let borrowed = unsafe { Blob::new(data.cast(), length, owner) };
    Some(Owned::new(match mode {
        MemoryMode::DUPLICATE if length != 0 => borrowed.copy()?,
        _ => Blob {
            is_writable: mode == MemoryMode::WRITABLE,
            may_unprotect: mode == MemoryMode::READONLY_MAY_MAKE_WRITABLE,
            ..borrowed
        },
    }))
}

export!(
    /// Creates a blob of `length` bytes, or returns the empty blob on failure. `destroy` is called
    /// when the bytes are no longer needed.
    fn aks_blob_create(
        data: *const c_char,
        length: u32,
        mode: MemoryMode,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) -> Owned<Blob> {
        let owner = Some(UserData::new(user_data, destroy)).filter(|_| length != 0);
        // SAFETY: the caller gives the length.
        owner.and_then(|owner| unsafe { wrap(data, length, mode, owner) }).unwrap_or_default()
    }

    /// Like `aks_blob_create`, but returns null on failure, and creates a new blob even if `length`
    /// is 0.
    fn aks_blob_create_or_fail(
        data: *const c_char,
        length: u32,
        mode: MemoryMode,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) -> Option<Owned<Blob>> {
        // SAFETY: the caller gives the length.
        unsafe { wrap(data, length, mode, UserData::new(user_data, destroy)) }
    }

    /// Creates a blob from a file, or returns the empty blob on failure. The file is memory-mapped,
    /// and must not change while the blob lives.
    fn aks_blob_create_from_file(file_name: Chars) -> Owned<Blob> {
        // SAFETY: it is a C string.
        unsafe { Blob::from_file(file_name) }.unwrap_or_default()
    }

    /// Like `aks_blob_create_from_file`, but it returns null on failure.
    fn aks_blob_create_from_file_or_fail(file_name: Chars) -> Option<Owned<Blob>> {
        // SAFETY: it is a C string.
        unsafe { Blob::from_file(file_name) }
    }

    /// Creates a blob from part of another, and makes that one immutable.
    fn aks_blob_create_sub_blob(parent: Ref<Blob>, offset: u32, length: u32) -> Owned<Blob> {
        let rest = parent.bytes().get(offset as usize..).unwrap_or_default();
        let length = rest.len().min(length as usize);
        if length == 0 {
            return Owned::default();
        }
        parent.freeze();
        // SAFETY: an immutable blob keeps its bytes.
        Owned::new(unsafe { Blob::new(rest.as_ptr(), length, parent.share()) })
    }

    /// A writable copy, or null if there are no bytes or no memory.
    fn aks_blob_copy_writable_or_fail(blob: Ref<Blob>) -> Option<Owned<Blob>> {
        blob.copy().filter(|copy| copy.length != 0).map(Owned::new)
    }

    /// The blob's length in bytes.
    fn aks_blob_get_length(blob: Ref<Blob>) -> u32 {
        blob.length as u32
    }

    /// Returns the blob's bytes, and sets `length` to their number.
    fn aks_blob_get_data(blob: Ref<Blob>, length: Out<u32>) -> *const c_char {
        length.set(blob.length as u32);
        blob.start.cast()
    }

    /// Returns the blob's bytes for writing, copying them first if necessary. Returns null for an
    /// immutable blob.
    fn aks_blob_get_data_writable(mut blob: Mut<Blob>, length: Out<u32>) -> *mut c_char {
        if !blob.is_writable && !blob.borrow().is_frozen() {
            if blob.unprotect() {
                blob.change(|blob| blob.is_writable = true);
            } else if let Some(copy) = blob.copy() {
                blob.change(|blob| mem::replace(blob, copy));
            }
        }
        let writable = blob.edit().filter(|blob| blob.is_writable);
        length.set(writable.as_ref().map_or(0, |blob| blob.length as u32));
        writable.map_or(ptr::null_mut(), |blob| blob.start.cast_mut().cast())
    }
);
