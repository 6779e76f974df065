//! `downstream LIBRARY (FONT TEXT WEIGHT)...` lays out each line once, and prints its digest. With
//! `AKSARA_TIMED` set, it prints the seconds that they all took instead.

#[cfg(feature = "others")]
mod cosmic;
#[cfg(feature = "others")]
mod egui;
mod parley;
mod shapers;
#[cfg(feature = "others")]
mod svg;
#[cfg(feature = "typst")]
mod typst;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;
use std::{env, fs};

const SIZE: f32 = 16.0;
const WIDTH: f32 = 35.0 * SIZE;

/// Paragraphs in one font.
struct Section {
    font: &'static [u8],
    lines: Vec<&'static str>,
    weight: f32,
}

/// A line of output for each paragraph, unless the pass is only timed.
type Output<'a> = Option<&'a mut Vec<String>>;

/// Lays out all the text.
type Pass = Box<dyn FnMut(Output<'_>)>;

fn digest(items: impl Iterator<Item = impl Hash>) -> String {
    let (mut hasher, mut count) = (DefaultHasher::new(), 0);
    for item in items {
        item.hash(&mut hasher);
        count += 1;
    }
    format!("{count} {:x}", hasher.finish())
}

fn main() -> Result<(), Box<dyn Error>> {
    // The two programs take turns on one core, since cores differ in speed.
    if let Some(&core) = core_affinity::get_core_ids().unwrap_or_default().last() {
        core_affinity::set_for_current(core);
    }
    let arguments = Vec::from_iter(env::args().skip(1));
    let (library, rest) = arguments.split_first().ok_or("name a library")?;
    let mut sections = Vec::new();
    for [font, text, weight] in rest.as_chunks().0 {
        let lines = fs::read_to_string(text)?.leak().lines().collect();
        sections.push(Section { font: fs::read(font)?.leak(), lines, weight: weight.parse()? });
    }
    let last = sections.pop().ok_or("name a font, a text and a weight")?;
    let mut pass = match library.as_str() {
        "parley" | "parley-0.14" => parley::open(last),
        #[cfg(feature = "others")]
        "cosmic-text" => cosmic::open(last),
        #[cfg(feature = "others")]
        "egui" => egui::open(last),
        #[cfg(feature = "others")]
        "usvg" => svg::open(last),
        #[cfg(feature = "typst")]
        "typst" => typst::open(&Vec::from_iter(sections.into_iter().chain([last]))),
        shaper => shapers::open(shaper, last).ok_or("there is no such library")?,
    };

    if env::var_os("AKSARA_TIMED").is_some() {
        let started = Instant::now();
        pass(None);
        println!("{}", started.elapsed().as_secs_f64());
    } else {
        let mut lines = Vec::new();
        pass(Some(&mut lines));
        println!("{}", lines.join("\n"));
    }
    Ok(())
}
