//! Takes the figures of one workload.

use std::array;

use anyhow::{Result, ensure};

use crate::harfbuzz::{Functions, HarfBuzz};
use crate::lent::{Lending, Tables};
use crate::support::engines::{Aksara, Digest, Engine, Harfrust};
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
    /// Microseconds for the slowest piece of that first pass: a line, or 400 bytes of short lines.
    pub stall: [f64; 3],
    /// KiB held after a pass, by the font and the buffers.
    pub heap: [f64; 3],
    /// The same after one line.
    pub first_heap: [f64; 3],
    /// Seconds for a warm pass with concat flags.
    pub concat: [f64; 3],
    /// The glyphs that aksara then flags, over HarfBuzz's.
    pub flagged: f64,
    /// HarfBuzz's time over aksara's, with the caller's character map and advances.
    pub callbacks: f64,
    /// Whether the output is HarfBuzz's.
    pub agrees: [bool; 3],
}

pub fn measure(workload: &Workload, harfbuzz: &'static Functions) -> Result<Figures> {
    let Workload { font, variation, lines, .. } = workload;
    let open = |engine: usize| -> Box<dyn Engine> {
        match engine {
            0 => Box::new(HarfBuzz::open(harfbuzz, font, *variation)),
            1 => Box::new(Harfrust::open(font, *variation)),
            _ => Box::new(Aksara::open(font, *variation)),
        }
    };
    let held = |engine, lines| {
        let before = heap_in_use();
        let mut engine = open(engine);
        let digest = engine.pass(lines);
        (engine, digest, (heap_in_use() - before) / 1024.0)
    };
    let mut warm: [_; 3] = array::from_fn(|engine| held(engine, lines));
    let first: [_; 3] = array::from_fn(|engine| held(engine, &lines[..1]));
    let mut flagging: [_; 3] = array::from_fn(open);
    flagging.iter_mut().for_each(|engine| engine.want_concat_flags());

    let pieces = pieces(lines);
    let mut cold: [_; 3] = array::from_fn(|_| vec![f64::MAX; pieces.len()]);
    let times: [f64; 6] = least_times(|| {
        for (engine, least) in cold.iter_mut().enumerate() {
            let mut fresh = None;
            for (piece, least) in pieces.iter().zip(least) {
                *least = least.min(
                    time(|| fresh.get_or_insert_with(|| open(engine)).pass(piece)).as_secs_f64(),
                );
            }
        }
        array::from_fn(|index| match index.checked_sub(3) {
            None => time(|| warm[index].0.pass(lines)),
            Some(engine) => time(|| flagging[engine].pass(lines)),
        })
    });
    let per_character = 1e9 / workload.characters() as f64;
    Ok(Figures {
        name: workload.name.clone(),
        warm: array::from_fn(|engine| times[engine] * per_character),
        first_pass: cold.each_ref().map(|times| times.iter().sum::<f64>() * per_character),
        first_line: cold.each_ref().map(|times| times[0] * 1e6),
        stall: cold.each_ref().map(|times| times.iter().copied().fold(0.0, f64::max) * 1e6),
        heap: warm.each_ref().map(|(_, _, heap)| *heap),
        first_heap: first.each_ref().map(|(_, _, heap)| *heap),
        concat: array::from_fn(|engine| times[3 + engine]),
        flagged: share_flagged(workload, harfbuzz)?,
        callbacks: race_with_callbacks(workload, harfbuzz)?,
        agrees: warm.each_ref().map(|(_, digest, _)| *digest == warm[0].1),
    })
}

/// The first line, and then lines that make up at least 400 bytes.
fn pieces(lines: &[String]) -> Vec<&[String]> {
    let mut bytes = usize::MAX / 2;
    let is_last = |line: &String| {
        bytes += line.len();
        (bytes >= 400).then(|| bytes = 0).is_some()
    };
    lines.split_inclusive(is_last).collect()
}

fn share_flagged(workload: &Workload, harfbuzz: &'static Functions) -> Result<f64> {
    let Workload { font, variation, lines, .. } = workload;
    let (mut own, mut peer) =
        (Aksara::open(font, *variation), HarfBuzz::open(harfbuzz, font, *variation));
    own.want_concat_flags();
    peer.want_concat_flags();
    let mut counts = [0, 0];
    for line in lines {
        let run = own.shaper.shape(&own.font, line.as_str(), &own.options)?;
        counts[0] += run.glyphs().iter().filter(|glyph| glyph.is_unsafe_to_concat()).count();
        peer.shape(line, &mut Digest::default());
        counts[1] += peer.concat_flags();
    }
    Ok(counts[0].max(1) as f64 / counts[1].max(1) as f64)
}

fn race_with_callbacks(workload: &Workload, harfbuzz: &'static Functions) -> Result<f64> {
    let Workload { font, variation, lines, name, .. } = workload;
    let tables = &*Box::leak(Box::new(Tables::of(&Aksara::open(font, *variation).font)));
    let mut own = Lending(Aksara::open(font, *variation), tables);
    let mut peer = HarfBuzz::open(harfbuzz, font, *variation).with_tables(tables);
    ensure!(
        own.pass(lines) == peer.pass(lines),
        "with callbacks, the output for {name} is not HarfBuzz's"
    );
    let [own, peer] = least_times(|| [time(|| own.pass(lines)), time(|| peer.pass(lines))]);
    Ok(peer / own)
}

/// All three shapers allocate through the C library, so its count is fair to each.
fn heap_in_use() -> f64 {
    // SAFETY: it takes nothing, and returns plain numbers.
    let info = unsafe { libc::mallinfo2() };
    (info.uordblks + info.hblkhd) as f64
}
