//! A copy of some of a borrowed face's tables.
//!
//! aksara's fonts own their bytes, so borrowed ones must be copied. Shaping seldom reads outlines,
//! which are most of a file, so a copy starts without them. If shaping asks for a table that was left
//! out, the copy notes that, and its answers are not used again.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicU32, Ordering};

use aksara::{Font, FontData, TableSource, Tag};

use super::directory::{Directory, Record};
use crate::shared::Instances;

/// The tables that every copy has, which are those that horizontal text usually needs and a few
/// small ones.
const USUAL_TABLES: [&[u8; 4]; 29] = [
    b"head", b"maxp", b"MAXP", b"OS/2", b"cmap", b"DMAP", b"hhea", b"hmtx", b"HHEA", b"HMTX",
    b"GDEF", b"GSUB", b"GPOS", b"kern", b"kerx", b"morx", b"mort", b"ankr", b"feat", b"ltag",
    b"trak", b"STAT", b"fvar", b"avar", b"HVAR", b"MVAR", b"vhea", b"VHEA", b"VORG",
];

pub(super) struct FaceCopy {
    pub instances: Instances,
    /// The tables that it has beyond the usual ones.
    pub extras: Vec<Tag>,
    tables: Arc<Tables>,
}

struct Tables {
    records: Vec<Record>,
    copied: Vec<(Tag, FontData)>,
    /// The tag of the first table that was asked for but not copied, or zero. Later ones may have been
    /// asked for only in its place.
    lacked: AtomicU32,
}

struct Source(Arc<Tables>);

impl TableSource for Source {
    fn table(&self, tag: Tag) -> Option<FontData> {
        let table = self.0.get(tag).cloned();
        if table.is_none() && self.0.records.iter().any(|record| record.tag == tag) {
            let code = u32::from_be_bytes(tag.to_bytes());
            _ = self.0.lacked.compare_exchange(0, code, Ordering::AcqRel, Ordering::Acquire);
        }
        table
    }

    fn tags(&self) -> Vec<Tag> {
        self.0.records.iter().map(|record| record.tag).collect()
    }
}

impl Tables {
    fn get(&self, tag: Tag) -> Option<&FontData> {
        self.copied.iter().find(|(own, _)| *own == tag).map(|(_, table)| table)
    }
}

impl FaceCopy {
    /// Copies the usual tables and `extras`, except for those that one of `relatives` has already.
    pub fn new(directory: &Directory<'_>, extras: &[Tag], relatives: &[Arc<Self>]) -> Self {
        let tags = USUAL_TABLES.into_iter().map(Tag::new).chain(extras.iter().copied());
        let copied = tags.filter_map(|tag| {
            let bytes = directory.table(tag)?;
            let mut known = relatives.iter().filter_map(|relative| relative.tables.get(tag));
            let same = known.find(|known| known.as_ref() == bytes).cloned();
            Some((tag, same.unwrap_or_else(|| bytes.to_vec().into())))
        });
        let tables = Arc::new(Tables {
            records: directory.records.clone(),
            copied: copied.collect(),
            lacked: AtomicU32::new(0),
        });
        let instances = Instances::new(Font::from_source(Source(tables.clone())));
        Self { instances, extras: extras.into(), tables }
    }

    /// Whether a borrowed face has this directory, and every byte of the tables that were copied.
    /// Its address would not tell, since memory is reused, and checksums can be stale.
    pub fn is_of(&self, directory: &Directory<'_>) -> bool {
        let is_same =
            |(tag, table): &(Tag, FontData)| directory.table(*tag) == Some(table.as_ref());
        self.tables.records == directory.records && self.tables.copied.iter().all(is_same)
    }

    /// Whether its fonts have missed a table, so that their answers may be wrong.
    #[inline]
    pub fn is_lacking(&self) -> bool {
        self.tables.lacked.load(Ordering::Acquire) != 0
    }

    /// The extra tables of a copy that is to replace this one.
    pub fn wanted_extras(&self) -> Vec<Tag> {
        let lacked = Tag::new(&self.tables.lacked.load(Ordering::Acquire).to_be_bytes());
        [self.extras.as_slice(), &[lacked]].concat()
    }

    /// The bytes of all its tables.
    pub fn size(&self) -> usize {
        self.tables.copied.iter().map(|(_, table)| table.as_ref().len()).sum()
    }

    /// The bytes of its extra tables.
    pub fn extra_size(&self) -> usize {
        let tables = self.extras.iter().filter_map(|&tag| self.tables.get(tag));
        tables.map(|table| table.as_ref().len()).sum()
    }
}
