//! Reads the last release's files out of git.

use std::process::Command;

use anyhow::{Context, Result};

use crate::process::text;
use crate::repository_path;

/// The commit of the last release.
const RELEASE: &str = "a52b343";

/// The changelog's upgrade steps that its examples need, each as old text and new.
const UPGRADES: &[(&str, &str)] = &[
    ("Shaper, WordCache}", "Shaper}"),
    (
        "(mut shaper, mut cache) = (Shaper::new(), WordCache::new(1 << 20))",
        "mut shaper = Shaper::new()",
    ),
    ("cache.shape(&mut shaper, ", "shaper.shape("),
];

fn git(arguments: &[&str]) -> Result<String> {
    text(Command::new("git").args(arguments).current_dir(repository_path("")))
        .with_context(|| format!("this needs the history back to {RELEASE}"))
}

/// A file, with the upgrade steps applied.
pub fn read(path: &str) -> Result<String> {
    let original = git(&["show", &format!("{RELEASE}:{path}")])?;
    Ok(UPGRADES.iter().fold(original, |file, (old, new)| file.replace(old, new)))
}

/// The paths of the files under some folders that contain `words`.
pub fn find(words: &str, folders: &[&str]) -> Result<Vec<String>> {
    let found = git(&[&["grep", "--name-only", "-F", words, RELEASE, "--"], folders].concat())?;
    Ok(found.lines().filter_map(|line| Some(line.split_once(':')?.1.to_owned())).collect())
}

/// The label and the code of each fenced block in some Markdown.
pub fn code_blocks(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    markdown.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}
