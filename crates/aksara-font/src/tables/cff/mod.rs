//! PostScript outlines, in both versions of the Compact Font Format.

mod charset;
mod charstring;
mod dict;
mod index;
mod path;
mod predefined;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

use self::charset::{Charset, StringId};
use self::dict::Key;
pub(crate) use self::index::Index;
use self::predefined::{STANDARD_ENCODING, STANDARD_STRINGS};
use super::variations::ItemVariationStore;
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{F2Dot14, Stream, read_at, record};
use crate::pen::Pen;
use crate::work::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Version {
    One,
    Two,
}

/// The [`CFF `](https://learn.microsoft.com/typography/opentype/spec/cff) or
/// [`CFF2`](https://learn.microsoft.com/typography/opentype/spec/cff2) table.
#[derive(Clone, Copy, Debug)]
pub struct Cff<'a> {
    table: &'a [u8],
    version: Version,
    top: Top,
    top_dict: &'a [u8],
    strings: Index<'a>,
    global_subroutines: Index<'a>,
    charstrings: Index<'a>,
}

/// What the top dictionary says. The numbers are offsets in the table.
#[derive(Clone, Copy, Debug, Default)]
struct Top {
    is_cid_keyed: bool,
    charset: usize,
    charstrings: Option<usize>,
    font_dicts: Option<usize>,
    font_dict_select: Option<usize>,
    variation_store: Option<usize>,
}

/// What a private dictionary gives to charstrings.
#[derive(Clone, Copy, Debug, Default)]
struct Private<'a> {
    subroutines: Index<'a>,
    variation_index: u16,
}

record! {
    struct ShortRange {
        first_glyph: u16,
        font_dict: u8,
    }
}

record! {
    struct LongRange {
        first_glyph: u32,
        font_dict: u16,
    }
}

impl<'a> Cff<'a> {
    /// Reads either version.
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let &[major_version, _, header_size] = table.first_chunk()?;
        let mut stream = Stream::at(table, header_size.into())?;
        let (version, top_dict, strings) = match major_version {
            1 => {
                let mut read = || Index::read(&mut stream, Version::One);
                let _font_names = read()?;
                (Version::One, read()?.get(0)?, read()?)
            }
            2 => (Version::Two, stream.bytes(read_at::<u16>(table, 3)?.into())?, Index::default()),
            _ => return None,
        };
        let global_subroutines = Index::read(&mut stream, version)?;
        let top = Top::parse(top_dict);
        let charstrings = Index::at(table, top.charstrings?, version)?;
        Some(Self { table, version, top, top_dict, strings, global_subroutines, charstrings })
    }

    /// Draws the glyph in font units.
    pub(crate) fn draw(
        &self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        pen: &mut Pen,
        work: &Work,
    ) -> Option<()> {
        charstring::draw(self, glyph, coords, pen, work)
    }

    /// The glyph's name. CID-keyed fonts and `CFF2` tables have none.
    pub fn glyph_name(&self, glyph: GlyphId) -> Option<&'a str> {
        let charset = self.charset().filter(|_| glyph.index() < self.charstrings.len())?;
        let id = usize::from(charset.name(glyph)?.0);
        match STANDARD_STRINGS.get(id) {
            Some(name) => Some(name),
            None => str::from_utf8(self.strings.get(id - STANDARD_STRINGS.len())?)
                .ok()
                .filter(|name| !name.is_empty()),
        }
    }

    fn charset(&self) -> Option<Charset<'a>> {
        let has_names = self.version == Version::One && !self.top.is_cid_keyed;
        Charset::at(self.table, has_names.then_some(self.top.charset)?)
    }

    /// The glyph for a code of Adobe's standard encoding.
    fn standard_glyph(&self, code: usize) -> Option<GlyphId> {
        let name = STANDARD_ENCODING.get(code).copied().filter(|&id| id != 0)?;
        self.charset()?.glyph(StringId(name.into()), self.charstrings.len())
    }

    fn private(&self, glyph: GlyphId, work: &Work) -> Option<Private<'a>> {
        let font_dict = if self.top.is_cid_keyed || self.version == Version::Two {
            let font_dicts = Index::at(self.table, self.top.font_dicts?, self.version)?;
            font_dicts.get(self.font_dict_index(glyph)?)?
        } else {
            self.top_dict
        };
        work.spend(self.top_dict.len() + font_dict.len())?;
        let mut private = Private::default();
        let Some((_, [Some(size), Some(start)])) =
            dict::entries(font_dict).find(|(key, _)| *key == Key::PRIVATE)
        else {
            return Some(private);
        };
        let bytes = self.table.get(start..)?;
        work.spend(size)?;
        for entry in dict::entries(bytes.get(..size)?) {
            match entry {
                (Key::SUBROUTINES, [_, Some(offset @ 1..)]) => {
                    private.subroutines = Index::at(bytes, offset, self.version)?;
                }
                (Key::VARIATION_INDEX, [_, Some(index)]) => private.variation_index = index as u16,
                _ => {}
            }
        }
        Some(private)
    }

    fn font_dict_index(&self, glyph: GlyphId) -> Option<usize> {
        let Some(offset @ 1..) = self.top.font_dict_select else { return Some(0) };
        let mut stream = Stream::at(self.table, offset)?;
        match stream.read::<u8>()? {
            0 => stream.rest().get(glyph.index()).copied().map(usize::from),
            3 => {
                let ranges = stream.array16::<ShortRange>()?;
                let range = ranges.last_where(|range| u32::from(range.first_glyph) <= glyph.into());
                Some(range?.font_dict.into())
            }
            4 => {
                let ranges = stream.array32::<LongRange>()?;
                Some(ranges.last_where(|range| range.first_glyph <= glyph.into())?.font_dict.into())
            }
            _ => None,
        }
    }

    /// The weight at `coords` of each region for which blends give deltas.
    fn region_weights(
        &self,
        index: u16,
        coords: &[F2Dot14],
        work: &Work,
    ) -> Option<SmallVec<[f32; 16]>> {
        // The store comes after its 16-bit length.
        let store = self.table.get(self.top.variation_store?..)?.get(2..)?;
        let store = ItemVariationStore::parse(store)?;
        work.spend(store.cost(index))?;
        Some(store.blend_scalars(index, coords).collect())
    }
}

impl Top {
    fn parse(dict: &[u8]) -> Self {
        let mut top = Self::default();
        for (key, [_, offset]) in dict::entries(dict) {
            match key {
                Key::CHARACTER_COLLECTION => top.is_cid_keyed = true,
                Key::CHARSET => top.charset = offset.unwrap_or(0),
                Key::CHARSTRINGS => top.charstrings = offset,
                Key::FONT_DICTS => top.font_dicts = offset,
                Key::FONT_DICT_SELECT => top.font_dict_select = offset,
                Key::VARIATION_STORE => top.variation_store = offset,
                _ => {}
            }
        }
        top
    }
}
