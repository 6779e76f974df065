//! Faces: a font's tables, at no size.

mod instances;
mod plan;
mod tables;

use std::mem;
use std::sync::Arc;

pub use self::instances::{ColorTables, Instances, Settings};
use self::plan::Plans;
pub use self::plan::{Method, ShapePlan};
pub use self::tables::{Indexes, Need, TableSource};
use crate::blob::Blob;
use crate::boundary::{
    Callback, Chars, Const, DestroyFunc, Mut, Opaque, Out, Owned, Ref, UserData,
};
use crate::set::Set;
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
    indexes: Arc<Indexes>,
    origin: Origin,
    list_tags: Callback<GetTableTagsFunc>,
    /// The low half picks a face of a collection, and the high half is a named instance plus one.
    pub index: u32,
    /// What the caller has set in place of the font's own.
    units_per_em: Option<u32>,
    glyph_count: Option<u32>,
}

#[derive(Default)]
pub enum Origin {
    #[default]
    Nothing,
    /// A file, and the face in it unless there is none at the index.
    File(Owned<Blob>, Option<aksara::Font>),
    Tables(Box<dyn TableSource>),
}

object! {
    /// A typeface: the tables of a font, at no size. It keeps the indexes that make shaping fast.
    Face: aks_face_get_empty, aks_face_reference, aks_face_destroy, aks_face_set_user_data, aks_face_get_user_data;
    aks_face_make_immutable, aks_face_is_immutable
}

impl Origin {
    pub fn file(blob: Ref<'_, Blob>, index: u32) -> Self {
        let (data, index) = (blob.to_font_data(), index & 0xFFFF);
        match aksara::Font::new(data.clone(), 0) {
            Err(_) => Self::Nothing,
            // Only a collection looks at the index.
            Ok(font)
                if index == 0 || font.face_count() == 1 && !blob.bytes().starts_with(b"ttcf") =>
            {
                Self::File(blob.share(), Some(font))
            }
            Ok(_) => Self::File(blob.share(), aksara::Font::new(data, index).ok()),
        }
    }
}

impl Face {
    pub fn new(origin: Origin, index: u32) -> Self {
        let indexes = match &origin {
            Origin::File(_, Some(font)) => Indexes::of_file(font.clone()),
            _ => Indexes::default(),
        };
        let (indexes, plans, list_tags) =
            (Arc::new(indexes), Plans::default(), Callback::default());
        Self { plans, indexes, origin, list_tags, index, units_per_em: None, glyph_count: None }
    }

    pub fn set_units_per_em(&mut self, units: u32) {
        self.units_per_em = Some(units).filter(|&units| units != 0);
        if !matches!(&self.origin, Origin::File(_, Some(font)) if u32::from(font.units_per_em()) == units)
        {
            self.indexes = Arc::default();
        }
    }

    #[cfg(feature = "freetype")]
    pub fn into_indexes(self) -> Arc<Indexes> {
        self.indexes
    }

    /// The indexes must be those of the same tables.
    #[cfg(feature = "freetype")]
    pub fn with_indexes(self, indexes: Arc<Indexes>) -> Self {
        Self { indexes, ..self }
    }
}

impl<'a> Ref<'a, Face> {
    #[inline]
    pub fn instances(self, need: Need) -> &'a Instances {
        self.get().indexes.get(self, need)
    }

    /// The face in font units, for questions about its layout tables.
    #[inline]
    pub fn layout(self) -> &'a aksara::Font {
        &self.instances(Need::Layout).face
    }

    /// The same for questions about any table.
    pub fn whole(self) -> &'a aksara::Font {
        &self.instances(Need::Glyphs).face
    }

    pub fn units_per_em(self) -> u32 {
        self.units_per_em.unwrap_or_else(|| self.layout().units_per_em().into())
    }

    pub fn glyph_count(self) -> u32 {
        self.glyph_count.unwrap_or_else(|| self.layout().glyph_count())
    }

    pub fn table(self, tag: Tag) -> Owned<Blob> {
        match &self.origin {
            Origin::File(blob, _) if tag == Tag::NONE => blob.clone(),
            Origin::File(_, Some(font)) => Blob::in_font(font, |font| font.table(tag.into())),
            Origin::Tables(source) => source.table(self, tag),
            _ => Owned::default(),
        }
    }

    /// The whole file, or else one that is made of the tables.
    pub fn file(self) -> Owned<Blob> {
        let (own, mut tags) = (self.table(Tag::NONE), Vec::new());
        if own.bytes().is_empty() {
            tags.resize(self.list_tables(0, &mut []).min(u16::MAX.into()) as usize, Tag::NONE);
            self.list_tables(0, &mut tags);
        }
        if tags.is_empty() {
            return own;
        }
        let blobs = Vec::from_iter(tags.into_iter().map(|tag| (tag, self.table(tag))));
        let font = aksara::Font::from_tables(
            blobs.iter().map(|(tag, blob)| ((*tag).into(), blob.bytes())),
        );
        font.map(|font| Blob::in_font(&font, |font| Some(font.data().as_ref()))).unwrap_or_default()
    }

    fn list_tables(self, start: u32, tags: &mut [Tag]) -> u32 {
        // SAFETY: the count is the room.
        unsafe { self.page_of_tags(start, (&mut (tags.len() as u32)).into(), tags.into()) }
    }

    /// # Safety
    ///
    /// `count` must hold the room in `tags`.
    unsafe fn page_of_tags(self, start: u32, count: Out<'_, u32>, tags: Out<'_, Tag>) -> u32 {
        let all = match (self.list_tags.get(), &self.origin) {
            (Some((func, data)), _) => return func(self, start, count, tags, data),
            (_, Origin::File(_, Some(font))) => font.table_tags().map(Tag::from).collect(),
            (_, Origin::Tables(source)) => source.tags(),
            _ => Vec::new(),
        };
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, all.into_iter()) }
    }
}

