//! What a font has shaped before must not make it slower, or make it fail.

use aksara::internal::{bytes_of_lookups, work_of_run};
use aksara::{CharacterMap, Feature, Font, GlyphId, Options, Shaper, Tag, Variation};
use fastrand::Rng;
use test_support::{prose, real_font};

/// Fonts that have far more rules and glyphs than one text needs, and a passage for each.
const FONTS: [(&str, &str); 5] = [
    ("FiraCode-Regular.ttf", "english"),
    ("NotoSans-Regular.ttf", "english"),
    ("Inter-roman.var.ttf", "english"),
    ("Amiri-Regular.ttf", "arabic"),
    ("NotoNastaliqUrdu-Regular.ttf", "urdu"),
];

const FEATURES: [&[u8; 4]; 8] =
    [b"smcp", b"liga", b"kern", b"ss01", b"onum", b"calt", b"zero", b"dlig"];

struct Shifted(u32);

impl CharacterMap for Shifted {
    fn glyph(&self, character: char) -> Option<GlyphId> {
        Some(GlyphId::new((u32::from(character) + self.0) % 900))
    }
}

fn combination(number: usize) -> Options {
    let setting =
        |(bit, tag): (usize, &[u8; 4])| Feature::new(Tag::new(tag), (number >> bit & 1) as u32);
    let language = ["en", "tr", "ro", "nl", "ur"][number % 5].parse().unwrap();
    Options::new()
        .with_language(language)
        .with_features(&Vec::from_iter(FEATURES.into_iter().enumerate().map(setting)))
}

/// One of the things that a program, or its users, may do with a font.
fn abuse(random: &mut Rng, shaper: &mut Shaper, font: &Font, text: &str) {
    let covered = Vec::from_iter(('\0'..'\u{40000}').filter(|&c| font.glyph(c).is_some()));
    let own =
        Options::new().with_script(shaper.shape(font, text, &Options::new()).unwrap().script());
    let mut shape =
        |font: &Font, text: &str, options: &Options| _ = shaper.shape(font, text, options).unwrap();
    match random.u8(..5) {
        0 => shape(
            font,
            &String::from_iter(('\0'..'\u{40000}').step_by(random.usize(60..129))),
            &own,
        ),
        1 => (0..3000).for_each(|_| {
            let near = random.usize(..covered.len());
            let letters =
                (0..random.u8(2..12)).map(|_| covered[(near + random.usize(..60)) % covered.len()]);
            shape(font, &String::from_iter(letters), &own);
        }),
        2 => (0..100).for_each(|shift| {
            shape(&font.with_character_map(Shifted(shift)), &text.repeat(4), &own)
        }),
        3 => (0..100).for_each(|_| shape(font, &text.repeat(4), &combination(random.usize(..256)))),
        _ => (1..100)
            .for_each(|size| shape(&font.with_scale(size, size).with_ppem(9, 9), text, &own)),
    }
}

/// The work for a text once the font has had time to settle.
fn settled_work(shaper: &mut Shaper, font: &Font, text: &str) -> u64 {
    for _ in 0..50_000 / text.len() {
        shaper.shape(font, text, &Options::new()).unwrap();
    }
    work_of_run(shaper)
}

fn open(name: &str) -> Font {
    let weight = Variation::new(Tag::new(b"wght"), 650.0);
    Font::new(real_font(name), 0).unwrap().with_variations(&[weight])
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn no_history_doubles_the_work() {
    for (name, passage) in FONTS {
        let text = prose::passage(passage).text;
        let fresh = settled_work(&mut Shaper::new(), &open(name), text);
        for seed in 0..6 {
            let (mut random, mut shaper, font) = (Rng::with_seed(seed), Shaper::new(), open(name));
            // The passage's own letters must not be the first that the font meets.
            let first = String::from_iter(text.chars().take(3));
            (0..4).for_each(|turn| {
                abuse(&mut random, &mut shaper, &font, if turn < 2 { &first } else { text })
            });
            let (taken, limit) = bytes_of_lookups(&font);
            assert!(taken < limit, "{name}, seed {seed}: the lookups have filled their budget");
            for shaper in [&mut shaper, &mut Shaper::new()] {
                let work = settled_work(shaper, &font, text);
                assert!(work <= 2 * fresh, "{name}, seed {seed}: {work} after {fresh}");
            }
        }
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn scattered_characters_leave_room_for_a_long_text() {
    let (font, mut shaper) = (open("FiraCode-Regular.ttf"), Shaper::new());
    let scattered = ('\0'..'\u{FFFF}').step_by(128).chain(('\u{10000}'..'\u{40000}').step_by(256));
    shaper.shape(&font, &String::from_iter(scattered), &Options::new()).unwrap();
    let text = String::from_iter(prose::passage("english").text.chars().cycle().take(1_000_000));
    let work = [font, open("FiraCode-Regular.ttf")].map(|font| {
        shaper.shape(&font, &text, &Options::new()).unwrap();
        work_of_run(&shaper)
    });
    assert!(work[0] <= 2 * work[1], "{work:?}");
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn two_hundred_plans_in_turn_cost_what_each_does_alone() {
    for name in ["NotoSans-Regular.ttf", "Inter-roman.var.ttf"] {
        let text = prose::passage("english").text;
        let work = |shaper: &mut Shaper, font: &Font, number: usize| {
            shaper.shape(font, text, &combination(number)).unwrap();
            work_of_run(shaper)
        };
        let (font, mut shaper) = (open(name), Shaper::new());
        let rounds = 3 + 1500 / text.len();
        let together = (0..rounds)
            .map(|_| Vec::from_iter((0..200).map(|number| work(&mut shaper, &font, number))));
        let together = together.reduce(|_, later| later).unwrap();
        for number in (0..200).step_by(7) {
            let font = open(name);
            let alone = (0..rounds)
                .map(|_| work(&mut shaper, &font, number))
                .reduce(|_, later| later)
                .unwrap();
            assert!(
                together[number] <= alone + alone / 4,
                "{name}, {number}: {} and {alone}",
                together[number]
            );
        }
    }
}
