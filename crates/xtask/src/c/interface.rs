//! The same random calls on both libraries, and on ours under valgrind.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use test_support::corpus::{font_path, save_font};
use test_support::{builder, runaways, workloads};

use super::{Libraries, Shaper};
use crate::dist;
use crate::process::{output, text};

/// Beside those of the workloads: colours, baselines, mathematics, names, axes, and little or no layout.
const OTHER_FONTS: [&str; 15] = [
    "NotoColorEmoji.ttf",
    "embedded",
    "query-baselines.font",
    "query-svg.font",
    "query-math.font",
    "query-names.font",
    "query-pictures.font",
    "query-stretchy.font",
    "lookup-variations.font",
    "context.font",
    "morx.font",
    "kerx.font",
    "plain.font",
    "variable.font",
    "kern.font",
];

const PACKAGES: [&str; 2] = ["freetype2", "glib-2.0"];

const ROUNDS_AT_ONCE: u32 = 1000;

/// Each font and then some text for it.
fn samples() -> Result<Vec<OsString>> {
    let mut samples = Vec::new();
    for workload in workloads::samples(|_| true)? {
        samples.extend([
            workload.font.into(),
            String::from_iter(workload.lines.join(" ").chars().take(400)).into(),
        ]);
    }
    let pictures = [
        ("layers", font_test_data::COLRV0V1),
        ("variable-layers", font_test_data::COLRV0V1_VARIABLE),
        ("unclipped", font_test_data::COLRV1_NO_CLIPLIST),
        ("sbix", font_test_data::NOTO_HANDWRITING_SBIX),
    ];
    for font in OTHER_FONTS
        .map(font_path)
        .into_iter()
        .chain(pictures.map(|(name, bytes)| save_font(name, bytes)))
    {
        samples.extend([font?.into(), "Office 😀 abc ❤\u{FE0F} AVA é".into()]);
    }
    Ok(samples)
}

fn transcript(command: &mut Command, rounds: &Range<u32>, samples: &[OsString]) -> Result<String> {
    text(
        command
            .args([rounds.start, rounds.end - rounds.start].map(|number| number.to_string()))
            .args(samples),
    )
}

fn rebuild(libraries: &Libraries) -> Result<PathBuf> {
    libraries.compile("exercise", "exercise-rebuilt", &libraries.our_options()?, &PACKAGES)
}

pub fn compare(libraries: &Libraries, rounds: u32) -> Result<()> {
    let built = libraries.compile("exercise", "exercise", &libraries.their_options(), &PACKAGES)?;
    let rebuilt = rebuild(libraries)?;
    let (samples, mut calls) = (samples()?, 0);
    let mut uncalled = BTreeSet::from_iter(dist::c::functions(true)?);
    let function_count = uncalled.len();
    for start in (0..rounds).step_by(ROUNDS_AT_ONCE as usize) {
        let run = |shaper, program: &Path| {
            transcript(
                &mut libraries.command(shaper, program),
                &(start..start + ROUNDS_AT_ONCE),
                &samples,
            )
        };
        let expected = run(Shaper::HarfBuzz, &built)?;
        check_agreement(&expected, &run(Shaper::DropIn, &built)?).context("the drop-in")?;
        check_agreement(&expected, &run(Shaper::DropIn, &rebuilt)?).context("with our headers")?;
        for name in expected.split_whitespace().filter_map(|word| word.strip_prefix("hb_")) {
            calls += 1;
            uncalled.remove(name);
        }
    }
    ensure!(uncalled.is_empty(), "the exercise never calls {uncalled:?}");
    println!("{calls} calls of all {function_count} functions give HarfBuzz's answers");
    Ok(())
}

/// A number after a `~` is a float, and may differ by the error of a few operations.
fn agree(expected: &str, ours: &str) -> bool {
    let float = |word: &str| word.strip_prefix('~')?.parse::<f64>().ok();
    let are_close = |(expected, ours): (&str, &str)| {
        let floats = || float(expected).zip(float(ours));
        expected == ours || floats().is_some_and(|(a, b)| (a - b).abs() <= 1e-3 + a.abs() * 2e-5)
    };
    let words = [expected, ours].map(|line| line.split(' '));
    let [first, second] = words.clone().map(Iterator::count);
    let [expected, ours] = words;
    first == second && expected.zip(ours).all(are_close)
}

fn check_agreement(expected: &str, ours: &str) -> Result<()> {
    let mut round = "";
    for (expected, ours) in expected.lines().zip(ours.lines()) {
        round = expected.strip_prefix("round ").unwrap_or(round);
        if !agree(expected, ours) {
            bail!("in round {round}, HarfBuzz gives\n{expected}\nand aksara\n{ours}");
        }
    }
    ensure!(expected.lines().count() == ours.lines().count(), "one transcript is cut short");
    Ok(())
}

pub fn check_memory(libraries: &Libraries, rounds: u32) -> Result<()> {
    let valgrind = |shaper, program: &Path| {
        let mut command = libraries.command(shaper, "valgrind");
        command.args([
            "--quiet",
            "--error-exitcode=1",
            "--leak-check=full",
            "--errors-for-leak-kinds=definite,indirect",
        ]);
        command.arg("--show-leak-kinds=definite,indirect").arg(program);
        command
    };
    transcript(&mut valgrind(Shaper::DropIn, &rebuild(libraries)?), &(0..rounds), &samples()?)?;

    let contracts = libraries.compile(
        "contracts",
        "contracts",
        &libraries.their_options(),
        &["aksara", "freetype2"],
    )?;
    let fonts = [
        font_path("embedded")?,
        save_font("runaway", &builder::build(&format!("glyphs a\n{}", runaways::growth(4)))?)?,
    ];
    output(libraries.command(Shaper::HarfBuzz, &contracts).args(&fonts).arg("aaa"))?;
    output(valgrind(Shaper::HarfBuzz, &contracts).args(&fonts).arg("aaa"))?;
    println!("the contracts hold, and valgrind finds no fault in them or in {rounds} rounds");
    Ok(())
}
