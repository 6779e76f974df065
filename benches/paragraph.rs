//! What paragraphs cost beside plain shaping. It needs `cargo xtask fonts`.
//!
//! The targets are ratios within a group: `build` at most 1.5 times `shape`, `rewrap` at most a
//! quarter of `shape`, and for Urdu `cached` at most a third of `shape`.

use std::hint::black_box;
use std::time::Duration;

use aksara::paragraph::{Paragraph, Style};
use aksara::{Font, Options, Shaper, WordCache};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use test_support::prose::passage;

/// The passages make paragraphs of about 700 characters, in lines of about 70.
const REPEATS: usize = 4;
const SIZE: i32 = 1000;
const WIDTHS: std::ops::Range<i64> = 30_000..36_000;

fn paragraphs(criterion: &mut Criterion) {
    for name in ["english", "russian", "arabic", "urdu", "hindi", "thai", "korean"] {
        let passage = passage(name);
        let text = [passage.text; REPEATS].join(" ");
        let font =
            Font::new(test_support::real_font(passage.fonts[0]), 0).unwrap().with_scale(SIZE, SIZE);
        let style = Style::new(std::slice::from_ref(&font), SIZE);
        let (mut shaper, options) = (Shaper::new(), Options::new());
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(text.chars().count() as u64));

        group.bench_function("shape", |bencher| {
            bencher
                .iter(|| shaper.shape(&font, black_box(&text), &options).unwrap().glyphs().len());
        });
        group.bench_function("build", |bencher| {
            bencher
                .iter(|| Paragraph::builder(black_box(&text), &style).build(&mut shaper).unwrap());
        });
        let paragraph = Paragraph::builder(&text, &style).build(&mut shaper).unwrap();
        let mut widths = WIDTHS.step_by(7).cycle();
        group.bench_function("rewrap", |bencher| {
            bencher.iter(|| paragraph.wrap(&mut shaper, widths.next().unwrap()).unwrap());
        });
        let mut cache = WordCache::new(1 << 20);
        group.bench_function("cached", |bencher| {
            bencher.iter(|| {
                cache.shape(&mut shaper, &font, black_box(&text), &options).unwrap().glyphs().len()
            });
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = paragraphs
}
criterion_main!(benches);
