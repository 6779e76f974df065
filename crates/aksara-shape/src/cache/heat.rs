//! The one rule for when to build an index.
//!
//! Every index has a price, which is about what building it costs. The work that is done without it
//! is counted, and the index is built when that reaches the price. So a font that shapes one line
//! builds next to nothing, and a font that shapes a book loses at most the price once more.

use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

/// The work that has been done without an index.
#[derive(Debug, Default)]
pub struct Heat(AtomicU32);

impl Heat {
    /// Adds some work, and returns whether the total has reached `price`. Threads may lose each
    /// other's additions, which only delays that.
    #[inline]
    pub fn add(&self, work: impl FnOnce() -> usize, price: u32) -> bool {
        let before = self.0.load(Relaxed);
        before >= price || {
            let heat = before.saturating_add(work().try_into().unwrap_or(u32::MAX));
            self.0.store(heat, Relaxed);
            heat >= price
        }
    }
}

#[test]
fn heat_lasts_once_it_reaches_the_price() {
    let heat = Heat::default();
    assert_eq!([6, 3, 1, 0].map(|work| heat.add(|| work, 10)), [false, false, true, true]);
}
