//! What paragraphs cost beside plain shaping, on text that the font has not met.

mod support;

use std::hint::black_box;

use aksara::paragraph::{Paragraph, Style};
use aksara::{Options, Shaper};
use anyhow::Result;
use support::engines::Aksara;
use support::{least_times, time_unseen, workloads};

const WORKLOADS: [&str; 8] =
    ["latin-prose", "cyrillic", "hebrew", "arabic", "nastaliq", "hindi", "thai", "cjk"];
/// This many lines make a paragraph of a few hundred characters.
const LINES: usize = 10;
const SIZE: i32 = 1000;
const WIDTH: i64 = 33_000;

fn main() -> Result<()> {
    println!("| Workload | `build` | `build` and `wrap` |");
    println!("| --- | ---: | ---: |");
    let options = Options::new();
    for workload in workloads::load(|name| WORKLOADS.contains(&name) && support::is_selected(name))?
    {
        let texts = Vec::from_iter(workload.lines.chunks(LINES).map(|lines| lines.join(" ")));
        let open = || {
            let font = Aksara::open(workload.font, workload.variation).font;
            (font.with_scale(SIZE, SIZE), Shaper::new())
        };
        let shape = || {
            let (font, mut shaper) = open();
            time_unseen(&texts, |text| {
                black_box(shaper.shape(&font, text, &options).expect("glyphs"));
            })
        };
        let build = |width: Option<i64>| {
            let (font, mut shaper) = open();
            let style = Style::new(&[font], SIZE);
            time_unseen(&texts, |text| {
                let paragraph = Paragraph::builder(text, &style).build(&mut shaper).expect("runs");
                black_box(width.map(|width| paragraph.wrap(&mut shaper, width).expect("lines")));
            })
        };
        let [shape, build, wrap] = least_times(|| [shape(), build(None), build(Some(WIDTH))]);
        let (build, wrap) = (build / shape, wrap / shape);
        println!("| {} | {build:.2} | {wrap:.2} |", workload.name);
    }
    Ok(())
}
