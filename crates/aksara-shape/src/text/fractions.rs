//! Turns on the fraction features for digits around U+2044 FRACTION SLASH.

use aksara_font::Tag;
use aksara_unicode::internal::GeneralCategory;

use crate::buffer::{Buffer, FRACTION_SLASH, Mask, Slot};
use crate::features::FeatureMap;

#[derive(Clone, Copy, Debug)]
pub(crate) struct FractionMasks {
    whole: Mask,
    numerator: Mask,
    denominator: Mask,
}

impl FractionMasks {
    /// The masks, if the font can make fractions.
    pub(crate) fn new(features: &FeatureMap) -> Option<Self> {
        let [whole, numerator, denominator] =
            [b"frac", b"numr", b"dnom"].map(|tag| features.mask(Tag::new(tag)));
        let has_parts = !numerator.is_empty() && !denominator.is_empty();
        (has_parts || !whole.is_empty()).then_some(Self { whole, numerator, denominator })
    }

    pub(crate) fn union(self) -> Mask {
        self.whole | self.numerator | self.denominator
    }

    pub(crate) fn apply(self, buffer: &mut Buffer) {
        let (before, after) = if buffer.direction.is_forward() {
            (self.numerator, self.denominator)
        } else {
            (self.denominator, self.numerator)
        };
        let is_digit =
            |slot: &&Slot| slot.info.general_category() == GeneralCategory::DecimalNumber;
        for slash in 0..buffer.len() {
            let slots = buffer.slots();
            if slots[slash].character != FRACTION_SLASH {
                continue;
            }
            let start = slash - slots[..slash].iter().rev().take_while(is_digit).count();
            let end = slash + 1 + slots[slash + 1..].iter().take_while(is_digit).count();
            if start == slash || end == slash + 1 {
                // Digits from other text would make this a fraction.
                buffer.unsafe_to_concat(start..end);
                continue;
            }
            buffer.contents.has_fractions = true;
            buffer.unsafe_to_break(start..end);
            for (range, part) in [(start..slash, before), (slash + 1..end, after)] {
                buffer.slots_mut()[range]
                    .iter_mut()
                    .for_each(|slot| slot.mask |= self.whole | part);
            }
            buffer[slash].mask |= self.whole;
        }
    }
}
