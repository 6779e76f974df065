//! A font on a FreeType face.

use std::any::Any;
use std::ffi::c_long;
use std::ptr;

use super::face::{FaceLock, LiveFace};
use super::source::FreeType;
use super::sys;
use crate::blob::Blob;
use crate::boundary::{Bool, Chars, DestroyFunc, Mut, Opaque, Owned, Ref, UserData};
use crate::face::Face;
use crate::font::{Font, Supplier};

impl Font {
    fn freetype(&self) -> Option<&FreeType> {
        let Supplier::Other(source) = &self.supplier else { return None };
        (&**source as &dyn Any).downcast_ref()
    }

    /// Takes the size and instance of the FreeType face.
    fn follow_freetype(&mut self) -> Option<()> {
        let face = self.freetype()?.face;
        // SAFETY: the face's size is null or alive.
        let scale = unsafe { face.record().size.as_ref() }?.scale;
        let em = |scale: c_long| {
            ((i128::from(scale) * i128::from(face.record().units_per_em) + 0x8000) >> 16) as i32
        };
        self.set(|own| &mut own.scale, scale.map(em));

        let axes = self.face.is_variable().then(|| self.face.borrow().unscaled().axes().count());
        let mut fine = vec![0; axes.unwrap_or(0)];
        if !fine.is_empty()
            // SAFETY: the face is alive, and the count is the room.
            && unsafe {
                sys::FT_Get_Var_Blend_Coordinates(
                    face.pointer(),
                    fine.len() as u32,
                    fine.as_mut_ptr(),
                )
            } == 0
        {
            self.set_coordinates(&Vec::from_iter(fine.iter().map(|&own| ((own + 2) >> 2) as i32)));
        }
        self.freetype()?.agree_with(self);
        Some(())
    }
}

fn create(face: LiveFace, owner: UserData) -> Owned<Font> {
    let (own, lock) = face.to_face(owner);
    let mut font = Font::new(own.borrow(), Supplier::Other(Box::new(FreeType::new(face, lock))));
    font.follow_freetype();
    Owned::new(font)
}

/// A FreeType face of our own, with a library to itself, since one serves only one thread at a time.
struct OwnFace {
    library: sys::Library,
    _file: Owned<Blob>,
}

impl OwnFace {
    fn open(file: Owned<Blob>, index: u32) -> Option<(LiveFace, UserData)> {
        extern "C" fn close(own: Opaque) {
            // SAFETY: the box is ours. The library closes its face, and then the file can go.
            unsafe {
                let own = Box::from_raw(own.cast::<OwnFace>());
                sys::FT_Done_FreeType(own.library);
            }
        }
        let (mut library, mut face) = (ptr::null_mut(), ptr::null_mut());
        file.borrow().freeze();
        // SAFETY: the owner keeps the library, its face and the face's bytes alive.
        unsafe {
            (sys::FT_Init_FreeType(&mut library) == 0).then_some(())?;
            let owner = UserData::new(
                Box::into_raw(Box::new(Self { library, _file: file.clone() })).cast(),
                Some(close),
            );
            let (start, size) = (file.bytes().as_ptr(), file.bytes().len() as c_long);
            (sys::FT_New_Memory_Face(library, start, size, index as c_long, &mut face) == 0)
                .then_some(())?;
            if sys::FT_Select_Charmap(face, sys::SYMBOL_ENCODING) != 0 {
                sys::FT_Select_Charmap(face, sys::UNICODE_ENCODING);
            }
            Some((LiveFace::new(face)?, owner))
        }
    }
}

pub fn open_face(file: Owned<Blob>, index: u32) -> Option<Owned<Face>> {
    OwnFace::open(file, index).map(|(face, owner)| face.to_face(owner).0)
}

