//! What matters about a glyph to the one before it (its leading edge), and to the one after it (its
//! trailing edge).

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU32, AtomicUsize};

use crate::cache::{AtomicU64, NumberIndex};
use crate::ot::{AFTER, ALONE, BEFORE, FOLLOWS, PRECEDES, ROW_WORDS};

/// Steps beyond this many share bits with earlier ones.
pub(super) const STEP_BITS: usize = 32;
const CLASS_COUNT: usize = 256;
/// The last classes are kept for glyphs that can share one.
const MOST_OWN_CLASSES: usize = CLASS_COUNT - 32;

/// The steps that could match across an edge. One could apply between two glyphs only if its bit is
/// in both of the edges that meet there.
///
/// The low half has the steps that start at the first glyph and need one after it. The high half
/// has those that start at the second and need one before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct EdgeSteps {
    pub leading: u64,
    pub trailing: u64,
}

impl EdgeSteps {
    /// There are none if a step can apply to the glyph by itself.
    pub fn of(row: [u32; ROW_WORDS]) -> Option<Self> {
        let join = |low: u32, high: u32| u64::from(high) << STEP_BITS | u64::from(low);
        (row[ALONE] == 0).then(|| Self {
            leading: join(row[FOLLOWS], row[BEFORE]),
            trailing: join(row[AFTER] | row[AFTER | BEFORE], row[PRECEDES]),
        })
    }
}

/// What an edge means to kerning. Zero is for a class that has not been written yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EdgeKerning(u32);

impl EdgeKerning {
    /// No pair names the glyph on this side.
    pub const UNNAMED: Self = Self(1);
    /// Pairs do, but there is no class left for it alone. Its joints are never remembered.
    pub const UNCLASSED: Self = Self(2);

    pub fn of(glyph: u16) -> Self {
        Self(u32::from(glyph) + 3)
    }
}

/// Numbers the distinct edges of one side, from 1. Those of most CJK glyphs are all the same.
#[derive(Debug)]
pub(super) struct EdgeClasses {
    steps: [AtomicU64; CLASS_COUNT],
    kerning: [AtomicU32; CLASS_COUNT],
    taken: AtomicUsize,
    known: NumberIndex,
}

impl EdgeClasses {
    pub const fn new() -> Self {
        let (steps, kerning) = (
            [const { AtomicU64::new(0) }; CLASS_COUNT],
            [const { AtomicU32::new(0) }; CLASS_COUNT],
        );
        Self { steps, kerning, taken: AtomicUsize::new(1), known: NumberIndex::new() }
    }

    #[inline]
    pub fn steps(&self, class: u8) -> u64 {
        self.steps[usize::from(class)].load(Relaxed)
    }

    #[inline]
    pub fn kerning(&self, class: u8) -> EdgeKerning {
        EdgeKerning(self.kerning[usize::from(class)].load(Acquire))
    }

    pub fn classify(&self, steps: u64, kerning: EdgeKerning) -> Option<u8> {
        let is_shared = [EdgeKerning::UNNAMED, EdgeKerning::UNCLASSED].contains(&kerning);
        let is_match = |class| self.kerning(class) == kerning && self.steps(class) == steps;
        let add = || {
            (is_shared || self.taken.load(Relaxed) < MOST_OWN_CLASSES).then_some(())?;
            let class = u8::try_from(self.taken.fetch_add(1, Relaxed)).ok()?;
            self.steps[usize::from(class)].store(steps, Relaxed);
            self.kerning[usize::from(class)].store(kerning.0, Release);
            Some(class)
        };
        let class = self.known.find_or_add(&[steps, kerning.0.into()], is_match, add);
        if is_shared {
            class
        } else {
            class.or_else(|| self.classify(steps, EdgeKerning::UNCLASSED))
        }
    }
}
