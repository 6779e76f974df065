//! Takes the figures of one workload. Every trial opens the font anew and goes through the text once.

use std::array;
use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use crate::support::callbacks::{Lending, Tables};
use crate::support::engines::{self, Aksara, Digest, Engine};
use crate::support::harfbuzz::{Functions, HarfBuzz};
use crate::support::workloads::{CHAPTER, PAGE, Workload, characters};

pub const MEASURES: [&str; 7] = ["line", "page", "chapter", "book", "unseen", "sized", "concat"];

/// The characters after which the chart has a point, and its label. The last is the whole text.
pub const STOPS: [(usize, &str); 7] = [
    (1, "first line"),
    (600, "600"),
    (PAGE, "2,000"),
    (6000, "6,000"),
    (CHAPTER, "20,000"),
    (60_000, "60,000"),
    (usize::MAX, "whole book"),
];

/// 17 pixels in sixty-fourths, as C programs shape.
const SCALE: i32 = 17 * 64;
/// Short lines are timed together up to this many bytes, which hides the cost of reading the clock.
const PIECE_BYTES: usize = 400;
const LEAST_ROUNDS: usize = 5;
const LEAST_TIME: Duration = Duration::from_secs(2);

pub struct Figures {
    pub name: String,
    /// For each of [`MEASURES`], the seconds that each engine takes. The last three are for one character.
    pub seconds: [[f64; 3]; 7],
    /// The faster peer's time over aksara's, from opening the font to each of [`STOPS`].
    pub progress: [f64; STOPS.len()],
    /// The glyphs that aksara flags as unsafe to concat, over HarfBuzz's.
    pub flagged: f64,
    /// HarfBuzz's time over aksara's on unseen text, with the caller's character map and advances.
    pub callbacks: f64,
    /// Whether each engine's output is HarfBuzz's.
    pub agrees: [bool; 3],
}

/// One engine used one way, with its best time so far for each piece of the text.
struct Trial<'a> {
    open: Box<dyn Fn() -> Box<dyn Engine> + 'a>,
    least: Vec<f64>,
    digest: Digest,
}

impl<'a> Trial<'a> {
    fn new(open: impl Fn() -> Box<dyn Engine> + 'a) -> Self {
        Self { open: Box::new(open), least: Vec::new(), digest: Digest::default() }
    }

    /// The first piece's time includes opening the font.
    fn pass(&mut self, pieces: &[&[String]]) {
        self.least.resize(pieces.len(), f64::MAX);
        let (mut digest, mut start) = (Digest::default(), Instant::now());
        let mut engine = (self.open)();
        for (piece, least) in pieces.iter().zip(&mut self.least) {
            piece.iter().for_each(|line| engine.shape(line, &mut digest));
            let end = Instant::now();
            *least = least.min((end - start).as_secs_f64());
            start = end;
        }
        self.digest = digest;
    }

    fn seconds(&self, pieces: Range<usize>) -> f64 {
        self.least[pieces].iter().sum()
    }
}

pub fn measure(workload: &Workload, harfbuzz: &'static Functions) -> Result<Figures> {
    let (&Workload { font, variation, .. }, name) = (workload, &workload.name);
    let ways: [fn(&mut dyn Engine); 3] =
        [|_| {}, |engine| engine.set_scale(SCALE), |engine| engine.want_concat_flags()];
    let trial = |engine, way: fn(&mut dyn Engine)| {
        Trial::new(move || {
            let mut engine = engines::open(engine, workload, harfbuzz);
            way(&mut *engine);
            engine
        })
    };
    let mut trials: [_; 3] = array::from_fn(|engine| ways.map(|way| trial(engine, way)));
    let tables = &*Box::leak(Box::new(Tables::of(&Aksara::open(font, variation).font)));
    let mut lending = [
        Trial::new(|| Box::new(HarfBuzz::open(harfbuzz, font, variation).with_tables(tables))),
        Trial::new(|| Box::new(Lending(Aksara::open(font, variation), tables))),
    ];

    let (pieces, started, mut rounds) = (pieces(&workload.lines), Instant::now(), 0);
    ensure!(pieces.len() > 1, "the text of {name} is too short");
    while rounds < LEAST_ROUNDS || started.elapsed() < LEAST_TIME {
        trials.iter_mut().flatten().for_each(|trial| trial.pass(&pieces));
        lending.iter_mut().for_each(|trial| trial.pass(&pieces));
        rounds += 1;
    }
    let [peer, own] = &lending;
    ensure!(own.digest == peer.digest, "with callbacks, the output for {name} is not HarfBuzz's");

    // The characters before each piece, and last those of the whole text.
    let mut before = vec![0];
    pieces.iter().for_each(|piece| before.push(before[before.len() - 1] + characters(piece)));
    let (count, total) = (pieces.len(), before[pieces.len()]);
    let holding = |wanted| before.partition_point(|&start| start < wanted).min(count);
    let half = holding(total / 2).min(count - 1);
    let unseen = |trial: &Trial<'_>| trial.seconds(half..count) / (total - before[half]) as f64;
    let up_to = |end| trials.each_ref().map(|[plain, ..]| plain.seconds(0..holding(end)));
    let [line, page, chapter, book] = [1, PAGE, CHAPTER, total].map(up_to);
    let [plain, sized, concat] =
        array::from_fn(|way| trials.each_ref().map(|own| unseen(&own[way])));
    let digests = trials.each_ref().map(|ways| ways.each_ref().map(|trial| trial.digest));
    Ok(Figures {
        name: name.clone(),
        seconds: [line, page, chapter, book, plain, sized, concat],
        progress: STOPS.map(|(end, _)| speed_up(up_to(end))),
        flagged: share_flagged(workload, harfbuzz)?,
        callbacks: unseen(peer) / unseen(own),
        agrees: digests.map(|own| own == digests[0]),
    })
}

/// The faster peer's time over aksara's.
pub fn speed_up([first, second, own]: [f64; 3]) -> f64 {
    first.min(second) / own
}

/// The first line, and then lines that make up at least [`PIECE_BYTES`].
fn pieces(lines: &[String]) -> Vec<&[String]> {
    let mut bytes = PIECE_BYTES;
    let is_last = |line: &String| {
        bytes += line.len();
        (bytes >= PIECE_BYTES).then(|| bytes = 0).is_some()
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
