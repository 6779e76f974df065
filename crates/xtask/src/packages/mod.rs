//! Installs the packages for Python and JavaScript outside the checkout, and checks them there.

mod fixtures;
pub mod playground;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail};

use crate::dist::{npm, python};
use crate::process::run;
use crate::repository_path;

const PYTHON_TOOLS: [&str; 7] = [
    "fonttools[woff]==4.*",
    "mypy==1.*",
    "pikepdf>=9",
    "pillow>=11",
    "pytest==9.*",
    "ruff==0.14.*",
    "uharfbuzz==0.57.0",
];

/// A folder that goes when it is dropped.
struct Outside(PathBuf);

impl Outside {
    fn new() -> Result<Self> {
        let folder = env::temp_dir().join(format!("aksara-{}", std::process::id()));
        fs::create_dir(&folder)?;
        Ok(Self(folder))
    }

    /// Copies the files of a folder of the repository here.
    fn take(&self, folder: &str) -> Result<()> {
        copy_files(&repository_path(folder), &self.0)
    }

    fn command(&self, program: impl AsRef<Path>, fixtures: &Path) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.0).env("AKSARA_FIXTURES", fixtures);
        command
    }
}

impl Drop for Outside {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

fn copy_files(source: &Path, destination: &Path) -> Result<()> {
    fs::create_dir_all(destination)?;
    for entry in fs::read_dir(source)? {
        let entry = entry?;
        if entry.path().is_file() {
            fs::copy(entry.path(), destination.join(entry.file_name()))?;
        }
    }
    Ok(())
}

fn fixtures_for(arguments: &[String]) -> Result<PathBuf> {
    match arguments {
        [part, names @ ..] if part == "speed" => fixtures::for_speed(names),
        _ => fixtures::for_tests(),
    }
}

pub fn python(arguments: &[String]) -> Result<()> {
    let (built, fixtures, outside) = (python::build()?, fixtures_for(arguments)?, Outside::new()?);
    let part = arguments.first().map(String::as_str);
    let package = if part == Some("source") { built.source } else { built.wheel };
    let tools = python::environment(
        &outside.0.join("environment"),
        &[&PYTHON_TOOLS[..], &[&package.to_string_lossy()]].concat(),
    )?;
    outside.take("crates/aksara-python/tests")?;
    let command = |name| outside.command(tools.join(name), &fixtures);
    match part {
        Some("speed") => return run(command("python").arg("speed.py")),
        Some("source") | None => {}
        Some(_) => bail!("usage: cargo xtask python [source | speed [workload]...]"),
    }
    let source = repository_path("crates/aksara-python");
    let settings = source.join("pyproject.toml");
    let scripts = ["tools/drawing", "tools/texts.py"].map(repository_path);
    for check in [&["check"][..], &["format", "--check"]] {
        run(command("ruff").args(check).arg("--no-cache").arg(&source))?;
        run(command("ruff")
            .args(check)
            .args(["--no-cache", "--config"])
            .arg(&settings)
            .args(&scripts))?;
    }
    run(command("mypy").arg("--strict").args(scripts))?;
    run(command("mypy").args(["--strict", "--package=aksara"]))?;
    run(command("python").args(["-m", "mypy.stubtest", "aksara._native"]))?;
    run(command("pytest").args(["--quiet", "--ignore=environment"]))
}

pub fn npm(arguments: &[String]) -> Result<()> {
    let (package, fixtures, outside) = (npm::build()?, fixtures_for(arguments)?, Outside::new()?);
    fs::write(outside.0.join("package.json"), r#"{"private": true, "type": "module"}"#)?;
    run(outside.command("npm", &fixtures).args(["install", "--silent"]).arg(package))?;
    outside.take("crates/aksara-js/tests")?;
    let mut node = outside.command("node", &fixtures);
    node.env("AKSARA_TOOLS", repository_path("crates/aksara-js/package.json")).arg("--expose-gc");
    match arguments.first().map(String::as_str) {
        Some("speed") => return run(node.arg("speed.js")),
        None => {}
        Some(_) => bail!("usage: cargo xtask npm [speed [workload]...]"),
    }
    run(npm::tool("eslint")?.arg("--max-warnings=0"))?;
    run(npm::tool("prettier")?.args(["--check", "**/*.{js,ts,cts,css,html}"]))?;
    run(npm::tool("tsc")?.args(["--project", "build"]))?;
    // A program's use of the types is checked against the package as it is installed.
    fs::copy(repository_path("crates/aksara-js/tsconfig.json"), outside.0.join("tsconfig.json"))?;
    let checked = r#"{"extends": "./tsconfig.json", "include": ["types.ts", "types.cts"]}"#;
    fs::write(outside.0.join("checked.json"), checked)?;
    run(npm::tool("tsc")?.args(["--noEmit", "--project"]).arg(outside.0.join("checked.json")))?;
    run(node.args(["--test", "--test-reporter=spec"]))?;
    playground::test(false)
}
