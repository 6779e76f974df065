//! Finds the number that a value was given before.

use core::fmt;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::{Acquire, Release};

/// There are more cells than numbers, so that every search ends.
const CELLS: usize = 512;

/// A hash table of the numbers from 1 to 255. The values that they stand for are kept elsewhere.
pub(crate) struct NumberIndex([AtomicU8; CELLS]);

impl NumberIndex {
    pub const fn new() -> Self {
        Self([const { AtomicU8::new(0) }; CELLS])
    }

    /// The number for which `is_match` holds, or else the new one that `add` gives. Threads that
    /// add one value at the same time may each get a number for it.
    #[inline]
    pub fn find_or_add(
        &self,
        words: &[u64],
        is_match: impl Fn(u8) -> bool,
        add: impl FnOnce() -> Option<u8>,
    ) -> Option<u8> {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut place =
            (words.iter().copied().fold(0, mix) >> (u64::BITS - CELLS.ilog2())) as usize;
        while let number @ 1.. = self.0[place].load(Acquire) {
            if is_match(number) {
                return Some(number);
            }
            place = (place + 1) % CELLS;
        }
        add().inspect(|&number| self.0[place].store(number, Release))
    }
}

impl fmt::Debug for NumberIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NumberIndex").finish_non_exhaustive()
    }
}

#[test]
fn values_with_one_hash_keep_their_own_numbers() {
    let index = NumberIndex::new();
    for number in 1..=u8::MAX {
        assert_eq!(index.find_or_add(&[7], |_| false, || Some(number)), Some(number));
    }
    assert_eq!(index.find_or_add(&[7], |number| number == 200, || None), Some(200));
    assert_eq!(index.find_or_add(&[7], |_| false, || None), None);
}
