//! Threads that race to build a font's plans and indexes must all get the plain matcher's glyphs.

use std::sync::Barrier;
use std::thread;

use aksara::internal::with_eager_indexes;
use aksara::{Direction, Feature, Font, Glyph, Options, ShapeError, Shaper, Tag, Variation};
use test_support::random::Generator;
use test_support::{builder, corpus, prose};

const THREADS: usize = 8;
/// More than the plans that a font keeps, so that threads race for its last places too.
const JOBS: usize = 24;

/// Shapes with a size and an instance that it derives itself, and options of its own.
fn job(shaper: &mut Shaper, font: &Font, text: &str, n: usize) -> Result<Vec<Glyph>, ShapeError> {
    let font = match n % 4 {
        1 => font.with_scale(777, 1300).with_ppem(12, 12),
        2 => font.with_variations(&[Variation::new(Tag::new(b"wght"), 650.0)]),
        _ => font.clone(),
    };
    let options = Options::new().with_features(&[Feature::new(Tag::new(b"salt"), n as u32 % 19)]);
    let options = if n % 7 == 6 { options.with_direction(Direction::TopToBottom) } else { options };
    shaper.shape(&font, text, &options).map(|run| run.glyphs().to_vec())
}

fn race(name: &str, file: &[u8], texts: &[String], rounds: usize) {
    let open = || Font::new(file.to_vec(), 0).unwrap();
    let text = |number: usize| &texts[number % texts.len()];
    let plain = open().with_memory_budget(0);
    let expected = Vec::from_iter((0..JOBS).map(|n| job(&mut Shaper::new(), &plain, text(n), n)));

    // The small budgets run out at different points of the building.
    let fonts = Vec::from_iter((1..=rounds).flat_map(|round| {
        let small = [3000, 30_000].map(|bytes| open().with_memory_budget(bytes * round));
        let [tiny, small] = small.map(|font| with_eager_indexes(&font));
        [open(), with_eager_indexes(&open()), tiny, small]
    }));
    for (number, font) in fonts.iter().enumerate() {
        let start = Barrier::new(THREADS);
        let work = |thread: usize| {
            let mut shaper = Shaper::new();
            start.wait();
            // Pairs of threads ask for the same things at the same time.
            for n in (0..JOBS).map(|n| (n + thread / 2 * 5) % JOBS) {
                let glyphs = job(&mut shaper, font, text(n), n);
                assert_eq!(glyphs, expected[n], "{name}, copy {number}, job {n}");
            }
        };
        thread::scope(|scope| (0..THREADS).for_each(|n| drop(scope.spawn(move || work(n)))));
    }
}

#[test]
fn random_fonts_shape_alike_on_every_thread() {
    for seed in 0..40 {
        let mut generator = Generator::new(seed);
        let file = builder::build(&generator.font()).unwrap();
        let texts = Vec::from_iter((0..JOBS).map(|_| String::from_iter(generator.request().text)));
        race(&format!("seed {seed}"), &file, &texts, 1);
    }
}

#[test]
fn the_corpus_fonts_shape_alike_on_every_thread() {
    for (name, texts) in corpus::texts_by_source().unwrap() {
        if !texts.is_empty() {
            race(&name, &test_support::corpus_font(&name), &texts, 1);
        }
    }
}

#[test]
fn a_large_font_shapes_alike_on_every_thread() {
    let starts = prose::passages().map(|passage| passage.text.chars().take(120).collect());
    race("DejaVu Sans", dejavu::sans::regular(), &Vec::from_iter(starts), 4);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_fonts_shape_alike_on_every_thread() {
    for passage in prose::passages() {
        let words = Vec::from_iter(passage.text.split_inclusive(' '));
        let texts = Vec::from_iter(words.chunks(6).map(<[_]>::concat));
        race(passage.name, &test_support::real_font(passage.fonts[0]), &texts, 1);
    }
}
