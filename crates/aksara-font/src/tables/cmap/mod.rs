//! The map from characters to glyphs.

mod encoding;
#[cfg(feature = "legacy-encodings")]
mod legacy;
mod sequences;
mod subtable;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use self::encoding::Encoding;
use self::sequences::{Sequences, Variant};
use self::subtable::Subtable;

use crate::directory::Span;
use crate::parse::{LazyArray, Offset32, Stream, record};
use crate::storage::Storage;
use crate::{FontData, GlyphId};

record! {
    struct EncodingRecord {
        platform: u16,
        encoding: u16,
        offset: Offset32,
    }
}

/// The platforms and encodings of subtables, best first.
///
/// A symbol font often has a Unicode subtable too, which is incomplete or wrong.
const PREFERENCE: [(u16, u16); 10] =
    [(3, 0), (3, 10), (0, 6), (0, 4), (3, 1), (0, 3), (0, 2), (0, 1), (0, 0), (1, 0)];
const MACINTOSH: u16 = 1;
const SEQUENCES: (u16, u16) = (0, 5);

/// The [`cmap`](https://learn.microsoft.com/typography/opentype/spec/cmap) table, or `DMAP`, which
/// has the same layout and holds what one face of a collection changes in a shared `cmap`.
#[derive(Clone, Copy, Debug)]
pub struct Cmap<'a> {
    bytes: &'a [u8],
    records: LazyArray<'a, EncodingRecord>,
}

impl<'a> Cmap<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u16>().filter(|&version| version == 0)?;
        Some(Self { bytes, records: stream.array16()? })
    }

    /// Whether every subtable lies within the table.
    pub fn is_sound(&self) -> bool {
        self.records.iter().all(|record| {
            let bytes = record.offset.resolve(self.bytes);
            bytes.is_some_and(|bytes| Subtable::parse(bytes, self.bytes).is_some())
        })
    }

    /// The most preferred subtable that can be read, with its platform and encoding.
    fn best_subtable(&self, file: &[u8]) -> Option<((u16, u16), Subtable)> {
        let mut best = None;
        let mut best_rank = usize::MAX;
        for record in self.records.iter() {
            let id = (record.platform, record.encoding);
            let rank = match PREFERENCE.iter().position(|&preferred| preferred == id) {
                Some(rank) => rank,
                None if record.platform == MACINTOSH => PREFERENCE.len(),
                None => continue,
            };
            if rank < best_rank
                && let Some(bytes) = record.offset.resolve(self.bytes)
                && let Some(subtable) = Subtable::parse(bytes, file)
            {
                (best, best_rank) = (Some((id, subtable)), rank);
            }
        }
        best
    }

    /// Each subtable's platform and encoding, and its bytes.
    #[cfg(feature = "legacy-encodings")]
    fn subtables(self) -> impl Iterator<Item = ((u16, u16), &'a [u8])> {
        let resolve = move |record: EncodingRecord| {
            Some(((record.platform, record.encoding), record.offset.resolve(self.bytes)?))
        };
        self.records.iter().filter_map(resolve)
    }

    /// The subtable of variation sequences: that with 24-bit glyph ids, if there are two.
    fn sequences(&self) -> Option<&'a [u8]> {
        let records = self.records.iter().filter(|r| (r.platform, r.encoding) == SEQUENCES);
        let subtables = records.filter_map(|record| record.offset.resolve(self.bytes));
        let readable = subtables.filter_map(|bytes| Some((bytes, Sequences::parse(bytes)?)));
        readable.min_by_key(|(_, sequences)| !sequences.is_wide).map(|(bytes, _)| bytes)
    }
}

/// The subtables chosen from one table, as places in the bytes that hold it.
#[derive(Debug)]
struct Chosen {
    /// The font file, or the table alone.
    owner: FontData,
    subtable: Subtable,
    encoding: Encoding,
    sequences: Span,
    #[cfg(feature = "legacy-encodings")]
    legacy: Option<legacy::Map>,
}

