//! Runs the last release's documented examples against today's code.
//!
//! Those in C, Python and JavaScript use the packages in `target/dist`, as they were last built.

mod release;
mod rust;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use test_support::packages;

use crate::process::{output, text};
use crate::{dist, repository_path};

/// The names that the JavaScript example takes for granted. Node has no `Path2D`.
const JAVASCRIPT_CONTEXT: &str = r#"
const bytes = process.getBuiltinModule("node:fs").readFileSync("font.ttf");
class Path2D {}
"#;

pub fn run(arguments: &[String]) -> Result<()> {
    let mut languages = Vec::from_iter(arguments.iter().map(String::as_str));
    if languages.is_empty() {
        languages.extend(["rust", "c", "python", "npm"]);
    }
    let folder = repository_path("target/released-examples");
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder)?;
    // The examples set a weight, so the font must be variable.
    fs::copy(packages::find_font("Inter.var.ttf")?, folder.join("font.ttf"))?;
    languages.into_iter().try_for_each(|language| match language {
        "rust" => rust::run(&folder),
        "c" => c(&folder),
        "python" => python(&folder),
        "npm" => javascript(&folder),
        _ => bail!("usage: cargo xtask examples [rust | c | python | npm]..."),
    })
}

fn c(folder: &Path) -> Result<()> {
    let (path, libraries) =
        ("crates/aksara-c/examples/shape.c", built("c", "c")?.join("lib/aksara"));
    fs::write(folder.join("shape.c"), release::read(path)?)?;
    let mut pkg_config = Command::new("pkg-config");
    pkg_config.env("PKG_CONFIG_PATH", libraries.join("pkgconfig"));
    let options = text(pkg_config.args(["--cflags", "--libs", "harfbuzz"]))?;
    let mut compiler = dist::c::compiler();
    compiler.args(["shape.c", "-Werror", "-o", "shape"]).args(options.split_whitespace());
    output(compiler.current_dir(folder))?;
    let mut shape = Command::new(folder.join("shape"));
    run_example(path, shape.args(["font.ttf", "office"]).env("LD_LIBRARY_PATH", libraries), folder)
}

fn python(folder: &Path) -> Result<()> {
    let wheel = built("python", ".whl")?;
    output(Command::new("python3").args(["-m", "zipfile", "--extract"]).arg(wheel).arg(folder))?;
    run_blocks("docs/python.md", "python", folder, |code| {
        let mut python = Command::new("python3");
        python.args(["-c", code]);
        python
    })
}

fn javascript(folder: &Path) -> Result<()> {
    fs::write(folder.join("package.json"), r#"{"private": true}"#)?;
    let package = built("npm", ".tgz")?;
    output(Command::new("npm").args(["install", "--silent"]).arg(package).current_dir(folder))?;
    run_blocks("docs/javascript.md", "js", folder, |code| {
        let mut node = Command::new("node");
        node.args(["--input-type=module", "--eval", &format!("{JAVASCRIPT_CONTEXT}{code}")]);
        node
    })
}

/// The newest entry of `target/dist` whose name has this ending.
fn built(kind: &str, ending: &str) -> Result<PathBuf> {
    let entries = fs::read_dir(repository_path("target/dist")).into_iter().flatten().flatten();
    let found = entries.filter(|entry| entry.file_name().to_string_lossy().ends_with(ending));
    let newest = found.max_by_key(|entry| entry.metadata().and_then(|own| own.modified()).ok());
    Ok(newest.with_context(|| format!("run `cargo xtask dist {kind}` first"))?.path())
}

/// Runs each block of a page that has this label.
fn run_blocks(path: &str, label: &str, folder: &Path, command: fn(&str) -> Command) -> Result<()> {
    let page = release::read(path)?;
    let blocks = Vec::from_iter(release::code_blocks(&page).filter(|&(own, _)| own == label));
    ensure!(!blocks.is_empty(), "{path} had no example");
    blocks.into_iter().try_for_each(|(_, code)| run_example(path, &mut command(code), folder))
}

fn run_example(path: &str, command: &mut Command, folder: &Path) -> Result<()> {
    let printed = output(command.current_dir(folder).stdin(Stdio::null()))
        .with_context(|| format!("the released example in {path} fails"))?;
    ensure!(!printed.is_empty(), "the released example in {path} prints nothing");
    println!("{path}: ok");
    Ok(())
}
