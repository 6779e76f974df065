//! Ways of using a shaper that a pass over prose does not show. Each prints a ratio of two times.

mod support;

use std::hint::black_box;
use std::thread;

use aksara::{Font, Options, Shaper, Tag, Variation};
use anyhow::{Result, ensure};
use support::engines::{Aksara, Digest, Engine, Harfrust};
use support::workloads::{self, Workload};
use support::{least_times, time};

type Scenario = fn() -> Result<f64>;

const SCENARIOS: [(&str, &str, Scenario); 10] = [
    ("short", "runs of 1-3 characters, speed over harfrust's", || {
        let logarithms = short_runs()?.into_iter().map(f64::ln);
        Ok((logarithms.sum::<f64>() / MIXTURE.len() as f64).exp())
    }),
    ("short", "the same at worst", || Ok(short_runs()?.into_iter().fold(f64::MAX, f64::min))),
    (
        "alternating",
        "8 fonts, scripts and feature sets in turn, speed over harfrust's",
        alternating,
    ),
    (
        "plans",
        "a word in each of 200 plans in turn, time over that in 4 plans, at worst",
        many_plans,
    ),
    ("sizes", "a new size for each line, speed over harfrust's", new_sizes),
    ("instances", "a new instance for each line, speed over harfrust's", new_instances),
    ("threads", "two threads on one font, throughput over one thread's", || two_threads(true)),
    ("threads", "the same with a font each, which is all that the machine allows", || {
        two_threads(false)
    }),
    ("length", "a run ten times as long, time over the shorter's, at worst", long_runs),
    ("aat", "an AAT font, speed over harfrust's", apple_font),
];

/// Workloads, each with its own features.
const MIXTURE: [(&str, &[&str]); 8] = [
    ("latin-prose", &["smcp"]),
    ("arabic", &[]),
    ("variable", &["tnum", "ss01"]),
    ("hindi", &[]),
    ("cyrillic", &["-liga"]),
    ("thai", &["-kern"]),
    ("code", &["zero"]),
    ("cjk", &["palt"]),
];

fn main() -> Result<()> {
    println!("| Scenario | Ratio |\n| --- | ---: |");
    for (_, description, run) in SCENARIOS.iter().filter(|(name, ..)| support::is_selected(name)) {
        println!("| {description} | {:.2} |", run()?);
    }
    Ok(())
}

/// How many times faster `own` is than `peer`. They must give the same glyphs.
fn race(mut own: impl FnMut() -> Digest, mut peer: impl FnMut() -> Digest) -> Result<f64> {
    ensure!(own() == peer(), "the shapers disagree");
    let [own, peer] = least_times(|| [time(&mut own), time(&mut peer)]);
    Ok(peer / own)
}

fn open_both(workload: &Workload) -> (Aksara, Harfrust) {
    let &Workload { font, variation, .. } = workload;
    (Aksara::open(font, variation), Harfrust::open(font, variation))
}

/// The speed-up in each font of the mixture.
fn short_runs() -> Result<Vec<f64>> {
    let speed_up = |(name, _)| {
        let workload = workloads::named(name)?;
        let text = workload.lines.concat();
        let mut characters = text.chars();
        let piece = |length| Some(characters.by_ref().take(length).collect::<String>());
        let runs: Vec<_> =
            (1..=3).cycle().map_while(piece).take_while(|run| !run.is_empty()).collect();
        let (mut own, mut peer) = open_both(&workload);
        race(|| own.pass(&runs), || peer.pass(&runs))
    };
    MIXTURE.into_iter().map(speed_up).collect()
}

