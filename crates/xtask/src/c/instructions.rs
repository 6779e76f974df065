//! Counts what whole programs spend on each of the two libraries, in a new process each time.

use std::fs;

use anyhow::{Result, ensure};

use super::desktop::{self, Trial};
use super::{Libraries, Shaper};

/// The file names of the system's libraries whose work counts as their caller's: allocating,
/// copying, mathematics and thread-local storage.
const RUNTIME: [&str; 4] = ["/libc.so", "/libm.so", "/libgcc_s.so", "/ld-linux"];

/// The picture, and the least peak of resident KiB in three runs. The first fills Fontconfig's cache.
fn draw(trial: &Trial<'_>, shaper: Shaper) -> Result<(Vec<u8>, u64)> {
    let (mut picture, mut least) = (Vec::new(), u64::MAX);
    for _ in 0..3 {
        picture = trial.draw(shaper, "time --format=%M --output=peak")?;
        least = least.min(fs::read_to_string(trial.folder.join("peak"))?.trim().parse()?);
    }
    Ok((picture, least))
}

/// The instructions inside the library, and in the whole process.
fn profile(trial: &Trial<'_>, shaper: Shaper, file: &str, may_reuse: bool) -> Result<[u64; 2]> {
    if !(may_reuse && trial.folder.join(file).exists()) {
        let options = "--quiet --tool=callgrind --compress-strings=no";
        trial.draw(shaper, &format!("valgrind {options} --callgrind-out-file={file}"))?;
    }
    read_profile(&fs::read_to_string(trial.folder.join(file))?)
}

/// Sums the library's own instructions and those of its calls to the [`RUNTIME`], and all of the
/// process's. Its calls to FreeType and to the program's callbacks count only in the second.
///
/// <https://valgrind.org/docs/manual/cl-format.html>
fn read_profile(profile: &str) -> Result<[u64; 2]> {
    let (mut inside, mut whole) = (0, 0);
    let (mut is_in_library, mut calls_runtime, mut is_call) = (false, false, false);
    for line in profile.lines() {
        if let Some(object) = line.strip_prefix("ob=") {
            is_in_library = object.contains("/libharfbuzz.so");
        } else if let Some(object) = line.strip_prefix("cob=") {
            calls_runtime = RUNTIME.iter().any(|name| object.contains(name));
        } else if line.starts_with("calls=") {
            is_call = true;
        } else if line.starts_with(|first: char| first.is_ascii_digit() || "+-*".contains(first)) {
            let cost: u64 = line.split_whitespace().nth(1).map_or(Ok(0), str::parse)?;
            whole += if is_call { 0 } else { cost };
            inside += if is_in_library && (!is_call || calls_runtime) { cost } else { 0 };
            (calls_runtime, is_call) = (false, false);
        }
    }
    ensure!(inside != 0, "the program does not use the library");
    Ok([inside, whole])
}

/// Prints a row for each program that can be counted, or for those that are named. With `is_quick`,
/// HarfBuzz's counts are those of the last run.
pub fn count(libraries: &Libraries, names: Option<&str>, is_quick: bool) -> Result<()> {
    println!("Millions of instructions and peak MiB, on HarfBuzz and then on the drop-in:\n");
    println!("| Program | Inside the library | Whole process | Memory |");
    println!("| --- | ---: | ---: | ---: |");
    for program in desktop::choose(names)?.into_iter().filter(|program| program.is_countable) {
        let (name, trial) = (program.name, &Trial::new(libraries, program)?);
        let (expected, their_peak) = draw(trial, Shaper::HarfBuzz)?;
        let (picture, our_peak) = draw(trial, Shaper::DropIn)?;
        ensure!(!picture.is_empty() && picture == expected, "{name} draws another picture");
        let theirs =
            profile(trial, Shaper::HarfBuzz, &format!("callgrind.{name}.harfbuzz"), is_quick)?;
        let ours = profile(trial, Shaper::DropIn, &format!("callgrind.{name}.aksara"), false)?;
        let [inside, whole] = [0, 1].map(|index| cell(theirs[index], ours[index], 1e6));
        println!("| {name} | {inside} | {whole} | {} |", cell(their_peak, our_peak, 1024.0));
    }
    println!("\nThe pictures are the same. Callgrind's profiles are in target/c/desktop.");
    Ok(())
}

fn cell(theirs: u64, ours: u64, unit: f64) -> String {
    let [theirs, ours] = [theirs, ours].map(|number| number as f64 / unit);
    format!("{theirs:.1} → {ours:.1} ({:+.1}%)", 100.0 * (ours / theirs - 1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_is_charged_for_the_runtime_and_not_for_callbacks() {
        let profile = "ob=/lib/libharfbuzz.so.0\nfn=shape\n0 100\n\
            cob=/lib/libc.so.6\ncfn=malloc\ncalls=1 0\n+1 20\n\
            cob=/bin/program\ncfn=advance\ncalls=1 0\n* 3000\n\
            cfn=inner\ncalls=1 0\n* 4\nfn=inner\n0 4\n\
            ob=/lib/libc.so.6\nfn=malloc\n0 20\nob=/bin/program\nfn=advance\n0 3000\n";
        assert_eq!(read_profile(profile).unwrap(), [124, 3124]);
    }
}
