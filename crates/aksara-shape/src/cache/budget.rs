//! When an index is worth building, and whether it can be afforded.

use alloc::boxed::Box;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

use once_cell::race::OnceBox;

use super::pace::Pace;

/// Steps of building allowed for each byte of memory. Tables can overlap, so a small font could
/// otherwise ask for hours of work that needs no memory.
const EFFORT_PER_BYTE: usize = 64;

/// To clear and fill this much memory takes about as long as a step.
const BYTES_PER_STEP: usize = 8;

/// The least that a font is allowed by default.
const LEAST_DEFAULT: usize = 2 << 20;

const DEFAULT_PER_FILE_BYTE: usize = 4;

/// A font's memory for indexes, as its user sets it.
///
/// Each owner of indexes gets a [`Budget`] of its own from this. So none can starve another, and
/// nothing needs paying back when one is dropped.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub bytes: usize,
    /// Whether to build each index at its first use.
    pub is_eager: bool,
}

/// The owners of indexes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Owner {
    /// The compiled lookups and state machines of a face, its glyph classes and its kerning.
    Face,
    /// The basic plane of a character map. All of it fits by default.
    BasicPlane,
    OtherPlanes,
    Plan,
    /// The advances, origins and extents of one size or instance.
    Metrics,
    /// Its kerning and mark offsets. All of their tables fit by default.
    Pairs,
}

impl Allowance {
    pub(crate) fn for_file(length: usize) -> Self {
        Self {
            bytes: length.saturating_mul(DEFAULT_PER_FILE_BYTE).max(LEAST_DEFAULT),
            is_eager: false,
        }
    }

    /// Whether it is so small that ordinary text may not fit.
    pub(crate) fn is_tight(self) -> bool {
        self.bytes < LEAST_DEFAULT
    }

    pub(crate) fn budget(self, owner: Owner) -> Budget {
        let bytes = match owner {
            Owner::Face if self.is_tight() => self.bytes / 2,
            // A font with this many rules has little use for the other shares.
            Owner::Face => self.bytes / 8 * 7,
            Owner::BasicPlane => self.bytes / 4,
            Owner::Plan => (self.bytes.min(LEAST_DEFAULT / 2) / 4).max(self.bytes / 8),
            Owner::Pairs => self.bytes / 6,
            Owner::OtherPlanes | Owner::Metrics => self.bytes / 16,
        };
        Budget::new(bytes, self.is_eager)
    }
}

/// The memory and the effort that one owner may still put into indexes.
#[derive(Debug)]
pub struct Budget {
    limit: usize,
    bytes: AtomicUsize,
    effort: AtomicUsize,
    /// Whether to build each index at its first use.
    is_eager: bool,
    is_in_earnest: AtomicBool,
}

impl Budget {
    pub fn new(bytes: usize, is_eager: bool) -> Self {
        let effort = bytes.saturating_mul(EFFORT_PER_BYTE).into();
        Self { limit: bytes, bytes: bytes.into(), effort, is_eager, is_in_earnest: false.into() }
    }

    /// The bytes that there were to begin with.
    #[inline]
    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn bytes_taken(&self) -> usize {
        self.limit - self.bytes.load(Relaxed)
    }

    /// Notes that the face is in earnest use. Waiting for each rare lookup to prove hot would
    /// spread allocations over the rest of its life.
    pub(crate) fn begin_in_earnest(&self) {
        self.is_in_earnest.store(true, Relaxed);
    }

    pub(crate) fn is_in_earnest(&self) -> bool {
        self.is_in_earnest.load(Relaxed)
    }

    /// Whether to build an index that has yet to prove hot.
    #[inline]
    pub(crate) fn builds_early(&self, pace: &Pace) -> bool {
        self.is_eager || self.is_in_earnest.load(Relaxed) && pace.is_free()
    }

