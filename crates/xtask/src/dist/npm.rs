//! Builds the npm package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::folders::copy_folder;
use crate::process::{cargo, output, run, text};
use crate::{repository_path, toolchain};

const TARGET: &str = "wasm32-unknown-unknown";
const MODULES: [&str; 3] = ["shape", "layout", "woff"];

/// Where the package is put together.
pub fn unpacked() -> PathBuf {
    repository_path("target/npm/package")
}

/// One of the tools that `crates/aksara-js/package.json` lists. They are installed if need be.
pub fn tool(name: &str) -> Result<Command> {
    let folder = install_tools()?;
    let mut command = Command::new(folder.join("node_modules/.bin").join(name));
    command.current_dir(folder);
    Ok(command)
}

/// Installs the tools unless that was done since their list changed, and returns the folder of the list.
fn install_tools() -> Result<PathBuf> {
    let folder = repository_path("crates/aksara-js");
    let changed = |name| fs::metadata(folder.join(name)).and_then(|own| own.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        output(Command::new("npm").args(["ci", "--silent"]).current_dir(&folder))?;
    }
    Ok(folder)
}

pub fn build() -> Result<PathBuf> {
    let (package, dist) = (unpacked(), repository_path("target/dist"));
    fs::remove_dir_all(&package).ok();
    [&package.join("wasm"), &dist].into_iter().try_for_each(fs::create_dir_all)?;
    copy_folder(&repository_path("crates/aksara-js/package"), &package)?;
    for name in ["LICENSE-APACHE", "LICENSE-MIT", "LICENSE-UNICODE"] {
        fs::copy(repository_path(name), package.join(name))?;
    }
    MODULES.into_iter().try_for_each(|module| build_module(module, &package.join("wasm")))?;

    install_tools()?;
    let script = repository_path("crates/aksara-js/build/index.js");
    run(Command::new("node").arg(script).arg(&package).args(language_data_folders()?))?;
    let name = text(
        Command::new("npm")
            .args(["pack", "--silent", "--pack-destination"])
            .arg(&dist)
            .current_dir(&package),
    )?;
    Ok(dist.join(name.trim()))
}

fn build_module(name: &str, folder: &Path) -> Result<()> {
    let arguments = [
        "build",
        "--locked",
        "--profile=web",
        "--package=aksara-js",
        "--features",
        name,
        "--target-dir=target/npm",
    ];
    output(
        toolchain::cargo_for(TARGET, &arguments)?
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", flags()),
    )?;
    let module = repository_path("target/npm").join(TARGET).join("web/aksara_js.wasm");
    let mut bindgen =
        cargo(&["run", "--quiet", "--package=xtask", "--features=bindgen", "--bin=bindgen"]);
    output(bindgen.arg(module).arg(folder).arg(name)).map(drop)
}

fn flags() -> String {
    // Every current browser has vector instructions.
    let features = "-Ctarget-feature=+simd128";
    // Even when it optimizes for size, LLVM inlines an `#[inline]` function that costs up to 325.
    let inlining = "-Cllvm-args=-inlinehint-threshold=100";
    // The messages of panics would name the builder's folders.
    let home = std::env::home_dir().unwrap_or_default();
    format!("{features} {inlining} --remap-path-prefix={}=", home.display())
}

/// The sources of the crates that have the hyphenation patterns and the dictionaries.
fn language_data_folders() -> Result<Vec<PathBuf>> {
    let mut command = cargo(&["metadata", "--locked", "--format-version=1", "--all-features"]);
    let metadata: Value =
        serde_json::from_slice(&output(command.args(["--filter-platform", TARGET]))?)?;
    let folder = |name: &str| {
        let package = metadata["packages"].as_array()?.iter().find(|own| own["name"] == name)?;
        Some(Path::new(package["manifest_path"].as_str()?).parent()?.to_owned())
    };
    let names = ["hypher", "icu_segmenter_data"].into_iter();
    names.map(|name| folder(name).with_context(|| format!("cannot find {name}"))).collect()
}
