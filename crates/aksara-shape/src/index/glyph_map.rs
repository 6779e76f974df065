use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::GlyphId;

use super::{Budget, INDEXED_GLYPHS};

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
        budget.exert(values.len()).filter(|()| values.len() <= INDEXED_GLYPHS)?;
        budget.reserve(size_of::<Self>() + size_of_val(&values[first..end]))?;
        Some(Self { first, values: values[first..end].into() })
    }

    #[inline]
    pub fn get(&self, glyph: GlyphId) -> T {
        self.values.get(glyph.index().wrapping_sub(self.first)).copied().unwrap_or_default()
    }

    /// A glyph's place in a list that is being made for [`keep`](Self::keep). All glyphs that are
    /// too high share one place, and such a list is not kept.
    #[inline]
    pub fn draft_entry(values: &mut Vec<T>, glyph: GlyphId) -> &mut T {
        let index = glyph.index().min(INDEXED_GLYPHS);
        if index >= values.len() {
            values.resize(index + 1, T::default());
        }
        &mut values[index]
    }
}
