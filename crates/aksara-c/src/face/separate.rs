//! The tables of a face that has no file, which a caller's function gives one at a time.
//!
//! That function may call anything, even on its own face. No lock is held while it runs, and the
//! calls that it makes see the face without the table being loaded. Those calls get provisional
//! fonts, so that no lasting font caches the table's absence.

use std::ptr;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use aksara::FontData;

use super::instances::Instances;
use crate::blob::Blob;
use crate::boundary::Owned;
use crate::values::Tag;

/// Gives a face's tables one at a time.
pub trait TableLoader: Send + Sync {
    /// The table, or the empty blob. The tag 0 asks for the whole file.
    fn load(&self, tag: Tag) -> Owned<Blob>;

    /// The tags of all the tables, if they are known.
    fn tags(&self) -> Vec<Tag> {
        Vec::new()
    }
}

/// A loader, and the tables that it has given for the library's own use.
pub struct SeparateTables {
    pub loader: Box<dyn TableLoader>,
    state: Mutex<State>,
    /// The length of `State::loads`, to read without the lock.
    load_count: AtomicUsize,
}

#[derive(Default)]
struct State {
    tables: Vec<(Tag, Option<FontData>)>,
    /// The calls of the loader that have not returned. A thread's innermost is its last.
    loads: Vec<Load>,
}

struct Load {
    thread: usize,
    tag: Tag,
    provisional: Option<Arc<Instances>>,
}

/// A number that no other running thread has.
fn current_thread() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| ptr::from_ref(mark).addr())
}

impl State {
    fn known(&self, tag: Tag) -> Option<Option<FontData>> {
        self.tables.iter().find(|(own, _)| *own == tag).map(|(_, table)| table.clone())
    }

    fn innermost_load(&self) -> Option<usize> {
        let thread = current_thread();
        self.loads.iter().rposition(|load| load.thread == thread)
    }
}

impl SeparateTables {
    pub fn new(loader: impl TableLoader + 'static) -> Arc<Self> {
        Arc::new(Self { loader: Box::new(loader), state: Mutex::default(), load_count: 0.into() })
    }

    /// A table, which is loaded the first time.
    pub fn table(&self, tag: Tag) -> Option<FontData> {
        let (mut state, thread) = (self.lock(), current_thread());
        if let Some(table) = state.known(tag) {
            return table;
        }
        if state.loads.iter().any(|load| load.thread == thread && load.tag == tag) {
            return None;
        }
        state.loads.push(Load { thread, tag, provisional: None });
        self.load_count.store(state.loads.len(), Relaxed);
        drop(state);

        let table = self.loader.load(tag).borrow().to_table();

        let mut state = self.lock();
        let finished = state.innermost_load().map(|place| state.loads.remove(place));
        self.load_count.store(state.loads.len(), Relaxed);
        let first = state.known(tag).unwrap_or_else(|| {
            state.tables.push((tag, table.clone()));
            table.clone()
        });
        // Dropping a table can call the caller's code.
        drop(state);
        drop((finished, table));
        first
    }

    /// Whether this thread is inside a call of the loader.
    #[inline]
    pub fn is_loading(&self) -> bool {
        self.load_count.load(Relaxed) != 0 && self.is_loading_here()
    }

    #[cold]
    fn is_loading_here(&self) -> bool {
        self.lock().innermost_load().is_some()
    }

    /// The fonts for the calls that the loader makes, which `make` gives once for each load.
    pub fn provisional(&self, make: impl FnOnce() -> Instances) -> Arc<Instances> {
        let innermost = |state: &mut State, new: Option<Arc<Instances>>| {
            let place = state.innermost_load()?;
            let kept = &mut state.loads[place].provisional;
            *kept = kept.take().or(new);
            kept.clone()
        };
        let known = innermost(&mut self.lock(), None);
        known.unwrap_or_else(|| {
            let new = Arc::new(make());
            innermost(&mut self.lock(), Some(new.clone()));
            new
        })
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
