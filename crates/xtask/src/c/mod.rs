//! Compares the C library with HarfBuzz 14.6. `docs/testing.md` says what each part checks.

mod desktop;
mod document;
mod instructions;
mod interface;
mod programs;
mod symbols;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use test_support::packages;

use crate::process::{output, text};
use crate::{dist, repository_path};

/// HarfBuzz without its own FreeType and GLib, so that both libraries use the system's.
const REFERENCE: [&str; 4] =
    ["--no-deps", "libharfbuzz=14.6.0", "libharfbuzz-devel=14.6.0", "graphite2"];

/// The programs that `--quick` runs.
const QUICK_DESKTOP: &str = "hb-view,chromium-pdf";

/// Where the two libraries are, and room for what is built against them.
struct Libraries {
    ours: PathBuf,
    theirs: PathBuf,
    scratch: PathBuf,
}

#[derive(Clone, Copy)]
enum Shaper {
    HarfBuzz,
    DropIn,
}

/// The folder of the HarfBuzz that is compared with. The first call installs it.
pub fn harfbuzz() -> Result<PathBuf> {
    conda("harfbuzz-14.6.0", &REFERENCE)
}

pub fn run(arguments: &[String]) -> Result<()> {
    let [is_quick, is_debug] =
        ["--quick", "--debug"].map(|flag| arguments.iter().any(|own| own == flag));
    let words = arguments.iter().map(String::as_str);
    let mut parts = Vec::from_iter(words.filter(|word| !["--quick", "--debug"].contains(word)));
    if parts.is_empty() {
        parts.extend(
            ["symbols", "interface", "memory", "programs", "desktop"]
                .into_iter()
                .chain((!is_quick).then_some("speed")),
        );
    }
    let mut build = dist::c::Build::default();
    build.is_debug = is_debug;
    let libraries =
        Libraries { ours: build.run()?, theirs: harfbuzz()?, scratch: repository_path("target/c") };
    // Programs must not find conda-forge's `libharfbuzz-icu`, whose ICU is not the system's.
    let (links, files) = (libraries.folder(Shaper::HarfBuzz), libraries.theirs.join("lib"));
    let names = ["libharfbuzz.so.0", "libharfbuzz-subset.so.0", "libgraphite2.so.3"];
    fs::create_dir_all(&links)?;
    output(Command::new("ln").arg("-sf").args(names.map(|name| files.join(name))).arg(links))?;
    parts.into_iter().try_for_each(|part| match part {
        "interface" => interface::compare(&libraries, if is_quick { 3000 } else { 30_000 }),
        "memory" => interface::check_memory(&libraries, if is_quick { 100 } else { 1500 }),
        "programs" => programs::compare(&libraries, if is_quick { 12 } else { usize::MAX }),
        "speed" => programs::time(&libraries),
        "instructions" => instructions::count(&libraries, None, is_quick),
        "symbols" => symbols::check(&libraries),
        "desktop" => desktop::compare(&libraries, is_quick.then_some(QUICK_DESKTOP)),
        _ => match part.split_once('=') {
            Some(("desktop", names)) => desktop::compare(&libraries, Some(names)),
            Some(("instructions", names)) => instructions::count(&libraries, Some(names), is_quick),
            _ => bail!("there is no part `{part}`"),
        },
    })
}

/// Installs packages from conda-forge in a folder of the cache, unless that has been done.
fn conda(name: &str, arguments: &[&str]) -> Result<PathBuf> {
    let folder = packages::cache()?.join(name);
    if !folder.join("lib/libharfbuzz.so.0").exists() {
        let options = ["create", "--yes", "--quiet", "--channel=conda-forge", "--prefix"];
        output(Command::new("micromamba").args(options).arg(&folder).args(arguments))?;
    }
    Ok(folder)
}

impl Libraries {
    /// Where the shared libraries of one of the two are.
    fn folder(&self, shaper: Shaper) -> PathBuf {
        match shaper {
            Shaper::HarfBuzz => self.scratch.join("harfbuzz"),
            Shaper::DropIn => self.ours.join("lib/aksara"),
        }
    }

    /// A command that runs on one of the two.
    fn command(&self, shaper: Shaper, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.env("LD_LIBRARY_PATH", self.folder(shaper)).env("LD_BIND_NOW", "1");
        // HarfBuzz would pick Graphite for the fonts that have it.
        command.env("HB_SHAPER_LIST", "ot");
        command
    }

    /// The options that build a program against HarfBuzz's own headers.
    fn their_options(&self) -> Vec<String> {
        let folder = self.theirs.display();
        vec![
            format!("-I{folder}/include/harfbuzz"),
            format!("-isystem{folder}/include"),
            format!("-Wl,-rpath-link,{folder}/lib"),
            format!("{folder}/lib/libharfbuzz-subset.so.0"),
            format!("{folder}/lib/libharfbuzz.so.0"),
        ]
    }

    /// The options that build a program against our headers with HarfBuzz's names.
    fn our_options(&self) -> Result<Vec<String>> {
        let mut command = Command::new("pkg-config");
        command.env("PKG_CONFIG_PATH", self.ours.join("lib/aksara/pkgconfig"));
        let options = text(command.args(["--cflags", "--libs", "harfbuzz-subset"]))?;
        Ok(options.split_whitespace().map(String::from).collect())
    }

    /// Builds a file of `tests/c`, or all those of a folder, with some options and packages.
    fn compile(
        &self,
        source: &str,
        name: &str,
        options: &[String],
        packages: &[&str],
    ) -> Result<PathBuf> {
        let (source, program) = (repository_path("tests/c").join(source), self.scratch.join(name));
        let mut files = vec![source.clone()];
        if source.is_dir() {
            files = fs::read_dir(source)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
            files.retain(|file| file.extension().is_some_and(|kind| kind == "c"));
        }
        let search = self.ours.join("lib/pkgconfig");
        let listed = text(
            Command::new("pkg-config")
                .env("PKG_CONFIG_PATH", search)
                .args(["--cflags", "--libs"])
                .args(packages),
        )?;
        let mut compiler = dist::c::compiler();
        compiler.args([
            "-g",
            "-O1",
            "-Wall",
            "-Werror",
            "-Wno-deprecated-declarations",
            "-DWITH_FREETYPE",
        ]);
        compiler.arg(format!("-Wl,-rpath,{}", self.ours.join("lib").display()));
        output(
            compiler
                .arg("-o")
                .arg(&program)
                .args(files)
                .args(options)
                .args(listed.split_whitespace()),
        )?;
        Ok(program)
    }
}
