use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{Coverage, GlyphRange};

use super::INDEXED_GLYPHS;
use super::budget::Budget;

/// A longer range costs more than the one step that is paid for it.
const LONGEST_UNPAID_RANGE: usize = 256;

/// A set of glyphs, with a bit for each from its first to its last.
#[derive(Clone, Debug, Default)]
pub struct GlyphSet {
    /// Words of zeros that are left off the front.
    skipped: usize,
    words: Box<[u64]>,
}

impl GlyphSet {
    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        self.test()(glyph)
    }

    /// [`contains`](Self::contains), in a form for loops.
    #[inline]
    pub fn test(&self) -> impl Fn(GlyphId) -> bool {
        let (words, skipped) = (&*self.words, self.skipped);
        move |glyph| {
            let word = words.get((glyph.index() / 64).wrapping_sub(skipped));
            word.is_some_and(|word| word >> (glyph.index() % 64) & 1 != 0)
        }
    }
}

/// A [`GlyphSet`] in the making. One with a glyph that is too high cannot be kept.
#[derive(Debug, Default)]
pub(crate) struct GlyphSetBuilder(Vec<u64>);

impl GlyphSetBuilder {
    #[inline]
    pub fn contains(&self, glyph: GlyphId) -> bool {
        self.0.get(glyph.index() / 64).is_some_and(|word| word >> (glyph.index() % 64) & 1 != 0)
    }

    #[inline(always)]
    pub fn insert(&mut self, glyph: GlyphId) {
        match self.0.get_mut(glyph.index() / 64) {
            Some(word) => *word |= 1 << (glyph.index() % 64),
            None => self.insert_many(GlyphRange::single(glyph, 0)),
        }
    }

    #[inline(always)]
    pub fn insert_range(&mut self, range: GlyphRange) {
        let (first, last) = (range.first.index(), range.last.index());
        match self.0.get_mut(first / 64).filter(|_| first ^ last < 64) {
            Some(word) => *word |= u64::MAX << (first % 64) & u64::MAX >> (63 - last % 64),
            None => self.insert_many(range),
        }
    }

    #[inline(never)]
    fn insert_many(&mut self, range: GlyphRange) {
        let [first, last] =
            [range.first, range.last].map(|glyph| glyph.index().min(INDEXED_GLYPHS));
        if range.first <= range.last {
            self.0.resize(self.0.len().max((last / 64 + 1).next_multiple_of(16)), 0);
            for (index, word) in self.0[..=last / 64].iter_mut().enumerate().skip(first / 64) {
                let from = u64::MAX << first.saturating_sub(index * 64);
                *word |= from & u64::MAX >> (index * 64 + 63).saturating_sub(last);
            }
        }
    }

    /// Adds every glyph that a table lists, even one that a search of it would miss.
    pub fn insert_listed(&mut self, coverage: Coverage<'_>, budget: &Budget) -> Option<()> {
        budget.spend_effort(1 + coverage.record_count())?;
        coverage.try_for_each_listed(
            #[inline(always)]
            |range| {
                if range.count() > LONGEST_UNPAID_RANGE {
                    budget.spend_effort(range.count() / 64)?;
                }
                self.insert_range(range);
                Some(())
            },
        )
    }

    /// Packs the set for keeping, if the budget has room.
    pub fn keep(self, budget: &Budget) -> Option<GlyphSet> {
        (self.0.len() <= INDEXED_GLYPHS / 64).then_some(())?;
        let end = self.0.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let skipped = self.0[..end].iter().take_while(|&&word| word == 0).count();
        let words = &self.0[skipped..end];
        budget
            .reserve(size_of::<GlyphSet>() + size_of_val(words))
            .map(|()| GlyphSet { skipped, words: words.into() })
    }
}
