//! Ways of using a shaper that a pass over prose does not show. Each prints a ratio of two times.
//! Every round opens its fonts anew, and times only the second half of the text.

mod support;

use std::hint::black_box;
use std::iter::repeat_n;
use std::thread;

use aksara::{Font, Options, Shaper, Tag, Variation};
use anyhow::{Result, ensure};
use support::engines::{Aksara, Digest, Engine, Harfrust};
use support::workloads::{self, Workload};
use support::{least_times, time, time_unseen};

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

/// How many times faster `own` is than `peer`. Each opens its fonts, and returns what shapes one item.
/// They must give the same glyphs.
fn race<T, Own, Peer>(items: &[T], own: impl Fn() -> Own, peer: impl Fn() -> Peer) -> Result<f64>
where
    Own: FnMut(&T, &mut Digest),
    Peer: FnMut(&T, &mut Digest),
{
    let [mut first, mut second] = [Digest::default(); 2];
    let [own, peer] = least_times(|| {
        let (mut own, mut peer) = (own(), peer());
        [
            time_unseen(items, |item| own(item, &mut first)),
            time_unseen(items, |item| peer(item, &mut second)),
        ]
    });
    ensure!(first == second, "the shapers disagree");
    Ok(peer / own)
}

fn race_on_lines(&Workload { font, variation, .. }: &Workload, lines: &[String]) -> Result<f64> {
    fn shaping(mut engine: impl Engine) -> impl FnMut(&String, &mut Digest) {
        move |line, digest| engine.shape(line, digest)
    }
    race(
        lines,
        || shaping(Aksara::open(font, variation)),
        || shaping(Harfrust::open(font, variation)),
    )
}

/// Cuts a text into runs of these lengths.
fn cut(text: &str, lengths: impl Iterator<Item = usize>) -> Vec<String> {
    let mut characters = text.chars();
    let runs = lengths.map(|length| String::from_iter(characters.by_ref().take(length)));
    runs.take_while(|run| !run.is_empty()).collect()
}

/// The speed-up in each font of the mixture.
fn short_runs() -> Result<Vec<f64>> {
    let speed_up = |(name, _)| {
        let workload = workloads::named(name)?;
        race_on_lines(&workload, &cut(&workload.lines.concat(), (1..=3).cycle()))
    };
    MIXTURE.into_iter().map(speed_up).collect()
}

/// One word at a time from each font. aksara uses one shaper for all.
fn alternating() -> Result<f64> {
    let mut sources = Vec::new();
    for (name, features) in MIXTURE {
        let parsed: Vec<_> = features.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
        sources.push((workloads::named(name)?, Options::new().with_features(&parsed), features));
    }
    let mut words = Vec::from_iter(
        sources.iter().map(|(own, ..)| own.lines.iter().flat_map(|line| line.split_whitespace())),
    );
    let turns = (0..MIXTURE.len()).cycle().map_while(|font| Some((font, words[font].next()?)));
    let own = || {
        let open = |(own, options, _): &(Workload, Options, _)| {
            (Aksara::open(own.font, own.variation).font, options.clone())
        };
        let (fonts, mut shaper) = (Vec::from_iter(sources.iter().map(open)), Shaper::new());
        move |&(font, word): &(usize, &str), digest: &mut Digest| {
            digest.add_run(shaper.shape(&fonts[font].0, word, &fonts[font].1).expect("glyphs"));
        }
    };
    let peer = || {
        let mut peers = Vec::from_iter(sources.iter().map(|(own, _, features)| {
            let mut peer = Harfrust::open(own.font, own.variation);
            peer.features = features.iter().map(|text| text.parse().expect("a feature")).collect();
            peer
        }));
        move |&(font, word): &(usize, &str), digest: &mut Digest| peers[font].shape(word, digest)
    };
    race(&Vec::from_iter(turns), own, peer)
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
        let words = || workload.lines.iter().flat_map(|line| line.split_whitespace());
        let pass = |count: usize| {
            let Aksara { font, mut shaper, .. } = Aksara::open(workload.font, workload.variation);
            let turns = Vec::from_iter(words().zip(options[..count].iter().cycle()));
            time_unseen(&turns, |&(word, options)| {
                black_box(shaper.shape(&font, word, options).expect("glyphs"));
            })
        };
        let [few, many] = least_times(|| [pass(4), pass(200)]);
        Ok(most.max(many / few))
    })
}

