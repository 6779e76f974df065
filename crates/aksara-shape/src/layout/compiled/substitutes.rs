use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::tables::gsub;
use aksara_font::tables::layout::Coverage;

use crate::buffer::GlyphClass;
use crate::font::IndexedFace;
use crate::index::GlyphMap;

const CLASS_SHIFT: u32 = 16;
const HAS_CLASS: u32 = 1 << 30;
const PRESENT: u32 = 1 << 31;

/// A single substitution lookup as an array: each glyph's substitute, and the class of that.
#[derive(Debug)]
pub(in crate::layout) struct Substitutes(GlyphMap<u32>);

impl Substitutes {
    pub(super) fn new<'a>(
        subtables: impl Iterator<Item = &'a [u8]>,
        face: &IndexedFace,
    ) -> Option<Self> {
        let mut entries = Vec::new();
        for subtable in subtables {
            let coverage = Coverage::field(subtable, 2);
            face.budget.exert(coverage.size())?;
            coverage.for_each(|glyph, index| {
                let entry = GlyphMap::draft_entry(&mut entries, glyph);
                if let (0, Some(substitute)) = (*entry, gsub::substitute(subtable, glyph, index)) {
                    let class = face.glyph_class(substitute);
                    let class = class.map_or(0, |c| HAS_CLASS | u32::from(c.bits()) << CLASS_SHIFT);
                    *entry = PRESENT | class | u32::from(substitute);
                }
            });
        }
        GlyphMap::keep(&entries, &face.budget).map(Self)
    }

    #[inline]
    pub fn get(&self, glyph: GlyphId) -> Option<(GlyphId, Option<GlyphClass>)> {
        let entry = self.0.get(glyph);
        let class = GlyphClass::from_bits(((entry & !(PRESENT | HAS_CLASS)) >> CLASS_SHIFT) as u16);
        (entry != 0).then_some(((entry as u16).into(), (entry & HAS_CLASS != 0).then_some(class)))
    }
}
