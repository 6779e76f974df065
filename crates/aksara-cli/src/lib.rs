//! Internal: the `aksara` command. It is a library only so that the project's tests can call it, and
//! any release may change or remove any of it. Applications depend on [`aksara`].

#![doc(hidden)]

mod diff;
mod escape;
mod failure;
mod fonts;
mod inspect;
mod layout;
mod output;
mod overlays;
mod overwrite;
mod shape;
mod text;
mod values;
mod view;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};
pub use shape::Batch;

/// Shape, inspect, compare and draw text.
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
    /// Show the words that two builds of a font shape differently, and why
    Diff(Box<diff::Arguments>),
    /// Print the script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(message) => return print_parser_message(&message),
    };
    command.outputs().into_iter().for_each(overwrite::protect);
    let outcome = match command {
        Command::Shape(arguments) => shape::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Layout(arguments) => layout::run(&arguments),
        Command::View(arguments) => view::run(&arguments),
        Command::Diff(arguments) => {
            let status = |differs| ExitCode::from(u8::from(differs));
            return diff::run(&arguments)
                .map_or_else(|error| failure::report_for_diff(&error), status);
        }
        Command::Completions { shell } => print_completions(shell),
    };
    outcome.map_or_else(|error| failure::report(&error), |()| ExitCode::SUCCESS)
}

impl Command {
    /// The files that it writes. None stands for standard output.
    fn outputs(&self) -> Vec<Option<&Path>> {
        match self {
            Self::Shape(arguments) => vec![arguments.output_file()],
            Self::Layout(arguments) => vec![arguments.output_file.as_deref()],
            Self::View(arguments) => vec![arguments.output_file.as_deref()],
            Self::Diff(arguments) => arguments.outputs(),
            Self::Inspect(_) | Self::Completions { .. } => vec![None],
        }
    }
}

/// Prints help, the version or a mistake. The parser would take a failure to write for success.
fn print_parser_message(message: &clap::Error) -> ExitCode {
    match message.print().and_then(|()| std::io::stdout().flush()) {
        Err(error) if !message.use_stderr() => failure::report(&error.into()),
        _ => ExitCode::from(message.exit_code() as u8),
    }
}

fn print_completions(shell: clap_complete::Shell) -> Result<()> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "aksara", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}
