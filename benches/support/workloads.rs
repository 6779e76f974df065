//! The workloads of [`test_support::workloads`], with their fonts read.

use std::fs;

use aksara::Variation;
use anyhow::{Context, Result};
use test_support::workloads;

/// The characters of a page and of a chapter.
pub const PAGE: usize = 2000;
pub const CHAPTER: usize = 20_000;

pub struct Workload {
    pub name: String,
    pub font: &'static [u8],
    pub variation: Option<Variation>,
    pub lines: Vec<String>,
}

impl Workload {
    pub fn characters(&self) -> usize {
        characters(&self.lines)
    }

    /// The fewest first lines that have this many characters, or else all of them.
    pub fn first(&self, wanted: usize) -> &[String] {
        let mut total = 0;
        let last = self.lines.iter().position(|line| {
            total += line.chars().count();
            total >= wanted
        });
        last.map_or(&self.lines, |last| &self.lines[..=last])
    }
}

pub fn characters(lines: &[String]) -> usize {
    lines.iter().map(|line| line.chars().count()).sum()
}

/// The workloads whose names `is_wanted`, with their large texts.
pub fn load(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    workloads::load(is_wanted)?.into_iter().map(read).collect()
}

/// The workloads' fonts with short texts, for what is counted and not timed.
pub fn samples(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    workloads::samples(is_wanted)?.into_iter().map(read).collect()
}

fn read(
    workloads::Workload { name, font, variation, lines }: workloads::Workload,
) -> Result<Workload> {
    let variation = variation.map(|setting| setting.parse()).transpose()?;
    Ok(Workload { name, font: fs::read(font)?.leak(), variation, lines })
}

/// One of the project's own workloads.
pub fn named(name: &str) -> Result<Workload> {
    load(|other| other == name)?.pop().with_context(|| format!("there is no workload {name}"))
}
