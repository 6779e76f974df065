//! Builds copies of projects in `target/downstream`, since a patch changes their lock files.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use test_support::repository_path;

const PACKAGES: [&str; 4] = ["harfrust-0.5", "harfrust-0.15", "harfrust-0.16", "rustybuzz-0.20"];

/// The published crates that have their tests with them, the package that each uses, and the features
/// that those tests need.
const TESTED: [(&str, &str, &str); 2] = [
    ("cosmic-text-0.19.0", "harfrust-0.5", "default"),
    ("epaint-0.38.1", "harfrust-0.15", "monochrome_emoji_fonts"),
];

pub struct Programs {
    pub original: PathBuf,
    pub patched: PathBuf,
}

pub fn folder() -> PathBuf {
    repository_path("target/downstream")
}

pub fn programs(is_quick: bool, has_typst: bool) -> Result<Programs> {
    let build = |name: &str, packages: &[&str]| {
        let project = copy_project(&repository_path("tests/downstream"), name, packages)?;
        let (profile, built) = if is_quick { ("dev", "debug") } else { ("release", "release") };
        let features = if has_typst { "typst" } else { "" };
        let status = cargo(&project, "build")
            .args(["--profile", profile, "--features", features])
            .status()?;
        ensure!(status.success(), "the {name} program does not build");
        let file = format!("downstream{}", env::consts::EXE_SUFFIX);
        let program = project.join(&file);
        fs::copy(folder().join(built).join(file), &program)?;
        Ok(program)
    };
    Ok(Programs { original: build("original", &[])?, patched: build("patched", &PACKAGES)? })
}

pub fn run_own_tests() -> Result<()> {
    let metadata =
        output(cargo(&folder().join("original"), "metadata").args(["--format-version", "1"]))?;
    for (name, package, features) in TESTED {
        let mut paths = metadata.split('"').map(|field| PathBuf::from(field.replace("\\\\", "\\")));
        let manifest = paths.find(|path| path.ends_with(Path::new(name).join("Cargo.toml")));
        let source = manifest
            .as_deref()
            .and_then(Path::parent)
            .with_context(|| format!("{name} is not a dependency"))?;
        let project = copy_project(source, name, &[package])?;
        let report = output(cargo(&project, "test").args(["--features", features]))?;
        let counts = report.lines().filter_map(|line| {
            line.strip_prefix("test result: ok. ")?.split(' ').next()?.parse::<usize>().ok()
        });
        println!("{name} passes its {} tests", counts.sum::<usize>());
    }
    Ok(())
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

fn copy_folder(source: &Path, copy: &Path) -> Result<()> {
    fs::create_dir_all(copy)?;
    for entry in fs::read_dir(source)? {
        let entry = entry?;
        let place = copy.join(entry.file_name());
        if !entry.file_type()?.is_dir() {
            fs::copy(entry.path(), place)?;
        } else if entry.file_name() != "target" {
            copy_folder(&entry.path(), &place)?;
        }
    }
    Ok(())
}

fn cargo(project: &Path, verb: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([verb, "--quiet"]).current_dir(project).stderr(Stdio::inherit());
    command
        .env("CARGO_TARGET_DIR", folder())
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "1");
    command
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    let text = String::from_utf8(output.stdout)?;
    ensure!(output.status.success(), "{command:?} has failed\n{text}");
    Ok(text)
}
