//! Writes HarfBuzz's glyphs at the end of each case of the corpus.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use test_support::corpus;

use super::engine::Engine;

/// Records the files whose names contain any of the arguments, or all of them. With `--check`, it
/// fails if that would change any.
pub fn run(arguments: &[String]) -> Result<()> {
    let (checks, filters): (Vec<_>, Vec<_>) = arguments.iter().partition(|word| *word == "--check");
    let mut files = corpus::files()?;
    files.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        filters.is_empty() || filters.iter().any(|filter| name.contains(*filter))
    });
    ensure!(!files.is_empty(), "no file in shaping-corpus/cases has such a name");
    let mut harfbuzz = Engine::harfbuzz()?;
    files.iter().try_for_each(|path| record(path, &mut harfbuzz, checks.is_empty()))
}

fn record(path: &Path, harfbuzz: &mut Engine, may_write: bool) -> Result<()> {
    let mut lines: Vec<String> = fs::read_to_string(path)?.lines().map(String::from).collect();
    let mut changed = 0;
    for case in corpus::read(path)? {
        let place = || format!("{}:{}", path.display(), case.line);
        let glyphs = harfbuzz.shape(&case.arguments().with_context(place)?)?;
        let glyphs = glyphs.filter(|glyphs| !glyphs.starts_with("error:"));
        let glyphs = glyphs.context("HarfBuzz cannot shape this").with_context(place)?;
        let is_recorded = case.glyphs.as_ref() == Some(&glyphs);
        ensure!(is_recorded || may_write, "{}: HarfBuzz gives {glyphs}", place());
        changed += usize::from(!is_recorded);
        lines[case.line - 1] = format!("{};{glyphs}", case.question);
    }
    if changed > 0 {
        fs::write(path, lines.join("\n") + "\n")?;
        println!("{}: {changed} new or changed", path.display());
    }
    Ok(())
}
