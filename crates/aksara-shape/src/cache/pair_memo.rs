use alloc::boxed::Box;
use core::fmt;
use core::hint::select_unpredictable;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::GlyphId;
use once_cell::race::OnceBox;

use super::AtomicU64;
use super::budget::{Budget, Heat};

const BUCKET_BITS: u32 = 12;

type Buckets = [[AtomicU64; 2]; 1 << BUCKET_BITS];

/// Two glyphs, and what is being asked about them.
#[derive(Clone, Copy, Debug)]
pub struct PairKey {
    /// The 44 bits of the key, mixed without loss, and then zeros. The first 12 pick a bucket.
    hash: u64,
}

impl PairKey {
    /// The topic of the first lookup. Those below it are for the `kern` table.
    pub const FIRST_LOOKUP: u32 = 64;

    /// There is no key for topic 0, topics past 12 bits, or glyphs past 16.
    #[inline]
    pub fn new(topic: u32, [first, second]: [GlyphId; 2]) -> Option<Self> {
        let (first, second) = (u32::from(first), u32::from(second));
        let fits = (first | second) >> 16 == 0 && (1..1 << 12).contains(&topic);
        fits.then_some(Self::of_short_glyphs(topic, first as u16, second as u16))
    }

    /// The key for a topic that [`new`](Self::new) accepts.
    #[inline(always)]
    pub fn of_short_glyphs(topic: u32, first: u16, second: u16) -> Self {
        let key = u64::from(topic) << 32 | u64::from(first) << 16 | u64::from(second);
        Self { hash: key.wrapping_mul(0x9E3_779B_97F5 << 20) }
    }

    /// An entry for the key with a value of zero.
    #[inline(always)]
    fn entry(self) -> u64 {
        self.hash << BUCKET_BITS | u64::from(PairMemo::UNKNOWN)
    }

    #[inline]
    fn bucket(self) -> usize {
        (self.hash >> (64 - BUCKET_BITS)) as usize
    }
}

/// Remembers 31 bits for each of some thousands of glyph pairs. A key and its value share one
/// atomic word, so a reader never sees half of an entry.
#[derive(Clone, Copy)]
pub(crate) struct PairMemo<'a>(&'a Buckets);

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
        let [first, second] =
            self.0[key.bucket()].each_ref().map(|entry| entry.load(Relaxed) ^ key.entry());
        select_unpredictable(first < second, first, second)
    }

    /// The older of a bucket's two pairs makes way, so that no text leaves a lasting mark.
    pub fn set(&self, key: PairKey, value: u32) {
        debug_assert!(value < Self::UNKNOWN);
        let [newer, older] = &self.0[key.bucket()];
        older.store(newer.load(Relaxed), Relaxed);
        newer.store(key.entry() ^ u64::from(value), Relaxed);
    }
}

/// The pairs that are looked up before a memo is made for them.
const MEMO_PRICE: u32 = 400;

/// A memo of pairs that comes into being once it would pay.
#[derive(Default)]
pub struct PairCache {
    heat: Heat,
    buckets: OnceBox<Buckets>,
}

impl PairCache {
    /// Notes that `pairs` are about to be looked up.
    #[inline]
    pub(crate) fn memo(&self, pairs: usize, budget: &Budget) -> Option<PairMemo<'_>> {
        self.buckets.get().or_else(|| self.warm(pairs, budget)).map(PairMemo)
    }

    #[cold]
    fn warm(&self, pairs: usize, budget: &Budget) -> Option<&Buckets> {
        self.heat.warm(pairs, MEMO_PRICE, budget).then_some(())?;
        budget.reserve(size_of::<Buckets>())?;
        let buckets: Box<[_]> = (0..1 << BUCKET_BITS).map(|_| Default::default()).collect();
        self.buckets.get_or_try_init(|| buckets.try_into()).ok()
    }
}

impl fmt::Debug for PairCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairCache").finish_non_exhaustive()
    }
}
