//! Runs the work of a call: a short one at once, and a long one so that Ctrl-C can end the wait.

use std::cell::RefCell;
use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use aksara::Shaper;
use aksara_dynamic::{Error, Result};
use pyo3::prelude::*;

use crate::errors::{OrRaise, raised};
use crate::memory::{Release, check_available};

/// Other threads run while a text this long is shaped. For a shorter one, waiting for the
/// interpreter again would take longer than the work.
const LONG_TEXT: usize = 1000;
/// From this length a call can be interrupted. Free memory is checked before it, and its scratch
/// memory is released after it.
pub const HUGE_TEXT: usize = 1 << 16;
/// About what shaping or layout allocates for a character, with the result.
const BYTES_PER_CHARACTER: usize = 128;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

type Job = Box<dyn FnOnce(Python<'_>) + Send>;

/// The way back to the thread that made a call, on which its callbacks must run.
pub struct Caller(Option<Sender<Job>>);

impl Caller {
    /// For work that stays on the caller's thread.
    pub const HERE: Self = Self(None);

    pub fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
    ) -> Result<T> {
        let Some(jobs) = &self.0 else { return Python::attach(job).map_err(raised) };
        let (sender, answer) = mpsc::channel();
        // If the caller has stopped waiting, the job is dropped and no answer comes.
        drop(jobs.send(Box::new(move |py| drop(sender.send(job(py))))));
        answer.recv().map_err(Error::of)?.map_err(raised)
    }
}

/// Does some work on a text of `length` characters.
#[inline]
pub fn with_shaper<T: Send + 'static>(
    py: Python<'_>,
    length: usize,
    work: impl FnOnce(&mut Shaper, &Caller) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    if length < HUGE_TEXT {
        return with_own_shaper(py, length, |shaper| work(shaper, &Caller::HERE));
    }
    check_available(length * BYTES_PER_CHARACTER)?;
    let _release = Release;
    interruptible(py, |caller| work(&mut Shaper::new(), caller))
}

/// Does some work on this thread, with the shaper that it keeps.
#[inline]
pub fn with_own_shaper<T: Send>(
    py: Python<'_>,
    length: usize,
    work: impl FnOnce(&mut Shaper) -> Result<T> + Send,
) -> PyResult<T> {
    thread_local! {
        static SHAPER: RefCell<Shaper> = RefCell::new(Shaper::new());
    }
    let work = || {
        SHAPER.with(|shaper| match shaper.try_borrow_mut() {
            Ok(mut shaper) if length < HUGE_TEXT => work(&mut shaper),
            // The shaper is in use if a fallback callback shapes text of its own.
            _ => work(&mut Shaper::new()),
        })
    };
    if length < LONG_TEXT { work() } else { py.detach(work) }.or_raise()
}

/// Does some work on another thread, while this one runs its callbacks and Python's signal handlers.
///
/// If a handler raises an exception, the work is left to end by itself and its result is dropped.
/// The limits on work keep that to a few seconds.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Caller) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut jobs) = mpsc::channel();
    let thread = std::thread::Builder::new().name("aksara".into()).stack_size(STACK_BYTES);
    let thread = thread.spawn(move || work(&Caller(Some(sender))))?;
    loop {
        let waiting = &mut jobs;
        match py.detach(move || waiting.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(job) => job(py),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        py.check_signals()?;
    }
    py.detach(|| thread.join()).unwrap_or_else(|panic| resume_unwind(panic)).or_raise()
}