    /// Whether to go on with the indexes of a plan that has.
    pub(crate) fn builds_now(&self, pace: &Pace) -> bool {
        self.is_eager || pace.is_free()
    }

    /// A measure of the building so far.
    pub(crate) fn steps_taken(&self) -> usize {
        (self.limit.saturating_mul(EFFORT_PER_BYTE) - self.effort.load(Relaxed))
            .saturating_add(self.bytes_taken() / BYTES_PER_STEP)
    }

    /// Sets memory aside, if there is that much left.
    #[must_use]
    pub fn reserve(&self, bytes: usize) -> Option<()> {
        take(&self.bytes, bytes)
    }

    /// Accounts for some steps of building, if that many are left. If not, building stops for good:
    /// each further try would do some work before it failed.
    #[must_use]
    pub fn spend_effort(&self, steps: usize) -> Option<()> {
        take(&self.effort, steps).or_else(|| {
            self.effort.store(0, Relaxed);
            None
        })
    }
}

fn take(stock: &AtomicUsize, amount: usize) -> Option<()> {
    // Reading first keeps threads from fighting over a stock that has run out.
    stock.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(amount)).ok().map(drop)
}

/// The work done so far without an index. Building the index once that equals its price never
/// costs more than twice the best choice in hindsight.
#[derive(Debug, Default)]
pub struct Heat(AtomicU32);

impl Heat {
    /// Some thread has been told to build the index.
    const CLAIMED: u32 = u32::MAX;

    /// Adds some work, and says whether to build a small index now. It is built at once if the
    /// face is in earnest use, and otherwise when `price` has been reached.
    #[inline]
    pub fn warm(&self, work: usize, price: u32, budget: &Budget) -> bool {
        (self.add(work, price) || budget.is_eager || budget.is_in_earnest.load(Relaxed))
            && self.claim()
    }

    /// Adds some work, and says whether `price` has been reached. Threads may lose each other's
    /// additions, which only delays that.
    #[inline]
    pub fn add(&self, work: usize, price: u32) -> bool {
        let before = self.0.load(Relaxed);
        let heat = before.saturating_add(work.try_into().unwrap_or(u32::MAX)).min(price);
        if heat > before {
            _ = self.0.compare_exchange(before, heat, Relaxed, Relaxed);
        }
        heat >= price && before != Self::CLAIMED
    }

    /// Forgets the work so far, unless the index has been claimed.
    pub fn cool(&self) {
        _ = self.0.fetch_update(Relaxed, Relaxed, |heat| (heat != Self::CLAIMED).then_some(0));
    }

    /// Whether the caller is to build the index. Only one ever is, or threads that start together
    /// would each charge the budget for a copy.
    #[inline]
    pub fn claim(&self) -> bool {
        self.0.load(Relaxed) != Self::CLAIMED
            && self.0.swap(Self::CLAIMED, Relaxed) != Self::CLAIMED
    }
}

/// An index that is built at most once, and may be refused.
#[derive(Debug)]
pub struct Lazy<T>(OnceBox<Option<T>>);

impl<T> Lazy<T> {
    /// The index, if it has been built.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()?.as_ref()
    }

    /// Whether it has been neither built nor refused.
    #[inline]
    pub fn is_untried(&self) -> bool {
        self.0.get().is_none()
    }

    #[inline]
    pub fn get_or_build(&self, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        self.0.get().unwrap_or_else(|| self.build(build)).as_ref()
    }

    #[cold]
    fn build(&self, build: impl FnOnce() -> Option<T>) -> &Option<T> {
        self.0.get_or_init(|| Box::new(build()))
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceBox::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_caller_is_told_to_build() {
        for (is_eager, expected) in [(false, [false, true, false]), (true, [true, false, false])] {
            let (heat, budget) = (Heat::default(), Budget::new(100, is_eager));
            assert_eq!([6, 6, 6].map(|work| heat.warm(work, 10, &budget)), expected);
        }
    }
}
