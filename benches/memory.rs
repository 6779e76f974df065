//! Measures aksara's heap beside its peers'. Then counts what it allocates, and fails if that is over
//! its bounds. It needs Linux with glibc.

mod support;

use std::alloc::System;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::{array, env, fs};

use aksara::{Font, Options, Shaper};
use anyhow::{Result, ensure};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use support::engines::{self, Aksara, Engine};
use support::harfbuzz::{Functions, HarfBuzz};
use support::workloads::{self, CHAPTER, PAGE, Workload};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const LOW_BUDGET: usize = 64 << 10;
const OPEN_FONTS: usize = 500;
/// The letters that each of those fonts shapes.
const LINE_LENGTH: usize = 30;
/// glibc counts the free blocks in a thread's cache as in use, so that cache is turned off.
const TUNABLES: &str = "glibc.malloc.tcache_count=0";

fn main() -> Result<()> {
    if env::var_os("GLIBC_TUNABLES").is_none_or(|own| own != TUNABLES) {
        let mut again = Command::new(env::current_exe()?);
        return Err(again
            .args(env::args_os().skip(1))
            .env("GLIBC_TUNABLES", TUNABLES)
            .exec()
            .into());
    }
    let (harfbuzz, workloads) = (Functions::load()?, workloads::load(support::is_selected)?);
    print_first_pages(&workloads, harfbuzz);
    print_open_fonts(harfbuzz)?;
    check_bounds(&workloads)
}

/// The KiB that the result of `make` holds. All three shapers allocate through the C library, so its
/// count is fair to each. A first call pays for what a library sets up once.
fn heap_of<T>(make: impl Fn() -> T) -> f64 {
    let in_use = || {
        // SAFETY: it takes nothing, and returns plain numbers.
        let info = unsafe { libc::mallinfo2() };
        (info.uordblks + info.hblkhd) as f64
    };
    drop(make());
    let before = in_use();
    let _held = std::hint::black_box(make());
    (in_use() - before) / 1024.0
}

/// What HarfBuzz, harfrust and aksara hold with their buffers, after a page and after the whole text.
fn print_first_pages(workloads: &[Workload], harfbuzz: &'static Functions) {
    println!("| Workload | A page, KiB | Over HarfBuzz's | The book, KiB | Over HarfBuzz's |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let mut ratios = Vec::new();
    for workload in workloads {
        let heaps = [workload.first(PAGE), &workload.lines].map(|lines| {
            array::from_fn(|engine| {
                heap_of(|| {
                    let mut engine = engines::open(engine, workload, harfbuzz);
                    engine.pass(lines);
                    engine
                })
            })
        });
        let cells = heaps.map(|[a, b, c]| format!("{a:.0} / {b:.0} / {c:.0} | {:.2}", c / a));
        println!("| {} | {} |", workload.name, cells.join(" | "));
        ratios.push(heaps.map(|[harfbuzz, _, own]| own / harfbuzz));
    }
    let [page, book] =
        [0, 1].map(|column| support::mean_and_least(ratios.iter().map(|row| row[column])).0);
    println!("| **geometric mean** | | **{page:.2}** | | **{book:.2}** |\n");
}

/// The installed fonts in turn, without their files' bytes or any buffers.
fn print_open_fonts(harfbuzz: &'static Functions) -> Result<()> {
    let mut files = Vec::new();
    for path in test_support::packages::all_fonts()? {
        let data = &*fs::read(path)?.leak();
        let Ok(font) = Font::new(data, 0) else { continue };
        let letters = font.characters().map(|(own, _)| own).filter(|own| own.is_alphabetic());
        files.push((data, [String::from_iter(letters.take(LINE_LENGTH))]));
    }
    println!("| {OPEN_FONTS} open fonts | HarfBuzz, KiB | aksara, KiB | Over HarfBuzz's |");
    println!("| --- | ---: | ---: | ---: |");
    for (name, lines) in [("only opened", 0), ("after a line each", 1)] {
        let fonts =
            || files.iter().cycle().take(OPEN_FONTS).map(|(data, text)| (*data, &text[..lines]));
        let peer = heap_of(|| {
            Vec::from_iter(fonts().map(|(data, text)| {
                let mut engine = HarfBuzz::open(harfbuzz, data, None);
                engine.pass(text);
                engine.font
            }))
        });
        let own = heap_of(|| {
            Vec::from_iter(fonts().map(|(data, text)| {
                let mut engine = Aksara::open(data, None);
                engine.pass(text);
                engine.font
            }))
        });
        println!("| {name} | {peer:.0} | {own:.0} | {:.2} |", own / peer);
    }
    Ok(())
}

fn check_bounds(workloads: &[Workload]) -> Result<()> {
    println!(
        "\n| Workload | Warm calls that allocate, and keep nothing | Font, KiB | Bound, KiB | With 64 KiB | Ten times the text |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let mut is_within_bounds = true;
    for workload in workloads {
        let ([allocating, wasteful], held) = after_passes(workload, Font::clone);
        let (_, held_when_low) = after_passes(workload, |font| font.with_memory_budget(LOW_BUDGET));
        let (bound, growth) = ((4 * workload.font.len()).max(2 << 20), growth(workload)?);
        let [held_kib, bound_kib, low_kib] = [held, bound, held_when_low].map(|bytes| bytes >> 10);
        let name = &workload.name;
        println!(
            "| {name} | {allocating}, {wasteful} | {held_kib} | {bound_kib} | {low_kib} | {growth:.1}× |"
        );
        is_within_bounds &= wasteful == 0 && held <= bound && growth <= 11.0;
    }
    ensure!(is_within_bounds, "a workload is over a bound");
    Ok(())
}

fn bytes_held(region: &Region<'_, System>) -> usize {
    region.change().bytes_allocated - region.change().bytes_deallocated
}

/// The calls of a third pass that allocate, those of them that keep nothing, and the bytes that the font
/// then holds. A call may allocate only to build an index, and a text can keep bringing new units.
fn after_passes(workload: &Workload, adjust: impl Fn(&Font) -> Font) -> ([usize; 2], usize) {
    let whole = Region::new(HEAP);
    let mut engine = Aksara::open(workload.font, workload.variation);
    engine.font = adjust(&engine.font);
    (0..2).for_each(|_| _ = engine.pass(&workload.lines));
    let mut counts = [0; 2];
    for line in workload.lines.chunks(1) {
        let region = Region::new(HEAP);
        engine.pass(line);
        let change = region.change();
        if change.allocations + change.reallocations != 0 {
            counts[0] += 1;
            counts[1] += usize::from(change.bytes_allocated == change.bytes_deallocated);
        }
    }
    drop(engine.shaper);
    (counts, bytes_held(&whole))
}

/// The memory of a shaper after a chapter ten times over as one run, over that after it once.
fn growth(workload: &Workload) -> Result<f64> {
    let once = workload.first(CHAPTER).join(" ");
    let (often, options) = (once.repeat(10), Options::new());
    let held = |text: &str| -> Result<f64> {
        // Both fonts have the same past, which decides whether a run tries units.
        let font = Aksara::open(workload.font, workload.variation).font;
        Shaper::new().shape(&font, &often, &options)?;
        let (region, mut shaper) = (Region::new(HEAP), Shaper::new());
        shaper.shape(&font, text, &options)?;
        Ok(bytes_held(&region) as f64)
    };
    Ok(held(&often)? / held(&once)?)
}
