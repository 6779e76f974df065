//! Builds copies of projects in `target/downstream`, since a patch changes their lock files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use test_support::repository_path;

use crate::folders::copy_folder;

const PACKAGES: [&str; 4] = ["harfrust-0.5", "harfrust-0.15", "harfrust-0.16", "rustybuzz-0.20"];

/// The published crates that have their tests with them, the package that each uses, and the features
/// that those tests need.
const TESTED: [(&str, &str, &str); 2] = [
    ("cosmic-text", "harfrust-0.5", "default"),
    ("epaint", "harfrust-0.15", "monochrome_emoji_fonts"),
];

/// It needs a newer Rust than ours, and cannot be in one program with parley 0.13.
pub const NEWER_PARLEY: &str = "parley-0.14";

/// A program as it is, and then with the patch.
type Pair = [PathBuf; 2];

pub struct Programs {
    usual: Pair,
    newer_parley: Option<Pair>,
}

impl Programs {
    /// The original and the patched program that have a library.
    pub fn of(&self, library: &str) -> &Pair {
        self.newer_parley.as_ref().filter(|_| library == NEWER_PARLEY).unwrap_or(&self.usual)
    }
}

pub fn folder() -> PathBuf {
    repository_path("target/downstream")
}

pub fn programs(is_quick: bool, libraries: &[(&str, &str)]) -> Result<Programs> {
    let has = |wanted| libraries.iter().any(|&(name, _)| name == wanted);
    let features = if has("typst") { "typst" } else { "" };
    let usual = build_pair(&repository_path("tests/downstream"), "", is_quick, |cargo| {
        cargo.args(["--features", features]);
    })?;
    let newer_parley = has(NEWER_PARLEY).then(|| build_newer_parley(is_quick)).transpose()?;
    Ok(Programs { usual, newer_parley })
}

fn build_newer_parley(is_quick: bool) -> Result<Pair> {
    let (rustc, source) = (crate::toolchain::rustc_1_96()?, folder().join(NEWER_PARLEY));
    copy_folder(&repository_path("tests/downstream"), &source)?;
    let manifest = fs::read_to_string(source.join("Cargo.toml"))?;
    let [older, newer] =
        ["0.13.0", "0.14.0"].map(|own| format!("parley = {{ version = \"={own}\""));
    ensure!(manifest.contains(&older), "tests/downstream no longer has parley 0.13.0");
    fs::write(source.join("Cargo.toml"), manifest.replace(&older, &newer))?;
    output(cargo(&source, "update").arg("parley").env("RUSTC", &rustc))?;
    build_pair(&source, "-parley", is_quick, |cargo| {
        cargo.arg("--no-default-features").env("RUSTC", &rustc);
    })
}

/// Builds a project without and with the patch, in copies whose names end in `suffix`.
fn build_pair(
    source: &Path,
    suffix: &str,
    is_quick: bool,
    configure: impl Fn(&mut Command),
) -> Result<Pair> {
    let build = |name: &str, packages: &[&str]| {
        let name = format!("{name}{suffix}");
        let project = copy_project(source, &name, packages)?;
        let (profile, built) = if is_quick { ("dev", "debug") } else { ("release", "release") };
        let mut command = cargo(&project, "build");
        configure(command.args(["--profile", profile]));
        ensure!(command.status()?.success(), "the {name} program does not build");
        let file = format!("downstream{}", env::consts::EXE_SUFFIX);
        let program = project.join(&file);
        fs::copy(folder().join(built).join(file), &program)?;
        Ok(program)
    };
    Ok([build("original", &[])?, build("patched", &PACKAGES)?])
}

pub fn run_own_tests() -> Result<()> {
    for (name, package, features) in TESTED {
        let project =
            copy_project(&source_of(name, &folder().join("original"))?, name, &[package])?;
        if name == "epaint" {
            // One of its examples reads a font from the next folder of its repository.
            copy_folder(
                &source_of("epaint_default_fonts", &project)?,
                &folder().join("epaint_default_fonts"),
            )?;
        }
        let report = output(cargo(&project, "test").args(["--features", features]))?;
        let count = |line: &str| {
            line.strip_prefix("test result: ok. ")?.split(' ').next()?.parse::<usize>().ok()
        };
        println!("{name} passes its {} tests", report.lines().filter_map(count).sum::<usize>());
    }
    Ok(())
}

/// Where Cargo has unpacked a dependency of a project.
fn source_of(name: &str, project: &Path) -> Result<PathBuf> {
    let metadata =
        output(cargo(project, "metadata").args(["--format-version", "1", "--all-features"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == name)
        .and_then(|package| package["manifest_path"].as_str());
    Ok(manifest
        .map(Path::new)
        .and_then(Path::parent)
        .with_context(|| format!("{name} is not a dependency"))?
        .into())
}

/// Copies a project, and patches some of our packages into it.
fn copy_project(source: &Path, name: &str, packages: &[&str]) -> Result<PathBuf> {
    let project = folder().join(name);
    copy_folder(source, &project)?;
    let mut manifest = fs::read_to_string(source.join("Cargo.toml"))?;
    if !manifest.contains("[workspace]") {
        manifest += "\n[workspace]\n";
    }
    manifest += "\n[patch.crates-io]\n";
    for (number, package) in packages.iter().enumerate() {
        let (path, name) =
            (repository_path("crates/compat").join(package), package.split('-').next());
        manifest += &format!(
            "ours{number} = {{ package = {:?}, path = {path:?} }}\n",
            name.unwrap_or(package)
        );
    }
    fs::write(project.join("Cargo.toml"), manifest)?;

    let tree = output(cargo(&project, "tree").args(["--prefix", "none"]))?;
    let mut shapers =
        tree.lines().filter(|line| line.starts_with("harfrust ") || line.starts_with("rustybuzz "));
    ensure!(
        shapers.all(|line| line.contains("compat") != packages.is_empty()),
        "{name} has the wrong shaper"
    );
    Ok(project)
}

fn cargo(project: &Path, verb: &str) -> Command {
    let mut command = crate::process::cargo(&[verb, "--quiet"]);
    command.current_dir(project);
    command.env("CARGO_TARGET_DIR", folder()).env("CARGO_PROFILE_DEV_DEBUG", "false");
    command
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    let text = String::from_utf8(output.stdout)?;
    ensure!(
        output.status.success(),
        "{command:?} has failed\n{text}{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(text)
}
