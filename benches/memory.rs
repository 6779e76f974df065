//! Counts what aksara allocates, and fails if that is over its bounds.

mod support;

use std::alloc::System;

use aksara::{Font, Options, Shaper};
use anyhow::{Result, ensure};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use support::engines::{Aksara, Engine};
use support::workloads::{self, Workload};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const LOW_BUDGET: usize = 64 << 10;

fn main() -> Result<()> {
    println!(
        "| Workload | Warm allocations | Font, KiB | Bound, KiB | With 64 KiB | Ten times the text |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let mut is_within_bounds = true;
    for workload in workloads::load(support::is_selected)? {
        let (allocations, held) = after_passes(&workload, Font::clone);
        let (_, held_when_low) =
            after_passes(&workload, |font| font.with_memory_budget(LOW_BUDGET));
        let (bound, growth) = ((4 * workload.font.len()).max(2 << 20), growth(&workload)?);
        let [held_kib, bound_kib, low_kib] = [held, bound, held_when_low].map(|bytes| bytes >> 10);
        let name = &workload.name;
        println!(
            "| {name} | {allocations} | {held_kib} | {bound_kib} | {low_kib} | {growth:.1}× |"
        );
        is_within_bounds &= allocations == 0 && held <= bound && growth <= 11.0;
    }
    ensure!(is_within_bounds, "a workload is over a bound");
    Ok(())
}

fn bytes_held(region: &Region<'_, System>) -> usize {
    region.change().bytes_allocated - region.change().bytes_deallocated
}

/// The allocations in a third pass, and the bytes that the font then holds. The first lines of the
/// first pass are shaped without indexes, so the second can still build some.
fn after_passes(workload: &Workload, adjust: impl Fn(&Font) -> Font) -> (usize, usize) {
    let whole = Region::new(HEAP);
    let mut engine = Aksara::open(workload.font, workload.variation);
    engine.font = adjust(&engine.font);
    let mut pass = || {
        let region = Region::new(HEAP);
        engine.pass(&workload.lines);
        region.change().allocations + region.change().reallocations
    };
    let counts: Vec<_> = (0..3).map(|_| pass()).collect();
    drop(engine.shaper);
    (counts[2], bytes_held(&whole))
}

/// The memory of a shaper after the whole text ten times over as one run, over that after it once.
fn growth(workload: &Workload) -> Result<f64> {
    let (font, once) =
        (Aksara::open(workload.font, workload.variation).font, workload.lines.join(" "));
    let (often, options) = (once.repeat(10), Options::new());
    Shaper::new().shape(&font, &often, &options)?;
    let held = |text: &str| -> Result<f64> {
        let (region, mut shaper) = (Region::new(HEAP), Shaper::new());
        shaper.shape(&font, text, &options)?;
        Ok(bytes_held(&region) as f64)
    };
    Ok(held(&often)? / held(&once)?)
}
