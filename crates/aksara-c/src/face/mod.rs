//! Faces: a font's tables, at no size.

mod builder;
mod contents;
mod coverage;
mod instances;
mod names;
mod plan;
mod separate;
mod sized;
mod tables;

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};
use std::{mem, ptr};

use aksara::FontError;

#[cfg(feature = "subset")]
pub use self::builder::Builder;
use self::builder::{UNRANKED, write_file};
pub use self::contents::Contents;
pub use self::instances::{ColorFormat, Instances, Settings};
pub use self::names::{OtNameEntry, OtNameId};
use self::plan::Plans;
pub use self::plan::{Method, ShapePlan};
pub use self::separate::{SeparateTables, TableLoader};
pub use self::sized::SizedFont;
pub use self::tables::{Storage, Tables};
use crate::blob::Blob;
use crate::boundary::{
    Callback, Chars, Const, DestroyFunc, Mut, Opaque, Out, Owned, Ref, UserData,
};
use crate::values::Tag;

callbacks!(
    /// Gives a reference to a face's table, or null. The tag 0 asks for the whole file.
    fn ReferenceTableFunc(face: Ref<Face>, tag: Tag, user_data: Opaque) -> Option<Owned<Blob>>;
    /// Lists a face's tables, as `aks_face_get_table_tags` does.
    fn GetTableTagsFunc(
        face: Const<Face>,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
        user_data: Opaque,
    ) -> u32;
);

#[derive(Default)]
pub struct Face {
    pub plans: Plans,
    contents: Arc<Contents>,
    /// See [`Self::retain`].
    retained: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
    origin: Origin,
    builder: Option<builder::Builder>,
    list_tags: Callback<GetTableTagsFunc>,
    /// The low half picks a face of a collection, and the high half is a named instance plus one.
    pub index: u32,
}

/// What a face is made of.
#[derive(Default)]
pub enum Origin {
    #[default]
    Nothing,
    /// A file, and the face in it unless there is none at the index.
    File(Owned<Blob>, Option<aksara::Font>),
    /// Separate tables, and the caller's data that their loader needs.
    Tables(Arc<SeparateTables>, #[expect(dead_code, reason = "it is only dropped")] UserData),
}

object! {
    /// A typeface: the tables of a font, at no size. It keeps the indexes that make shaping fast.
    Face: aks_face_get_empty, aks_face_reference, aks_face_destroy, aks_face_set_user_data, aks_face_get_user_data;
    aks_face_make_immutable, aks_face_is_immutable
}

impl Origin {
    pub fn file(blob: Ref<'_, Blob>, index: u32) -> Self {
        let data = blob.to_font_data();
        match aksara::Font::new(data.clone(), index & 0xFFFF) {
            Ok(font) => Self::File(blob.share(), Some(font)),
            // Only a collection looks at the index.
            Err(FontError::NoSuchFace { count: 1, .. }) if !blob.bytes().starts_with(b"ttcf") => {
                Self::file(blob, 0)
            }
            Err(_) if index & 0xFFFF != 0 && aksara::Font::new(data, 0).is_ok() => {
                Self::File(blob.share(), None)
            }
            Err(_) => Self::Nothing,
        }
    }

    pub fn to_tables(&self) -> Tables {
        Tables::new(match self {
            Self::File(_, Some(font)) => Storage::File(font.clone()),
            Self::Tables(tables, _) => Storage::Separate(tables.clone()),
            _ => Storage::Nothing,
        })
    }
}

impl Face {
    pub fn new(origin: Origin, index: u32) -> Self {
        Self::with_contents(Arc::new(Contents::new(origin.to_tables())), origin, index)
    }

    /// The contents must be those of the origin's tables.
    pub fn with_contents(contents: Arc<Contents>, origin: Origin, index: u32) -> Self {
        let (plans, retained, list_tags) = Default::default();
        Self { plans, contents, retained, origin, builder: None, list_tags, index }
    }

    /// Whether this thread is inside the face's table function.
    #[inline]
    pub fn is_loading(&self) -> bool {
        self.contents.loading().is_some()
    }

    /// Keeps a value for as long as the face lives. It is for those that a table function makes or
    /// replaces, which some call in progress may be reading. Each table is loaded once, so they
    /// are few.
    pub fn retain<T: Any + Send + Sync>(&self, value: Arc<T>) -> &T {
        let pointer = Arc::as_ptr(&value);
        let mut retained = self.retained.lock().unwrap_or_else(PoisonError::into_inner);
        if !retained.iter().any(|own| ptr::addr_eq(Arc::as_ptr(own), pointer)) {
            retained.push(value);
        }
        // SAFETY: the list holds a reference until the face is dropped.
        unsafe { &*pointer }
    }

