//! How much memory and effort indexes may take.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

/// Steps of building allowed for each byte of memory. Tables can overlap, so a small font could
/// otherwise ask for hours of work that needs no memory.
const EFFORT_PER_BYTE: usize = 64;

/// Building a plan's indexes again costs less than this many answers that are not remembered.
const MOST_REFUSALS: usize = 4096;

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
    /// Whether to build each index at its first use, however little it has been used.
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
    /// One table of units. It is measured as it grows, so it can pass this by one allocation.
    Units,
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
    fn is_tight(self) -> bool {
        self.bytes < LEAST_DEFAULT
    }

    pub(crate) fn budget(self, owner: Owner) -> Budget {
        let bytes = match owner {
            Owner::Face if self.is_tight() => self.bytes / 2,
            // A font with this many rules has little use for the other shares.
            Owner::Face => self.bytes / 8 * 7,
            Owner::BasicPlane => self.bytes / 4,
            Owner::Plan => (self.bytes.min(LEAST_DEFAULT / 2) / 4).max(self.bytes / 8),
            Owner::Units => self.bytes / 2,
            Owner::Pairs => self.bytes / 6,
            Owner::OtherPlanes | Owner::Metrics => self.bytes / 16,
        };
        Budget {
            most_refusals: if self.is_tight() { usize::MAX } else { MOST_REFUSALS },
            ..Budget::new(bytes)
        }
    }
}

/// The memory and the effort that one owner may still put into indexes.
#[derive(Debug)]
pub struct Budget {
    limit: usize,
    bytes: AtomicUsize,
    effort: AtomicUsize,
    /// The answers that there was no room to remember.
    refusals: AtomicUsize,
    /// There is no limit if the budget is so small that a new start would fill it as soon.
    most_refusals: usize,
}

impl Budget {
    pub fn new(bytes: usize) -> Self {
        let effort = bytes.saturating_mul(EFFORT_PER_BYTE).into();
        Self {
            limit: bytes,
            bytes: bytes.into(),
            effort,
            refusals: 0.into(),
            most_refusals: usize::MAX,
        }
    }

    /// The bytes that there were to begin with.
    #[inline]
    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn bytes_taken(&self) -> usize {
        self.limit - self.bytes.load(Relaxed)
    }

    /// Notes answers that there was no room to remember.
    #[cold]
    pub(crate) fn note_refusals(&self, count: usize) {
        if self.most_refusals != usize::MAX {
            self.refusals.fetch_add(count, Relaxed);
        }
    }

    /// Whether the owner is so full of earlier text that it should be replaced by an empty one.
    #[inline]
    pub(crate) fn is_overrun(&self) -> bool {
        self.refusals.load(Relaxed) >= self.most_refusals
    }

    /// Sets memory aside, if there is that much left.
    #[must_use]
    pub fn reserve(&self, bytes: usize) -> Option<()> {
        // Reading first keeps threads from fighting over a budget that has run out.
        self.bytes.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(bytes)).ok().map(drop)
    }

    /// Accounts for some steps of building, if that many are left. If not, building stops for good:
    /// each further try would do some work before it failed.
    #[must_use]
    #[inline]
    pub fn spend_effort(&self, steps: usize) -> Option<()> {
        // Threads may lose each other's steps, but none can take more than all of them.
        let left = self.effort.load(Relaxed).checked_sub(steps);
        self.effort.store(left.unwrap_or(0), Relaxed);
        left.map(drop)
    }
}
