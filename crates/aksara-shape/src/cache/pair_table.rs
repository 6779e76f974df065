//! Dense tables of pairs of small numbers.

use alloc::boxed::Box;
use core::fmt;
use core::sync::atomic::AtomicU16;
use core::sync::atomic::Ordering::Relaxed;

use once_cell::race::OnceBox;

use super::budget::Budget;

/// Rows and columns are numbered by a byte.
const SIDE: usize = 256;

/// Sixteen bits for each pair, which start as zero. Only the rows that are used take memory.
pub struct PairTable([OnceBox<[AtomicU16; SIDE]>; SIDE]);

impl PairTable {
    pub fn new(budget: &Budget) -> Option<Self> {
        budget.reserve(size_of::<Self>()).map(|()| Self([const { OnceBox::new() }; SIDE]))
    }

    #[inline(always)]
    pub fn get(&self, row: u8, column: u8) -> u16 {
        self.0[usize::from(row)].get().map_or(0, |row| row[usize::from(column)].load(Relaxed))
    }

    /// Fails if there is no room for the row.
    pub fn set(&self, row: u8, column: u8, value: u16, budget: &Budget) -> Option<()> {
        let row = self.0[usize::from(row)].get_or_try_init(|| {
            budget.reserve(size_of::<[u16; SIDE]>()).ok_or(())?;
            Ok::<_, ()>(Box::new([const { AtomicU16::new(0) }; SIDE]))
        });
        row.ok().map(|row| row[usize::from(column)].store(value, Relaxed))
    }
}

impl fmt::Debug for PairTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairTable").finish_non_exhaustive()
    }
}
