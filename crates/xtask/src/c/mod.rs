//! Compares the C library with HarfBuzz 14.6. `docs/testing.md` says what each part checks.

mod document;
mod instructions;
mod interface;
mod programs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use test_support::packages;

use crate::process::{output, text};
use crate::{dist, repository_path};

const REFERENCE: [&str; 3] = ["libharfbuzz=14.6.0", "libharfbuzz-devel=14.6.0", "graphite2"];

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

pub fn run(arguments: &[String]) -> Result<()> {
    let is_quick = arguments.iter().any(|argument| argument == "--quick");
    let mut parts =
        Vec::from_iter(arguments.iter().map(String::as_str).filter(|&part| part != "--quick"));
    if parts.is_empty() {
        parts.extend(
            ["interface", "memory", "programs"].into_iter().chain((!is_quick).then_some("speed")),
        );
    }
    let libraries = Libraries {
        ours: dist::c::build(true)?,
        theirs: reference()?,
        scratch: repository_path("target/c"),
    };
    fs::create_dir_all(&libraries.scratch)?;
    parts.into_iter().try_for_each(|part| match part {
        "interface" => interface::compare(&libraries, if is_quick { 3000 } else { 30_000 }),
        "memory" => interface::check_memory(&libraries, if is_quick { 100 } else { 1500 }),
        "programs" => programs::compare(&libraries, if is_quick { 12 } else { usize::MAX }),
        "speed" => programs::time(&libraries),
        "instructions" => instructions::count(&libraries, None, is_quick),
        _ => match part.strip_prefix("instructions=") {
            Some(program) => instructions::count(&libraries, Some(program), is_quick),
            None => bail!("there is no part `{part}`"),
        },
    })
}

/// HarfBuzz from conda-forge, without its own FreeType and GLib, so that both use the system's.
fn reference() -> Result<PathBuf> {
    let folder = packages::cache()?.join("harfbuzz-14.6.0");
    if !folder.join("lib/libharfbuzz.so.0").exists() {
        let options =
            ["create", "--yes", "--quiet", "--no-deps", "--channel=conda-forge", "--prefix"];
        output(Command::new("micromamba").args(options).arg(&folder).args(REFERENCE))?;
    }
    Ok(folder)
}

impl Libraries {
    /// A command that runs on one of the two.
    fn command(&self, shaper: Shaper, program: impl AsRef<Path>) -> Command {
        let folder = match shaper {
            Shaper::HarfBuzz => self.theirs.join("lib"),
            Shaper::DropIn => self.ours.join("lib/aksara"),
        };
        let mut command = Command::new(program.as_ref());
        // HarfBuzz would pick Graphite for the fonts that have it.
        command.env("LD_LIBRARY_PATH", folder).env("LD_BIND_NOW", "1").env("HB_SHAPER_LIST", "ot");
        command
    }

    /// The options that build a program against HarfBuzz's own headers.
    fn their_options(&self) -> Vec<String> {
        let folder = self.theirs.display();
        vec![
            format!("-I{folder}/include/harfbuzz"),
            format!("-Wl,-rpath-link,{folder}/lib"),
            format!("{folder}/lib/libharfbuzz.so.0"),
        ]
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
