//! Counts what whole programs spend on each of the two libraries, in a new process each time.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Libraries, Shaper, document};
use crate::process::{output, text};
use crate::repository_path;

/// The file names of the system's libraries whose work counts as their caller's: allocating,
/// copying, mathematics and thread-local storage.
const RUNTIME: [&str; 4] = ["/libc.so", "/libm.so", "/libgcc_s.so", "/ld-linux"];

#[derive(Clone, Copy)]
enum Program {
    MuPdf,
    Rsvg,
    Qt,
}

impl Program {
    const ALL: [Self; 3] = [Self::MuPdf, Self::Rsvg, Self::Qt];

    fn name(self) -> &'static str {
        match self {
            Self::MuPdf => "mupdf",
            Self::Rsvg => "rsvg",
            Self::Qt => "qt",
        }
    }

    /// The command that draws the document to standard output.
    fn prepare(self, folder: &Path) -> Result<&'static str> {
        Ok(match self {
            Self::MuPdf => "mutool draw -q -F pgm -o - document.html",
            Self::Rsvg => "rsvg-convert document.svg",
            Self::Qt => {
                let options =
                    text(Command::new("pkg-config").args(["--cflags", "--libs", "Qt6Gui"]))?;
                output(
                    Command::new("c++")
                        .args(["-std=c++17", "-O1", "-fPIC", "-o"])
                        .args([folder.join("qt"), repository_path("tests/c/qt.cpp")])
                        .args(options.split_whitespace()),
                )?;
                "./qt document.html"
            }
        })
    }
}

/// One program on one library.
struct Trial<'a> {
    libraries: &'a Libraries,
    shaper: Shaper,
    folder: &'a Path,
    command: &'a str,
    profile: PathBuf,
}

impl Trial<'_> {
    /// Runs the program under another, and returns the picture.
    fn run(&self, tool: &str, options: &[&str]) -> Result<Vec<u8>> {
        output(
            (self.libraries.command(self.shaper, tool))
                .args(options)
                .args(self.command.split(' '))
                .current_dir(self.folder)
                .env_remove("LD_BIND_NOW")
                .env("FONTCONFIG_FILE", self.folder.join("fonts.conf"))
                .env("LC_ALL", "C.UTF-8")
                .envs([("QT_QPA_PLATFORM", "offscreen"), ("QT_LOGGING_RULES", "*=false")]),
        )
    }

    /// The picture, and the least peak of resident KiB in three runs. The first fills Fontconfig's
    /// cache.
    fn draw(&self) -> Result<(Vec<u8>, u64)> {
        let (mut picture, mut least) = (Vec::new(), u64::MAX);
        for _ in 0..3 {
            picture = self.run("time", &["--format=%M", "--output=peak"])?;
            least = least.min(fs::read_to_string(self.folder.join("peak"))?.trim().parse()?);
        }
        Ok((picture, least))
    }

    /// The instructions inside the library, and in the whole process.
    fn count(&self, may_reuse: bool) -> Result<[u64; 2]> {
        if !(may_reuse && self.profile.exists()) {
            let file = format!("--callgrind-out-file={}", self.profile.display());
            self.run("valgrind", &["--quiet", "--tool=callgrind", "--compress-strings=no", &file])?;
        }
        read_profile(&fs::read_to_string(&self.profile)?)
    }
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

/// Prints a row for each program, or for the one that is named. With `is_quick`, HarfBuzz's counts
/// are those of the last run.
pub fn count(libraries: &Libraries, only: Option<&str>, is_quick: bool) -> Result<()> {
    let is_wanted = |program: &Program| only.is_none_or(|name| name == program.name());
    ensure!(Program::ALL.iter().any(is_wanted), "the programs are mupdf, rsvg and qt");
    let folder = &libraries.scratch.join("instructions");
    fs::create_dir_all(folder)?;
    document::write(folder)?;
    println!("Millions of instructions and peak MiB, on HarfBuzz and then on the drop-in:\n");
    println!("| Program | Inside the library | Whole process | Memory |");
    println!("| --- | ---: | ---: | ---: |");
    for program in Program::ALL.into_iter().filter(is_wanted) {
        let name = program.name();
        let command = program.prepare(folder).context("docs/testing.md lists what this needs")?;
        let [theirs, ours] =
            [(Shaper::HarfBuzz, "harfbuzz"), (Shaper::DropIn, "aksara")].map(|(shaper, label)| {
                let profile = folder.join(format!("callgrind.{name}.{label}"));
                Trial { libraries, shaper, folder, command, profile }
            });
        let ((expected, their_peak), (picture, our_peak)) = (theirs.draw()?, ours.draw()?);
        ensure!(!picture.is_empty() && picture == expected, "{name} draws another picture");
        let (their_counts, our_counts) = (theirs.count(is_quick)?, ours.count(false)?);
        let [inside, whole] = [0, 1].map(|index| cell(their_counts[index], our_counts[index], 1e6));
        println!("| {name} | {inside} | {whole} | {} |", cell(their_peak, our_peak, 1024.0));
    }
    println!("\nThe pictures are the same. Callgrind's profiles are in {}.", folder.display());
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
