//! The same random calls on both libraries, and on ours under valgrind.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use test_support::corpus::{font_path, save_font};
use test_support::{builder, runaways, workloads};

use super::{Libraries, Shaper};
use crate::dist;
use crate::process::{output, text};

/// Beside those of the workloads: colours, baselines, axes, and little or no layout.
const OTHER_FONTS: [&str; 7] = [
    "NotoColorEmoji.ttf",
    "embedded",
    "query-baselines.font",
    "query-svg.font",
    "plain.font",
    "variable.font",
    "kern.font",
];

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
    let pictures =
        [("layers", font_test_data::COLRV0V1), ("sbix", font_test_data::NOTO_HANDWRITING_SBIX)];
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

pub fn compare(libraries: &Libraries, rounds: u32) -> Result<()> {
    let built =
        libraries.compile("exercise", "exercise", &libraries.their_options(), &["freetype2"])?;
    let rebuilt =
        libraries.compile("exercise", "exercise-rebuilt", &[], &["aksara", "freetype2"])?;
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
        check_agreement(&expected, &run(Shaper::DropIn, &rebuilt)?.replace("aks_", "hb_"))
            .context("libaksara")?;
        for name in expected.split_whitespace().filter_map(|word| word.strip_prefix("hb_")) {
            calls += 1;
            uncalled.remove(name);
        }
    }
    ensure!(uncalled.is_empty(), "the exercise never calls {uncalled:?}");
    println!("{calls} calls of all {function_count} functions give HarfBuzz's answers");
    Ok(())
}

fn check_agreement(expected: &str, ours: &str) -> Result<()> {
    let mut round = "";
    for (expected, ours) in expected.lines().zip(ours.lines()) {
        round = expected.strip_prefix("round ").unwrap_or(round);
        if expected != ours {
            bail!("in round {round}, HarfBuzz gives\n{expected}\nand aksara\n{ours}");
        }
    }
    ensure!(expected.len() == ours.len(), "one transcript is cut short");
    Ok(())
}

pub fn check_memory(libraries: &Libraries, rounds: u32) -> Result<()> {
    let valgrind = |program: &Path| {
        let mut command = libraries.command(Shaper::HarfBuzz, "valgrind");
        command.args([
            "--quiet",
            "--error-exitcode=1",
            "--leak-check=full",
            "--errors-for-leak-kinds=definite,indirect",
        ]);
        command.arg("--show-leak-kinds=definite,indirect").arg(program);
        command
    };
    let exercise =
        libraries.compile("exercise", "exercise-rebuilt", &[], &["aksara", "freetype2"])?;
    transcript(&mut valgrind(&exercise), &(0..rounds), &samples()?)?;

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
    output(valgrind(&contracts).args(&fonts).arg("aaa"))?;
    println!("the contracts hold, and valgrind finds no fault in them or in {rounds} rounds");
    Ok(())
}
