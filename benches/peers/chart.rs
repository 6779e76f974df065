//! Draws the figures as bars.

use std::fmt::{self, Write};

use crate::measure::Figures;
use crate::support::engines::ENGINES;

const COLOURS: [&str; 3] = ["#9aa5b1", "#d9a05b", "#1f7a5c"];
const LABEL_WIDTH: usize = 100;
const PANEL_WIDTH: usize = 250;
const LONGEST_BAR: f64 = 190.0;
const BAR_HEIGHT: usize = 9;
const ROW_HEIGHT: usize = 3 * BAR_HEIGHT + 9;
const TOP: usize = 56;

/// A panel for each measure. The bars of a workload are scaled to the longest of the three.
pub fn draw(rows: &[Figures]) -> Result<String, fmt::Error> {
    let titles =
        ["opening and first line, µs", "opening and first page, µs", "unseen, ns a character"];
    let (width, height) = (LABEL_WIDTH + titles.len() * PANEL_WIDTH, TOP + rows.len() * ROW_HEIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (index, ((engine, colour), title)) in ENGINES.iter().zip(COLOURS).zip(titles).enumerate() {
        let x = LABEL_WIDTH + index * 90;
        writeln!(svg, "<rect x='{x}' y='8' width='12' height='12' fill='{colour}'/>")?;
        writeln!(svg, "<text x='{}' y='18'>{engine}</text>", x + 16)?;
        let x = LABEL_WIDTH + index * PANEL_WIDTH;
        writeln!(svg, "<text x='{x}' y='44' font-weight='bold'>{title}</text>")?;
    }
    for (row, figures) in rows.iter().enumerate() {
        let top = TOP + row * ROW_HEIGHT;
        let name = figures.name.replace('&', "&amp;").replace('<', "&lt;");
        writeln!(svg, "<text x='8' y='{}'>{name}</text>", top + 2 * BAR_HEIGHT)?;
        let [line, page, _, _, unseen, ..] = figures.seconds;
        let panels = [(line, 1e6), (page, 1e6), (unseen, 1e9)];
        for (panel, (seconds, unit)) in panels.into_iter().enumerate() {
            let values = seconds.map(|time| time * unit);
            let (x, most) =
                (LABEL_WIDTH + panel * PANEL_WIDTH, values.iter().fold(1.0, |a, &b| b.max(a)));
            for (bar, (value, colour)) in values.iter().zip(COLOURS).enumerate() {
                let (y, length) =
                    (top + bar * BAR_HEIGHT, (value / most * LONGEST_BAR).ceil() as usize);
                write!(svg, "<path d='M{x} {y}h{length}v8H{x}' fill='{colour}'/>")?;
                writeln!(
                    svg,
                    "<text x='{}' y='{}' font-size='9'>{value:.0}</text>",
                    x + length + 4,
                    y + 8
                )?;
            }
        }
    }
    Ok(svg + "</svg>\n")
}
