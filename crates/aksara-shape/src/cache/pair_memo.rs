use alloc::boxed::Box;
use core::fmt;
use core::hint::select_unpredictable;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU16, AtomicU32};

use aksara_font::GlyphId;

use super::AtomicU64;
use super::budget::Budget;
use super::lazy::{Claim, Lazy};

/// The bits of a key that pick a bucket, in the smallest memo. Each larger one takes two more.
const LEAST_BITS: u32 = 8;

/// A memo grows once this many pairs have been added, since common ones would push each other out.
const MOST_PAIRS: [u32; 3] = [384, 1400, u32::MAX];

const MOST_COUNTED: u32 = MOST_PAIRS[1];

type Bucket = [AtomicU64; 2];

/// What is being asked about a pair: one lookup, or one pass of a `kern` table. It is never zero.
#[derive(Clone, Copy, Debug)]
pub struct PairTopic(u16);

impl PairTopic {
    /// The topic of the first lookup. Those below it are for the `kern` table.
    const FIRST_LOOKUP: u16 = 64;
    const COUNT: u16 = 1 << 9;

    /// The topic of the pass that starts at a subtable of `kern` or `kerx`, if that is an early one.
    pub fn of_kern_subtable(index: usize) -> Option<Self> {
        u16::try_from(index + 1).ok().filter(|&topic| topic < Self::FIRST_LOOKUP).map(Self)
    }
}

/// Two glyphs, and what is being asked about them.
#[derive(Clone, Copy, Debug)]
pub struct PairKey {
    /// The 41 bits of the key, mixed without loss, and then zeros. The first pick a bucket.
    hash: u64,
}

impl PairKey {
    /// There is no key for glyphs past 16 bits.
    #[inline]
    pub fn new(topic: PairTopic, glyphs: [GlyphId; 2]) -> Option<Self> {
        let [first, second] = glyphs.map(|glyph| u16::try_from(u32::from(glyph)).ok());
        Some(Self::of_short_glyphs(topic, first?, second?))
    }

    #[inline(always)]
    pub fn of_short_glyphs(topic: PairTopic, first: u16, second: u16) -> Self {
        let key = u64::from(topic.0) << 32 | u64::from(first) << 16 | u64::from(second);
        Self { hash: key.wrapping_mul(0x13C_6EF3_72FF << 23) }
    }

    /// An entry for the key with a value of zero.
    #[inline(always)]
    fn entry(self) -> u64 {
        self.hash << LEAST_BITS | u64::from(PairMemo::UNKNOWN)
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
        if let added @ ..=MOST_COUNTED = self.added.load(Relaxed) {
            self.added.store(added + 1, Relaxed);
        }
        older.store(newer.load(Relaxed), Relaxed);
        newer.store(key.entry() ^ u64::from(value), Relaxed);
    }
}

/// A memo of pairs that is made on first use, and grows twice.
#[derive(Default)]
pub struct PairCache {
    sizes: [Lazy<Box<[Bucket]>>; MOST_PAIRS.len()],
    claims: [Claim; MOST_PAIRS.len()],
    added: AtomicU32,
    topics: AtomicU16,
}

impl PairCache {
    /// A topic for a lookup, unless all are taken.
    pub(crate) fn new_topic(&self) -> Option<PairTopic> {
        let next =
            |taken| (PairTopic::FIRST_LOOKUP + taken < PairTopic::COUNT).then_some(taken + 1);
        let taken = self.topics.fetch_update(Relaxed, Relaxed, next).ok()?;
        Some(PairTopic(PairTopic::FIRST_LOOKUP + taken))
    }

    /// The memo. If there is none yet, one is made only if the caller `may_build`.
    #[inline]
    pub(crate) fn memo(&self, may_build: bool, budget: &Budget) -> Option<PairMemo<'_>> {
        let added = self.added.load(Relaxed);
        let size = usize::from(added > MOST_PAIRS[0]) + usize::from(added > MOST_PAIRS[1]);
        let buckets = match self.sizes[size].get() {
            Some(buckets) => buckets,
            None => self.grow(size, may_build, budget)?,
        };
        Some(PairMemo {
            buckets,
            shift: buckets.len().leading_zeros() + 1 + (u64::BITS - usize::BITS),
            added: &self.added,
        })
    }

    /// The buckets of a new size, or the largest that there are if those cannot be made now.
    #[cold]
    fn grow(&self, size: usize, may_build: bool, budget: &Budget) -> Option<&[Bucket]> {
        let old = self.sizes[..size].iter().rev().find_map(Lazy::get).map(|buckets| &**buckets);
        if !(may_build && self.claims[size].take()) {
            return old;
        }
        let bits = LEAST_BITS + 2 * size as u32;
        let buckets = self.sizes[size].get_or_build(|| {
            budget.reserve(size_of::<Bucket>() << bits)?;
            let buckets: Box<[_]> = (0..1 << bits).map(|_| Bucket::default()).collect();
            let old = old.unwrap_or_default();
            for (number, bucket) in old.iter().enumerate() {
                let top =
                    (number as u64) >> (old.len().ilog2() - LEAST_BITS) << (u64::BITS - LEAST_BITS);
                for entry in
                    bucket.iter().map(|entry| entry.load(Relaxed)).filter(|&entry| entry != 0)
                {
                    let [newer, older] =
                        &buckets[((top | entry >> LEAST_BITS) >> (u64::BITS - bits)) as usize];
                    (if newer.load(Relaxed) == 0 { newer } else { older }).store(entry, Relaxed);
                }
            }
            Some(buckets)
        });
        buckets.map(|buckets| &**buckets).or(old)
    }
}

impl fmt::Debug for PairCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairCache").finish_non_exhaustive()
    }
}

#[test]
fn a_memo_keeps_its_pairs_as_it_grows() {
    let (cache, budget) = (PairCache::default(), Budget::new(1 << 20));
    let topic = cache.new_topic().unwrap();
    let key = |number: u16| PairKey::of_short_glyphs(topic, number / 40, number % 40);
    for number in 0..2000 {
        cache.memo(true, &budget).unwrap().set(key(number), number.into());
        assert_eq!(cache.memo(true, &budget).unwrap().get(key(number)), Some(number.into()));
    }
    let memo = cache.memo(false, &budget).unwrap();
    assert_eq!(memo.buckets.len(), 4096);
    assert!(
        (0..4000).all(|number| memo.get(key(number)).is_none_or(|value| value == number.into()))
    );
}
