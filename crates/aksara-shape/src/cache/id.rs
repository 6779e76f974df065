use core::sync::atomic::Ordering::Relaxed;

use super::AtomicU64;

/// Stands for one object, and for no other even after that one is gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Id(u64);

impl Id {
    pub fn new() -> Self {
        static TAKEN: AtomicU64 = AtomicU64::new(0);
        Self(TAKEN.fetch_add(1, Relaxed))
    }

    pub fn to_number(self) -> u64 {
        self.0
    }
}
