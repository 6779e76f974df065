//! Builds the wheel and the source distribution.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use test_support::packages;

use crate::process::output;
use crate::repository_path;

pub struct Packages {
    pub wheel: PathBuf,
    pub source: PathBuf,
}

pub fn build() -> Result<Packages> {
    let (tools, folder) = (
        environment(&packages::cache()?.join("maturin"), &["maturin==1.16.0"])?,
        repository_path("target/dist"),
    );
    fs::create_dir_all(&folder)?;
    let listed = |suffix: &'static str| -> Result<Vec<PathBuf>> {
        let paths = fs::read_dir(&folder)?.filter_map(|entry| Some(entry.ok()?.path()));
        Ok(paths.filter(|path| path.to_string_lossy().ends_with(suffix)).collect())
    };
    let make = |verb, suffix| -> Result<PathBuf> {
        listed(suffix)?.into_iter().try_for_each(fs::remove_file)?;
        let mut maturin = Command::new(tools.join("maturin"));
        output(
            maturin
                .args([verb, "--out"])
                .arg(&folder)
                .current_dir(repository_path("crates/aksara-python")),
        )?;
        listed(suffix)?.pop().context("maturin wrote nothing")
    };
    Ok(Packages { wheel: make("build", ".whl")?, source: make("sdist", ".tar.gz")? })
}

/// Makes a virtual environment that has some packages, and gives the folder of its programs.
pub fn environment(folder: &Path, packages: &[&str]) -> Result<PathBuf> {
    let programs = folder.join(if cfg!(windows) { "Scripts" } else { "bin" });
    if !programs.exists() {
        output(Command::new("python3").args(["-m", "venv"]).arg(folder))?;
    }
    output(
        Command::new(programs.join("pip"))
            .args(["install", "--quiet", "--disable-pip-version-check"])
            .args(packages),
    )?;
    Ok(programs)
}
