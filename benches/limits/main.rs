//! Checks that time and memory are linear on awkward texts, and shows how much of the limits real
//! fonts use. It needs `cargo xtask fonts`.

mod calls;
#[path = "../support/mod.rs"]
mod support;

use std::hint::black_box;
use std::time::Duration;
use std::{mem, thread};

use aksara::internal::work_of_run;
use aksara::paragraph::{BlockOptions, Paragraph, Style, Wrap};
use aksara::{ClusterLevel, Direction, Font, Options, Shaper};
use anyhow::{Result, ensure};
use peak_alloc::PeakAlloc;

use support::workloads;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const LENGTHS: [usize; 2] = [30_000, 300_000];
/// Caches and fresh pages make the longer text dearer for each character. The square would be 100.
const MOST_TIME_RATIO: f64 = 25.0;
/// A list that doubles its way up can be nearly twice its need.
const MOST_HEAP_RATIO: f64 = 20.0;
/// Recursion over the text would overflow this.
const STACK_BYTES: usize = 64 << 10;
const SIZE: i32 = 1000;
const WIDTH: i64 = 30_000;

struct Case {
    name: &'static str,
    font: &'static str,
    /// Makes a text of about this many characters.
    text: fn(usize) -> String,
    /// Whether the run is forced right to left, with a cluster for each character.
    is_forced: bool,
}

fn cases() -> [Case; 11] {
    let case = |name, font, text| Case { name, font, text, is_forced: false };
    let (naskh, nastaliq) = ("Amiri-Regular.ttf", "NotoNastaliqUrdu-Regular.ttf");
    let (latin, indic) = ("DejaVuSans.ttf", "NotoSansDevanagari-Regular.ttf");
    [
        case("marks on one base", latin, |n| format!("a{}", "\u{301}".repeat(n))),
        case("joiners between two letters", naskh, |n| format!("ب{}ب", "\u{200D}".repeat(n))),
        case("one cursive word", naskh, |n| "ب".repeat(n)),
        case("one cursive word with marks", naskh, |n| "ب\u{64E}".repeat(n / 2)),
        case("one Nastaliq word", nastaliq, |n| "ب".repeat(n)),
        case("one Nastaliq word with marks", nastaliq, |n| "ب\u{64E}".repeat(n / 2)),
        case("one Indic syllable", indic, |n| "क्".repeat(n / 2) + "कि"),
        case("nested bidi controls", latin, |n| {
            "\u{2067}א\u{202A}a".repeat(n / 6) + &"\u{202C}\u{2069}".repeat(n / 6)
        }),
        case("text that no font covers", latin, |n| ('一'..='龥').cycle().take(n).collect()),
        case("one line after another", latin, |n| "a\n".repeat(n / 2)),
        Case {
            is_forced: true,
            ..case("clusters that keep merging", "Garuda.ttf", |n| "\u{E48}\u{E33}".repeat(n / 2))
        },
    ]
}

fn main() -> Result<()> {
    let both = || Ok::<_, anyhow::Error>(print_growth()? & print_calls()?);
    let small_thread = thread::Builder::new().stack_size(STACK_BYTES).spawn(both)?;
    let is_linear = small_thread.join().expect("the thread has shown why it panicked")?;
    print_needs()?;
    ensure!(is_linear, "a text is over a bound");
    Ok(())
}

