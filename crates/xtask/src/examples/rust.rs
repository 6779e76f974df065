//! The examples in Rust: those of the manual and the doc comments, and the programs of `examples/`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use serde_json::Value;

use super::{release, run_example};
use crate::process::{self, cargo, output, text};
use crate::repository_path;

const CRATES: [&str; 4] = ["aksara", "aksara_font", "aksara_unicode", "dejavu"];
const DOCUMENTED: [&str; 5] = [
    "README.md",
    "docs/*.md",
    "crates/aksara/src",
    "crates/aksara-font/src",
    "crates/aksara-unicode/src",
];
/// These need the repository's test support, or items that users must not rely on.
const INTERNAL: [&str; 2] = ["test_support::", "::internal::"];

/// The names that the manual's fragments take for granted.
const FRAGMENT_CONTEXT: &str = r#"
use aksara::{Font, GlyphId, Shaper, paragraph::*, system::SystemFonts};
let font = Font::new(dejavu::sans::regular(), 0)?;
let (latin, arabic, emoji) = (font.clone(), font.clone(), font.clone());
let (text, width, mut shaper) = ("The quick brown fox", 5000, Shaper::new());
let paragraph = Paragraph::builder(text, &Style::new(&[font], 1000)).build(&mut shaper)?;
let draw = |_: &Font, _: GlyphId, _: i64, _: i64| {};
"#;

pub fn run(folder: &Path) -> Result<()> {
    let options = compiler_options()?;
    fs::write(folder.join("examples.md"), doctests()?)?;
    let mut rustdoc = Command::new("rustdoc");
    rustdoc.args(["--test", "examples.md", "--test-args=--quiet"]).args(&options);
    process::run(rustdoc.current_dir(folder))?;

    for path in release::find("fn main", &["crates/aksara/examples"])? {
        fs::write(folder.join("example.rs"), release::read(&path)?)?;
        output(Command::new("rustc").arg("example.rs").args(&options).current_dir(folder))?;
        run_example(&path, &mut Command::new(folder.join("example")), folder)?;
    }
    Ok(())
}

/// Links against today's crates. They have the features of `cargo test --workspace`, which built them.
fn compiler_options() -> Result<Vec<String>> {
    let arguments = ["build", "--quiet", "--workspace", "--examples", "--message-format=json"];
    let mut libraries = BTreeMap::new();
    for line in text(&mut cargo(&arguments))?.lines() {
        let message: Value = serde_json::from_str(line)?;
        let name = CRATES.into_iter().find(|&name| message["target"]["name"] == name);
        let file = message["filenames"][0].as_str().filter(|file| file.ends_with(".rlib"));
        libraries.extend(name.zip(file.map(String::from)));
    }
    ensure!(libraries.len() == CRATES.len(), "Cargo built only {:?}", libraries.keys());
    let dependencies = repository_path("target/debug/deps");
    let mut options = vec!["--edition=2024".into(), format!("-L{}", dependencies.display())];
    options.extend(libraries.iter().map(|(name, file)| format!("--extern={name}={file}")));
    Ok(options)
}

/// One page with all the examples, under the names of their files.
fn doctests() -> Result<String> {
    let mut page = String::new();
    for path in release::find("```", &DOCUMENTED)? {
        let (file, is_manual) = (release::read(&path)?, !path.starts_with("crates"));
        let markdown = if path.ends_with(".rs") { doc_comments(&file) } else { file };
        page += &format!("# {path}\n");
        for (label, code) in release::code_blocks(&markdown) {
            let is_rust = label.starts_with("rust") || matches!(label, "" | "no_run");
            if !is_rust || INTERNAL.iter().any(|name| code.contains(name)) {
                continue;
            }
            // Even `no_run` examples run, since the folder has the font file that they read.
            page += &match is_manual && !code.contains("fn main") {
                true => format!(
                    "```{FRAGMENT_CONTEXT}{code}Ok::<(), Box<dyn std::error::Error>>(())\n```\n"
                ),
                false => format!("```\n{code}```\n"),
            };
        }
    }
    Ok(page)
}

fn doc_comments(source: &str) -> String {
    let comments = source.lines().map(str::trim_start).filter_map(|line| {
        let comment = line.strip_prefix("///").or_else(|| line.strip_prefix("//!"))?;
        Some(format!("{}\n", comment.strip_prefix(' ').unwrap_or(comment)))
    });
    comments.collect()
}