    /// Changes the numbers that the caller sets. Returns the old contents, for the caller to drop.
    fn restate(&mut self, change: impl FnOnce(&mut Tables)) -> Option<Arc<Contents>> {
        let (old, mut new) = (&self.contents.tables, self.contents.tables.clone());
        change(&mut new);
        if (new.units_per_em, new.glyph_count) == (old.units_per_em, old.glyph_count) {
            return None;
        }
        if self.is_loading() {
            self.retain(self.contents.clone());
        }
        Some(mem::replace(&mut self.contents, Arc::new(Contents::new(new))))
    }

    #[inline]
    pub fn instances(&self) -> &Instances {
        match self.contents.loading() {
            None => self.contents.instances(),
            Some(tables) => self.provisional_instances(tables),
        }
    }

    #[cold]
    fn provisional_instances(&self, tables: &SeparateTables) -> &Instances {
        self.retain(tables.provisional(|| Instances::new(self.contents.tables.open())))
    }

    pub fn units_per_em(&self) -> u32 {
        self.contents.units_per_em()
    }

    pub fn is_variable(&self) -> bool {
        self.contents.tables.is_variable()
    }
}

impl<'a> Ref<'a, Face> {
    /// The face in font units.
    #[inline]
    pub fn unscaled(self) -> &'a aksara::Font {
        &self.get().instances().face
    }

    pub fn table(self, tag: Tag) -> Owned<Blob> {
        match &self.origin {
            Origin::File(blob, _) if tag == Tag::NONE => blob.clone(),
            Origin::File(_, Some(font)) => self.lend(font, |font| font.table(tag.into())),
            Origin::Tables(tables, _) => tables.loader.load(tag),
            _ => Owned::default(),
        }
    }

    /// The bytes that `find` picks in one of the face's fonts, as a blob that may outlive the face.
    pub fn lend(
        self,
        font: &aksara::Font,
        find: impl FnOnce(&aksara::Font) -> Option<&[u8]>,
    ) -> Owned<Blob> {
        // The font of a FreeType face does not keep that face alive, and the file's blob does.
        let file = if let Origin::File(file, _) = &self.origin { Some(file.clone()) } else { None };
        Blob::in_font(font, file, find)
    }

    /// The whole file, or else one that is made of the tables.
    pub fn file(self) -> Owned<Blob> {
        self.file_of(&[])
    }

    /// The whole file, or else one that is made of the tables. If the face cannot list those, it is
    /// asked for each of `guesses`.
    pub fn file_of(self, guesses: &[[u8; 4]]) -> Owned<Blob> {
        let own = self.table(Tag::NONE);
        if !own.bytes().is_empty() {
            return own;
        }
        let mut tags = vec![Tag::NONE; self.list_tables(0, &mut []).min(u16::MAX.into()) as usize];
        self.list_tables(0, &mut tags);
        if tags.is_empty() {
            tags.extend(guesses.iter().map(Tag::new));
        }
        let tables = tags.into_iter().map(|tag| (tag, self.table(tag), UNRANKED));
        let tables = Vec::from_iter(tables.filter(|(_, table, _)| !table.bytes().is_empty()));
        if tables.is_empty() { own } else { write_file(tables) }
    }

    fn list_tables(self, start: u32, tags: &mut [Tag]) -> u32 {
        // SAFETY: the count is the room.
        unsafe { self.page_of_tags(start, (&mut (tags.len() as u32)).into(), tags.into()) }
    }

    /// # Safety
    ///
    /// `count` must hold the capacity of `tags`.
    unsafe fn page_of_tags(self, start: u32, count: Out<'_, u32>, tags: Out<'_, Tag>) -> u32 {
        let all = match (self.list_tags.get(), &self.origin) {
            (Some((func, data)), _) => return func(self, start, count, tags, data),
            (_, Origin::File(_, Some(font))) => font.table_tags().map(Tag::from).collect(),
            (_, Origin::Tables(tables, _)) => tables.loader.tags(),
            _ => Vec::new(),
        };
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, all.into_iter()) }
    }
}

struct TableCallback {
    func: ReferenceTableFunc,
    face: Ref<'static, Face>,
    user_data: Opaque,
}

// SAFETY: C promises that its callbacks suit the threads that it shares a face with.
unsafe impl Send for TableCallback {}
// SAFETY: as for `Send`.
unsafe impl Sync for TableCallback {}

