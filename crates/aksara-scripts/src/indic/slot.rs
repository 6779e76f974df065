//! The properties of a slot that reordering needs.

use aksara_shape::internal::Slot;

use super::Category;
use crate::syllable::Position;

pub(super) trait IndicSlot {
    /// The category of the slot's character, or of a ligature's first.
    fn category(&self) -> Category;

    /// The category of the slot's glyph. A ligature is no longer what its first character was.
    fn glyph_category(&self) -> Category;

    /// Whether the slot's character is in one of these categories. A constant list becomes a mask.
    fn is_any(&self, categories: &[Category]) -> bool;

    fn position(&self) -> Position;

    /// Whether the glyph is a ligature that has not been split again.
    fn is_whole_ligature(&self) -> bool;

    /// Whether the glyph can be a base. Vowels and placeholders can.
    fn is_consonant(&self) -> bool;

    #[inline]
    fn is_halant(&self) -> bool {
        self.glyph_category() == Category::Halant
    }

    #[inline]
    fn is_joiner(&self) -> bool {
        matches!(self.glyph_category(), Category::Zwj | Category::Zwnj)
    }

    /// Whether the slot's character is a matra, whatever has become of its glyph.
    #[inline]
    fn is_matra(&self) -> bool {
        matches!(self.category(), Category::Matra | Category::LateMatra)
    }
}

impl IndicSlot for Slot {
    #[inline]
    fn category(&self) -> Category {
        self.role.category.into()
    }

    #[inline]
    fn glyph_category(&self) -> Category {
        if self.class.is_ligated() { Category::Other } else { self.category() }
    }

    #[inline]
    fn is_any(&self, categories: &[Category]) -> bool {
        let set = categories.iter().fold(0_u32, |set, category| set | 1 << category.to_u8());
        set.wrapping_shr(self.role.category.into()) & 1 != 0
    }

    #[inline]
    fn is_consonant(&self) -> bool {
        use Category::*;
        self.is_any(&[Consonant, Ra, Medial, Stacker, Vowel, Placeholder, DottedCircle])
            & !self.class.is_ligated()
    }

    #[inline]
    fn position(&self) -> Position {
        Position::of(self)
    }

    #[inline]
    fn is_whole_ligature(&self) -> bool {
        self.class.is_ligated() && !self.class.is_multiplied()
    }
}

/// Whether `slots` begins with characters of these categories.
#[inline]
pub(super) fn starts_with<const N: usize>(slots: &[Slot], categories: [Category; N]) -> bool {
    slots.first_chunk::<N>().is_some_and(|head| head.each_ref().map(Slot::category) == categories)
}