fn print_growth() -> Result<bool> {
    println!("| Text | Run, ms | Run, MiB | Paragraph, ms | Paragraph, MiB |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let mut is_linear = true;
    for case in cases().into_iter().filter(|case| support::is_selected(case.name)) {
        let open = |name| Font::new(test_support::real_font(name), 0);
        // With a second font, each grapheme's has to be chosen.
        let fonts = [open(case.font)?, open("NotoSerif-Regular.ttf")?];
        let (style, mut options) = (Style::new(&fonts, SIZE), Options::new());
        if case.is_forced {
            options = options
                .with_direction(Direction::RightToLeft)
                .with_cluster_level(ClusterLevel::MonotoneCharacters);
        }
        let shape = |text: &str| Ok(Shaper::new().shape(&fonts[0], text, &options).map(drop)?);
        print!("| {} |", case.name);
        for work in [&shape as &dyn Fn(&str) -> Result<()>, &|text| lay_out(text, &style)] {
            is_linear &= print_cells(work, case.text)?;
        }
        println!();
    }
    Ok(is_linear)
}

fn lay_out(text: &str, style: &Style) -> Result<()> {
    let shaper = &mut Shaper::new();
    let paragraph = Paragraph::builder(text, style).build(shaper)?;
    for line in paragraph.wrap(shaper, WIDTH)? {
        black_box(line.justified(shaper, WIDTH)?.carets());
    }
    for wrap in [Wrap::Optimal, Wrap::Truncate] {
        black_box(
            paragraph.layout(shaper, &BlockOptions::new().with_width(WIDTH).with_wrap(wrap))?,
        );
    }
    Ok(())
}

/// Times each kind of call on prose that runs both ways.
fn print_calls() -> Result<bool> {
    println!("\n| Call | ms | MiB |\n| --- | ---: | ---: |");
    let fonts = [Font::new(test_support::real_font("DejaVuSans.ttf"), 0)?];
    let (style, mut is_linear) = (Style::new(&fonts, SIZE), true);
    for (name, call) in calls::CALLS.into_iter().filter(|(name, _)| support::is_selected(name)) {
        print!("| {name} |");
        is_linear &= print_cells(&|text| call(text, &style), |length| {
            calls::PROSE.chars().cycle().take(length).collect()
        })?;
        println!();
    }
    Ok(is_linear)
}

/// Prints the time and the memory at both lengths, and returns whether they grow linearly.
fn print_cells(work: &dyn Fn(&str) -> Result<()>, text: fn(usize) -> String) -> Result<bool> {
    let [short, long] = LENGTHS.map(|length| measure(work, &text(length)));
    let ([short_time, short_heap], [long_time, long_heap]) = (short?, long?);
    print!(" {short_time:.1} → {long_time:.0} | {short_heap:.1} → {long_heap:.0} |");
    Ok(long_time <= MOST_TIME_RATIO * short_time && long_heap <= MOST_HEAP_RATIO * short_heap)
}

/// The least milliseconds of three tries, and the peak MiB of the last, when the font is warm.
fn measure(work: &dyn Fn(&str) -> Result<()>, text: &str) -> Result<[f64; 2]> {
    let (mut least, mut peak) = (Duration::MAX, 0);
    for _ in 0..3 {
        HEAP.reset_peak_usage();
        let (held, started) = (HEAP.current_usage(), thread_time());
        work(text)?;
        (least, peak) = (least.min(thread_time() - started), HEAP.peak_usage() - held);
    }
    Ok([least.as_secs_f64() * 1e3, peak as f64 / f64::from(1 << 20)])
}

/// The processor time of this thread, which leaves out the waits on a busy machine.
fn thread_time() -> Duration {
    // SAFETY: zeros are a valid `timespec`, and the call only writes to it.
    let time = unsafe {
        let mut time = mem::zeroed();
        libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &raw mut time);
        time
    };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Prints what each workload takes for a character: over all its lines, and in its dearest word.
fn print_needs() -> Result<()> {
    println!("\n| Workload | Glyphs | Most in a word | Work | Most in a word, with no indexes |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for workload in workloads::samples(support::is_selected)? {
        let font = Font::new(workload.font, 0)?;
        let (bare, mut shaper) = (font.with_memory_budget(0), Shaper::new());
        let mut cost = |font: &Font, text: &str| -> Result<[f64; 2]> {
            let glyphs = shaper.shape(font, text, &Options::new())?.glyphs().len();
            Ok([glyphs as f64, work_of_run(&shaper) as f64])
        };
        let (mut sums, mut most) = ([0.0; 2], [0.0_f64; 2]);
        for line in &workload.lines {
            sums.iter_mut().zip(cost(&font, line)?).for_each(|(sum, amount)| *sum += amount);
            for word in line.split_whitespace() {
                let shares = cost(&bare, word)?.map(|amount| amount / word.chars().count() as f64);
                most.iter_mut().zip(shares).for_each(|(most, share)| *most = share.max(*most));
            }
        }
        let [glyphs, work] = sums.map(|sum| sum / workload.characters() as f64);
        let (name, [most_glyphs, most_work]) = (&workload.name, most);
        println!("| {name} | {glyphs:.1} | {most_glyphs:.1} | {work:.0} | {most_work:.0} |");
    }
    Ok(())
}
