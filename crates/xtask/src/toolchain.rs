//! Finds a Rust that can build for another target, or that is newer than the one in use.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use test_support::packages;

use crate::process::{self, output, text};

/// `cargo run` puts its own Rust's libraries there. Another compiler of the same version would load them, and
/// then take that Rust's folder for its own.
const LIBRARY_PATH: &str = "LD_LIBRARY_PATH";

/// Whether the Rust in use has the target, or rustup can add it.
fn has_target(target: &str) -> Result<bool> {
    let library =
        text(Command::new("rustc").args(["--print", "target-libdir", "--target", target]))?;
    let add =
        || Command::new("rustup").args(["target", "add", target]).stderr(Stdio::null()).status();
    Ok(Path::new(library.trim()).exists() || add().is_ok_and(|status| status.success()))
}

/// Cargo, with its first arguments, for the target. Where rustup has none, the standard library is
/// conda-forge's: built already where it has the target, and otherwise as source.
pub fn cargo_for(target: &str, arguments: &[&str]) -> Result<Command> {
    let mut cargo = process::cargo(arguments);
    cargo.args(["--target", target]);
    if has_target(target)? {
        return Ok(cargo);
    }
    let is_built = ["wasm32", "msvc", "apple"].iter().any(|word| target.contains(word));
    let rust = match is_built {
        true => conda_rust("1.96.0", &format!("rust-std-{target}")),
        false => conda_rust("1.95.0", "rust-src"),
    };
    let rust = rust.with_context(|| format!("run `rustup target add {target}`"))?;
    if target.ends_with("windows-gnu") {
        build_startup_objects(&rust, target)?;
    }
    if !is_built {
        cargo.arg("-Zbuild-std").env("RUSTC_BOOTSTRAP", "1");
    }
    cargo.env("RUSTC", rust).env_remove(LIBRARY_PATH);
    Ok(cargo)
}

/// Every MinGW program is linked with two objects that `-Zbuild-std` does not make. They have code only for
/// 32-bit x86, so empty ones do.
fn build_startup_objects(rustc: &Path, target: &str) -> Result<()> {
    let mut rustc = Command::new(rustc);
    rustc.env_remove(LIBRARY_PATH);
    let folder = text(rustc.args(["--print", "target-libdir", "--target", target]))?;
    let folder = Path::new(folder.trim());
    std::fs::create_dir_all(folder)?;
    ["rsbegin.o", "rsend.o"].into_iter().try_for_each(|name| {
        let mut assembler = Command::new("x86_64-w64-mingw32-as");
        output(assembler.arg("-o").arg(folder.join(name)).stdin(Stdio::null())).map(drop)
    })
}

/// A compiler of version 1.96 or later: the one in use, or else conda-forge's.
pub fn rustc_1_96() -> Result<PathBuf> {
    let version = text(Command::new("rustc").arg("--version"))?;
    let minor = version.split('.').nth(1).and_then(|minor| minor.parse::<u32>().ok());
    if minor >= Some(96) {
        return Ok("rustc".into());
    }
    // The builds for WebAssembly use this one too.
    conda_rust("1.96.0", "rust-std-wasm32-unknown-unknown").context("install Rust 1.96 or later")
}

fn conda_rust(version: &str, library: &str) -> Result<PathBuf> {
    let folder = packages::cache()?.join(format!("{library}-{version}"));
    if !folder.join("bin/rustc").exists() {
        let packages = ["rust", "rust-std-x86_64-unknown-linux-gnu", library]
            .map(|name| format!("{name}={version}"));
        let options =
            ["create", "--yes", "--quiet", "--no-deps", "--channel=conda-forge", "--prefix"];
        output(Command::new("micromamba").args(options).arg(&folder).args(packages))?;
    }
    Ok(folder.join("bin/rustc"))
}
