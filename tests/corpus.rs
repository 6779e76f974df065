//! Runs `shaping-corpus/cases`. Each file is a test, and its cases in real fonts are another.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use aksara::internal::with_eager_indexes;
use aksara_cli::Batch;
use anyhow::Result;
use libtest_mimic::{Arguments, Failed, Trial};
use test_support::corpus;
use test_support::corpus::Case;

/// Every case runs on the plain matcher, and on the compiled one.
fn matchers() -> [(&'static str, Batch); 2] {
    [
        ("plain", Batch::preparing(|font| font.with_memory_budget(0))),
        ("compiled", Batch::preparing(|font| with_eager_indexes(&font))),
    ]
}

fn main() -> Result<ExitCode> {
    let mut trials = Vec::new();
    for path in corpus::files()? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let (real, own): (Vec<_>, Vec<_>) =
            corpus::read(&path)?.into_iter().partition(Case::has_real_font);
        trials.extend(trial(name.to_string(), path.clone(), own));
        let real = trial(format!("{name}::in_real_fonts"), path.clone(), real);
        trials.extend(real.map(|trial| trial.with_ignored_flag(true)));
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn trial(name: String, path: PathBuf, cases: Vec<Case>) -> Option<Trial> {
    (!cases.is_empty()).then(|| Trial::test(name, move || run(&path, &cases)))
}

fn run(path: &Path, cases: &[Case]) -> Result<(), Failed> {
    let mut matchers = matchers();
    let failures = cases.iter().filter_map(|case| {
        let failure = check(&mut matchers, case).err()?;
        Some(format!("\n{}:{}: {failure:#}\n", path.display(), case.line))
    });
    let report: String = failures.collect();
    if report.is_empty() { Ok(()) } else { Err(report.into()) }
}

fn check(matchers: &mut [(&str, Batch)], case: &Case) -> Result<()> {
    let Some(expected) = &case.glyphs else {
        anyhow::bail!("this case has no glyphs yet: run `cargo xtask record`");
    };
    let arguments = case.arguments()?;
    for (matcher, batch) in matchers {
        let actual = batch.shape(&arguments).unwrap_or_else(|error| format!("error: {error:#}"));
        anyhow::ensure!(
            actual == *expected,
            "{}, with the {matcher} matcher\n{}  to reproduce: cargo run -- shape {}",
            case.question,
            difference(expected, &actual),
            corpus::shell_words(&arguments)
        );
    }
    Ok(())
}

/// Both lines, and then the glyphs between what they start and end with in common.
fn difference(expected: &str, actual: &str) -> String {
    let [want, got] =
        [expected, actual].map(|line| Vec::from_iter(line.trim_matches(['[', ']']).split('|')));
    let head = want.iter().zip(&got).take_while(|(a, b)| a == b).count();
    let ends = want[head..].iter().rev().zip(got[head..].iter().rev());
    let tail = ends.take_while(|(a, b)| a == b).count();
    let [want, got] = [want, got].map(|glyphs| glyphs[head..glyphs.len() - tail].join(" "));
    format!(
        "  expected {expected}\n  actual   {actual}\n  from glyph {head}:\n    - {want}\n    + {got}\n"
    )
}