/// Puts a font on a new FreeType face of its own file. It keeps any load flags that it has.
pub fn set_funcs(font: &mut Mut<'_, Font>) {
    let (supplier, owner) = match OwnFace::open(font.face.borrow().file(), font.face.index) {
        Some((face, owner)) => {
            let new = FreeType::new(face, FaceLock::default());
            font.freetype().inspect(|old| new.set_load_flags(old.load_flags()));
            (Supplier::Other(Box::new(new)), owner)
        }
        None => (Supplier::Funcs(Owned::default()), UserData::default()),
    };
    font.change(|font| font.set_supplier(supplier, owner));
    font.freetype().map(|own| own.follow(font));
}

export!(
    /// Creates a font from a FreeType face, at that face's current size. The FreeType face must
    /// outlive the font, and `destroy` is called with it.
    fn aks_ft_font_create(ft_face: Option<LiveFace>, destroy: DestroyFunc) -> Owned<Font> {
        ft_face
            .map(|face| create(face, UserData::new(face.pointer().cast(), destroy)))
            .unwrap_or_default()
    }

    /// Like `aks_ft_font_create`, but the font holds a reference to the FreeType face.
    fn aks_ft_font_create_referenced(ft_face: Option<LiveFace>) -> Owned<Font> {
        ft_face.map(|face| create(face, face.reference())).unwrap_or_default()
    }

    /// Makes a font get its glyphs and metrics from FreeType, which opens the font's own file.
    fn aks_ft_font_set_funcs(mut font: Mut<Font>) {
        set_funcs(&mut font);
    }

    /// Creates a face by opening a blob with FreeType, or returns null. The blob may be a web font.
    fn aks_ft_face_create_from_blob_or_fail(blob: Ref<Blob>, index: u32) -> Option<Owned<Face>> {
        open_face(blob.share(), index)
    }

    /// Creates a face by opening a file with FreeType, or returns null.
    fn aks_ft_face_create_from_file_or_fail(file_name: Chars, index: u32) -> Option<Owned<Face>> {
        // SAFETY: it is a C string.
        open_face(unsafe { Blob::from_file(file_name) }?, index)
    }

    /// The font's FreeType face, or null.
    fn aks_ft_font_get_ft_face(font: Ref<Font>) -> Option<LiveFace> {
        Some(font.freetype()?.face)
    }

    /// An older name for `aks_ft_font_get_ft_face`.
    fn aks_ft_font_get_face(font: Ref<Font>) -> Option<LiveFace> {
        Some(font.freetype()?.face)
    }

    /// Locks and returns the font's FreeType face, or returns null. Other threads cannot use that
    /// face through any font until it is unlocked.
    fn aks_ft_font_lock_face(font: Ref<Font>) -> Option<LiveFace> {
        font.freetype().inspect(|own| own.lock_for_caller()).map(|own| own.face)
    }

    /// Unlocks the font's FreeType face.
    fn aks_ft_font_unlock_face(font: Ref<Font>) {
        font.freetype().map(FreeType::unlock_for_caller);
    }

    /// Sets FreeType's flags for loading glyphs. The default is no hinting.
    fn aks_ft_font_set_load_flags(font: Ref<Font>, load_flags: i32) {
        font.freetype().filter(|_| !font.is_frozen()).inspect(|own| own.set_load_flags(load_flags));
    }

    /// Returns FreeType's flags for loading glyphs.
    fn aks_ft_font_get_load_flags(font: Ref<Font>) -> i32 {
        font.freetype().map_or(0, FreeType::load_flags)
    }

    /// Updates the font after the size or instance of its FreeType face has changed.
    fn aks_ft_font_changed(mut font: Mut<Font>) {
        font.change(Font::follow_freetype);
        font.freetype().inspect(|own| own.forget_advances());
    }

    /// Updates the FreeType face to the font's size and instance, and returns whether they had
    /// changed.
    fn aks_ft_hb_font_changed(font: Ref<Font>) -> Bool {
        font.freetype().is_some_and(|own| own.follow(&font)).into()
    }
);
