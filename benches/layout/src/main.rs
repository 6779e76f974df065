//! Times whole layout in aksara, parley and cosmic-text: building each paragraph, wrapping it and reading
//! where its glyphs are. Each round opens the fonts anew, and times only the second half of the text.
//! Arguments select workloads.

mod contenders;

use std::error::Error;
use std::time::{Duration, Instant};
use std::{env, fs};

use test_support::{real_font, workloads};

/// The workloads that give the mixed text, and their fonts.
const MIXED: [(&str, &str); 6] = [
    ("latin-prose", "NotoSans-Regular.ttf"),
    ("arabic", "NotoSansArabic-Regular.ttf"),
    ("hindi", "NotoSansDevanagari-Regular.ttf"),
    ("hebrew", "NotoSansHebrew-Regular.ttf"),
    ("thai", "NotoSansThai-Regular.ttf"),
    ("cjk", "NotoSansCJK-Regular.ttc"),
];
/// Each paragraph of the mixed text has a line of each of those.
const MIXED_PARAGRAPHS: usize = 1000;

struct Workload {
    name: String,
    /// In the order in which they are tried.
    fonts: Vec<&'static [u8]>,
    weight: f32,
    paragraphs: Vec<String>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let is_selected = |name: &str| env::args().len() == 1 || env::args().any(|own| own == name);
    println!(
        "| Workload | aksara, ns a character | Over parley | Over cosmic-text |\n| --- | ---: | ---: | ---: |"
    );
    let mut gains = Vec::new();
    for own in workloads::load(is_selected)? {
        let weight = own
            .variation
            .as_ref()
            .and_then(|setting| setting.strip_prefix("wght="))
            .unwrap_or("400")
            .parse()?;
        gains.push(race(&Workload {
            name: own.name,
            fonts: vec![fs::read(own.font)?.leak()],
            weight,
            paragraphs: own.lines,
        }));
    }
    if is_selected("mixed") {
        gains.push(race(&mixed()?));
    }
    let mean = (gains.iter().map(|gain| gain.ln()).sum::<f64>() / gains.len() as f64).exp();
    println!(
        "\nOver the faster of the two: {mean:.2} in the geometric mean, {:.2} at worst",
        gains.into_iter().fold(f64::MAX, f64::min)
    );
    Ok(())
}

fn mixed() -> Result<Workload, Box<dyn Error>> {
    let mut paragraphs = vec![String::new(); MIXED_PARAGRAPHS];
    for own in workloads::load(|name| MIXED.iter().any(|&(wanted, _)| wanted == name))? {
        for (paragraph, line) in paragraphs.iter_mut().zip(own.lines) {
            paragraph.extend([&line, " "]);
        }
    }
    let fonts = MIXED.iter().map(|(_, name)| &*real_font(name).leak()).collect();
    Ok(Workload { name: "mixed".into(), fonts, weight: 400.0, paragraphs })
}

/// Prints a row, and returns aksara's gain over the faster of the others.
fn race(workload: &Workload) -> f64 {
    let contenders = [contenders::aksara, contenders::parley, contenders::cosmic];
    let (met, unseen) = workload.paragraphs.split_at(workload.paragraphs.len() / 2);
    let (started, mut least, mut rounds) = (Instant::now(), [Duration::MAX; 3], 0);
    // They take turns, so that a busy spell on the machine hits them all.
    while rounds < 4 || started.elapsed() < Duration::from_secs(2) {
        let counts = [0, 1, 2].map(|index| {
            let mut pass = contenders[index](workload);
            met.iter().for_each(|text| _ = pass(text));
            let started = Instant::now();
            let count: usize = unseen.iter().map(|text| pass(text)).sum();
            least[index] = least[index].min(started.elapsed());
            count
        });
        assert!(
            counts.iter().all(|count| count.abs_diff(counts[0]) < counts[0] / 4),
            "{counts:?} glyphs are found"
        );
        rounds += 1;
    }
    let [ours, parley, cosmic] = least.map(|time| time.as_secs_f64());
    let characters: usize = unseen.iter().map(|text| text.chars().count()).sum();
    println!(
        "| {} | {:.0} | {:.1} | {:.1} |",
        workload.name,
        ours * 1e9 / characters as f64,
        parley / ours,
        cosmic / ours
    );
    parley.min(cosmic) / ours
}
