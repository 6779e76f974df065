//! The workloads of [`test_support::workloads`], with their fonts read.

use std::fs;

use aksara::Variation;
use anyhow::{Context, Result};

pub struct Workload {
    pub name: String,
    pub font: &'static [u8],
    pub variation: Option<Variation>,
    pub lines: Vec<String>,
}

impl Workload {
    pub fn characters(&self) -> usize {
        self.lines.iter().map(|line| line.chars().count()).sum()
    }
}

/// The workloads whose names `is_wanted`.
pub fn load(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    let read = |test_support::workloads::Workload { name, font, variation, lines }| {
        let variation = variation.map(|setting| setting.parse()).transpose()?;
        Ok(Workload { name, font: fs::read(font)?.leak(), variation, lines })
    };
    test_support::workloads::load(is_wanted)?.into_iter().map(read).collect()
}

/// One of the project's own workloads.
pub fn named(name: &str) -> Result<Workload> {
    load(|other| other == name)?.pop().with_context(|| format!("there is no workload {name}"))
}
