//! Opens the faces of installed font files.
//!
//! If a mapped file is truncated in place, the program crashes when it next reads a glyph. So files
//! are read into memory, unless they are very large. To choose among many faces, only the few
//! tables that describe each one are copied.

use alloc::vec::Vec;
use std::collections::HashMap;
use std::fs;

use fontique::{FontInfo, SourceId, SourceKind};

use crate::{CharacterMap, Font, FontData, GlyphId, Tag};

/// A larger file is mapped. Reading it would take too much time and memory.
const LARGEST_READ: u64 = 32 << 20;
/// The tables that hold a face's names and characters.
const SUMMARY: [&[u8; 4]; 5] = [b"OS/2", b"cmap", b"head", b"maxp", b"name"];

/// A file, and the index of a face in it.
pub(super) type Place = (SourceId, u32);

pub(super) fn place(info: &FontInfo) -> Place {
    (info.source().id(), info.index())
}

#[derive(Default)]
pub(super) struct Files {
    contents: HashMap<SourceId, Option<FontData>>,
    pub faces: HashMap<Place, Option<Font>>,
    summaries: HashMap<Place, Option<Font>>,
}

impl Files {
    pub fn face(&mut self, info: &FontInfo) -> Option<Font> {
        let read = || match info.source().kind() {
            SourceKind::Path(path) if fs::metadata(path).ok()?.len() <= LARGEST_READ => {
                Some(fs::read(path).ok()?.into())
            }
            _ => Some(FontData::from_owner(info.load(None)?)),
        };
        let open = || {
            Font::new(
                self.contents.entry(info.source().id()).or_insert_with(read).clone()?,
                info.index(),
            )
            .ok()
        };
        self.faces.entry(place(info)).or_insert_with(open).clone()
    }

    /// A font with the face's names and characters, and no glyphs.
    pub fn summary(&mut self, info: &FontInfo) -> Option<&Font> {
        let copy = || {
            let face = Font::new(FontData::from_owner(info.load(None)?), info.index()).ok()?;
            Font::from_tables(
                SUMMARY.map(Tag::new).into_iter().filter_map(|tag| Some((tag, face.table(tag)?))),
            )
            .ok()
        };
        self.summaries.entry(place(info)).or_insert_with(copy).as_ref()
    }

    /// Returns a font that covers every character of every face examined so far.
    pub fn union(&self) -> Option<Font> {
        let mut bits = alloc::vec![0; char::MAX as usize / 64 + 1];
        for (character, _) in self.summaries.values().flatten().flat_map(Font::characters) {
            bits[character as usize / 64] |= 1 << (character as usize % 64);
        }
        Some(self.summaries.values().flatten().next()?.with_character_map(Union(bits)))
    }
}

/// A bit for each character.
struct Union(Vec<u64>);

impl CharacterMap for Union {
    fn glyph(&self, character: char) -> Option<GlyphId> {
        (self.0[character as usize / 64] >> (character as usize % 64) & 1 == 1)
            .then_some(GlyphId::from(1u32))
    }
}
