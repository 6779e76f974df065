//! Numbers for distinct lists.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// The last numbers are left for users to give other meanings.
const MOST_LISTS: usize = 0xFFF0;

/// Gives equal lists the same number, counting from 1.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    items: Vec<T>,
    /// Where each list ends. That of number 0 is empty.
    ends: Vec<u32>,
    /// Each list's number, and part of its hash.
    numbers: HashTable<(u16, u32)>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), ends: vec![0, 0], numbers: HashTable::with_capacity(56) }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// A list's number, unless the numbers have run out.
    pub fn add(&mut self, list: &[T]) -> Option<u16> {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let hash = FixedState::default().hash_one(list) as u32;
        let is_same = |&(number, own): &(u16, u32)| own == hash && self.get(number) == list;
        if let Some(&(number, _)) = self.numbers.find(spread(hash), is_same) {
            return Some(number);
        }
        let number = Some(self.ends.len() - 1).filter(|&number| number < MOST_LISTS)? as u16;
        // Doubling would waste too much of a budget on long lists.
        if self.items.capacity() < self.items.len() + list.len() {
            self.items.reserve_exact(list.len() + self.items.len() / 4 + 128);
        }
        self.items.extend_from_slice(list);
        self.ends.push(self.items.len() as u32);
        self.numbers.insert_unique(spread(hash), (number, hash), |&(_, hash)| spread(hash));
        Some(number)
    }

    #[inline]
    pub fn get(&self, number: u16) -> &[T] {
        let number = usize::from(number);
        &self.items[self.ends[number] as usize..self.ends[number + 1] as usize]
    }

    /// All the lists, one after another in the order of their numbers.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn bytes(&self) -> usize {
        self.items.capacity() * size_of::<T>() + self.ends.capacity() * 16
    }
}

#[test]
fn equal_lists_share_a_number() {
    let mut lists = Interner::default();
    let numbers = [&[4, 5][..], &[], &[4], &[4, 5], &[]].map(|list| lists.add(list).unwrap());
    assert_eq!(numbers, [1, 2, 3, 1, 2]);
    assert_eq!(lists.get(3), [4]);
}
