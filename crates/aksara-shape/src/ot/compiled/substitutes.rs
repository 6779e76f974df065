//! A single or multiple substitution lookup as an array.

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::gsub;
use aksara_font::internal::tables::layout::{LayoutTable, LookupKind, Numbers, Width};

use crate::buffer::GlyphClass;
use crate::cache::{Budget, GlyphMap, PackedMap};
use crate::font::IndexedFace;

/// What becomes of a glyph.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Substitute<'a> {
    /// Another glyph, with its class if the font has classes.
    One(GlyphId, Option<GlyphClass>),
    Sequence(Numbers<'a, GlyphId>),
}

/// Zero for no substitute. Otherwise a 16-bit glyph and its class, or an index into `others`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct PackedSubstitute(u32);

impl PackedSubstitute {
    const IS_GLYPH: u32 = 1 << 31;
    const HAS_CLASS: u32 = 1 << 30;
}

/// A substitute that does not fit in a word.
#[derive(Clone, Copy, Debug)]
enum LongSubstitute {
    One(GlyphId, Option<GlyphClass>),
    /// Where the glyphs are, for [`LayoutTable::tail`], and how many.
    Sequence(u32, u16, Width),
}

#[derive(Debug)]
pub(crate) struct Substitutes {
    packed: PackedMap<PackedSubstitute>,
    others: Box<[LongSubstitute]>,
}

impl Substitutes {
    pub(super) fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        face: &IndexedFace,
        budget: &Budget,
    ) -> Option<Self> {
        let one = |glyph| LongSubstitute::One(glyph, face.glyph_class(glyph));
        let (mut packed, mut others) = (GlyphMap::<PackedSubstitute>::default(), Vec::new());
        for subtable in subtables {
            let read = |glyph, index| {
                if kind == LookupKind::SingleSubstitution {
                    return gsub::substitute(subtable, glyph, index).map(one);
                }
                let glyphs = gsub::glyph_list(subtable, index)?;
                let only = glyphs.get(0).filter(|_| glyphs.len() == 1);
                Some(only.map_or(
                    LongSubstitute::Sequence(
                        glyphs.tail_in(subtable),
                        glyphs.len() as u16,
                        glyphs.width(),
                    ),
                    one,
                ))
            };
            let coverage = kind.coverage(subtable);
            budget.spend_effort(coverage.size())?;
            coverage.for_each(|glyph, index| {
                let PackedSubstitute(entry) = packed.entry(glyph);
                match (*entry == 0).then(|| read(glyph, index)).flatten() {
                    Some(LongSubstitute::One(glyph, class)) if u32::from(glyph) >> 16 == 0 => {
                        let class = class.map_or(0, |class| {
                            PackedSubstitute::HAS_CLASS | u32::from(class.bits()) << 16
                        });
                        *entry = PackedSubstitute::IS_GLYPH | class | u32::from(glyph);
                    }
                    Some(other) => {
                        others.push(other);
                        *entry = others.len() as u32;
                    }
                    None => {}
                }
            });
        }
        budget.reserve(size_of_val(others.as_slice()))?;
        Some(Self { packed: packed.keep(budget)?, others: others.into() })
    }

    #[inline(always)]
    pub fn get<'a>(&self, glyph: GlyphId, table: &LayoutTable<'a>) -> Option<Substitute<'a>> {
        let PackedSubstitute(entry) = self.packed.get(glyph);
        if entry & PackedSubstitute::IS_GLYPH != 0 {
            let class =
                GlyphClass::from_bits((entry >> 16) as u16 & ((1 << GlyphClass::FONT_BITS) - 1));
            return Some(Substitute::One(
                (entry as u16).into(),
                (entry & PackedSubstitute::HAS_CLASS != 0).then_some(class),
            ));
        }
        Some(match *self.others.get((entry as usize).wrapping_sub(1))? {
            LongSubstitute::One(glyph, class) => Substitute::One(glyph, class),
            LongSubstitute::Sequence(tail, count, width) => {
                Substitute::Sequence(table.glyphs(tail, count, width))
            }
        })
    }
}
