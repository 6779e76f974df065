//! Builds the npm package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::process::{cargo, output, text};
use crate::{repository_path, toolchain};

const TARGET: &str = "wasm32-unknown-unknown";
const MODULES: [&str; 3] = ["shape", "layout", "woff"];

/// Where the package is put together.
pub fn unpacked() -> PathBuf {
    repository_path("target/npm/package")
}

/// One of the tools that `crates/aksara-js/package.json` lists. They are installed if need be.
pub fn tool(name: &str) -> Result<Command> {
    let folder = repository_path("crates/aksara-js");
    if !folder.join("node_modules/.bin").join(name).exists() {
        output(Command::new("npm").args(["ci", "--silent"]).current_dir(&folder))?;
    }
    let mut command = Command::new(folder.join("node_modules/.bin").join(name));
    command.current_dir(folder);
    Ok(command)
}

pub fn build() -> Result<PathBuf> {
    let (package, dist) = (unpacked(), repository_path("target/dist"));
    fs::remove_dir_all(&package).ok();
    [&package.join("wasm"), &dist].into_iter().try_for_each(fs::create_dir_all)?;
    let own =
        fs::read_dir(repository_path("crates/aksara-js/package"))?.map(|entry| Ok(entry?.path()));
    let licences =
        ["LICENSE-APACHE", "LICENSE-MIT", "LICENSE-UNICODE"].map(|name| Ok(repository_path(name)));
    for path in own.chain(licences).collect::<Result<Vec<_>>>()? {
        fs::copy(&path, package.join(path.file_name().unwrap_or_default()))?;
    }
    MODULES.into_iter().try_for_each(|module| build_module(module, &package.join("wasm")))?;

    // This checks the types in the comments, and writes them out for TypeScript.
    fs::copy(repository_path("crates/aksara-js/tsconfig.json"), package.join("tsconfig.json"))?;
    crate::process::run(
        tool("tsc")?.args(["--declaration", "--emitDeclarationOnly", "--project"]).arg(&package),
    )?;
    fs::remove_file(package.join("tsconfig.json"))?;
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
    output(
        cargo(&["run", "--quiet", "--package=xtask", "--features=bindgen", "--bin=bindgen"])
            .arg(module)
            .arg(folder)
            .arg(name),
    )?;
    fs::remove_file(folder.join(format!("{name}_bg.wasm.d.ts")))?;
    Ok(fs::rename(folder.join(format!("{name}_bg.wasm")), folder.join(format!("{name}.wasm")))?)
}

/// Every current browser has vector instructions. The messages of panics would name the builder's folders.
fn flags() -> String {
    let home = std::env::home_dir().unwrap_or_default();
    format!("-Ctarget-feature=+simd128 --remap-path-prefix={}=", home.display())
}
