//! Finds the copy of a borrowed face.
//!
//! All the wrappers of the same tables share one copy and its indexes, which are freed with the
//! last wrapper. But some programs make a new wrapper for each run, and nothing tells us when their
//! font is freed. So a face that is opened again after its last wrapper was dropped is kept, within
//! a budget.

use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;

use aksara::Tag;

use super::copy::FaceCopy;
use super::directory::Directory;
use crate::shared::Lock;

const MOST_KEPT_BYTES: usize = 64 << 20;

/// What a kept face counts for beside its tables, since it has indexes too.
const INDEX_BYTES: usize = 128 << 10;

/// How many of the faces that are gone are remembered.
const MOST_GONE: usize = 1024;

/// Comparing more bytes of tables that a new wrapper may never need costs more than a first run.
const MOST_UNASKED_BYTES: usize = 2 << 20;

struct Entry {
    fingerprint: u64,
    /// The faces of a collection have this in common, and may share tables.
    file_length: usize,
    copy: Weak<FaceCopy>,
}

struct Store {
    /// The oldest is first.
    entries: Vec<Entry>,
    /// The most recently used is first.
    kept: Vec<Arc<FaceCopy>>,
}

static STORE: Lock<Store> = Lock::new(Store { entries: Vec::new(), kept: Vec::new() });

/// A copy of a borrowed face that has the usual tables and `extras`.
pub(super) fn open(directory: &Directory<'_>, extras: &[Tag]) -> Arc<FaceCopy> {
    let fingerprint = directory.fingerprint();
    // Comparing is most of the work, so it is done without the lock.
    let candidates = STORE.hold().candidates(fingerprint, extras);
    if let Some(copy) = candidates.into_iter().find(|copy| copy.is_of(directory)) {
        STORE.hold().touch(&copy);
        return copy;
    }
    // The lock is held while copying, so that threads which start together make one copy.
    let mut store = STORE.hold();
    let made = store.candidates(fingerprint, extras).into_iter().find(|copy| copy.is_of(directory));
    made.unwrap_or_else(|| store.add(directory, fingerprint, extras))
}

impl Store {
    /// The copies that may serve, newest first.
    fn candidates(&self, fingerprint: u64, extras: &[Tag]) -> Vec<Arc<FaceCopy>> {
        let entries = self.entries.iter().rev().filter(|entry| entry.fingerprint == fingerprint);
        let suits = |copy: &Arc<FaceCopy>| match extras {
            _ if copy.is_lacking() => false,
            [] => copy.extra_size() <= MOST_UNASKED_BYTES,
            _ => extras.iter().all(|tag| copy.extras.contains(tag)),
        };
        entries.filter_map(|entry| entry.copy.upgrade()).filter(suits).collect()
    }

    fn touch(&mut self, copy: &Arc<FaceCopy>) {
        if let Some(place) = self.kept.iter().position(|kept| Arc::ptr_eq(kept, copy)) {
            self.kept[..=place].rotate_right(1);
        }
    }

    fn add(
        &mut self,
        directory: &Directory<'_>,
        fingerprint: u64,
        extras: &[Tag],
    ) -> Arc<FaceCopy> {
        let file_length = directory.file.len();
        let relatives = self.entries.iter().filter(|entry| entry.file_length == file_length);
        let relatives = Vec::from_iter(relatives.filter_map(|entry| entry.copy.upgrade()));
        let copy = Arc::new(FaceCopy::new(directory, extras, &relatives));
        let is_reopened =
            self.entries.iter().any(|entry| entry.fingerprint == fingerprint && entry.is_gone());
        self.forget_oldest_gone();
        self.entries.push(Entry { fingerprint, file_length, copy: Arc::downgrade(&copy) });
        if is_reopened {
            self.keep(copy.clone());
        }
        copy
    }

    fn forget_oldest_gone(&mut self) {
        let gone = self.entries.iter().filter(|entry| entry.is_gone()).count();
        let mut excess = gone.saturating_sub(MOST_GONE);
        self.entries.retain(|entry| {
            let goes = excess != 0 && entry.is_gone();
            excess -= usize::from(goes);
            !goes
        });
    }

    fn keep(&mut self, copy: Arc<FaceCopy>) {
        self.kept.retain(|kept| !kept.is_lacking());
        self.kept.insert(0, copy);
        let mut bytes = 0;
        let fitting = self.kept.iter().take_while(|kept| {
            bytes += kept.size() + INDEX_BYTES;
            bytes <= MOST_KEPT_BYTES
        });
        let count = fitting.count().max(1);
        self.kept.truncate(count);
    }
}

impl Entry {
    fn is_gone(&self) -> bool {
        self.copy.strong_count() == 0
    }
}
