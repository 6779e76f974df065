//! A hash table for the tightest loops, where a general one takes three times the instructions.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::cold_path;
use core::mem;

const FIRST_SIZE: usize = 128;

/// No key lies further than this from its own cell, whatever keys a text chooses.
const MOST_PROBES: usize = 64;

/// Maps numbers other than zero to small values.
#[derive(Clone, Debug)]
pub(crate) struct IntMap<Value = u32> {
    /// Keys and values. Their number is a power of two, and at most half are in use.
    cells: Vec<(u32, Value)>,
    count: usize,
}

/// The key of two numbers that are not both zero.
#[inline(always)]
pub(crate) fn pair(first: u16, second: u16) -> u32 {
    u32::from(first) << 16 | u32::from(second)
}

impl<Value: Copy + Default> Default for IntMap<Value> {
    fn default() -> Self {
        Self::with_cells(1)
    }
}

impl<Value: Copy + Default> IntMap<Value> {
    fn with_cells(size: usize) -> Self {
        Self { cells: vec![Default::default(); size], count: 0 }
    }

    #[inline(always)]
    pub fn get(&self, key: u32) -> Option<Value> {
        find(&self.cells, self.cells.len().checked_sub(1)?, key).copied()
    }

    /// [`get`](Self::get), in a form for loops.
    #[inline(always)]
    pub fn getter<'a>(&'a self) -> impl Fn(u32) -> Option<&'a Value> {
        let mask = self.cells.len() - 1;
        // The compiler then knows that no masked index is out of bounds.
        let cells = &self.cells[..=mask];
        move |key| find(cells, mask, key)
    }

    /// Sets the value of a key. It fails if too many keys have nearly the same hash.
    #[must_use]
    pub fn insert(&mut self, key: u32, value: Value) -> Option<()> {
        self.replace(key, value).map(drop)
    }

    /// Like [`insert`](Self::insert), and returns the old value, or the default.
    #[inline]
    pub fn replace(&mut self, key: u32, value: Value) -> Option<Value> {
        if (self.count + 1) * 2 > self.cells.len() {
            self.grow()?;
        }
        self.put(key, value)
    }

    #[inline(always)]
    fn put(&mut self, key: u32, value: Value) -> Option<Value> {
        let (mut index, mut probes) = (hash(key) & (self.cells.len() - 1), 1);
        while ![0, key].contains(&self.cells[index].0) {
            (probes < MOST_PROBES).then_some(())?;
            (index, probes) = ((index + 1) & (self.cells.len() - 1), probes + 1);
        }
        let (old_key, old_value) = mem::replace(&mut self.cells[index], (key, value));
        self.count += usize::from(old_key == 0);
        Some(old_value)
    }

    #[cold]
    fn grow(&mut self) -> Option<()> {
        // A small table soon grows again, so it skips a size.
        let size = match self.cells.len() {
            size @ ..1024 => FIRST_SIZE.max(size * 4),
            size => size * 2,
        };
        let mut larger = Self::with_cells(size);
        for &(key, value) in self.cells.iter().filter(|cell| cell.0 != 0) {
            larger.put(key, value)?;
        }
        *self = larger;
        Some(())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice())
    }
}

#[inline(always)]
fn find<Value>(cells: &[(u32, Value)], mask: usize, key: u32) -> Option<&Value> {
    let mut index = hash(key) & mask;
    loop {
        let (own, value) = &cells[index];
        if *own == key {
            return Some(value);
        }
        cold_path();
        (*own != 0).then_some(())?;
        index = (index + 1) & mask;
    }
}

/// The factor was picked by trial, to spread both pairs of small numbers and runs of code points over
/// tables of any size.
#[inline(always)]
fn hash(key: u32) -> usize {
    ((u64::from(key) * 0x7742_ED39) >> 16) as usize
}

#[test]
fn values_survive_growth_and_can_be_replaced() {
    let mut map = IntMap::<u32>::default();
    assert_eq!(map.get(1), None);
    let keys = || (1..200).flat_map(|first| (0..50).map(move |second| pair(first, second)));
    keys().for_each(|key| map.insert(key, !key).unwrap());
    map.insert(pair(7, 7), 0).unwrap();
    assert_eq!(Vec::from_iter(keys().filter(|&key| map.get(key) != Some(!key))), [pair(7, 7)]);
    assert_eq!([pair(7, 7), pair(7, 50), 1].map(|key| map.get(key)), [Some(0), None, None]);
}
