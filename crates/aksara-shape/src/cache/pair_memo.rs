use alloc::boxed::Box;
use core::fmt;
use core::hint::select_unpredictable;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU32};

use aksara_font::GlyphId;
use once_cell::race::OnceBox;

use super::AtomicU64;
use super::budget::{Budget, Heat};

/// The bits of a key that pick a bucket of the small memo, and of the large one.
const SMALL_BITS: u32 = 10;
const LARGE_BITS: u32 = 12;

/// With more pairs than this in the small memo, common ones would push each other out.
const MOST_IN_SMALL: u32 = 256;

type Bucket = [AtomicU64; 2];

/// Two glyphs, and what is being asked about them.
#[derive(Clone, Copy, Debug)]
pub struct PairKey {
    /// The 43 bits of the key, mixed without loss, and then zeros. The first pick a bucket.
    hash: u64,
}

impl PairKey {
    /// The topic of the first lookup. Those below it are for the `kern` table.
    pub const FIRST_LOOKUP: u32 = 64;

    /// There is no key for topic 0, topics past 11 bits, or glyphs past 16.
    #[inline]
    pub fn new(topic: u32, [first, second]: [GlyphId; 2]) -> Option<Self> {
        let (first, second) = (u32::from(first), u32::from(second));
        let fits = (first | second) >> 16 == 0 && (1..1 << 11).contains(&topic);
        fits.then_some(Self::of_short_glyphs(topic, first as u16, second as u16))
    }

    /// The key for a topic that [`new`](Self::new) accepts.
    #[inline(always)]
    pub fn of_short_glyphs(topic: u32, first: u16, second: u16) -> Self {
        let key = u64::from(topic) << 32 | u64::from(first) << 16 | u64::from(second);
        Self { hash: key.wrapping_mul(0x4F1_BBCD_CBFB << 21) }
    }

    /// An entry for the key with a value of zero.
    #[inline(always)]
    fn entry(self) -> u64 {
        self.hash << SMALL_BITS | u64::from(PairMemo::UNKNOWN)
    }
}

/// Remembers 31 bits for each of some thousands of glyph pairs. A key and its value share one
/// atomic word, so a reader never sees half of an entry.
#[derive(Clone, Copy)]
pub(crate) struct PairMemo<'a> {
    buckets: &'a [Bucket],
    shift: u32,
    added: &'a AtomicU32,
}

impl PairMemo<'_> {
    /// Values must be below this, which is what an empty entry reads as.
    pub const UNKNOWN: u32 = u32::MAX >> 1;

    #[inline]
    pub fn get(&self, key: PairKey) -> Option<u32> {
        Some(self.probe(key))
            .filter(|&value| value < Self::UNKNOWN.into())
            .map(|value| value as u32)
    }

    /// The value, or else [`UNKNOWN`](Self::UNKNOWN) or more. It has no branch.
    #[inline(always)]
    pub fn probe(&self, key: PairKey) -> u64 {
        let [first, second] = self.buckets[(key.hash >> self.shift) as usize]
            .each_ref()
            .map(|entry| entry.load(Relaxed) ^ key.entry());
        select_unpredictable(first < second, first, second)
    }

    /// The older of a bucket's two pairs makes way, so that no text leaves a lasting mark.
    pub fn set(&self, key: PairKey, value: u32) {
        debug_assert!(value < Self::UNKNOWN);
        let [newer, older] = &self.buckets[(key.hash >> self.shift) as usize];
        // Every call of every thread reads the count, so it stops changing once it has no more to say.
        if let added @ ..=MOST_IN_SMALL = self.added.load(Relaxed) {
            self.added.store(added + 1, Relaxed);
        }
        older.store(newer.load(Relaxed), Relaxed);
        newer.store(key.entry() ^ u64::from(value), Relaxed);
    }
}

/// The pairs that are looked up before a memo is made for them.
const MEMO_PRICE: u32 = 400;

/// A memo of pairs that comes into being once it would pay, and grows once.
#[derive(Default)]
pub struct PairCache {
    heat: Heat,
    small: OnceBox<[Bucket; 1 << SMALL_BITS]>,
    large: OnceBox<[Bucket; 1 << LARGE_BITS]>,
    added: AtomicU32,
    is_grown: AtomicBool,
}

impl PairCache {
    /// Notes that `pairs` are about to be looked up.
    #[inline]
    pub(crate) fn memo(&self, pairs: usize, budget: &Budget) -> Option<PairMemo<'_>> {
        let buckets = match self.large.get() {
            Some(large) => large.as_slice(),
            None => match self.small.get() {
                Some(small) if self.added.load(Relaxed) <= MOST_IN_SMALL => small,
                _ => self.grow(pairs, budget)?,
            },
        };
        Some(PairMemo {
            buckets,
            shift: buckets.len().leading_zeros() + 1 + (u64::BITS - usize::BITS),
            added: &self.added,
        })
    }

    #[cold]
    fn grow(&self, pairs: usize, budget: &Budget) -> Option<&[Bucket]> {
        let Some(small) = self.small.get() else {
            self.heat.warm(pairs, MEMO_PRICE, budget).then_some(())?;
            return Some(self.small.get_or_try_init(|| new_buckets(budget).ok_or(())).ok()?);
        };
        let is_first = !self.is_grown.load(Relaxed) && !self.is_grown.swap(true, Relaxed);
        let Some(large) = is_first.then(|| new_buckets::<{ 1 << LARGE_BITS }>(budget)).flatten()
        else {
            return Some(small);
        };
        for (bucket, quarters) in small.iter().zip(large.as_chunks::<4>().0) {
            for entry in bucket.iter().map(|entry| entry.load(Relaxed)).filter(|&entry| entry != 0)
            {
                let [newer, older] =
                    &quarters[(entry >> (u64::BITS - (LARGE_BITS - SMALL_BITS))) as usize];
                (if newer.load(Relaxed) == 0 { newer } else { older }).store(entry, Relaxed);
            }
        }
        Some(self.large.get_or_init(|| large))
    }
}

fn new_buckets<const N: usize>(budget: &Budget) -> Option<Box<[Bucket; N]>> {
    budget.reserve(size_of::<[Bucket; N]>())?;
    (0..N).map(|_| Bucket::default()).collect::<Box<[_]>>().try_into().ok()
}

impl fmt::Debug for PairCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairCache").finish_non_exhaustive()
    }
}
