//! Sets of glyphs, for the queries about lookups.

use alloc::vec::Vec;
use core::ops::RangeInclusive;
use core::{fmt, iter};

use crate::GlyphId;

/// The greatest id that any font format can hold.
const LAST: u32 = 0xFF_FFFF;

/// A set of glyph ids. It uses one bit for every id up to the largest, and ignores ids wider than
/// 24 bits.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct GlyphSet {
    /// The last word is never zero.
    words: Vec<u64>,
}

/// Each word that a range touches, with the range's bits in it.
fn masks(first: u32, last: u32) -> impl Iterator<Item = (usize, u64)> {
    let end = if first <= last { last / 64 + 1 } else { 0 };
    (first / 64..end).map(move |word| {
        let (low, high) = (first.saturating_sub(word * 64), (last - word * 64).min(63));
        (word as usize, u64::MAX << low & u64::MAX >> (63 - high))
    })
}

impl GlyphSet {
    /// A set with no glyphs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the set has no glyphs.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether the set has a glyph.
    pub fn contains(&self, glyph: GlyphId) -> bool {
        let id = u32::from(glyph);
        self.words.get(id as usize / 64).is_some_and(|word| word >> (id % 64) & 1 != 0)
    }

    /// Adds a glyph.
    #[inline]
    pub fn insert(&mut self, glyph: GlyphId) {
        let id = u32::from(glyph);
        match self.words.get_mut(id as usize / 64) {
            Some(word) => *word |= 1 << (id % 64),
            None => self.insert_range(glyph..=glyph),
        }
    }

    /// Adds a range of glyphs.
    pub fn insert_range(&mut self, range: RangeInclusive<GlyphId>) {
        let (first, last) = (u32::from(*range.start()), u32::from(*range.end()).min(LAST));
        if first <= last {
            self.words.resize(self.words.len().max(last as usize / 64 + 1), 0);
            masks(first, last).for_each(|(word, mask)| self.words[word] |= mask);
        }
    }

    /// Adds the glyphs of another set, and returns whether any was new.
    pub fn insert_all(&mut self, other: &Self) -> bool {
        self.words.resize(self.words.len().max(other.words.len()), 0);
        let mut new = 0;
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            new |= other & !*own;
            *own |= other;
        }
        new != 0
    }

    /// The glyphs in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = GlyphId> {
        self.within(GlyphId::new(0), GlyphId::new(LAST))
    }

    /// The runs of consecutive glyphs, in ascending order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<GlyphId>> {
        let mut end = 0;
        iter::from_fn(move || {
            let first = self.next_bit(end, true)?;
            end = self.next_bit(first, false).unwrap_or(self.end());
            Some(GlyphId::new(first)..=GlyphId::new(end - 1))
        })
    }

    /// The glyphs from `first` to `last`.
    pub(super) fn within(&self, first: GlyphId, last: GlyphId) -> impl Iterator<Item = GlyphId> {
        let words = masks(first.into(), u32::from(last).min(LAST));
        words.map_while(|(index, mask)| Some((index, self.words.get(index)? & mask))).flat_map(
            |(index, word)| {
                let rest = iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
                rest.take_while(|&word| word != 0)
                    .map(move |word| GlyphId::new(index as u32 * 64 + word.trailing_zeros()))
            },
        )
    }

    /// The work needed to copy or scan the set.
    pub(super) fn size(&self) -> usize {
        self.words.len()
    }

    fn end(&self) -> u32 {
        self.words.len() as u32 * 64
    }

    fn next_bit(&self, from: u32, is_set: bool) -> Option<u32> {
        masks(from, self.end().checked_sub(1)?).find_map(|(index, mask)| {
            let word = mask & if is_set { self.words[index] } else { !self.words[index] };
            (word != 0).then(|| index as u32 * 64 + word.trailing_zeros())
        })
    }
}

impl Extend<GlyphId> for GlyphSet {
    fn extend<I: IntoIterator<Item = GlyphId>>(&mut self, glyphs: I) {
        glyphs.into_iter().for_each(|glyph| self.insert(glyph));
    }
}

impl FromIterator<GlyphId> for GlyphSet {
    fn from_iter<I: IntoIterator<Item = GlyphId>>(glyphs: I) -> Self {
        let mut set = Self::new();
        set.extend(glyphs);
        set
    }
}

impl fmt::Debug for GlyphSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ranges()).finish()
    }
}

#[test]
fn ranges_cross_words_and_stop_at_the_greatest_id() {
    let range = |first, last| GlyphId::new(first)..=GlyphId::new(last);
    let mut set = GlyphSet::from_iter([3, 63, 64, u32::MAX].map(GlyphId::new));
    for added in [range(65, 127), range(9, 8), range(LAST - 1, u32::MAX)] {
        set.insert_range(added);
    }
    assert!(set.ranges().eq([range(3, 3), range(63, 127), range(LAST - 1, LAST)]));
    assert!(set.within(GlyphId::new(4), GlyphId::new(64)).eq([63, 64].map(GlyphId::new)));
    assert!(!set.clone().insert_all(&set));
}
