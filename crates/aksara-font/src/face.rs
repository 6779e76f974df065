//! One face of a font file: its bytes, where its tables lie, and what its glyphs are called.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use once_cell::race::OnceBox;

use crate::container::Container;
use crate::directory::{Directory, Span, TableRecord};
use crate::parse::LazyArray;
use crate::tables::cmap::CharacterMap;
use crate::tables::head::Head;
use crate::tables::hhea::Hhea;
use crate::tables::hmtx::{Metrics, MetricsShape};
use crate::tables::maxp;
use crate::tables::post::{NameIndex, Post};
use crate::{FontData, FontError, GlyphId, Tag, quirks};

/// The size of the em in a font that states none, or an impossible one.
const DEFAULT_UNITS_PER_EM: u16 = 1000;

/// A face of a font file. Views of its tables borrow from it.
///
/// Only the table directory must be sound. A table that is missing or unreadable has defaults.
///
/// A font of more than 65,535 glyphs has wider forms of some tables, tagged in capitals: `MAXP`
/// for `maxp`. Where a font has both, the wider one is used.
#[derive(Debug)]
pub struct Face {
    data: FontData,
    directory: Directory,
    index: u32,
    face_count: u32,
    units_per_em: u16,
    glyph_count: u32,
    characters: CharacterMap,
    gdef: Span,
    horizontal: (Span, MetricsShape),
    vertical: (Span, MetricsShape),
    post_names: OnceBox<NameIndex>,
}

impl Face {
    /// Opens a face of an OpenType font, a collection or a `.dfont` file. With the `woff`
    /// feature it unpacks web fonts too.
    pub fn new(data: FontData, index: u32) -> Result<Self, FontError> {
        #[cfg(feature = "woff")]
        let data = crate::woff::unpack(data)?;
        let file = data.as_ref();
        let container = Container::parse(file)?;
        let directory =
            Directory::parse(file, container.locate(index)?).ok_or(FontError::Truncated)?;
        let table = |tag: &[u8; 4]| directory.table(file, Tag::new(tag));

        let units_per_em = Head::parse(table(b"head"))
            .and_then(|head| head.units_per_em())
            .unwrap_or(DEFAULT_UNITS_PER_EM);
        let glyph_count = maxp::glyph_count(table(b"MAXP"), true)
            .or_else(|| maxp::glyph_count(table(b"maxp"), false))
            .unwrap_or(0);
        let metrics = |[header, metrics, wide_header, wide_metrics]: [_; 4], default_advance| {
            let read = |header, metrics, is_wide| {
                let bytes = Some(table(metrics)).filter(|bytes| !bytes.is_empty())?;
                Some((bytes, Hhea::parse(table(header), is_wide)?.1))
            };
            let (bytes, long_count) = read(wide_header, wide_metrics, true)
                .or_else(|| read(header, metrics, false))
                .unwrap_or_default();
            let shape = MetricsShape::new(bytes, long_count, glyph_count, default_advance);
            (Span::of(bytes, file), shape)
        };
        Ok(Self {
            index,
            face_count: container.face_count(),
            units_per_em,
            glyph_count,
            characters: CharacterMap::new(file, table(b"cmap"), table(b"DMAP"), table(b"OS/2")),
            gdef: Span::of(
                if quirks::has_wrong_classes(table) { &[] } else { table(b"GDEF") },
                file,
            ),
            horizontal: metrics([b"hhea", b"hmtx", b"HHEA", b"HMTX"], units_per_em / 2),
            vertical: metrics([b"vhea", b"vmtx", b"VHEA", b"VMTX"], units_per_em),
            post_names: OnceBox::new(),
            directory,
            data,
        })
    }

    /// The bytes of a table, or as many of them as the file holds. An empty table is absent.
    #[inline]
    pub fn table(&self, tag: Tag) -> Option<&[u8]> {
        Some(self.directory.table(self.file(), tag)).filter(|bytes| !bytes.is_empty())
    }

    /// The bytes of a table, which are none if it is absent.
    #[inline]
    pub fn table_data(&self, tag: &[u8; 4]) -> &[u8] {
        self.directory.table(self.file(), Tag::new(tag))
    }

    /// The tags in the table directory, in its order.
    pub fn table_tags(&self) -> impl Iterator<Item = Tag> {
        self.table_records().iter().map(|record| record.tag)
    }

    pub(crate) fn table_records(&self) -> LazyArray<'_, TableRecord> {
        self.directory.records(self.file())
    }

    /// The bytes of GDEF, which are none if it is absent or known to be wrong.
    #[inline]
    pub fn gdef_data(&self) -> &[u8] {
        self.gdef.bytes(self.file())
    }

    /// The bytes of GSUB, which are none if it is absent.
    #[inline]
    pub fn gsub_data(&self) -> &[u8] {
        self.table_data(b"GSUB")
    }

    /// The bytes of GPOS, which are none if it is absent.
    #[inline]
    pub fn gpos_data(&self) -> &[u8] {
        self.table_data(b"GPOS")
    }

    /// The size of the whole file.
    pub fn data_len(&self) -> usize {
        self.file().len()
    }

    /// The whole file, unpacked if it was a web font.
    pub fn data(&self) -> &FontData {
        &self.data
    }

    /// Which of the file's faces this is.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The number of faces in the file, this one included.
    pub fn face_count(&self) -> u32 {
        self.face_count
    }

    /// The size of the em in font units, from 16 to 16384.
    #[inline]
    pub fn units_per_em(&self) -> u16 {
        self.units_per_em
    }

    /// The number of glyphs that maxp states. Other tables may name glyphs beyond it.
    #[inline]
    pub fn glyph_count(&self) -> u32 {
        self.glyph_count
    }

    /// The glyph for a character.
    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.characters.glyph(self.file(), character)
    }

    /// Ascending ranges that hold every code point with a glyph, and perhaps others.
    pub fn character_ranges(&self) -> Vec<RangeInclusive<u32>> {
        self.characters.ranges(self.file())
    }

    /// The glyph for a variation sequence, if the font lists that sequence.
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        self.characters.variant_glyph(self.file(), character, selector)
    }

    /// A glyph's name. It comes from the font, and may hold any character.
    pub fn glyph_name(&self, glyph: GlyphId) -> Option<&str> {
        let from_post = Post::parse(self.table_data(b"post")).and_then(|post| {
            post.glyph_name(glyph, || self.post_names.get_or_init(|| post.name_index().into()))
        });
        from_post.or_else(|| self.cff()?.glyph_name(glyph))
    }

    /// The horizontal or vertical header.
    pub fn header(&self, vertical: bool) -> Option<Hhea> {
        let [wide, narrow] = if vertical { [b"VHEA", b"vhea"] } else { [b"HHEA", b"hhea"] };
        let read = |tag, is_wide| Some(Hhea::parse(self.table_data(tag), is_wide)?.0);
        read(wide, true).or_else(|| read(narrow, false))
    }

    /// The horizontal advances and left side bearings of the default instance.
    #[inline]
    pub fn hmtx(&self) -> Metrics<'_> {
        Metrics::new(self.horizontal.0.bytes(self.file()), self.horizontal.1)
    }

    /// The vertical advances and top side bearings of the default instance.
    #[inline]
    pub fn vmtx(&self) -> Metrics<'_> {
        Metrics::new(self.vertical.0.bytes(self.file()), self.vertical.1)
    }

    #[inline]
    fn file(&self) -> &[u8] {
        self.data.as_ref()
    }
}
