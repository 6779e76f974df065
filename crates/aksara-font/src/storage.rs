//! Where a face's tables are: in one file, or with a caller that gives them separately.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::container::Container;
use crate::directory::{Directory, Span};
use crate::source::SeparateTables;
use crate::{FontData, FontError, Tag};

#[derive(Debug)]
pub(crate) enum Storage {
    File { data: FontData, directory: Directory, index: u32, face_count: u32 },
    Separate(Box<SeparateTables>),
}

/// A table together with the owner of its bytes, so that reading it takes no search.
#[derive(Debug)]
pub(crate) struct SharedTable {
    /// The whole file, or the table alone.
    pub(crate) owner: FontData,
    span: Span,
}

impl SharedTable {
    pub(crate) const EMPTY: Self = Self { owner: FontData::EMPTY, span: Span::EMPTY };

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.span.bytes(self.owner.as_ref())
    }
}

impl Storage {
    pub(crate) fn open(data: FontData, index: u32) -> Result<Self, FontError> {
        let file = data.as_ref();
        let container = Container::parse(file)?;
        let directory =
            Directory::parse(file, container.locate(index)?).ok_or(FontError::Truncated)?;
        Ok(Self::File { face_count: container.face_count(), directory, index, data })
    }

    /// A table's bytes, which are none if it is absent.
    #[inline(always)]
    pub(crate) fn table(&self, tag: &[u8; 4]) -> &[u8] {
        match self {
            Self::File { data, directory, .. } => directory.table(data.as_ref(), Tag::new(tag)),
            Self::Separate(tables) => tables.table(Tag::new(tag)).as_ref(),
        }
    }

    /// A table to keep, which is empty if it is absent.
    #[inline]
    pub(crate) fn share(&self, tag: &[u8; 4]) -> SharedTable {
        let bytes = self.table(tag);
        let owner = match self {
            _ if bytes.is_empty() => return SharedTable::EMPTY,
            Self::File { data, .. } => data,
            Self::Separate(tables) => tables.table(Tag::new(tag)),
        };
        SharedTable { span: Span::of(bytes, owner.as_ref()), owner: owner.clone() }
    }

    /// The tag of each table. A file also states a length, which may be more than it holds.
    pub(crate) fn list(&self) -> Vec<(Tag, Option<u32>)> {
        match self {
            Self::File { data, directory, .. } => {
                let records = directory.records(data.as_ref()).iter();
                records.map(|record| (record.tag, Some(record.length))).collect()
            }
            Self::Separate(tables) => tables.tags().into_iter().map(|tag| (tag, None)).collect(),
        }
    }
}
