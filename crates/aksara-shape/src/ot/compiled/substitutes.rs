use aksara_font::GlyphId;
use aksara_font::internal::tables::gsub;
use aksara_font::internal::tables::layout::{LayoutTable, LookupKind, Numbers, Width};

use crate::buffer::GlyphClass;
use crate::cache::{GlyphMap, PackedMap};
use crate::font::IndexedFace;

/// What becomes of a glyph.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Substitute<'a> {
    /// Another glyph, with its class if the font has classes.
    One(GlyphId, Option<GlyphClass>),
    Sequence(Numbers<'a, GlyphId>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Entry {
    #[default]
    None,
    Classless(GlyphId),
    Classified(GlyphId, GlyphClass),
    /// Where the glyphs are, for [`LayoutTable::tail`], and how many.
    Sequence(u32, u16, Width),
}

/// A single or multiple substitution lookup as an array.
#[derive(Debug)]
pub(crate) struct Substitutes(PackedMap<Entry>);

impl Substitutes {
    pub(super) fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        face: &IndexedFace,
    ) -> Option<Self> {
        let one = |glyph| match face.glyph_class(glyph) {
            Some(class) => Entry::Classified(glyph, class),
            None => Entry::Classless(glyph),
        };
        let mut entries = GlyphMap::default();
        for subtable in subtables {
            let read = |glyph, index| {
                if kind == LookupKind::SingleSubstitution {
                    return gsub::substitute(subtable, glyph, index).map(one);
                }
                let glyphs = gsub::glyph_list(subtable, index)?;
                let tail = glyphs.tail_in(subtable);
                let only = glyphs.get(0).filter(|_| glyphs.len() == 1);
                Some(only.map_or(Entry::Sequence(tail, glyphs.len() as u16, glyphs.width()), one))
            };
            let coverage = kind.coverage(subtable);
            face.budget.spend_effort(coverage.size())?;
            coverage.for_each(|glyph, index| {
                let entry = entries.entry(glyph);
                if *entry == Entry::None {
                    *entry = read(glyph, index).unwrap_or_default();
                }
            });
        }
        entries.keep(&face.budget).map(Self)
    }

    #[inline]
    pub fn get<'a>(&self, glyph: GlyphId, table: &LayoutTable<'a>) -> Option<Substitute<'a>> {
        Some(match self.0.get(glyph) {
            Entry::None => return None,
            Entry::Classless(glyph) => Substitute::One(glyph, None),
            Entry::Classified(glyph, class) => Substitute::One(glyph, Some(class)),
            Entry::Sequence(tail, count, width) => {
                Substitute::Sequence(table.glyphs(tail, count, width))
            }
        })
    }
}
