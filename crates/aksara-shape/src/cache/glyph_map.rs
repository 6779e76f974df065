use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Debug;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;

use super::INDEXED_GLYPHS;
use super::budget::Budget;

const PAGE: usize = 64;

/// A value for every glyph. Only the pages in which some glyph has been given one are stored,
/// since a lookup of a large font names few glyphs, far apart.
#[derive(Debug)]
pub struct GlyphMap<T> {
    /// Where each page is in `pages`. The first there is shared, and keeps its defaults.
    places: Vec<u16>,
    pages: Vec<[T; PAGE]>,
}

impl<T: Copy + Default> Default for GlyphMap<T> {
    fn default() -> Self {
        Self { places: Vec::new(), pages: vec![[T::default(); PAGE]] }
    }
}

impl<T: Copy + Default> GlyphMap<T> {
    #[inline]
    pub fn get(&self, glyph: GlyphId) -> T {
        let place = self.places.get(glyph.index() / PAGE).copied().unwrap_or(0);
        self.pages[usize::from(place)][glyph.index() % PAGE]
    }

    /// A glyph's value, to change. All glyphs that are too high share one, and the map then cannot
    /// be [kept](Self::keep).
    #[inline]
    pub fn entry(&mut self, glyph: GlyphId) -> &mut T {
        let index = glyph.index().min(INDEXED_GLYPHS);
        if self.places.get(index / PAGE).is_none_or(|&place| place == 0) {
            self.add_page(index / PAGE);
        }
        &mut self.pages[usize::from(self.places[index / PAGE])][index % PAGE]
    }

    #[inline(never)]
    fn add_page(&mut self, number: usize) {
        self.places.resize(self.places.len().max(number + 1), 0);
        self.places[number] = self.pages.len() as u16;
        self.pages.push([T::default(); PAGE]);
    }

    /// Converts the stored values, in order of glyph. Defaults must stay defaults.
    pub fn convert<U: Copy + Default>(
        self,
        mut convert: impl FnMut(GlyphId, T) -> U,
    ) -> GlyphMap<U> {
        let mut pages = vec![[U::default(); PAGE]; self.pages.len()];
        let stored = self.places.iter().zip((0..).step_by(PAGE)).filter(|(place, _)| **place != 0);
        for (&place, first) in stored {
            let pairs = pages[usize::from(place)].iter_mut().zip(&self.pages[usize::from(place)]);
            for ((new, &old), glyph) in pairs.zip(first..) {
                *new = convert(GlyphId::new(glyph), old);
            }
        }
        GlyphMap { places: self.places, pages }
    }

    /// Packs the map for keeping, if the budget has room.
    pub fn keep(mut self, budget: &Budget) -> Option<Self> {
        let bytes = size_of_val(self.places.as_slice()) + size_of_val(self.pages.as_slice());
        budget.spend_effort(bytes).filter(|()| self.places.len() <= INDEXED_GLYPHS / PAGE)?;
        budget.reserve(size_of::<Self>() + bytes)?;
        self.places.shrink_to_fit();
        self.pages.shrink_to_fit();
        Some(self)
    }
}
