//! A sparse table by character.

use alloc::boxed::Box;
use core::{array, fmt};

use once_cell::race::OnceBox;

use super::AtomicU64;
use super::budget::Budget;

/// The code points in a plane of Unicode.
pub(crate) const PLANE: usize = 1 << 16;

/// Pages are small because the ideographs of a text lie far apart.
const PAGE: usize = 32;
const PAGES_PER_BLOCK: usize = 64;
const BLOCK: usize = PAGE * PAGES_PER_BLOCK;

type Page = [AtomicU64; PAGE];
type Block = [OnceBox<Page>; PAGES_PER_BLOCK];

/// A cell for each code point of one plane. Only the pages that are used take memory.
#[derive(Default)]
pub(crate) struct Plane([OnceBox<Block>; PLANE / BLOCK]);

impl Plane {
    /// A cell, if its page exists.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&AtomicU64> {
        let block = self.0.get(index / BLOCK)?.get()?;
        Some(&block[index / PAGE % PAGES_PER_BLOCK].get()?[index % PAGE])
    }

    /// A cell, if its page exists or the budget has room for it.
    pub fn get_or_make(&self, index: usize, budget: &Budget) -> Option<&AtomicU64> {
        let block = get_or_make_array(self.0.get(index / BLOCK)?, budget)?;
        Some(&get_or_make_array(&block[index / PAGE % PAGES_PER_BLOCK], budget)?[index % PAGE])
    }
}

/// The array in a cell. A new one has default values, and is charged to the budget.
#[inline]
pub(super) fn get_or_make_array<'a, T: Default, const N: usize>(
    cell: &'a OnceBox<[T; N]>,
    budget: &Budget,
) -> Option<&'a [T; N]> {
    let make = || {
        budget.reserve(size_of::<[T; N]>()).ok_or(())?;
        Ok::<_, ()>(Box::new(array::from_fn(|_| T::default())))
    };
    cell.get_or_try_init(make).ok()
}

impl fmt::Debug for Plane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plane").finish_non_exhaustive()
    }
}
