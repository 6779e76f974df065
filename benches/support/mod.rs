//! What the benchmarks share: fonts with text, and shapers behind one interface.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod callbacks;
pub mod engines;
pub mod harfbuzz;
pub mod workloads;

use std::time::{Duration, Instant};

/// The arguments that are not options, which select what to run.
pub fn is_selected(name: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|word| !word.starts_with('-')).peekable();
    filters.peek().is_none() || filters.any(|filter| name.contains(&filter))
}

/// Runs `round` for a second, and at least three times. Returns the least of each of its times.
///
/// Contenders take turns within a round, so that a busy spell on the machine hits them all.
pub fn least_times<const N: usize>(mut round: impl FnMut() -> [Duration; N]) -> [f64; N] {
    let (started, mut least) = (Instant::now(), [Duration::MAX; N]);
    for count in 1.. {
        least.iter_mut().zip(round()).for_each(|(least, time)| *least = time.min(*least));
        if count >= 3 && started.elapsed() >= Duration::from_secs(1) {
            break;
        }
    }
    least.map(|time| time.as_secs_f64())
}

/// Does `work` on the first half of the items, and returns its time on the second. `work` must own
/// a font that was just opened, so that what is timed is text that the font has not met.
pub fn time_unseen<T>(items: &[T], mut work: impl FnMut(&T)) -> Duration {
    let (met, unseen) = items.split_at(items.len() / 2);
    met.iter().for_each(&mut work);
    time(|| unseen.iter().for_each(work))
}

/// The geometric mean, and the least.
pub fn mean_and_least(ratios: impl Iterator<Item = f64>) -> (f64, f64) {
    let ratios = Vec::from_iter(ratios);
    let logarithm = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    (logarithm.exp(), ratios.into_iter().fold(f64::MAX, f64::min))
}

pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let started = Instant::now();
    std::hint::black_box(work());
    started.elapsed()
}
