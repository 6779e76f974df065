//! Measures aksara beside HarfBuzz and harfrust, and prints a row for each workload.
//!
//! `cargo bench --bench peers -- [--chart] [part of a workload's name]...`. With `--chart` it also
//! redraws `docs/performance.svg`. It needs Linux with glibc.

mod chart;
mod measure;
#[path = "../support/mod.rs"]
mod support;

use anyhow::{Result, ensure};
use measure::{Figures, MEASURES, measure, speed_up};
use support::harfbuzz::Functions;

fn main() -> Result<()> {
    let harfbuzz = Functions::load()?;
    let columns = MEASURES.join(" | ");
    println!("| Workload | HarfBuzz | harfrust | aksara | {columns} | callbacks | flagged |");
    println!("| --- |{}", " ---: |".repeat(MEASURES.len() + 5));
    let mut rows = Vec::new();
    for workload in support::workloads::load(support::is_selected)? {
        let row = measure(&workload, harfbuzz)?;
        ensure!(row.agrees[2], "aksara's output for {} is not HarfBuzz's", row.name);
        let [.., unseen, _, _] = row.seconds;
        let [a, b, c] = unseen.map(|seconds| seconds * 1e9);
        let note = if row.agrees[1] { "" } else { " (other output)" };
        let cells = ratios(&row).map(|ratio| format!("{ratio:.2}")).join(" | ");
        println!("| {} | {a:.0} | {b:.0}{note} | {c:.0} | {cells} |", row.name);
        rows.push(row);
    }
    ensure!(!rows.is_empty(), "there is no such workload");
    let summary: [_; 9] = std::array::from_fn(|column| {
        support::mean_and_least(rows.iter().map(|row| ratios(row)[column]))
    });
    let means = summary.map(|(mean, _)| format!("**{mean:.2}**")).join(" | ");
    let least = summary.map(|(_, least)| format!("{least:.2}")).join(" | ");
    println!("| **geometric mean** | | | | {means} |\n| least | | | | {least} |");
    if std::env::args().any(|argument| argument == "--chart") {
        std::fs::write(test_support::repository_path("docs/performance.svg"), chart::draw(&rows)?)?;
    }
    Ok(())
}

/// The faster peer's time over aksara's in each measure, and then the two other ratios.
fn ratios(row: &Figures) -> [f64; 9] {
    let [line, page, chapter, book, unseen, sized, concat] = row.seconds.map(speed_up);
    [line, page, chapter, book, unseen, sized, concat, row.callbacks, row.flagged]
}
