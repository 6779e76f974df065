//! A face's tables as aksara reads them, with any numbers that the caller has set in them.

use std::collections::BTreeMap;
use std::sync::Arc;

use aksara::{FontData, TableSource};

use super::separate::SeparateTables;
use crate::blob::Blob;

/// Where `head` has the size of the em, and `maxp` the number of glyphs.
const UNITS_PER_EM: usize = 18;
const GLYPH_COUNT: usize = 4;

/// Where the tables are.
#[derive(Clone, Default)]
pub enum Storage {
    #[default]
    Nothing,
    File(aksara::Font),
    Separate(Arc<SeparateTables>),
}

#[derive(Clone, Default)]
pub struct Tables {
    pub storage: Storage,
    /// What the caller has set in place of the font's own.
    pub units_per_em: Option<u32>,
    pub glyph_count: Option<u32>,
}

impl Tables {
    pub fn new(storage: Storage) -> Self {
        Self { storage, units_per_em: None, glyph_count: None }
    }

    /// A font of the tables, in font units.
    pub fn open(&self) -> aksara::Font {
        let agrees = |set: Option<u32>, own| set.is_none_or(|set| set == own);
        match &self.storage {
            Storage::File(font)
                if agrees(self.units_per_em, font.units_per_em().into())
                    && agrees(self.glyph_count, font.glyph_count()) =>
            {
                font.clone()
            }
            _ => aksara::Font::from_source(self.clone()),
        }
    }

    /// The size of the em. It loads no table but `head`, as programs ask this of faces that they
    /// never shape with.
    pub fn units_per_em(&self) -> u32 {
        self.units_per_em.unwrap_or_else(|| match &self.storage {
            Storage::File(font) => font.units_per_em().into(),
            _ => self.font_of(&[b"head"]).units_per_em().into(),
        })
    }

    /// The number of glyphs. It loads no table but `maxp` and its wider form.
    pub fn glyph_count(&self) -> u32 {
        self.glyph_count.unwrap_or_else(|| match &self.storage {
            Storage::File(font) => font.glyph_count(),
            _ => self.font_of(&[b"MAXP", b"maxp"]).glyph_count(),
        })
    }

    pub fn is_variable(&self) -> bool {
        match &self.storage {
            Storage::File(font) => font.table(aksara::Tag::new(b"fvar")).is_some(),
            _ => self.stored(aksara::Tag::new(b"fvar")).is_some(),
        }
    }

    /// A font that has only some of the tables.
    fn font_of(&self, tags: &[&[u8; 4]]) -> aksara::Font {
        let tags = tags.iter().map(|tag| aksara::Tag::new(tag));
        aksara::Font::from_source(BTreeMap::from_iter(
            tags.filter_map(|tag| Some((tag, self.stored(tag)?))),
        ))
    }

    fn stored(&self, tag: aksara::Tag) -> Option<FontData> {
        match &self.storage {
            Storage::Nothing => None,
            Storage::File(font) => {
                Blob::in_font(font, None, |font| font.table(tag)).borrow().to_table()
            }
            Storage::Separate(tables) => tables.table(tag.into()),
        }
    }
}

impl TableSource for Tables {
    fn table(&self, tag: aksara::Tag) -> Option<FontData> {
        let table = self.stored(tag);
        match (&tag.to_bytes(), self.units_per_em, self.glyph_count) {
            (b"head", Some(units), _) => Some(restate(table, &blank_head(), UNITS_PER_EM, units)),
            (b"maxp", _, Some(count)) => {
                Some(restate(table, &[0, 0, 0x50, 0, 0, 0], GLYPH_COUNT, count))
            }
            _ => table,
        }
    }

    /// The face lists its tables itself.
    fn tags(&self) -> Vec<aksara::Tag> {
        Vec::new()
    }
}

/// A table with a number that the caller has set in place of its own.
fn restate(table: Option<FontData>, blank: &[u8], place: usize, number: u32) -> FontData {
    let whole = table.as_ref().map(AsRef::as_ref).filter(|table| table.len() >= blank.len());
    let mut table = whole.unwrap_or(blank).to_vec();
    table[place..place + 2]
        .copy_from_slice(&u16::try_from(number).unwrap_or(u16::MAX).to_be_bytes());
    table.into()
}

fn blank_head() -> [u8; 54] {
    let mut head = [0; 54];
    head[..4].copy_from_slice(&[0, 1, 0, 0]);
    head[12..16].copy_from_slice(&[0x5F, 0x0F, 0x3C, 0xF5]);
    head
}
