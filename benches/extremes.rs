//! Takes each limit on shaping to its end and past it, in a process that may have only 2 GiB.

mod support;

use std::hint::black_box;
use std::time::Instant;

use aksara::paragraph::{Paragraph, Style};
use aksara::{Font, Options, Shaper};
use anyhow::{Result, ensure};
use peak_alloc::PeakAlloc;
use test_support::builder;
use test_support::runaways::{
    calls_itself, doubling_calls, growth, many_kerning_subtables, many_lookups, many_rules,
};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const ADDRESS_SPACE: u64 = 2 << 30;
const LONGEST_RUN: usize = 1 << 23;
const LONGEST_PARAGRAPH: usize = 1 << 21;

type Work = fn(&mut Shaper, &Font, &str) -> Result<()>;

fn main() -> Result<()> {
    let cap = libc::rlimit { rlim_cur: ADDRESS_SPACE, rlim_max: ADDRESS_SPACE };
    // SAFETY: the call only reads `cap`.
    ensure!(unsafe { libc::setrlimit(libc::RLIMIT_AS, &raw const cap) } == 0, "no cap on memory");

    let plain = String::new;
    let cases: [(_, Work, _, _, _); _] = [
        ("the longest run", shape, plain(), "a", LONGEST_RUN),
        ("one character more", shape, plain(), "a", LONGEST_RUN + 1),
        ("the longest paragraph, a run for each character", lay_out, plain(), "aא", 1 << 20),
        ("the longest paragraph, of line ends", lay_out, plain(), "\n", LONGEST_PARAGRAPH),
        ("one character more", lay_out, plain(), "a", LONGEST_PARAGRAPH + 1),
        ("glyphs that multiply", shape, growth(3), "a", 100_000),
        ("the same in a paragraph", lay_out, growth(1), "a\n", 1 << 20),
        ("a lookup that calls itself", shape, calls_itself(), "a", 100_000),
        ("calls that multiply", shape, doubling_calls(50), "a", 100_000),
        ("a thousand calls for each character", shape, doubling_calls(10), "a", 1 << 20),
        ("the same in a paragraph", lay_out, doubling_calls(10), "a\n", 1 << 20),
        ("the most lookups, on a long text", shape, many_lookups(16_384), "a", 1 << 20),
        ("ten thousand rules, with no indexes", shape_plainly, many_rules(100), "a", 1 << 20),
        (
            "80 kerning subtables, with no indexes",
            shape_plainly,
            many_kerning_subtables(80),
            "a",
            1 << 20,
        ),
        ("one lookup more", shape, many_lookups(16_385), "a", 1),
    ];
    println!("| Case | Characters | Seconds | MiB | Outcome |\n| --- | ---: | ---: | ---: | --- |");
    for (name, work, rules, unit, count) in cases {
        if support::is_selected(name) {
            try_case(name, work, &rules, &unit.repeat(count))?;
        }
    }
    Ok(())
}

fn try_case(name: &str, work: Work, rules: &str, text: &str) -> Result<()> {
    let font = Font::new(builder::build(&format!("glyphs a b\n{rules}"))?, 0)?;
    HEAP.reset_peak_usage();
    let (mut shaper, started) = (Shaper::new(), Instant::now());
    let outcome = work(&mut shaper, &font, text);
    let (seconds, heap) = (started.elapsed().as_secs_f64(), HEAP.peak_usage_as_mb());
    let outcome = outcome.map_or_else(|error| error.to_string(), |()| "done".into());
    println!("| {name} | {} | {seconds:.2} | {heap:.0} | {outcome} |", text.chars().count());
    Ok(())
}

fn shape(shaper: &mut Shaper, font: &Font, text: &str) -> Result<()> {
    black_box(shaper.shape(font, text, &Options::new())?);
    Ok(())
}

fn shape_plainly(shaper: &mut Shaper, font: &Font, text: &str) -> Result<()> {
    shape(shaper, &font.with_memory_budget(0), text)
}

/// Wraps so narrowly that each character is a line.
fn lay_out(shaper: &mut Shaper, font: &Font, text: &str) -> Result<()> {
    let style = Style::new(std::slice::from_ref(font), 1000);
    black_box(Paragraph::builder(text, &style).build(shaper)?.wrap(shaper, 1)?);
    Ok(())
}
