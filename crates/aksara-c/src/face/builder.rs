//! Faces that are put together from tables, to be written as a file.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use aksara::FontData;

use super::{Face, Origin, SeparateTables, TableLoader};
use crate::blob::Blob;
use crate::boundary::{Array, Bool, Owned, Ref, UserData};
use crate::values::Tag;

/// The rank of a table that the caller has not given a place.
pub const UNRANKED: usize = usize::MAX;

/// Each table and its rank in the file, by tag.
type Entries = BTreeMap<u32, (Owned<Blob>, usize)>;

#[derive(Clone, Default)]
pub struct Builder(Arc<Mutex<Entries>>);

impl Builder {
    pub fn into_face(self) -> Owned<Face> {
        let origin = Origin::Tables(SeparateTables::new(self.clone()), UserData::default());
        Owned::new(Face { builder: Some(self), ..Face::new(origin, 0) })
    }

    pub fn add(&self, tag: Tag, table: Owned<Blob>) {
        let old = self.lock().insert(tag.0, (table, UNRANKED));
        // Its destructor may use the face, so the lock is not held.
        drop(old);
    }

    fn lock(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl TableLoader for Builder {
    fn load(&self, tag: Tag) -> Owned<Blob> {
        if tag == Tag::NONE {
            let entries = self.lock().clone();
            return write_file(
                entries.into_iter().map(|(tag, (own, rank))| (Tag(tag), own, rank)).collect(),
            );
        }
        self.lock().get(&tag.0).map(|(table, _)| table.clone()).unwrap_or_default()
    }

    fn tags(&self) -> Vec<Tag> {
        self.lock().keys().copied().map(Tag).collect()
    }
}

/// A file of tables by their ranks, and then the shortest first, or the empty blob if they are too large.
pub fn write_file(mut tables: Vec<(Tag, Owned<Blob>, usize)>) -> Owned<Blob> {
    tables.sort_by_key(|(tag, table, rank)| (*rank, table.bytes().len(), tag.0));
    let file =
        FontData::from_tables(tables.iter().map(|(tag, table, _)| ((*tag).into(), table.bytes())));
    file.map(|file| Owned::new(Blob::from_font_data(file))).unwrap_or_default()
}

export!(
    /// Creates a face with no tables, to add tables to. `aks_face_reference_blob` assembles them
    /// into a font file.
    fn aks_face_builder_create() -> Owned<Face> {
        Builder::default().into_face()
    }

    /// Adds a table, replacing any with the same tag. Returns false if the face is not a builder.
    fn aks_face_builder_add_table(face: Ref<Face>, tag: Tag, table: Ref<Blob>) -> Bool {
        let builder = face.builder.as_ref().filter(|_| tag.0 != u32::MAX);
        builder.map(|builder| builder.add(tag, table.share())).is_some().into()
    }

    /// Puts the listed tables first in the file, in that order. The list ends with 0.
    fn aks_face_builder_sort_tables(face: Ref<Face>, tags: Array<Tag>) {
        let Some(mut entries) = face.builder.as_ref().map(Builder::lock) else { return };
        entries.values_mut().for_each(|(_, rank)| *rank = UNRANKED);
        // SAFETY: the caller ends the list.
        for (place, tag) in unsafe { tags.text(-1) }.iter().enumerate() {
            entries.entry(tag.0).and_modify(|(_, rank)| *rank = place);
        }
    }
);
