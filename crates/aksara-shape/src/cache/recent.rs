//! What one shaper keeps for itself when a font has no more room.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// What [`Recent`] holds.
pub(crate) trait Kept {
    /// The memory that it takes now, or `None` once it is of no more use.
    fn bytes(&self) -> Option<usize>;
}

const MOST_ITEMS: usize = 1024;
const MOST_BYTES: usize = 32 << 20;

/// Items grow and their fonts go, so they are looked over after this many ticks.
const TICKS_PER_TRIM: u64 = 1024;

/// Items by their hashes. When they are too many or too large, the least recently used go.
#[derive(Debug)]
pub(crate) struct Recent<T> {
    entries: HashTable<RecentEntry<T>>,
    clock: u64,
}

#[derive(Debug)]
struct RecentEntry<T> {
    hash: u64,
    used: u64,
    item: T,
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self { entries: HashTable::new(), clock: 0 }
    }
}

impl<T: Kept> Recent<T> {
    /// Marks the start of a call.
    #[inline]
    pub fn tick(&mut self) {
        self.clock += 1;
        if self.clock.is_multiple_of(TICKS_PER_TRIM) {
            self.trim();
        }
    }

    #[inline]
    pub fn get_or_make(
        &mut self,
        hash: u64,
        is_wanted: impl Fn(&T) -> bool,
        make: impl FnOnce() -> T,
    ) -> &T {
        let is_wanted = |entry: &RecentEntry<T>| entry.hash == hash && is_wanted(&entry.item);
        let entry = match self.entries.entry(hash, is_wanted, |entry| entry.hash) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(place) => {
                // A new item may stand in for one that is dead, so it brings the next trim nearer.
                self.clock =
                    (self.clock + TICKS_PER_TRIM / 16).min(self.clock | (TICKS_PER_TRIM - 1));
                place.insert(RecentEntry { hash, used: 0, item: make() }).into_mut()
            }
        };
        entry.used = self.clock;
        &entry.item
    }

    #[cold]
    fn trim(&mut self) {
        self.entries.retain(|entry| entry.item.bytes().is_some());
        loop {
            let bytes: usize = self.entries.iter().filter_map(|entry| entry.item.bytes()).sum();
            if self.entries.len() <= 1 || self.entries.len() <= MOST_ITEMS && bytes <= MOST_BYTES {
                return;
            }
            let times = self.entries.iter().map(|entry| u128::from(entry.used));
            let mean = times.sum::<u128>() / self.entries.len() as u128;
            self.entries.retain(|entry| u128::from(entry.used) > mean);
        }
    }
}
