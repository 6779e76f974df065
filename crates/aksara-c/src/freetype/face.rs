//! A face on the tables of a FreeType face.

use std::collections::BTreeMap;
use std::ffi::{c_ulong, c_void};
use std::ptr::{self, NonNull};
use std::sync::Arc;

use parking_lot::Mutex;

use super::sys::{self, FaceRecord, FtFace};
use crate::blob::Blob;
use crate::boundary::{DestroyFunc, Opaque, Owned, Ref, UserData, guard};
use crate::face::{Face, Indexes, Origin, TableSource};
use crate::values::Tag;

/// A FreeType face that is alive, and that the caller lets us use.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct LiveFace(NonNull<FaceRecord>);

impl LiveFace {
    /// # Safety
    ///
    /// It must stay alive while the result is used.
    pub unsafe fn new(face: FtFace) -> Option<Self> {
        NonNull::new(face).map(Self)
    }

    pub fn pointer(self) -> FtFace {
        self.0.as_ptr()
    }

    /// It must not be kept across a call of FreeType.
    pub fn record(&self) -> &FaceRecord {
        // SAFETY: the face is alive.
        unsafe { self.0.as_ref() }
    }

    /// Takes a reference, which the result gives up.
    pub fn reference(self) -> UserData {
        extern "C" fn release(face: Opaque) {
            // SAFETY: the reference is ours.
            unsafe { sys::FT_Done_Face(face.cast()) };
        }
        // SAFETY: the face is alive.
        unsafe { sys::FT_Reference_Face(self.pointer()) };
        UserData::new(self.pointer().cast(), Some(release))
    }

    /// The file, if it is in memory.
    fn file(self, owner: UserData) -> Result<Owned<Blob>, UserData> {
        // SAFETY: a face has a stream, whose bytes last as long as it does.
        match unsafe { self.record().stream.as_ref() }.filter(|stream| stream.read.is_null()) {
            Some(stream) => {
                // SAFETY: likewise.
                Ok(Owned::new(unsafe { Blob::new(stream.base, stream.size as usize, owner) }))
            }
            None => Err(owner),
        }
    }

    fn origin(self, owner: UserData) -> Origin {
        match self.file(owner) {
            Ok(file) => Origin::file(file.borrow(), self.record().index as u32),
            Err(owner) => Origin::Tables(Box::new(Tables { face: self, _owner: owner })),
        }
    }

    fn open(self, owner: UserData) -> Face {
        let mut face = Face::new(self.origin(owner), self.record().index as u32);
        face.set_units_per_em(self.record().units_per_em.into());
        face
    }

    /// A face whose indexes are those of every other that is made of this one.
    pub fn to_face(self, owner: UserData) -> Owned<Face> {
        let face = self.open(owner);
        Owned::new(match self.shared_indexes() {
            Some(indexes) => face.with_indexes(indexes),
            None => face,
        })
    }

    /// raqm makes a new face for each run. To learn when the FreeType face goes, we add a size to
    /// it that is never used: a size has room for a finalizer, and the face's own is its owner's.
    fn shared_indexes(self) -> Option<Arc<Indexes>> {
        static KNOWN: Mutex<BTreeMap<usize, Arc<Indexes>>> = Mutex::new(BTreeMap::new());

        unsafe extern "C" fn forget(size: *mut c_void) {
            // SAFETY: FreeType passes the size that is going.
            let face = unsafe { (*size.cast::<sys::Size>()).face };
            guard(|| drop(KNOWN.lock().remove(&face.addr())));
        }

        let (mut known, mut size) = (KNOWN.lock(), ptr::null_mut());
        if let Some(indexes) = known.get(&self.pointer().addr()) {
            return Some(indexes.clone());
        }
        // SAFETY: the face is alive, and the size is ours once it is made.
        unsafe {
            (sys::FT_New_Size(self.pointer(), &mut size) == 0).then_some(())?;
            (*size).generic.finalizer = Some(forget);
        }
        // They own nothing of the face, or it would never go.
        let indexes = self.open(UserData::default()).into_indexes();
        known.insert(self.pointer().addr(), indexes.clone());
        Some(indexes)
    }
}

struct Tables {
    face: LiveFace,
    _owner: UserData,
}

impl TableSource for Tables {
    fn table(&self, _: Ref<'_, Face>, tag: Tag) -> Owned<Blob> {
        let mut length = 0;
        let mut load = |room| {
            // SAFETY: the face is alive. With no length it gives one, and with one it fills that room.
            unsafe {
                sys::FT_Load_Sfnt_Table(self.face.pointer(), tag.0.into(), 0, room, &mut length)
                    == 0
            }
            .then_some(length)
        };
        let bytes = load(ptr::null_mut()).filter(|&length| length != 0).and_then(|length| {
            let mut bytes = vec![0; length as usize];
            load(bytes.as_mut_ptr()).map(|_| bytes)
        });
        bytes.map(|bytes| Owned::new(Blob::from_vec(bytes))).unwrap_or_default()
    }

    fn tags(&self) -> Vec<Tag> {
        let tag = |index| {
            let (mut tag, mut length): (c_ulong, c_ulong) = (0, 0);
            // SAFETY: the face is alive.
            (unsafe { sys::FT_Sfnt_Table_Info(self.face.pointer(), index, &mut tag, &mut length) }
                == 0)
                .then_some(Tag(tag as u32))
        };
        (0..u16::MAX.into()).map_while(tag).collect()
    }
}

/// Gives up the face that a FreeType face holds as its client's data.
unsafe extern "C" fn release_cached(face: *mut c_void) {
    guard(|| {
        // SAFETY: FreeType passes the face that is going, whose data is a box of ours.
        drop(unsafe {
            Box::from_raw((*face.cast::<FaceRecord>()).generic.data.cast::<Owned<Face>>())
        })
    });
}

export!(
    /// A face on a FreeType face, which must outlive it. `destroy` is called with the FreeType face.
    fn aks_ft_face_create(ft_face: Option<LiveFace>, destroy: DestroyFunc) -> Owned<Face> {
        ft_face
            .map(|face| face.to_face(UserData::new(face.pointer().cast(), destroy)))
            .unwrap_or_default()
    }

    /// The same, but it holds a reference to the FreeType face.
    fn aks_ft_face_create_referenced(ft_face: Option<LiveFace>) -> Owned<Face> {
        ft_face.map(|face| face.to_face(face.reference())).unwrap_or_default()
    }

    /// The one face that is kept in the FreeType face's `generic` field, in place of what is there.
    fn aks_ft_face_create_cached(ft_face: Option<LiveFace>) -> Owned<Face> {
        let Some(live) = ft_face else { return Owned::default() };
        let (record, ours) = (live.pointer(), release_cached as unsafe extern "C" fn(_));
        // SAFETY: the face is alive, and its data is a box of ours if its finalizer is.
        unsafe {
            let sys::Generic { data, finalizer } = (*record).generic;
            if data.is_null() || !finalizer.is_some_and(|own| ptr::fn_addr_eq(own, ours)) {
                finalizer.inspect(|finalize| finalize(record.cast()));
                let data = Box::into_raw(Box::new(live.to_face(UserData::default()))).cast();
                (*record).generic = sys::Generic { data, finalizer: Some(ours) };
            }
            (*(*record).generic.data.cast::<Owned<Face>>()).clone()
        }
    }
);
