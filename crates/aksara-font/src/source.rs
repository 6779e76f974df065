//! Tables that a caller gives one at a time, each when it is first needed.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;

use once_cell::race::OnceBox;

use crate::assemble::assemble;
use crate::{FontData, Tag};

/// Supplies a font's tables one at a time, as Core Text, DirectWrite and FreeType do.
///
/// A font caches each result, so it normally asks for a table only once. Threads that first need a
/// table at the same moment may each ask. No lock is held during a call.
pub trait TableSource: Send + Sync {
    /// Returns the table with this tag, or `None` if the font lacks it.
    fn table(&self, tag: Tag) -> Option<FontData>;

    /// Returns the tags of all the tables, or an empty list if they cannot be listed. Shaping never
    /// calls this. It is used only to list the font's tables and to assemble them into a file.
    fn tags(&self) -> Vec<Tag>;
}

impl TableSource for BTreeMap<Tag, FontData> {
    fn table(&self, tag: Tag) -> Option<FontData> {
        self.get(&tag).cloned()
    }

    fn tags(&self) -> Vec<Tag> {
        self.keys().copied().collect()
    }
}

const ROOT_COUNT: usize = 32;

/// A table source and the tables that it has returned.
///
/// Tables are borrowed for as long as the face lives, so they never move. They are stored in binary
/// trees, where the bits of a tag's hash give its path. No two tags have the same hash, which
/// bounds the depth.
pub(crate) struct SeparateTables {
    source: Box<dyn TableSource>,
    roots: [OnceBox<Answer>; ROOT_COUNT],
    file: OnceBox<FontData>,
}

struct Answer {
    tag: Tag,
    table: FontData,
    children: [OnceBox<Answer>; 2],
}

impl SeparateTables {
    pub(crate) fn new(source: Box<dyn TableSource>) -> Self {
        Self { source, roots: Default::default(), file: OnceBox::new() }
    }

    /// A table, which is empty if the font lacks it.
    pub(crate) fn table(&self, tag: Tag) -> &FontData {
        self.find(tag).unwrap_or_else(|_| self.fetch(tag))
    }

    pub(crate) fn tags(&self) -> Vec<Tag> {
        self.source.tags()
    }

    /// The listed tables as one file, which is empty if they are too many or too large.
    pub(crate) fn file(&self) -> &FontData {
        self.file.get_or_init(|| {
            let tables = self.tags().into_iter().map(|tag| (tag, self.table(tag).as_ref()));
            Box::new(assemble(tables.collect()).unwrap_or_default().into())
        })
    }

    /// The table, or else the vacant cell where it belongs.
    #[inline]
    fn find(&self, tag: Tag) -> Result<&FontData, &OnceBox<Answer>> {
        let mut path = tag.hash_code();
        let mut cell = &self.roots[(path >> (u32::BITS - ROOT_COUNT.ilog2())) as usize];
        while let Some(answer) = cell.get() {
            if answer.tag == tag {
                return Ok(&answer.table);
            }
            (cell, path) = (&answer.children[path as usize & 1], path >> 1);
        }
        Err(cell)
    }

    #[cold]
    fn fetch(&self, tag: Tag) -> &FontData {
        let table = self.source.table(tag).unwrap_or(FontData::EMPTY);
        // Another thread, or the source itself, may have filled the vacant cell meanwhile.
        loop {
            match self.find(tag) {
                Ok(table) => return table,
                Err(cell) => {
                    let answer = Answer { tag, table: table.clone(), children: Default::default() };
                    _ = cell.set(Box::new(answer));
                }
            }
        }
    }
}

impl fmt::Debug for SeparateTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeparateTables").finish_non_exhaustive()
    }
}