struct TableCallback(ReferenceTableFunc, UserData);

impl TableSource for TableCallback {
    fn table(&self, face: Ref<'_, Face>, tag: Tag) -> Owned<Blob> {
        self.0.and_then(|func| func(face, tag, self.1.pointer)).unwrap_or_default()
    }
}

fn open(blob: Ref<'_, Blob>, index: u32) -> Option<Owned<Face>> {
    let origin = Origin::file(blob, index);
    let exists = matches!(&origin, Origin::File(_, Some(font)) if index < font.face_count());
    exists.then(|| Owned::new(Face::new(origin, index)))
}

export!(
    /// The number of faces in a file, or 0 if it is no font.
    fn aks_face_count(blob: Ref<Blob>) -> u32 {
        aksara::Font::new(blob.to_font_data(), 0).map_or(0, |font| font.face_count())
    }

    /// A face of a file. It has no tables if the file is no font. The low half of `index` picks
    /// from a collection, and the high half is 0 or a named instance plus one.
    fn aks_face_create(blob: Ref<Blob>, index: u32) -> Owned<Face> {
        Owned::new(Face::new(Origin::file(blob, index), index))
    }

    /// The same, but null if there is no such face.
    fn aks_face_create_or_fail(blob: Ref<Blob>, index: u32) -> Option<Owned<Face>> {
        open(blob, index)
    }

    /// The same for a file's name.
    fn aks_face_create_from_file_or_fail(file_name: Chars, index: u32) -> Option<Owned<Face>> {
        // SAFETY: it is a C string.
        open(unsafe { Blob::from_file(file_name) }?.borrow(), index)
    }

    /// A face whose tables a function gives. Those that shaping needs are copied on first use.
    fn aks_face_create_for_tables(
        func: ReferenceTableFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) -> Owned<Face> {
        let source = Box::new(TableCallback(func, UserData::new(user_data, destroy)));
        func.map(|_| Owned::new(Face::new(Origin::Tables(source), 0))).unwrap_or_default()
    }

    /// A table, or the empty blob.
    fn aks_face_reference_table(face: Const<Face>, tag: Tag) -> Owned<Blob> {
        if tag == Tag::NONE { Owned::default() } else { face.table(tag) }
    }

    /// The face's file. One is made of the tables if they can be listed.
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
        face.change(|face| face.set_units_per_em(upem));
    }

    /// The size of the em in font units.
    fn aks_face_get_upem(face: Const<Face>) -> u32 {
        face.units_per_em()
    }

    /// Sets the number of glyphs.
    fn aks_face_set_glyph_count(mut face: Mut<Face>, glyph_count: u32) {
        face.change(|face| {
            face.glyph_count = Some(glyph_count).filter(|&count| count != u32::MAX);
            mem::take(&mut face.indexes)
        });
    }

    /// The number of glyphs.
    fn aks_face_get_glyph_count(face: Const<Face>) -> u32 {
        face.glyph_count()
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

    /// Adds the characters that have glyphs to a set.
    fn aks_face_collect_unicodes(face: Ref<Face>, mut set: Mut<Set>) {
        let characters = face.layout().characters().map(|(character, _)| character.into());
        set.change(|set| characters.for_each(|code| set.add(code, code)));
    }
);