impl Chosen {
    fn new(storage: &Storage, tag: &[u8; 4]) -> Option<Self> {
        let table = storage.share(tag);
        let (cmap, file) = (Cmap::parse(table.bytes())?, table.owner.as_ref());
        let (id, subtable) = cmap.best_subtable(file).unwrap_or_default();
        let sequences = cmap.sequences().map(|bytes| Span::of(bytes, file)).unwrap_or_default();
        let chosen = Self {
            owner: table.owner.clone(),
            subtable,
            encoding: Encoding::new(id, || storage.table(b"OS/2")),
            sequences,
            #[cfg(feature = "legacy-encodings")]
            legacy: None,
        };
        #[cfg(feature = "legacy-encodings")]
        if id.0 == MACINTOSH || !subtable.is_supported() {
            return Some(chosen.with_legacy(legacy::Map::best(cmap.subtables(), file)));
        }
        Some(chosen)
    }

    /// An East Asian map fills in for a Roman one. A map of single bytes gives them other meanings.
    #[cfg(feature = "legacy-encodings")]
    fn with_legacy(self, legacy: Option<legacy::Map>) -> Self {
        let encoding = match legacy {
            Some(map) if map.replaces_roman() || !self.subtable.is_supported() => Encoding::Ascii,
            _ => self.encoding,
        };
        Self { encoding, legacy, ..self }
    }

    #[inline]
    fn glyph(&self, character: char) -> Option<GlyphId> {
        let file = self.owner.as_ref();
        match self.encoding {
            Encoding::Unicode => self.subtable.glyph(file, character.into()),
            _ => self.encoded_glyph(file, character),
        }
    }

    #[cold]
    fn encoded_glyph(&self, file: &[u8], character: char) -> Option<GlyphId> {
        let glyph = self.encoding.glyph(character, |code| self.subtable.glyph(file, code));
        #[cfg(feature = "legacy-encodings")]
        let glyph = glyph.or_else(|| self.legacy?.glyph(file, character));
        glyph
    }

    fn variant(&self, character: char, selector: char) -> Option<Variant> {
        Sequences::parse(self.sequences.bytes(self.owner.as_ref()))?.find(character, selector)
    }
}

/// A face's map from characters to glyphs.
#[derive(Debug)]
pub(crate) struct CharacterMap {
    shared: Option<Chosen>,
    overrides: Option<Chosen>,
}

impl CharacterMap {
    pub(crate) fn new(storage: &Storage) -> Self {
        let has_overrides = !storage.table(b"DMAP").is_empty();
        Self {
            shared: Chosen::new(storage, b"cmap"),
            overrides: has_overrides.then(|| Chosen::new(storage, b"DMAP")).flatten(),
        }
    }

    #[inline]
    pub(crate) fn glyph(&self, character: char) -> Option<GlyphId> {
        let overridden = self.overrides.as_ref().and_then(|dmap| dmap.glyph(character));
        overridden.or_else(|| self.shared.as_ref()?.glyph(character))
    }

    /// Ascending ranges that hold every code point with a glyph, and perhaps others.
    pub(crate) fn ranges(&self) -> Vec<RangeInclusive<u32>> {
        let mut ranges = Vec::new();
        for table in self.overrides.iter().chain(&self.shared) {
            table.subtable.add_ranges(table.owner.as_ref(), &mut ranges);
            if !matches!(table.encoding, Encoding::Unicode) {
                ranges.push(0..=u16::MAX.into());
            }
            #[cfg(feature = "legacy-encodings")]
            table.legacy.inspect(|map| map.add_ranges(&mut ranges));
        }
        ranges.retain(|range| !range.is_empty());
        ranges.sort_unstable_by_key(|range| *range.start());
        ranges.dedup_by(|next, kept| {
            let overlaps = next.start() <= kept.end();
            if overlaps {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            overlaps
        });
        ranges
    }

    /// The variation selectors, each with the ranges of characters that it may follow.
    pub(crate) fn selectors(
        &self,
    ) -> impl Iterator<Item = (u32, impl Iterator<Item = RangeInclusive<u32>>)> {
        let tables = self.overrides.iter().chain(&self.shared);
        tables
            .filter_map(|table| Sequences::parse(table.sequences.bytes(table.owner.as_ref())))
            .flat_map(Sequences::selectors)
    }

    pub(crate) fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        let mut tables = self.overrides.iter().chain(&self.shared);
        match tables.find_map(|table| table.variant(character, selector))? {
            Variant::Default => self.glyph(character),
            Variant::Glyph(glyph) => Some(glyph),
        }
    }
}