fn new_sizes() -> Result<f64> {
    fn resizing(mut engine: impl Engine) -> impl FnMut(&(String, i32), &mut Digest) {
        move |(line, size), digest| {
            engine.set_scale(*size);
            engine.shape(line, digest);
        }
    }
    let Workload { font, variation, lines, .. } = workloads::named("latin-prose")?;
    race(
        &Vec::from_iter(lines.into_iter().zip(1000..)),
        || resizing(Aksara::open(font, variation)),
        || resizing(Harfrust::open(font, variation)),
    )
}

fn new_instances() -> Result<f64> {
    let Workload { font, variation, lines, .. } = workloads::named("variable")?;
    let weights = (100_u16..900).map(|weight| Variation::new(Tag::new(b"wght"), weight.into()));
    let own = || {
        let mut own = Aksara::open(font, variation);
        move |(line, weight): &(String, Variation), digest: &mut Digest| {
            own.font = own.font.with_variations(&[*weight]);
            own.shape(line, digest);
        }
    };
    let peer = || {
        let mut peer = Harfrust::open(font, variation);
        move |(line, weight): &(String, Variation), digest: &mut Digest| {
            peer.set_variation(*weight);
            peer.shape(line, digest);
        }
    };
    race(&Vec::from_iter(lines.into_iter().zip(weights.step_by(2).cycle())), own, peer)
}

/// The lesser gain of a simple font and a complex one. The threads divide the unseen lines.
fn two_threads(shares: bool) -> Result<f64> {
    ["latin-prose", "nastaliq"].iter().try_fold(f64::MAX, |least, name| {
        let workload = workloads::named(name)?;
        let (met, unseen) = workload.lines.split_at(workload.lines.len() / 2);
        let work = |font: &Font, lines| {
            let (shaper, options) = (Shaper::new(), Options::new());
            black_box(Aksara { font: font.clone(), shaper, options }.pass(lines));
        };
        let open = || {
            let font = Aksara::open(workload.font, None).font;
            work(&font, met);
            font
        };
        let run = |threads: usize| {
            let first = open();
            let fonts = [if shares { first.clone() } else { open() }, first];
            let parts = fonts.iter().zip(unseen.chunks(unseen.len().div_ceil(threads)));
            time(|| {
                thread::scope(|scope| {
                    parts.for_each(|(font, lines)| _ = scope.spawn(move || work(font, lines)));
                })
            })
        };
        let [one, two] = least_times(|| [run(1), run(2)]);
        Ok(least.min(one / two))
    })
}

/// Runs of 1,000 and 10,000 characters, over as much of each text as divides into both.
fn long_runs() -> Result<f64> {
    workloads::load(|_| true)?.iter().try_fold(0.0_f64, |most, workload| {
        let (text, pairs) = (workload.lines.join(" "), workload.characters() / 20_000);
        if pairs == 0 {
            return Ok(most);
        }
        let runs =
            [1000, 10_000].map(|length| cut(&text, repeat_n(length, pairs * 20_000 / length)));
        let pass = |runs: &Vec<String>| {
            let (mut engine, mut digest) =
                (Aksara::open(workload.font, workload.variation), Digest::default());
            time_unseen(runs, |run| engine.shape(run, black_box(&mut digest)))
        };
        let [short, long] = least_times(|| runs.each_ref().map(pass));
        Ok(most.max(10.0 * long / short))
    })
}

/// No font with `morx` is packaged, so this uses one of the corpus, with all five kinds of subtable.
/// It is given a glyph for each other character of the text.
fn apple_font() -> Result<f64> {
    let prose = workloads::named("latin-prose")?;
    let own = Font::new(test_support::corpus_font("morx.font"), 0)?;
    let lacking =
        prose.lines.iter().flat_map(|line| line.chars()).filter(|&c| own.glyph(c).is_none());
    let mut source =
        std::fs::read_to_string(test_support::repository_path("shaping-corpus/fonts/morx.font"))?;
    for code in std::collections::BTreeSet::from_iter(lacking.map(u32::from)) {
        source += &format!("glyphs u{code}={code:04X}\n");
    }
    let workload = Workload { font: test_support::builder::build(&source)?.leak(), ..prose };
    race_on_lines(&workload, &workload.lines)
}
