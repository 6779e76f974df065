use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::{array, iter};

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::GlyphRange;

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
        // Room for a small font saves growing step by step.
        let mut pages = Vec::with_capacity(8);
        pages.push([T::default(); PAGE]);
        Self { places: Vec::with_capacity(32), pages }
    }
}

impl<T: Copy + Default> GlyphMap<T> {
    #[inline]
    pub fn get(&self, glyph: GlyphId) -> T {
        let page = self
            .places
            .get(glyph.index() / PAGE)
            .and_then(|&place| self.pages.get(usize::from(place)));
        page.map_or_else(T::default, |page| page[glyph.index() % PAGE])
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

    /// Offers the values of a range of glyphs for changing, a page at a time.
    #[inline(always)]
    pub fn for_each_part(&mut self, range: GlyphRange, mut change: impl FnMut(&mut [T])) {
        if range.first == range.last {
            return change(core::slice::from_mut(self.entry(range.first)));
        }
        let (mut index, end) =
            (range.first.index().min(INDEXED_GLYPHS), range.last.index().min(INDEXED_GLYPHS) + 1);
        while index < end {
            self.entry(GlyphId::new(index as u32));
            let page = &mut self.pages[usize::from(self.places[index / PAGE])][index % PAGE..];
            let count = page.len().min(end - index);
            change(&mut page[..count]);
            index += count;
        }
    }

    /// Changes the values of a range of glyphs. `change` sees each run of equal values once.
    #[inline]
    pub fn change(&mut self, range: GlyphRange, mut change: impl FnMut(T) -> T)
    where
        T: PartialEq,
    {
        self.for_each_part(range, |part| {
            let (mut old, mut new) = (part[0], change(part[0]));
            if let Some(page) = part.first_chunk_mut().filter(|page| is_uniform(page)) {
                return *page = [new; PAGE];
            }
            for value in part {
                if *value != old {
                    (old, new) = (*value, change(*value));
                }
                *value = new;
            }
        });
    }

    #[inline(never)]
    fn add_page(&mut self, number: usize) {
        self.places.resize(self.places.len().max(number + 1), 0);
        self.places[number] = self.pages.len() as u16;
        self.pages.push([T::default(); PAGE]);
    }

    /// Converts the stored values, in order of glyph. Defaults must stay defaults, and `convert` may
    /// see only the first of some equal values.
    pub fn convert_runs<U: Copy + Default>(
        self,
        mut convert: impl FnMut(GlyphId, T) -> U,
    ) -> GlyphMap<U>
    where
        T: PartialEq,
    {
        self.convert_pages(|first, page| match is_uniform(page) {
            true => [convert(GlyphId::new(first), page[0]); PAGE],
            false => {
                array::from_fn(|index| convert(GlyphId::new(first + index as u32), page[index]))
            }
        })
    }

    fn convert_pages<U: Copy + Default>(
        self,
        mut convert: impl FnMut(u32, &[T; PAGE]) -> [U; PAGE],
    ) -> GlyphMap<U> {
        let mut pages = vec![[U::default(); PAGE]; self.pages.len()];
        for (&place, first) in
            self.places.iter().zip((0..).step_by(PAGE)).filter(|(place, _)| **place != 0)
        {
            pages[usize::from(place)] = convert(first, &self.pages[usize::from(place)]);
        }
        GlyphMap { places: self.places, pages }
    }

    /// Packs the map for keeping, if the budget has room.
    pub fn keep(mut self, budget: &Budget) -> Option<PackedMap<T>>
    where
        T: PartialEq,
    {
        (self.places.len() <= INDEXED_GLYPHS / PAGE).then_some(())?;
        let skipped = self.places.iter().take_while(|&&place| place == 0).count();
        let (mut first, mut flat, span) = (skipped * PAGE, Vec::new(), &self.places[skipped..]);
        if span.len() <= 2 * self.pages.len() {
            let page = |place: Option<&u16>| &self.pages[place.map_or(0, |&place| place.into())];
            let is_unset = |value: &&T| **value == T::default();
            let before = page(span.first()).iter().take_while(is_unset).count();
            let length = (span.len() * PAGE).saturating_sub(
                before + page(span.last()).iter().rev().take_while(is_unset).count(),
            );
            flat.reserve_exact(length);
            for (place, from) in span.iter().zip(iter::once(before).chain(iter::repeat(0))) {
                let part = &page(Some(place))[from..];
                flat.extend_from_slice(&part[..part.len().min(length - flat.len())]);
            }
            (first, self.places, self.pages) = (first + before, Vec::new(), Vec::new());
        }
        self.places.shrink_to_fit();
        self.pages.shrink_to_fit();
        let bytes = size_of_val(&*flat) + size_of_val(&*self.places) + size_of_val(&*self.pages);
        budget.spend_effort(bytes)?;
        budget.reserve(size_of::<PackedMap<T>>() + bytes)?;
        Some(PackedMap { first, flat: flat.into(), paged: self })
    }
}

/// A [`GlyphMap`] that no longer changes. If its pages are close together it is one flat array,
/// which is quicker to read.
#[derive(Debug)]
pub struct PackedMap<T> {
    /// The glyph that `flat` starts at.
    first: usize,
    flat: Box<[T]>,
    paged: GlyphMap<T>,
}

impl<T: Copy + Default> PackedMap<T> {
    #[inline(always)]
    pub fn get(&self, glyph: GlyphId) -> T {
        match self.flat.get(glyph.index().wrapping_sub(self.first)) {
            Some(&value) => value,
            None => self.paged.get(glyph),
        }
    }
}

/// It has no early exit, so that it becomes vector instructions.
#[inline]
fn is_uniform<T: PartialEq>(page: &[T; PAGE]) -> bool {
    page.iter().fold(true, |is_uniform, value| is_uniform & (*value == page[0]))
}
