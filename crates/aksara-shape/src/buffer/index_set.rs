//! A bit set of indexes into the run.
//!
//! Testing each slot in turn mispredicts a branch at every slot that passes. Filling a set needs no
//! branch, and its next member is one bit scan away.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::{iter, mem};

use wide::bytemuck::cast;
use wide::{i8x16, i16x8, i32x8};

const WORD: usize = u64::BITS as usize;
/// [`IndexSet::fill_from_bits`] reads this many values at a time, in vector instructions.
pub(crate) const LANES: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct IndexSet {
    words: Vec<u64>,
    /// The union of the words.
    union: u64,
}

impl IndexSet {
    /// Replaces the contents with the indexes of the items for which `is_member` is true. It is
    /// called in order.
    #[inline]
    pub fn fill<T>(&mut self, items: &[T], mut is_member: impl FnMut(&T) -> bool) {
        self.clear();
        for items in items.chunks(WORD) {
            let word = items
                .iter()
                .fold(0, |word, item| word >> 1 | u64::from(is_member(item)) << (WORD - 1));
            self.push(word >> (WORD - items.len()));
        }
    }

    /// Replaces the contents with the indexes of the values that have bit number `bit` set. The
    /// number of values must be a multiple of [`LANES`].
    #[inline(always)]
    pub fn fill_from_bits(&mut self, values: &[u32], bit: u32) {
        // The bit becomes the sign, which survives narrowing.
        let narrow = |half: &[u32; 8]| {
            i16x8::from_i32x8_saturate(i32x8::from(half.map(u32::cast_signed)) << (31 - bit))
        };
        let gather = |[low, high]: &[[u32; 8]; 2]| {
            i8x16::from_i16x16_saturate(cast([narrow(low), narrow(high)])).to_bitmask()
        };
        let (mut word, mut filled) = (0, 0);
        self.clear();
        for lanes in values.as_chunks().0.as_chunks().0 {
            if filled == WORD {
                self.push(mem::take(&mut word));
                filled = 0;
            }
            word |= u64::from(gather(lanes)) << filled;
            filled += LANES;
        }
        self.push(word);
    }

    #[inline(always)]
    fn push(&mut self, word: u64) {
        self.words.push(word);
        self.union |= word;
    }

    #[inline]
    pub fn retain(&mut self, mut keeps: impl FnMut(usize) -> bool) {
        self.union = 0;
        for (number, word) in self.words.iter_mut().enumerate() {
            let (mut rest, mut kept) = (*word, 0);
            while rest != 0 {
                let (index, later) =
                    (number * WORD + rest.trailing_zeros() as usize, rest & (rest - 1));
                kept |= select_unpredictable(keeps(index), rest ^ later, 0);
                rest = later;
            }
            *word = kept;
            self.union |= kept;
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.words.clear();
        self.union = 0;
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.union == 0
    }

    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.words.get(index / WORD).is_some_and(|word| word >> (index % WORD) & 1 != 0)
    }

    /// Returns the smallest member that is at least `from`.
    #[inline]
    pub fn first_from(&self, from: usize) -> Option<usize> {
        let mut number = from / WORD;
        let mut word = self.words.get(number)? & u64::MAX << (from % WORD);
        while word == 0 {
            number += 1;
            word = *self.words.get(number)?;
        }
        Some(number * WORD + word.trailing_zeros() as usize)
    }

    #[inline]
    pub fn iter_backward(&self) -> impl Iterator<Item = usize> {
        let (mut number, mut word) = (self.words.len(), 0_u64);
        iter::from_fn(move || {
            while word == 0 {
                number = number.checked_sub(1)?;
                word = self.words[number];
            }
            let bit = word.ilog2() as usize;
            word ^= 1 << bit;
            Some(number * WORD + bit)
        })
    }

    /// The members that are `from` or more, in order.
    #[inline]
    pub fn iter_from(&self, from: usize) -> impl Iterator<Item = usize> {
        let mut number = from / WORD;
        let mut word = self.words.get(number).map_or(0, |word| word & u64::MAX << (from % WORD));
        iter::from_fn(move || {
            while word == 0 {
                number += 1;
                word = *self.words.get(number)?;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(number * WORD + bit)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::buffer::Slot;

    #[test]
    fn both_ways_of_filling_agree_across_words() {
        let members = [0, 15, 16, 63, 64, 130, 199];
        let slots: Vec<_> = (0..200).map(|cluster| Slot { cluster, ..Slot::default() }).collect();
        let values: Vec<_> =
            (0..208).map(|index| if members.contains(&index) { 6 } else { 3 }).collect();
        let [mut tested, mut gathered]: [IndexSet; 2] = Default::default();
        tested.fill(&slots, |slot| members.contains(&(slot.cluster as usize)));
        gathered.fill_from_bits(&values, 2);
        for mut set in [tested, gathered] {
            assert!(
                set.iter_from(0).eq(members) && set.iter_backward().eq(members.into_iter().rev())
            );
            assert_eq!(
                [17, 64, 65, 200].map(|from| set.first_from(from)),
                [Some(63), Some(64), Some(130), None]
            );
            set.retain(|index| index % 2 == 1);
            assert!(set.iter_from(16).eq([63, 199]));
        }
    }
}
