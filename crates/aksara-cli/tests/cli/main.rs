//! Runs the `aksara` binary as its users do. The tests share one binary, since each costs a link.

mod batch;
mod diff;
mod explain;
mod hb_shape;
mod input;
mod inspect;
mod layout;
#[cfg(unix)]
mod manual;
mod mistakes;
mod overwrite;
mod printing;
mod shape;
mod view;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// What a finished command left.
#[derive(Debug)]
struct Outcome {
    succeeded: bool,
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_aksara"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// Runs the command with a little standard input.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = spawn(arguments);
    // A command that fails early does not read it.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { succeeded: output.status.success(), status: output.status.code(), stdout, stderr }
}

/// The output of a command that must succeed without a warning.
#[track_caller]
fn output(arguments: &[&str]) -> String {
    let outcome = run(arguments, "");
    assert!(outcome.succeeded && outcome.stderr.is_empty(), "{outcome:?}");
    outcome.stdout
}

/// Checks that a command fails, prints no result, and has `advice` in its message.
#[track_caller]
fn assert_fails(arguments: &[&str], advice: &str) {
    let outcome = run(arguments, "");
    assert!(!outcome.succeeded && outcome.stdout.is_empty(), "{outcome:?}");
    assert!(outcome.stderr.contains(advice), "{outcome:?}");
}

/// The path of a font that the corpus can name.
fn font(name: &str) -> String {
    test_support::corpus_font_path(name).display().to_string()
}

/// Writes a file for one test, and returns its path.
fn scratch_file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.display().to_string()
}
