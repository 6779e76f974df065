//! Takes the figures of one workload.

use std::array;

use crate::harfbuzz::{Functions, HarfBuzz};
use crate::support::engines::{Aksara, Engine, Harfrust};
use crate::support::workloads::Workload;
use crate::support::{least_times, time};

pub const ENGINES: [&str; 3] = ["HarfBuzz", "harfrust", "aksara"];

/// Each array has a figure for each of [`ENGINES`].
pub struct Figures {
    pub name: String,
    /// Nanoseconds a character, with the font already in use.
    pub warm: [f64; 3],
    /// The same, for opening the font and shaping all the text once.
    pub first_pass: [f64; 3],
    /// Microseconds to open the font and shape one line.
    pub first_line: [f64; 3],
    /// KiB held after a pass, by the font and the buffers.
    pub heap: [f64; 3],
    /// Whether the output is HarfBuzz's.
    pub agrees: [bool; 3],
}

pub fn measure(workload: &Workload, harfbuzz: &'static Functions) -> Figures {
    let Workload { font, variation, lines, .. } = workload;
    let open = |engine: usize| -> Box<dyn Engine> {
        match engine {
            0 => Box::new(HarfBuzz::open(harfbuzz, font, *variation)),
            1 => Box::new(Harfrust::open(font, *variation)),
            _ => Box::new(Aksara::open(font, *variation)),
        }
    };
    let mut warm: [_; 3] = array::from_fn(|engine| {
        let before = heap_in_use();
        let mut engine = open(engine);
        let digest = engine.pass(lines);
        (engine, digest, (heap_in_use() - before) / 1024.0)
    });
    let times: [f64; 9] = least_times(|| {
        let round: [_; 3] = array::from_fn(|engine| {
            let again = time(|| warm[engine].0.pass(lines));
            let mut fresh = None;
            let first_line = time(|| fresh.insert(open(engine)).pass(&lines[..1]));
            let rest = time(|| fresh.as_mut().map(|fresh| fresh.pass(&lines[1..])));
            [again, first_line + rest, first_line]
        });
        array::from_fn(|index| round[index / 3][index % 3])
    });
    let column = |column: usize, factor: f64| array::from_fn(|e| times[3 * e + column] * factor);
    let per_character = 1e9 / workload.characters() as f64;
    Figures {
        name: workload.name.clone(),
        warm: column(0, per_character),
        first_pass: column(1, per_character),
        first_line: column(2, 1e6),
        heap: warm.each_ref().map(|(_, _, heap)| *heap),
        agrees: warm.each_ref().map(|(_, digest, _)| *digest == warm[0].1),
    }
}

/// All three shapers allocate through the C library, so its count is fair to each.
fn heap_in_use() -> f64 {
    // SAFETY: it takes nothing, and returns plain numbers.
    let info = unsafe { libc::mallinfo2() };
    (info.uordblks + info.hblkhd) as f64
}
