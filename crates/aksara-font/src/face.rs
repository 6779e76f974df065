//! One face of a font: its tables, and what its glyphs are called.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use once_cell::race::OnceBox;

use crate::source::SeparateTables;
use crate::storage::{SharedTable, Storage};
use crate::tables::cmap::CharacterMap;
use crate::tables::head::Head;
use crate::tables::hhea::Hhea;
use crate::tables::hmtx::{Metrics, MetricsShape};
use crate::tables::maxp;
use crate::tables::post::{NameIndex, Post};
use crate::{FontData, FontError, GlyphId, TableSource, Tag, quirks};

/// The size of the em in a font that states none, or an impossible one.
const DEFAULT_UNITS_PER_EM: u16 = 1000;

/// A generous figure for a glyph's outline and metrics, in bytes.
const TYPICAL_GLYPH_SIZE: usize = 256;

/// A face of a font. Views of its tables borrow from it.
///
/// Only the table directory must be sound. A table that is missing or unreadable has defaults.
///
/// A font of more than 65,535 glyphs has wider forms of some tables, tagged in capitals: `MAXP`
/// for `maxp`. Where a font has both, the wider one is used.
#[derive(Debug)]
pub struct Face {
    storage: Storage,
    units_per_em: u16,
    glyph_count: u32,
    gdef: SharedTable,
    characters: OnceBox<CharacterMap>,
    /// Horizontal, then vertical.
    metrics: [OnceBox<(SharedTable, MetricsShape)>; 2],
    post_names: OnceBox<NameIndex>,
}

impl Face {
    /// Opens a face of an OpenType font, a collection or a `.dfont` file. With the `woff`
    /// feature it unpacks web fonts too.
    pub fn new(data: FontData, index: u32) -> Result<Self, FontError> {
        #[cfg(feature = "woff")]
        let data = crate::woff::unpack(data)?;
        Ok(Self::from_storage(Storage::open(data, index)?))
    }

    /// Makes a face that asks `source` for each table when it is first needed.
    pub fn from_source(source: Box<dyn TableSource>) -> Self {
        Self::from_storage(Storage::Separate(SeparateTables::new(source).into()))
    }

    fn from_storage(storage: Storage) -> Self {
        let table = |tag: &[u8; 4]| storage.table(tag);
        Self {
            units_per_em: Head::parse(table(b"head"))
                .and_then(|head| head.units_per_em())
                .unwrap_or(DEFAULT_UNITS_PER_EM),
            glyph_count: maxp::glyph_count(table(b"MAXP"), true)
                .or_else(|| maxp::glyph_count(table(b"maxp"), false))
                .unwrap_or(0),
            gdef: match quirks::has_wrong_classes(table) {
                true => SharedTable::EMPTY,
                false => storage.share(b"GDEF"),
            },
            characters: OnceBox::new(),
            metrics: Default::default(),
            post_names: OnceBox::new(),
            storage,
        }
    }

    /// The bytes of a table, or as many of them as the file holds. An empty table is absent.
    #[inline]
    pub fn table(&self, tag: Tag) -> Option<&[u8]> {
        Some(self.table_data(&tag.to_bytes())).filter(|bytes| !bytes.is_empty())
    }

    /// The bytes of a table, which are none if it is absent.
    #[inline]
    pub fn table_data(&self, tag: &[u8; 4]) -> &[u8] {
        self.storage.table(tag)
    }

    /// The tags of the tables, in the order of the file's directory or of the source's list.
    pub fn table_tags(&self) -> impl Iterator<Item = Tag> {
        self.storage.list().into_iter().map(|(tag, _)| tag)
    }

    pub(crate) fn storage(&self) -> &Storage {
        &self.storage
    }

    /// The bytes of GDEF, which are none if it is absent or known to be wrong.
    #[inline]
    pub fn gdef_data(&self) -> &[u8] {
        self.gdef.bytes()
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

    /// The size of the whole file. For separate tables it is estimated from those that shaping
    /// reads anyway.
    pub fn data_len(&self) -> usize {
        if let Storage::File { data, .. } = &self.storage {
            return data.as_ref().len();
        }
        // A few bytes can claim millions of glyphs.
        let glyphs = self.glyph_count.min(u16::MAX.into()) as usize * TYPICAL_GLYPH_SIZE;
        let rules = [b"GDEF", b"GSUB", b"GPOS", b"morx"].map(|tag| self.table_data(tag).len());
        rules.into_iter().fold(glyphs, usize::saturating_add)
    }

    /// The whole file, unpacked if it was a web font. Separate tables are written as one on the
    /// first call.
    pub fn data(&self) -> &FontData {
        match &self.storage {
            Storage::File { data, .. } => data,
            Storage::Separate(tables) => tables.file(),
        }
    }

    /// Which of the file's faces this is.
    pub fn index(&self) -> u32 {
        match self.storage {
            Storage::File { index, .. } => index,
            Storage::Separate(_) => 0,
        }
    }

    /// The number of faces in the file, this one included.
    pub fn face_count(&self) -> u32 {
        match self.storage {
            Storage::File { face_count, .. } => face_count,
            Storage::Separate(_) => 1,
        }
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
        self.characters().glyph(character)
    }

    /// Ascending ranges that hold every code point with a glyph, and perhaps others.
    pub fn character_ranges(&self) -> Vec<RangeInclusive<u32>> {
        self.characters().ranges()
    }

    /// The glyph for a variation sequence, if the font lists that sequence.
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        self.characters().variant_glyph(character, selector)
    }

    /// The variation selectors, each with the ranges of characters that it may follow.
    pub fn selectors(
        &self,
    ) -> impl Iterator<Item = (u32, impl Iterator<Item = RangeInclusive<u32>>)> {
        self.characters().selectors()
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
        self.metrics(false)
    }

    /// The vertical advances and top side bearings of the default instance.
    #[inline]
    pub fn vmtx(&self) -> Metrics<'_> {
        self.metrics(true)
    }

    #[inline]
    fn characters(&self) -> &CharacterMap {
        self.characters.get_or_init(|| Box::new(CharacterMap::new(&self.storage)))
    }

    #[inline]
    fn metrics(&self, vertical: bool) -> Metrics<'_> {
        let (table, shape) =
            self.metrics[usize::from(vertical)].get_or_init(|| self.read_metrics(vertical).into());
        Metrics::new(table.bytes(), *shape)
    }

    #[cold]
    fn read_metrics(&self, vertical: bool) -> (SharedTable, MetricsShape) {
        let (wide, narrow, default_advance) = match vertical {
            false => ([b"HHEA", b"HMTX"], [b"hhea", b"hmtx"], self.units_per_em / 2),
            true => ([b"VHEA", b"VMTX"], [b"vhea", b"vmtx"], self.units_per_em),
        };
        let read = |[header, metrics]: [_; 2], is_wide| {
            let (_, long_count) = Hhea::parse(self.table_data(header), is_wide)?;
            let table = self.storage.share(metrics);
            (!table.bytes().is_empty()).then_some((table, long_count))
        };
        let (table, long_count) =
            read(wide, true).or_else(|| read(narrow, false)).unwrap_or((SharedTable::EMPTY, 0));
        let shape = MetricsShape::new(table.bytes(), long_count, self.glyph_count, default_advance);
        (table, shape)
    }
}