impl TableLoader for TableCallback {
    fn load(&self, tag: Tag) -> Owned<Blob> {
        self.func.and_then(|func| func(self.face, tag, self.user_data)).unwrap_or_default()
    }
}

pub fn open(blob: Ref<'_, Blob>, index: u32) -> Option<Owned<Face>> {
    let origin = Origin::file(blob, index);
    let exists = matches!(&origin, Origin::File(_, Some(font)) if index < font.face_count());
    exists.then(|| Owned::new(Face::new(origin, index)))
}

export!(
    /// The number of faces in a file, or 0 if it is not a font.
    fn aks_face_count(blob: Ref<Blob>) -> u32 {
        // SAFETY: the font is dropped before this returns.
        aksara::Font::new(unsafe { blob.lend_as_font_data() }, 0)
            .map_or(0, |font| font.face_count())
    }

    /// Creates a face from a font file. If the file is not a font, the face has no tables. The low
    /// 16 bits of `index` select a face in a collection, and the high 16 bits are 0 or a named
    /// instance's index plus one.
    fn aks_face_create(blob: Ref<Blob>, index: u32) -> Owned<Face> {
        Owned::new(Face::new(Origin::file(blob, index), index))
    }

    /// Like `aks_face_create`, but it returns null if there is no such face.
    fn aks_face_create_or_fail(blob: Ref<Blob>, index: u32) -> Option<Owned<Face>> {
        open(blob, index)
    }

    /// Creates a face from the file at this path. Returns null if the file cannot be read or has no
    /// such face.
    fn aks_face_create_from_file_or_fail(file_name: Chars, index: u32) -> Option<Owned<Face>> {
        // SAFETY: it is a C string.
        open(unsafe { Blob::from_file(file_name) }?.borrow(), index)
    }

    /// Creates a face whose tables come from a function. Each table is requested when it is first
    /// needed, and kept without copying. The function may use the face.
    fn aks_face_create_for_tables(
        func: ReferenceTableFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) -> Owned<Face> {
        let owner = UserData::new(user_data, destroy);
        let make = |face| {
            let tables = SeparateTables::new(TableCallback { func, face, user_data });
            Face::new(Origin::Tables(tables, owner), 0)
        };
        // SAFETY: a table is loaded only in a call that borrows the face, or a font that holds it.
        func.map(|_| unsafe { Owned::new_cyclic(make) }).unwrap_or_default()
    }

    /// Returns a new reference to a table, or the empty blob if the face lacks it.
    fn aks_face_reference_table(face: Const<Face>, tag: Tag) -> Owned<Blob> {
        if tag == Tag::NONE { Owned::default() } else { face.table(tag) }
    }

    /// Returns a new reference to the face's file. For separate tables, a file is assembled if they
    /// can be listed.
    fn aks_face_reference_blob(face: Ref<Face>) -> Owned<Blob> {
        face.file()
    }

    /// Sets the index that the face reports. Its tables stay as they are.
    fn aks_face_set_index(mut face: Mut<Face>, index: u32) {
        face.change(|face| face.index = index);
    }

    /// The face's index.
    fn aks_face_get_index(face: Const<Face>) -> u32 {
        face.index
    }

    /// Sets the size of the em in font units.
    fn aks_face_set_upem(mut face: Mut<Face>, upem: u32) {
        let units = Some(upem).filter(|&units| units != 0);
        face.change(|face| face.restate(|tables| tables.units_per_em = units));
    }

    /// The size of the em in font units.
    fn aks_face_get_upem(face: Const<Face>) -> u32 {
        face.units_per_em()
    }

    /// Sets the number of glyphs.
    fn aks_face_set_glyph_count(mut face: Mut<Face>, glyph_count: u32) {
        let count = Some(glyph_count).filter(|&count| count != u32::MAX);
        face.change(|face| face.restate(|tables| tables.glyph_count = count));
    }

    /// The number of glyphs.
    fn aks_face_get_glyph_count(face: Const<Face>) -> u32 {
        face.contents.glyph_count()
    }

    /// Sets the function that lists the face's tables.
    fn aks_face_set_get_table_tags_func(
        mut face: Mut<Face>,
        func: GetTableTagsFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        let callback = Callback::new(func, user_data, destroy);
        face.change(|face| mem::replace(&mut face.list_tags, callback));
    }

    /// Lists the tags of the face's tables.
    fn aks_face_get_table_tags(
        face: Const<Face>,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { face.page_of_tags(start, count, tags) }
    }
);
