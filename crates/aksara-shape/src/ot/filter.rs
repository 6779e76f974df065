//! Decides which glyphs a lookup *sees* and which it skips, according to its lookup flags.

use alloc::sync::Arc;

use aksara_font::GlyphId;
use aksara_font::internal::Face;
use aksara_font::internal::tables::gdef::Gdef;
use aksara_font::internal::tables::layout::LookupFlags;

use crate::buffer::{GlyphClass, Slot};
use crate::cache::GlyphSet;
use crate::font::IndexedFace;

/// A combination of bits that no class has.
const NO_CLASS: u16 = u16::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Filter {
    /// A glyph whose class has none of these bits is never skipped.
    skip_bits: u16,
    /// Nor is a glyph skipped if it has exactly this subset of those bits, and is in `marks`.
    excepted: u16,
    marks: Marks,
}

#[derive(Clone, Debug)]
enum Marks {
    All,
    InSet(Arc<GlyphSet>),
    /// A GDEF mark set that did not fit in the budget, and is read from the table.
    InTable(Arc<Face>, u16),
}

impl Filter {
    pub fn new(flags: LookupFlags, mark_set: Option<u16>, face: &IndexedFace) -> Self {
        // The three ignore flags are in the same order as the three class bits.
        let hidden = flags.bits() >> 1 & 0b111;
        let mark = GlyphClass::MARK.bits();
        let plain = Self { skip_bits: hidden, excepted: NO_CLASS, marks: Marks::All };
        match (mark_set.filter(|&index| face.has_mark_set(index)), flags.mark_class()) {
            _ if flags.contains(LookupFlags::IGNORE_MARKS) => plain,
            (None, 0) => plain,
            (None, class) => Self {
                skip_bits: hidden | GlyphClass::mark(u8::MAX).bits(),
                excepted: GlyphClass::mark(class).bits(),
                marks: Marks::All,
            },
            (Some(index), _) => {
                let set = face.mark_set(index).cloned();
                let marks =
                    set.map_or_else(|| Marks::InTable(face.face.clone(), index), Marks::InSet);
                Self { skip_bits: hidden | mark, excepted: mark, marks }
            }
        }
    }

    #[inline(always)]
    pub fn sees(&self, slot: &Slot) -> bool {
        self.sees_glyph(slot.glyph, slot.class)
    }

    #[inline(always)]
    pub fn sees_glyph(&self, glyph: GlyphId, class: GlyphClass) -> bool {
        let bits = class.bits() & self.skip_bits;
        bits == 0
            || bits == self.excepted
                && match &self.marks {
                    Marks::InSet(set) => set.contains(glyph),
                    Marks::All => true,
                    Marks::InTable(face, index) => is_listed(face, *index, glyph),
                }
    }

    /// The class bits that can cause a glyph to be skipped.
    #[inline]
    pub fn doubtful_classes(&self) -> GlyphClass {
        GlyphClass::from_bits(self.skip_bits)
    }

    /// Consumes slots up to the first that is not skipped, and returns it.
    #[inline(always)]
    pub fn first_seen<'s>(&self, mut slots: impl Iterator<Item = &'s Slot>) -> Option<&'s Slot> {
        // Duployan fonts skip dozens of marks at a time, so the case of a mark set has its own
        // loop.
        let (skip_bits, excepted) = (self.skip_bits, self.excepted);
        match &self.marks {
            Marks::InSet(set) => {
                let contains = set.test();
                slots.find(|slot| {
                    let bits = slot.class.bits() & skip_bits;
                    bits == 0 || contains(slot.glyph) && bits == excepted
                })
            }
            _ => slots.find(|slot| self.sees(slot)),
        }
    }

    /// Whether it skips no glyph whose class bits are all within `classes`.
    #[inline]
    pub fn sees_all(&self, classes: GlyphClass) -> bool {
        classes.bits() & self.skip_bits == 0
    }
}

#[cold]
fn is_listed(face: &Face, set: u16, glyph: GlyphId) -> bool {
    Gdef::new(face.gdef_data()).mark_set(set).contains(glyph)
}
