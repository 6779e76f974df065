//! What a keystroke costs in one paragraph of 100,000 characters, beside laying all of it out again.
//!
//! The keys type text that the font has not met, a few characters at each of many places.

mod support;

use std::hint::black_box;
use std::time::Instant;

use aksara::Shaper;
use aksara::paragraph::{BlockOptions, Edit, Editor, Paragraph, Style};
use anyhow::Result;
use support::engines::Aksara;
use support::workloads;

const WORKLOADS: [&str; 7] =
    ["latin-prose", "cyrillic", "cjk", "arabic", "nastaliq", "hindi", "thai"];
const CHARACTERS: usize = 100_000;
const PLACES: usize = 100;
const KEYS: usize = 8;
const SIZE: i32 = 1000;
const WIDTH: i64 = 35_000;

fn main() -> Result<()> {
    println!(
        "| Workload | New layout, ms | Median keystroke, ms | 95th percentile, ms | Gain at the median |"
    );
    println!("| --- | ---: | ---: | ---: | ---: |");
    for workload in workloads::load(|name| WORKLOADS.contains(&name) && support::is_selected(name))?
    {
        let all = Vec::from_iter(workload.lines.join(" ").chars());
        let (text, mut unseen) = (
            String::from_iter(all.iter().take(CHARACTERS)),
            all.iter().rev().take(PLACES * KEYS).rev(),
        );
        let style = Style::new(&[Aksara::open(workload.font, workload.variation).font], SIZE);
        let (shaper, options) = (&mut Shaper::new(), BlockOptions::new().with_width(WIDTH));
        let paragraph = Paragraph::builder(&text, &style).build(shaper)?;
        let mut editor = Editor::new(shaper, paragraph, &options)?;
        let (mut keystrokes, mut rebuilds) = (Vec::new(), Vec::new());
        for place in 0..PLACES {
            let offset = text.len() * place / PLACES;
            editor.select(offset, offset);
            for key in unseen.by_ref().take(KEYS) {
                let started = Instant::now();
                editor.apply(shaper, Edit::Insert(key.encode_utf8(&mut [0; 4])))?;
                black_box(editor.input_area());
                keystrokes.push(started.elapsed().as_secs_f64() * 1e3);
            }
            if place % 10 == 0 {
                let started = Instant::now();
                black_box(
                    Paragraph::builder(editor.text(), &style)
                        .build(shaper)?
                        .layout(shaper, &options)?,
                );
                rebuilds.push(started.elapsed().as_secs_f64() * 1e3);
            }
        }
        let (rebuild, [median, slow]) =
            (percentile(&mut rebuilds, 50), [50, 95].map(|at| percentile(&mut keystrokes, at)));
        println!(
            "| {} | {rebuild:.1} | {median:.2} | {slow:.2} | {:.0} |",
            workload.name,
            rebuild / median
        );
    }
    Ok(())
}

fn percentile(times: &mut [f64], percent: usize) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() * percent / 100]
}
