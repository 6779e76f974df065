//! Notices when what a plan has learnt from earlier text is in the way.
//!
//! A plan's tables only fill. After one text with every letter of a font, there may be no class
//! left for the letters of the next. The plan is then dropped for a new one.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use super::budget::Allowance;

/// Making a plan's indexes again costs less than this many misses.
const MOST_MISSES: usize = 1024;

/// One miss in this many characters costs too little to act on.
const CHARACTERS_PER_MISS: usize = 32;

#[derive(Debug)]
pub(crate) struct Wear {
    /// The misses beyond the harmless rate.
    misses: AtomicUsize,
    /// With little memory, a new plan would miss as often.
    is_counted: bool,
}

impl Wear {
    pub fn new(allowance: Allowance) -> Self {
        Self { misses: 0.into(), is_counted: !allowance.is_tight() }
    }

    /// Notes answers that there was no room to remember.
    #[cold]
    pub fn miss(&self, count: usize) {
        if self.is_counted && !self.is_worn_out() {
            self.misses.fetch_add(count.min(MOST_MISSES), Relaxed);
        }
    }

    /// Notes that some characters are about to be shaped.
    #[inline]
    pub fn serve(&self, characters: usize) {
        if let misses @ 1..MOST_MISSES = self.misses.load(Relaxed) {
            let rest = misses.saturating_sub(characters.div_ceil(CHARACTERS_PER_MISS));
            // If another thread has been quicker, one run goes uncounted.
            _ = self.misses.compare_exchange(misses, rest, Relaxed, Relaxed);
        }
    }

    #[inline]
    pub fn is_worn_out(&self) -> bool {
        self.misses.load(Relaxed) >= MOST_MISSES
    }
}
