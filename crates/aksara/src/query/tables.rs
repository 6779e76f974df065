//! The font's tables as bytes, and its metadata.

use aksara_font::internal::tables::dsig::Dsig;
use aksara_font::internal::tables::meta::Meta;
use aksara_font::{DamagedTable, Signature};

use crate::{Font, Tag};

impl Font {
    /// The number of faces in the font's file, this one included.
    pub fn face_count(&self) -> u32 {
        self.face().face_count()
    }

    /// Returns the bytes of a table, for a rasterizer or a subsetter. Tables of a web font are
    /// returned decompressed.
    pub fn table(&self, tag: Tag) -> Option<&[u8]> {
        self.face().table(tag)
    }

    /// The tags of the font's tables, in the order of its directory or of its source's list.
    pub fn table_tags(&self) -> impl Iterator<Item = Tag> {
        self.face().table_tags()
    }

    /// Returns the tables that are truncated, or are ignored because they cannot be parsed.
    ///
    /// Each call checks every table's header and the lists that it points to. It does not check
    /// individual glyphs or rules: a damaged one is skipped when it is used.
    pub fn damaged_tables(&self) -> impl Iterator<Item = DamagedTable> {
        self.face().damaged_tables()
    }

    /// The digital signatures in `DSIG`. They are not verified, so they prove nothing.
    pub fn signatures(&self) -> impl Iterator<Item = Signature<'_>> {
        Dsig::parse(self.face().table_data(b"DSIG")).unwrap_or_default().signatures()
    }

    /// The entries of the `meta` table.
    pub fn metadata(&self) -> impl Iterator<Item = (Tag, &[u8])> {
        Meta::parse(self.face().table_data(b"meta")).unwrap_or_default().entries()
    }

    /// The scripts and languages that the font says it is designed for, such as `Jpan` or `sr-Cyrl`.
    pub fn design_languages(&self) -> impl Iterator<Item = &str> {
        self.metadata_list(Tag::new(b"dlng"))
    }

    /// The scripts and languages that the font says it can display.
    pub fn supported_languages(&self) -> impl Iterator<Item = &str> {
        self.metadata_list(Tag::new(b"slng"))
    }

    fn metadata_list(&self, wanted: Tag) -> impl Iterator<Item = &str> {
        let entry = self.metadata().find(|&(tag, _)| tag == wanted);
        let text = entry.and_then(|(_, bytes)| str::from_utf8(bytes).ok()).unwrap_or_default();
        text.split(',').map(str::trim).filter(|item| !item.is_empty())
    }
}
