use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{Coverage, GlyphRange};

use super::INDEXED_GLYPHS;
use super::budget::Budget;

/// The work that may be done before the budget is asked for it.
const UNPAID_STEPS: usize = 4096;

/// A set of glyphs, with a bit for each up to its last. One with a glyph that is too high for
/// that cannot be kept.
#[derive(Clone, Debug, Default)]
pub struct GlyphSet {
    /// Words of zeros that are left off the front.
    skipped: usize,
    words: Vec<u64>,
}

impl GlyphSet {
    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        self.test()(glyph)
    }

    /// [`contains`](Self::contains), in a form for loops.
    #[inline]
    pub fn test(&self) -> impl Fn(GlyphId) -> bool {
        let (words, skipped) = (self.words.as_slice(), self.skipped);
        move |glyph| {
            let word = words.get((glyph.index() / 64).wrapping_sub(skipped));
            word.is_some_and(|word| word >> (glyph.index() % 64) & 1 != 0)
        }
    }

    pub fn insert_all(&mut self, other: &Self) {
        self.words.resize(self.words.len().max(other.skipped + other.words.len()), 0);
        self.words[other.skipped..]
            .iter_mut()
            .zip(&other.words)
            .for_each(|(word, more)| *word |= more);
    }

    #[inline]
    pub fn insert(&mut self, glyph: GlyphId) {
        debug_assert_eq!(self.skipped, 0);
        let index = glyph.index() / 64;
        if index >= self.words.len() {
            if glyph.index() >= INDEXED_GLYPHS {
                return self.words.resize(INDEXED_GLYPHS / 64 + 1, 0);
            }
            self.words.resize(index + 1, 0);
        }
        self.words[index] |= 1 << (glyph.index() % 64);
    }

    #[inline]
    pub fn insert_range(&mut self, range: GlyphRange) {
        let (first, last) = (range.first.index(), range.last.index().min(INDEXED_GLYPHS));
        if range.first <= range.last {
            self.insert(range.last);
        }
        if first < last {
            for (index, word) in self.words[..=last / 64].iter_mut().enumerate().skip(first / 64) {
                let from = u64::MAX << first.saturating_sub(index * 64);
                *word |= from & u64::MAX >> (index * 64 + 63).saturating_sub(last);
            }
        }
    }

    /// Adds every glyph that a table lists, even one that a search of it would miss.
    pub fn insert_listed(&mut self, coverage: Coverage<'_>, budget: &Budget) -> Option<()> {
        let mut steps = 1;
        coverage.ranges().try_for_each(|range| {
            steps += 1 + range.count() / 64;
            if steps > UNPAID_STEPS {
                budget.spend_effort(core::mem::take(&mut steps))?;
            }
            self.insert_range(range);
            Some(())
        })?;
        budget.spend_effort(steps)
    }

    /// Another of a set that has been kept, if the budget has room.
    pub fn copy(&self, budget: &Budget) -> Option<Self> {
        budget.reserve(size_of_val(self.words.as_slice())).map(|()| self.clone())
    }

    /// Packs the set for keeping, if the budget has room. Nothing can be inserted afterwards.
    pub fn keep(mut self, budget: &Budget) -> Option<Self> {
        (self.words.len() <= INDEXED_GLYPHS / 64).then_some(())?;
        self.skipped = self.words.iter().take_while(|&&word| word == 0).count();
        self.words.drain(..self.skipped);
        self.words.shrink_to_fit();
        budget.reserve(size_of::<Self>() + size_of_val(self.words.as_slice())).map(|()| self)
    }
}