/// One word at a time from each font. aksara uses one shaper for all.
fn alternating() -> Result<f64> {
    let (mut own, mut peers, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for (name, features) in MIXTURE {
        let workload = workloads::named(name)?;
        let (Aksara { font, .. }, mut peer) = open_both(&workload);
        peer.features = features.iter().map(|text| text.parse().expect("a feature")).collect();
        let features: Vec<_> =
            features.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
        own.push((font, Options::new().with_features(&features)));
        peers.push(peer);
        texts.push(workload.lines.join(" "));
    }
    let mut words: Vec<_> = texts.iter().map(|text| text.split_whitespace().cycle()).collect();
    let turns = (0..MIXTURE.len()).cycle().take(8000);
    let turns: Vec<_> = turns.filter_map(|font| Some((font, words[font].next()?))).collect();
    let mut shaper = Shaper::new();
    race(
        || {
            digest_of(&turns, |&(font, word), digest| {
                digest.add_run(shaper.shape(&own[font].0, word, &own[font].1).expect("glyphs"));
            })
        },
        || digest_of(&turns, |&(font, word), digest| peers[font].shape(word, digest)),
    )
}

fn digest_of<T>(
    items: impl IntoIterator<Item = T>,
    mut shape: impl FnMut(T, &mut Digest),
) -> Digest {
    let mut digest = Digest::default();
    items.into_iter().for_each(|item| shape(item, &mut digest));
    digest
}

/// Combinations of a language and features, which leave the same lookups to apply.
fn many_plans() -> Result<f64> {
    let options = (0..200).map(|number| {
        let language =
            format!("q{}{}", char::from(b'a' + number / 20), char::from(b'a' + number % 20));
        let features = [format!("zz{:02}", number % 50).parse()?];
        Ok(Options::new().with_language(language.parse()?).with_features(&features))
    });
    let options: Vec<_> = options.collect::<Result<_>>()?;
    ["latin-prose", "variable", "arabic", "hindi"].iter().try_fold(0.0_f64, |most, name| {
        let workload = workloads::named(name)?;
        let text = workload.lines.join(" ");
        let words: Vec<_> = text.split_whitespace().take(997).collect();
        let pass = |Aksara { font, shaper, .. }: &mut Aksara, count: usize| {
            for (word, options) in
                words.iter().cycle().zip(options[..count].iter().cycle()).take(200_000)
            {
                black_box(shaper.shape(font, *word, options).expect("glyphs"));
            }
        };
        let [mut few, mut many] = [(); 2].map(|()| Aksara::open(workload.font, workload.variation));
        let [few, many] =
            least_times(|| [time(|| pass(&mut few, 4)), time(|| pass(&mut many, 200))]);
        Ok(most.max(many / few))
    })
}

fn new_sizes() -> Result<f64> {
    let workload = workloads::named("latin-prose")?;
    let (mut own, mut peer) = open_both(&workload);
    let (font, lines) = (own.font.clone(), || workload.lines.iter().zip(1000..));
    let own = || {
        digest_of(lines(), |(line, size), digest| {
            own.font = font.with_scale(size, size);
            own.shape(line, digest);
        })
    };
    race(own, || {
        digest_of(lines(), |(line, size), digest| {
            peer.set_scale(size);
            peer.shape(line, digest);
        })
    })
}

fn new_instances() -> Result<f64> {
    let workload = workloads::named("variable")?;
    let (mut own, mut peer) = open_both(&workload);
    let weights = (100_u16..900).map(|weight| Variation::new(Tag::new(b"wght"), weight.into()));
    let lines = || workload.lines.iter().zip(weights.clone().step_by(2).cycle());
    let own = || {
        digest_of(lines(), |(line, weight), digest| {
            own.font = own.font.with_variations(&[weight]);
            own.shape(line, digest);
        })
    };
    race(own, || {
        digest_of(lines(), |(line, weight), digest| {
            peer.set_variation(weight);
            peer.shape(line, digest);
        })
    })
}

/// The lesser gain of a simple font and a complex one.
fn two_threads(shares: bool) -> Result<f64> {
    ["latin-prose", "nastaliq"].iter().try_fold(f64::MAX, |least, name| {
        let workload = workloads::named(name)?;
        let open = || Aksara::open(workload.font, None).font;
        let first = open();
        let fonts = [if shares { first.clone() } else { open() }, first];
        let work = |font: &Font| {
            let mut engine =
                Aksara { font: font.clone(), shaper: Shaper::new(), options: Options::new() };
            (0..10).for_each(|_| _ = black_box(engine.pass(&workload.lines)));
        };
        let run = |threads: usize| {
            thread::scope(|scope| {
                fonts[..threads].iter().for_each(|font| _ = scope.spawn(|| work(font)))
            })
        };
        let [one, two] = least_times(|| [time(|| run(1)), time(|| run(2))]);
        Ok(least.min(2.0 * one / two))
    })
}

/// Runs of 1,000 and 10,000 characters.
fn long_runs() -> Result<f64> {
    workloads::load(|_| true)?.iter().try_fold(0.0_f64, |most, workload| {
        let short: String = workload.lines.join(" ").chars().take(1000).collect();
        let runs = [vec![short.clone(); 10], vec![short.repeat(10)]];
        let mut engine = Aksara::open(workload.font, workload.variation);
        let [short, long] = least_times(|| runs.each_ref().map(|runs| time(|| engine.pass(runs))));
        Ok(most.max(10.0 * long / short))
    })
}

/// No font with `morx` is packaged, so this uses one of the corpus, with all five kinds of subtable.
fn apple_font() -> Result<f64> {
    let font = test_support::corpus_font("morx.font").leak();
    let workload = Workload { font, ..workloads::named("latin-prose")? };
    let (mut own, mut peer) = open_both(&workload);
    race(|| own.pass(&workload.lines), || peer.pass(&workload.lines))
}
