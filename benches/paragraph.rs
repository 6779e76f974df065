//! What paragraphs cost beside plain shaping. It needs `cargo xtask fonts`.
//!
//! The aims are `build` at most 1.5 times a `shape` call, `wrap` at most a quarter of one, and a
//! word cache that makes Urdu at least 3 times faster.

mod support;

use std::hint::black_box;

use aksara::paragraph::{Paragraph, Style};
use aksara::{Font, Options, Shaper, WordCache};
use anyhow::Result;
use support::{least_times, time};
use test_support::prose::passage;

const PASSAGES: [&str; 8] =
    ["english", "russian", "hebrew", "arabic", "urdu", "hindi", "thai", "korean"];
/// The passages make paragraphs of a few hundred characters.
const REPEATS: usize = 4;
const SIZE: i32 = 1000;
const WIDTHS: std::ops::Range<i64> = 30_000..36_000;

fn main() -> Result<()> {
    println!("| Text and font | `build` | `wrap` at a new width | Speed with a warm word cache |");
    println!("| --- | ---: | ---: | ---: |");
    for name in PASSAGES.into_iter().filter(|name| support::is_selected(name)) {
        let passage = passage(name);
        let text = [passage.text; REPEATS].join(" ");
        let font = Font::new(test_support::real_font(passage.fonts[0]), 0)?.with_scale(SIZE, SIZE);
        let style = Style::new(std::slice::from_ref(&font), SIZE);
        let (shaper, options) = (&mut Shaper::new(), Options::new());
        let paragraph = Paragraph::builder(&text, &style).build(shaper)?;
        let mut cache = WordCache::new(1 << 20);
        let [shape, build, wrap, cached] = least_times(|| {
            let widths = || WIDTHS.step_by(300);
            let mut repeat = |work: &mut dyn FnMut(&mut Shaper, i64) -> bool| {
                time(|| assert!(widths().all(|width| work(shaper, width))))
            };
            [
                repeat(&mut |shaper, _| black_box(shaper.shape(&font, &text, &options)).is_ok()),
                repeat(&mut |shaper, _| {
                    black_box(Paragraph::builder(&text, &style).build(shaper)).is_ok()
                }),
                repeat(&mut |shaper, width| black_box(paragraph.wrap(shaper, width)).is_ok()),
                repeat(&mut |shaper, _| {
                    black_box(cache.shape(shaper, &font, &text, &options)).is_ok()
                }),
            ]
        });
        let (build, wrap, gain) = (build / shape, wrap / shape, shape / cached);
        println!("| {name}, {} | {build:.2} | {wrap:.2} | {gain:.1}× |", passage.fonts[0]);
    }
    Ok(())
}
