//! Compares aksara with HarfBuzz on enough text in each installed font for units to take over.

use std::collections::BTreeMap;
use std::fs;

use aksara::internal::{took_units, with_eager_indexes};
use aksara::unicode::general_category;
use aksara::{Font, Options, Script, Shaper};
use anyhow::{Result, ensure};
use fastrand::Rng;
use test_support::{packages, workloads};

use crate::support::engines::{Digest, Engine};
use crate::support::harfbuzz::{Functions, HarfBuzz};

/// Each font gets this many characters of invented words, and as many of prose if there is any for it.
const CHARACTERS: usize = 20_000;

pub fn compare() -> Result<()> {
    let (functions, prose, fonts) =
        (Functions::load()?, prose_by_script()?, packages::all_fonts()?);
    let (mut font_count, mut characters, mut served, mut failures) = (0, 0, [0; 2], 0);
    for (path, seed) in fonts.iter().zip(0..) {
        let data = &*fs::read(path)?.leak();
        let Ok(font) = Font::new(data, 0) else { continue };
        let (alphabets, random) = (alphabets(&font), &mut Rng::with_seed(seed));
        let real = Vec::from_iter(alphabets.keys().filter_map(|script| prose.get(script)));
        let mut lines =
            enough(|| random.choice(&real).and_then(|&lines| random.choice(lines)).cloned());
        lines.extend(enough(|| Some(invent_line(random.choice(alphabets.values())?, random))));

        let mut theirs = HarfBuzz::open(functions, data, None);
        let mut ways = [with_eager_indexes(&font), font].map(|font| (font, Shaper::new()));
        for line in &lines {
            theirs.shape(line, &mut Digest::default());
            let (expected, length) = (theirs.glyphs(), line.chars().count());
            for ((font, shaper), served) in ways.iter_mut().zip(&mut served) {
                let glyphs =
                    shaper.shape(font, line, &Options::new())?.glyphs().iter().map(|own| {
                        let position =
                            [own.x_advance(), own.y_advance(), own.x_offset(), own.y_offset()];
                        (own.id().into(), own.cluster(), position, own.is_unsafe_to_break())
                    });
                if !glyphs.eq(expected.iter().copied()) {
                    println!("{} differs on {line:?}", path.display());
                    failures += 1;
                }
                *served += if took_units(shaper) { length } else { 0 };
            }
            characters += length;
        }
        font_count += 1;
    }
    let [forced, usual] = served.map(|served| 100 * served / characters);
    println!(
        "{characters} characters in {font_count} fonts. Units served {usual}%, and {forced}% when forced."
    );
    ensure!(failures == 0, "{failures} runs differ from HarfBuzz's");
    Ok(())
}

fn enough(mut line: impl FnMut() -> Option<String>) -> Vec<String> {
    let (mut lines, mut characters) = (Vec::new(), 0);
    while characters < CHARACTERS
        && let Some(line) = line()
    {
        characters += line.chars().count();
        lines.push(line);
    }
    lines
}

/// The paragraphs of all translations of the Universal Declaration of Human Rights.
fn prose_by_script() -> Result<BTreeMap<[u8; 4], Vec<String>>> {
    let mut pages = fs::read_dir(packages::declarations()?)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    pages.sort();
    let mut prose = BTreeMap::<_, Vec<_>>::new();
    for code in pages.iter().filter_map(|page| page.file_stem()?.to_str()) {
        for line in workloads::declarations(code)?.into_iter().filter(|line| !line.is_empty()) {
            prose.entry(aksara::Text::from(&line).script().to_bytes()).or_default().push(line);
        }
    }
    Ok(prose)
}

/// A font's characters in each script of which it has more than a few.
fn alphabets(font: &Font) -> BTreeMap<[u8; 4], Vec<char>> {
    let mut alphabets = BTreeMap::<_, Vec<_>>::new();
    for (character, _) in font.characters().filter(|&(character, _)| character > ' ') {
        alphabets.entry(Script::of(character).to_bytes()).or_default().push(character);
    }
    alphabets.retain(|_, letters| letters.len() >= 10);
    alphabets
}

/// A few words of letters with marks. Low code points are likeliest, so that syllables come again.
fn invent_line(alphabet: &[char], random: &mut Rng) -> String {
    let is_mark = |&character: &char| general_category(character).is_mark();
    let (marks, letters): (Vec<_>, Vec<_>) = alphabet.iter().copied().take(400).partition(is_mark);
    let mut line = String::new();
    for _ in 0..random.usize(2..14) {
        for (pool, percent) in [
            (&letters[..], 100),
            (&marks, 40),
            (&marks, 4),
            (&['\u{200C}', '\u{200D}'], 2),
            (&[' '], 25),
        ] {
            let index = (random.f32().powi(2) * pool.len() as f32) as usize;
            line.extend(pool.get(index).filter(|_| random.u8(..100) < percent));
        }
    }
    line
}
