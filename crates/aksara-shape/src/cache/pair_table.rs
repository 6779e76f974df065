//! Dense tables of pairs of small numbers.

use core::fmt;
use core::sync::atomic::AtomicU16;
use core::sync::atomic::Ordering::Relaxed;

use once_cell::race::OnceBox;

use super::budget::Budget;
use super::plane::get_or_make_array;

/// A table has this many tiles, and a tile this many cells: 16 rows of 16 columns.
const TILE: usize = 256;

/// A row and a column. Their high halves pick a tile, and their low halves a cell of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PairPlace(pub u16);

impl PairPlace {
    const ROW: u16 = 0xF0F0;

    pub fn new(row: u8, column: u8) -> Self {
        let spread = |number: u8| u16::from(number >> 4) << 8 | u16::from(number & 0xF);
        Self(spread(row) << 4 | spread(column))
    }

    /// The place that has this one's row and the column of `other`.
    #[inline(always)]
    pub fn with_column_of(self, other: Self) -> Self {
        Self(self.0 & Self::ROW | other.0 & !Self::ROW)
    }

    #[inline]
    pub fn row(self) -> u8 {
        Self(self.0 >> 4).column()
    }

    #[inline]
    pub fn column(self) -> u8 {
        (self.0 >> 4 & 0xF0 | self.0 & 0xF) as u8
    }
}

/// Sixteen bits for each pair, which start as zero. Only the tiles that are used take memory.
pub struct PairTable([OnceBox<[AtomicU16; TILE]>; TILE]);

impl PairTable {
    pub fn new(budget: &Budget) -> Option<Self> {
        budget.reserve(size_of::<Self>()).map(|()| Self([const { OnceBox::new() }; TILE]))
    }

    #[inline(always)]
    pub(crate) fn get(&self, place: PairPlace) -> u16 {
        let place = usize::from(place.0);
        self.0[place / TILE].get().map_or(0, |tile| tile[place % TILE].load(Relaxed))
    }

    /// Fails if there is no room for the tile.
    pub(crate) fn set(&self, place: PairPlace, value: u16, budget: &Budget) -> Option<()> {
        let place = usize::from(place.0);
        get_or_make_array(&self.0[place / TILE], budget)?[place % TILE].store(value, Relaxed);
        Some(())
    }
}

impl fmt::Debug for PairTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairTable").finish_non_exhaustive()
    }
}

#[test]
fn a_place_keeps_its_row_and_column() {
    let place = PairPlace::new(0xA7, 0x11).with_column_of(PairPlace::new(0x22, 0x3C));
    assert_eq!((place.row(), place.column()), (0xA7, 0x3C));
}
