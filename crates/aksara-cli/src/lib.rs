//! Internal: the `aksara` command. It is a library only so that the project's tests can call it, and
//! any release may change or remove any of it. Applications depend on [`aksara`].

#![doc(hidden)]

mod draw;
mod escape;
mod failure;
mod fonts;
mod inspect;
mod layout;
mod output;
mod shape;
mod text;
mod values;
mod view;

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};
pub use shape::Batch;

/// Shape, inspect and draw text.
#[derive(Debug, Parser)]
#[command(name = "aksara", version, args_override_self = true)]
enum Command {
    /// Turn text into positioned glyphs, with the options and output of hb-shape
    Shape(Box<shape::Arguments>),
    /// Show what a font holds: its names, features, axes, metrics and more
    Inspect(Box<inspect::Arguments>),
    /// Set text in lines, with bidirectional order, font fallback and justification
    Layout(Box<layout::Arguments>),
    /// Set text in lines and draw it, as SVG or PNG
    View(Box<view::Arguments>),
    /// Print the script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Shape(arguments) => shape::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Layout(arguments) => layout::run(&arguments),
        Command::View(arguments) => view::run(&arguments),
        Command::Completions { shell } => print_completions(shell),
    };
    outcome.map_or_else(|error| failure::report(&error), |()| ExitCode::SUCCESS)
}

fn print_completions(shell: clap_complete::Shell) -> Result<()> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "aksara", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}
