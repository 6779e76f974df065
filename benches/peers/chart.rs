//! Draws how the lead over the faster peer grows with the text that a font has shaped.

use std::array;
use std::fmt::{self, Write};

use crate::measure::{Figures, STOPS};
use crate::support::mean_and_least;

const SIZE: [f64; 2] = [760.0, 400.0];
/// The left, right, top and bottom of the plot.
const PLOT: [f64; 4] = [70.0, 710.0, 70.0, 350.0];
const GRID: [f64; 7] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];
const MEAN_COLOUR: &str = "#1f7a5c";
const WORKLOAD_COLOUR: &str = "#c3cad2";

/// A thin line for each workload, and a thick one for their geometric mean.
pub fn draw(rows: &[Figures]) -> Result<String, fmt::Error> {
    let ([width, height], [left, right, _, bottom]) = (SIZE, PLOT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='13' text-anchor='middle'>
<rect width='100%' height='100%' fill='white'/>
<text x='50%' y='24' font-weight='bold'>Speed over the faster of HarfBuzz and harfrust, from opening a font</text>
<text x='50%' y='43'>Grey: each of {} workloads. Green: their geometric mean.</text>
<text x='50%' y='{}'>characters shaped</text>\n",
        rows.len(),
        bottom + 42.0
    );
    for ratio in GRID {
        let (y, colour) = (y_of(ratio), if ratio == 1.0 { "#444" } else { "#eee" });
        writeln!(svg, "<path d='M{left} {y:.0}H{right}' stroke='{colour}'/>")?;
        writeln!(svg, "<text x='{}' y='{:.0}'>{ratio}×</text>", left - 36.0, y + 4.0)?;
    }
    for row in rows {
        draw_line(&mut svg, row.progress, WORKLOAD_COLOUR, 1)?;
    }
    let means = array::from_fn(|stop| mean_and_least(rows.iter().map(|row| row.progress[stop])).0);
    draw_line(&mut svg, means, MEAN_COLOUR, 4)?;
    for (stop, ((_, label), mean)) in STOPS.into_iter().zip(means).enumerate() {
        let (x, y) = (x_of(stop), y_of(mean) - 10.0);
        writeln!(svg, "<text x='{x:.0}' y='{}'>{label}</text>", bottom + 20.0)?;
        writeln!(svg, "<text x='{x:.0}' y='{y:.0}' font-weight='bold'>{mean:.1}×</text>")?;
    }
    Ok(svg + "</svg>\n")
}

fn draw_line(svg: &mut String, ratios: [f64; STOPS.len()], colour: &str, width: u8) -> fmt::Result {
    let point = |(stop, ratio)| format!("{:.0},{:.0}", x_of(stop), y_of(ratio));
    let points = Vec::from_iter(ratios.into_iter().enumerate().map(point)).join(" ");
    writeln!(
        svg,
        "<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='{width}'/>"
    )
}

fn x_of(stop: usize) -> f64 {
    let [left, right, ..] = PLOT;
    left + (right - left) * stop as f64 / (STOPS.len() - 1) as f64
}

/// The scale is logarithmic.
fn y_of(ratio: f64) -> f64 {
    let ([.., top, bottom], [least, .., most]) = (PLOT, GRID);
    bottom - (bottom - top) * (ratio / least).ln() / (most / least).ln()
}
