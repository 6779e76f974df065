//! Measures aksara beside HarfBuzz and harfrust, and prints the tables of `docs/performance.md`.
//!
//! `cargo bench --bench peers -- [--chart] [part of a workload's name]...`. With `--chart` it also
//! redraws `docs/performance.svg`. It needs Linux with glibc.

mod chart;
mod harfbuzz;
mod lent;
mod measure;
#[path = "../support/mod.rs"]
mod support;

use anyhow::{Result, ensure};
use measure::{Figures, measure};

fn main() -> Result<()> {
    let harfbuzz = harfbuzz::Functions::load()?;
    println!(
        "| Workload | HarfBuzz | harfrust | aksara | Warm | First pass | First line | Heap, KiB |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    let mut rows = Vec::new();
    for workload in support::workloads::load(support::is_selected)? {
        let row = measure(&workload, harfbuzz)?;
        ensure!(row.agrees[2], "aksara's output for {} is not HarfBuzz's", row.name);
        let [a, b, c] = row.warm;
        let note = if row.agrees[1] { "" } else { " (other output)" };
        let [warm, pass, line] = speed_ups(&row);
        let heap = row.heap.map(|size| format!("{size:.0}")).join(" / ");
        println!(
            "| {} | {a:.0} | {b:.0}{note} | {c:.0} | {warm:.1}× | {pass:.1}× | {line:.1}× | {heap} |",
            row.name
        );
        rows.push(row);
    }
    let [warm, pass, line] = means(&rows, speed_ups);
    println!("| **geometric mean** | | | | **{warm:.1}×** | **{pass:.1}×** | **{line:.1}×** | |");
    println!("\n| Workload | Concat | Flagged | Callbacks | Stall | Heap, a pass | Heap, a line |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for row in &rows {
        println!(
            "| {} | {} |",
            row.name,
            other_ratios(row).map(|ratio| format!("{ratio:.2}")).join(" | ")
        );
    }
    println!(
        "| **geometric mean** | {} |",
        means(&rows, other_ratios).map(|ratio| format!("**{ratio:.2}**")).join(" | ")
    );
    if std::env::args().any(|argument| argument == "--chart") {
        std::fs::write(test_support::repository_path("docs/performance.svg"), chart::draw(&rows)?)?;
    }
    Ok(())
}

/// The time of the faster peer over aksara's: warm, for a first pass, and for a first line.
fn speed_ups(row: &Figures) -> [f64; 3] {
    [row.warm, row.first_pass, row.first_line].map(speed_up)
}

fn other_ratios(row: &Figures) -> [f64; 6] {
    let [heap, first_heap] = [row.heap, row.first_heap].map(|[harfbuzz, _, own]| own / harfbuzz);
    [speed_up(row.concat), row.flagged, row.callbacks, speed_up(row.stall), heap, first_heap]
}

fn speed_up([first, second, own]: [f64; 3]) -> f64 {
    first.min(second) / own
}

fn means<const N: usize>(rows: &[Figures], ratios: fn(&Figures) -> [f64; N]) -> [f64; N] {
    std::array::from_fn(|column| {
        (rows.iter().map(|row| ratios(row)[column].ln()).sum::<f64>() / rows.len() as f64).exp()
    })
}
