use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::GlyphId;

use super::Budget;

/// A value for every glyph, stored from the first to the last that does not have the default.
#[derive(Debug, Default)]
pub struct GlyphMap<T> {
    first: usize,
    values: Box<[T]>,
}

impl<T: Copy + Default + PartialEq> GlyphMap<T> {
    /// Keeps values that are listed from glyph 0, if the budget has room.
    pub fn keep(values: &[T], budget: &Budget) -> Option<Self> {
        let is_default = |value: &&T| **value == T::default();
        let first = values.iter().take_while(is_default).count();
        let end = values.len() - values[first..].iter().rev().take_while(is_default).count();
        budget.exert(values.len())?;
        budget.reserve(size_of::<Self>() + size_of_val(&values[first..end]))?;
        Some(Self { first, values: values[first..end].into() })
    }

    #[inline]
    pub fn get(&self, glyph: GlyphId) -> T {
        self.values.get(glyph.index().wrapping_sub(self.first)).copied().unwrap_or_default()
    }

    /// A glyph's place in a list that is being made for [`keep`](Self::keep).
    #[inline]
    pub fn draft_entry(values: &mut Vec<T>, glyph: GlyphId) -> &mut T {
        if glyph.index() >= values.len() {
            values.resize(glyph.index() + 1, T::default());
        }
        &mut values[glyph.index()]
    }
}
