//! Sparse tables that threads fill in as they go.

use alloc::boxed::Box;
use core::fmt;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use once_cell::race::OnceBox;

use super::budget::Budget;
use super::plane::get_or_make_array;

/// An array of atomic cells, which takes memory only for the pages of `N` that are used.
pub struct Paged<T, const N: usize> {
    pages: Box<[OnceBox<[T; N]>]>,
}

impl<T: Default, const N: usize> Paged<T, N> {
    /// Has no cells at all if the budget has no room for the list of pages.
    pub fn new(length: usize, budget: &Budget) -> Self {
        let count = length.div_ceil(N);
        let count = budget.reserve(count * size_of::<usize>()).map_or(0, |()| count);
        Self { pages: (0..count).map(|_| OnceBox::new()).collect() }
    }

    pub fn has_place_for(&self, index: usize) -> bool {
        index / N < self.pages.len()
    }

    /// Gives the cells whose pages exist, in a form for loops.
    #[inline]
    pub fn getter<'a>(&'a self) -> impl Fn(usize) -> Option<&'a T> {
        let pages = &*self.pages;
        move |index| Some(&pages.get(index / N)?.get()?[index % N])
    }

    /// A cell, if its page exists or the budget has room for it.
    pub fn get_or_make(&self, index: usize, budget: &Budget) -> Option<&T> {
        Some(&get_or_make_array(self.pages.get(index / N)?, budget)?[index % N])
    }
}

impl<T, const N: usize> fmt::Debug for Paged<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paged").finish_non_exhaustive()
    }
}

/// Remembers a number for each glyph of a font.
#[derive(Debug)]
pub struct GlyphCache(Paged<AtomicU32, 128>);

impl GlyphCache {
    /// Flipped in stored values, so that a new cell holds this rare one, which is never remembered.
    pub const UNKNOWN: u32 = 1 << 31;

    pub fn new(glyph_count: u32, budget: &Budget) -> Self {
        Self(Paged::new(glyph_count as usize, budget))
    }

    #[inline]
    pub fn get(&self, glyph: GlyphId, budget: &Budget, compute: impl FnOnce() -> u32) -> u32 {
        self.known()(glyph).unwrap_or_else(|| self.fill(glyph, budget, compute))
    }

    /// Gives the numbers that are remembered, in a form for loops.
    #[inline]
    pub fn known(&self) -> impl Fn(GlyphId) -> Option<u32> {
        let cells = self.0.getter();
        move |glyph| {
            Some(cells(glyph.index())?.load(Relaxed))
                .filter(|&stored| stored != 0)
                .map(|stored| stored ^ Self::UNKNOWN)
        }
    }

    #[cold]
    #[inline(never)]
    fn fill(&self, glyph: GlyphId, budget: &Budget, compute: impl FnOnce() -> u32) -> u32 {
        let value = compute();
        if let Some(cell) = self.0.get_or_make(glyph.index(), budget) {
            cell.store(value ^ Self::UNKNOWN, Relaxed);
        }
        value
    }
}
