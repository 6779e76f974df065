//! Times whole layout in aksara, parley and cosmic-text: building each paragraph, wrapping it and reading
//! where its glyphs are. Arguments select workloads.

mod contenders;

use std::error::Error;
use std::time::{Duration, Instant};
use std::{env, fs};

use test_support::{real_font, workloads};

/// The translations of the mixed text, and their fonts.
const MIXED: [(&str, &str); 6] = [
    ("eng", "NotoSans-Regular.ttf"),
    ("arb", "NotoSansArabic-Regular.ttf"),
    ("hin", "NotoSansDevanagari-Regular.ttf"),
    ("heb", "NotoSansHebrew-Regular.ttf"),
    ("tha", "NotoSansThai-Regular.ttf"),
    ("jpn", "NotoSansCJK-Regular.ttc"),
];
/// Each paragraph of the mixed text has at most this many characters of each translation.
const MIXED_LENGTH: usize = 50;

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
    let mut paragraphs = vec![String::new(); 80];
    for (code, _) in MIXED {
        for (paragraph, own) in paragraphs.iter_mut().zip(workloads::declarations(code)?) {
            paragraph.extend(own.chars().take(MIXED_LENGTH).chain([' ']));
        }
    }
    let fonts = MIXED.iter().map(|(_, name)| &*real_font(name).leak()).collect();
    Ok(Workload { name: "mixed".into(), fonts, weight: 400.0, paragraphs })
}

/// Prints a row, and returns aksara's gain over the faster of the others.
fn race(workload: &Workload) -> f64 {
    let mut passes =
        [contenders::aksara, contenders::parley, contenders::cosmic].map(|open| open(workload));
    let (started, mut least, mut rounds) = (Instant::now(), [Duration::MAX; 3], 0);
    // They take turns, so that a busy spell on the machine hits them all.
    while rounds < 4 || started.elapsed() < Duration::from_secs(2) {
        let counts = [0, 1, 2].map(|index| {
            let started = Instant::now();
            let count: usize = workload.paragraphs.iter().map(|text| passes[index](text)).sum();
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
    let characters: usize = workload.paragraphs.iter().map(|text| text.chars().count()).sum();
    println!(
        "| {} | {:.0} | {:.1} | {:.1} |",
        workload.name,
        ours * 1e9 / characters as f64,
        parley / ours,
        cosmic / ours
    );
    parley.min(cosmic) / ours
}
