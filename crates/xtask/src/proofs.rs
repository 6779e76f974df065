//! The checks that are too slow for CI, and are run before a release.

use std::process::Command;

use anyhow::{Result, bail};

use crate::process::{self, cargo};
use crate::{c, downstream, packages, repository_path};

const PARTS: [&str; 7] =
    ["standards", "c", "python", "playground", "crates", "commands", "downstream"];

/// The pages whose shell commands build something that CI does not.
const PAGES: [&str; 4] =
    ["docs/drawing.md", "docs/east-asian.md", "docs/layout.md", "docs/python.md"];

pub fn run(arguments: &[String]) -> Result<()> {
    let all = PARTS.map(String::from);
    let parts = if arguments.is_empty() { &all[..] } else { arguments };
    parts.iter().try_for_each(|part| {
        println!("== {part}");
        prove(part)
    })
}

fn prove(part: &str) -> Result<()> {
    let quick = ["--quick".to_owned()];
    match part {
        "standards" => {
            let test = ["test", "--workspace", "--bench=standards", "--", "unicode", "fonts"];
            process::run(&mut cargo(&test))
        }
        "c" => c::run(&quick),
        "python" => packages::python(&["source".into()]),
        "playground" => packages::playground::main(&["test".into(), "all".into()]),
        "crates" => process::run(&mut Command::new(repository_path(".ci/packages"))),
        "commands" => process::run(Command::new(repository_path(".ci/commands")).args(PAGES)),
        "downstream" => downstream::run(&quick),
        _ => bail!("there is no part `{part}`"),
    }
}
