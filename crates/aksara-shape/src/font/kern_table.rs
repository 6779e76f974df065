//! The headers of a face's kerning subtables.

use aksara_font::Tag;
use aksara_font::internal::Face;
use aksara_font::internal::tables::kern::{Kern, Pairs, Subtable, SubtableHeader};

/// A face's kerning table: `kerx` if it has one, or else `kern`.
#[derive(Debug)]
pub(crate) struct KernTable {
    tag: &'static [u8; 4],
    kern: Kern,
}

impl KernTable {
    pub fn of(face: &Face) -> Option<Self> {
        let kerx = Kern::parse_kerx(face.table_data(b"kerx")).map(|kerx| (b"kerx", kerx));
        let (tag, kern) =
            kerx.or_else(|| Some((b"kern", Kern::parse(face.table_data(b"kern"))?)))?;
        Some(Self { tag, kern })
    }

    pub fn tag(&self) -> Tag {
        Tag::new(self.tag)
    }

    pub fn is_kerx(&self) -> bool {
        self.tag == b"kerx"
    }

    pub fn headers(&self) -> &[SubtableHeader] {
        &self.kern.subtables
    }

    pub fn subtable<'a>(&self, face: &'a Face, index: usize) -> Option<Subtable<'a>> {
        self.kern.subtable(face.table_data(self.tag), index, face.glyph_count())
    }

    pub fn pairs<'a>(&self, face: &'a Face, index: usize) -> Option<Pairs<'a>> {
        self.subtable(face, index)?.pairs().filter(|_| !self.headers()[index].descending)
    }
}
