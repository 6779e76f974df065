//! Finds the next glyph that a lookup sees.

use aksara_font::GlyphId;
use aksara_font::tables::layout::{Coverage, LookupFlags};

use crate::buffer::{CharFlags, GlyphClass, Mask, Slot, SyllableId};
use crate::font::IndexedFace;
use crate::index::GlyphSet;
use crate::plan::FeatureFlags;
use crate::text::{ZWJ, ZWNJ};

/// The glyphs that a lookup's flags let it see.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filter<'a> {
    /// The classes that are hidden, or of which some glyphs are.
    doubtful: u16,
    /// The marks that are seen all the same.
    marks: Marks<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Marks<'a> {
    None,
    OfClass(u8),
    InSet(&'a GlyphSet),
    InTable(Coverage<'a>),
}

impl<'a> Filter<'a> {
    pub const NO_MARKS: Self = Self { doubtful: GlyphClass::MARK.bits(), marks: Marks::None };
    const EVERYTHING: Self = Self { doubtful: 0, marks: Marks::None };

    #[inline]
    pub fn new(flags: LookupFlags, mark_set: Option<u16>, face: &'a IndexedFace) -> Self {
        // The three flags lie in the order of the three classes.
        let hidden = flags.bits() >> 1 & 0b111;
        let mark_set = mark_set.filter(|&index| face.has_mark_set(index));
        let marks = match (mark_set, flags.mark_class()) {
            _ if flags.contains(LookupFlags::IGNORE_MARKS) => Marks::None,
            (None, 0) => return Self { doubtful: hidden, ..Self::EVERYTHING },
            (None, class) => Marks::OfClass(class),
            (Some(index), _) => match face.mark_set(index) {
                Some(set) => Marks::InSet(set),
                None => Marks::InTable(face.gdef().mark_set(index)),
            },
        };
        Self { doubtful: hidden | GlyphClass::MARK.bits(), marks }
    }

    #[inline]
    pub fn sees(&self, slot: &Slot) -> bool {
        self.sees_glyph(slot.glyph, slot.class)
    }

    #[inline]
    pub fn sees_glyph(&self, glyph: GlyphId, class: GlyphClass) -> bool {
        class.bits() & self.doubtful == 0
            || class.is_mark()
                && match self.marks {
                    Marks::None => false,
                    Marks::OfClass(wanted) => class.attachment_class() == wanted,
                    Marks::InSet(set) => set.contains(glyph),
                    Marks::InTable(coverage) => is_listed(coverage, glyph),
                }
    }

    #[inline]
    pub fn sees_everything(&self) -> bool {
        self.doubtful == 0
    }
}

#[cold]
fn is_listed(coverage: Coverage<'_>, glyph: GlyphId) -> bool {
    coverage.contains(glyph)
}

/// How a rule goes from one of its glyphs to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk<'a> {
    pub filter: &'a Filter<'a>,
    /// A glyph must have one of these bits.
    pub mask: Mask,
    /// A glyph must be in this syllable.
    pub syllable: Option<SyllableId>,
    /// The joiners that cannot be passed over.
    pub joiners: FeatureFlags,
    /// Whether [`CharFlags::BLOCKING`] characters cannot be passed over.
    pub heeds_blockers: bool,
}

impl Walk<'_> {
    /// Counts the slots up to and including the first that is not passed over. The count is an
    /// error if that slot does not match, or if there is no such slot.
    ///
    /// An invisible character matches if `accepts` names it, and is passed over if not.
    #[inline]
    pub fn find<'s>(
        &self,
        slots: impl Iterator<Item = &'s Slot>,
        accepts: impl Fn(&Slot) -> bool,
    ) -> Result<usize, usize> {
        let mut count = 0;
        for slot in slots {
            count += 1;
            if !self.filter.sees(slot) {
                continue;
            }
            if self.admits(slot) && accepts(slot) {
                return Ok(count);
            }
            if !self.may_pass(slot) {
                break;
            }
        }
        Err(count)
    }

    /// Like [`find`](Self::find), for any glyph that is not passed over.
    #[inline]
    pub fn find_any<'s>(&self, slots: impl Iterator<Item = &'s Slot>) -> Result<usize, usize> {
        self.find(slots, |slot| !self.may_pass(slot))
    }

    #[inline]
    pub fn admits(&self, slot: &Slot) -> bool {
        // A slot with every feature off can still be context if it has a flag, since HarfBuzz
        // keeps flags in the mask.
        let is_on =
            slot.mask.intersects(self.mask) || self.mask == Mask::ALL && !slot.flags.is_empty();
        is_on && self.syllable.is_none_or(|id| slot.syllable == id)
    }

    #[inline]
    pub fn may_pass(&self, slot: &Slot) -> bool {
        slot.is_ignorable()
            && match slot.character {
                ZWJ => !self.joiners.contains(FeatureFlags::SEES_ZWJ),
                ZWNJ => !self.joiners.contains(FeatureFlags::SEES_ZWNJ),
                _ => !(self.heeds_blockers && slot.info.is(CharFlags::BLOCKING)),
            }
    }
}
