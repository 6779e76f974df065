//! Runs other programs.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::repository_path;

/// Cargo, at the root of the repository.
pub fn cargo(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(repository_path(""));
    command
}

/// Builds the `aksara` command from the working tree, and returns its path.
pub fn build_command() -> Result<PathBuf> {
    // Asking for its tests too gives it the features of `cargo test`, whose build then serves.
    run(&mut cargo(&["build", "--quiet", "--workspace", "--bin=aksara", "--test=cli"]))?;
    Ok(env::current_exe()?.with_file_name(format!("aksara{}", env::consts::EXE_SUFFIX)))
}

/// Runs a command that must succeed, and returns what it prints.
pub fn output(command: &mut Command) -> Result<Vec<u8>> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run `{program}`: install it"))?;
    ensure!(output.status.success(), "{command:?} failed with {}", output.status);
    Ok(output.stdout)
}

/// Runs a command that must succeed, and returns what it prints as text.
pub fn text(command: &mut Command) -> Result<String> {
    Ok(String::from_utf8_lossy(&output(command)?).into_owned())
}

/// Runs a command that must succeed, and lets it print.
pub fn run(command: &mut Command) -> Result<()> {
    output(command.stdout(Stdio::inherit())).map(drop)
}
