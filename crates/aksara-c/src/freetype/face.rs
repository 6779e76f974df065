//! A face on the tables of a FreeType face.

use std::collections::BTreeMap;
use std::ffi::{c_ulong, c_void};
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};
use std::sync::Arc;

use parking_lot::{Mutex, ReentrantMutex};

use super::sys::{self, FaceRecord, FtFace};
use crate::blob::Blob;
use crate::boundary::{DestroyFunc, Opaque, Owned, UserData, guard};
use crate::face::{Contents, Face, Origin, SeparateTables, Storage, TableLoader, Tables};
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

    /// A face whose tables and indexes are those of every other that is made of this one, and the
    /// lock that they share.
    pub fn to_face(self, owner: UserData) -> (Owned<Face>, FaceLock) {
        let Shared { contents, lock } = self.shared();
        let origin = match (self.file(owner), contents.storage()) {
            (Ok(file), Storage::File(font)) => {
                file.borrow().freeze();
                Origin::File(file, Some(font.clone()))
            }
            (Ok(file), _) => Origin::file(file.borrow(), self.record().index as u32),
            (Err(owner), Storage::Separate(tables)) => Origin::Tables(tables.clone(), owner),
            (Err(_), _) => Origin::Nothing,
        };
        let index = self.record().index as u32;
        (Owned::new(Face::with_contents(contents, origin, index)), lock)
    }

    /// raqm makes a new face for each run. To learn when the FreeType face goes, we give its glyph
    /// slot a finalizer, since the face's own is its owner's. A slot that has one shares nothing.
    fn shared(self) -> Shared {
        static KNOWN: Mutex<BTreeMap<usize, Shared>> = Mutex::new(BTreeMap::new());

        unsafe extern "C" fn forget(slot: *mut c_void) {
            guard(|| drop(KNOWN.lock().remove(&slot.addr())));
        }

        let (mut known, slot) = (KNOWN.lock(), self.record().glyph);
        let ours = forget as unsafe extern "C" fn(_);
        // SAFETY: a face that is alive has a slot, and the lock keeps our other threads from it.
        let finalizer = unsafe { &mut (*slot).generic.finalizer };
        match finalizer.map(|own| ptr::fn_addr_eq(own, ours)) {
            Some(false) => return Shared::new(self),
            Some(true) => {}
            // An entry is left over if the owner of an earlier slot replaced our finalizer.
            None => _ = known.remove(&slot.addr()),
        }
        *finalizer = Some(ours);
        known.entry(slot.addr()).or_insert_with(|| Shared::new(self)).clone()
    }
}

/// Held while the library uses a FreeType face, which serves one thread at a time. The thread that
/// holds it may take it again: the caller holds it too, and so may a stream that FreeType reads.
pub type FaceLock = Arc<ReentrantMutex<()>>;

/// What the faces and fonts of one FreeType face share. It holds no reference to that face, which
/// would then never go.
#[derive(Clone)]
struct Shared {
    contents: Arc<Contents>,
    lock: FaceLock,
}

impl Shared {
    fn new(face: LiveFace) -> Self {
        let lock = FaceLock::default();
        let origin = match face.file(UserData::default()) {
            Ok(file) => Origin::file(file.borrow(), face.record().index as u32),
            Err(owner) => Origin::Tables(
                SeparateTables::new(StreamTables { face, lock: lock.clone() }),
                owner,
            ),
        };
        let contents = Contents::new(Tables {
            units_per_em: Some(face.record().units_per_em.into()).filter(|&units| units != 0),
            ..origin.to_tables()
        });
        Self { contents: Arc::new(contents), lock }
    }
}

/// Reads the tables of a face whose file is not in memory.
struct StreamTables {
    face: LiveFace,
    lock: FaceLock,
}

// SAFETY: the face is used only while the lock is held.
unsafe impl Send for StreamTables {}
// SAFETY: as for `Send`.
unsafe impl Sync for StreamTables {}

impl TableLoader for StreamTables {
    fn load(&self, tag: Tag) -> Owned<Blob> {
        let (_lock, mut length) = (self.lock.lock(), 0);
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
        let _lock = self.lock.lock();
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
    // SAFETY: FreeType passes the face that is going, whose data is a reference of ours.
    guard(|| drop(unsafe { Owned::<Face>::from_raw((*face.cast::<FaceRecord>()).generic.data) }));
}

export!(
    /// Creates a face from a FreeType face, which must outlive it. `destroy` is called with the
    /// FreeType face.
    fn aks_ft_face_create(ft_face: Option<LiveFace>, destroy: DestroyFunc) -> Owned<Face> {
        ft_face
            .map(|face| face.to_face(UserData::new(face.pointer().cast(), destroy)).0)
            .unwrap_or_default()
    }

    /// Like `aks_ft_face_create`, but the face holds a reference to the FreeType face.
    fn aks_ft_face_create_referenced(ft_face: Option<LiveFace>) -> Owned<Face> {
        ft_face.map(|face| face.to_face(face.reference()).0).unwrap_or_default()
    }

    /// Returns a face that is cached in the FreeType face's `generic` field. Any other value in
    /// that field is replaced.
    fn aks_ft_face_create_cached(ft_face: Option<LiveFace>) -> Owned<Face> {
        let Some(live) = ft_face else { return Owned::default() };
        let (record, ours) = (live.pointer(), release_cached as unsafe extern "C" fn(_));
        // SAFETY: the face is alive, and its data is a reference of ours if its finalizer is.
        unsafe {
            let sys::Generic { data, finalizer } = (*record).generic;
            if data.is_null() || !finalizer.is_some_and(|own| ptr::fn_addr_eq(own, ours)) {
                finalizer.inspect(|finalize| finalize(record.cast()));
                let data = live.to_face(UserData::default()).0.into_raw();
                (*record).generic = sys::Generic { data, finalizer: Some(ours) };
            }
            let kept = ManuallyDrop::new(Owned::from_raw((*record).generic.data));
            (*kept).clone().unwrap_or_default()
        }
    }
);
