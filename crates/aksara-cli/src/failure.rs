//! What the user is told when a command fails, and the exit status.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Error, anyhow};

use crate::output;
use crate::overwrite::Overwrite;

/// Options that cannot be used as given. The status is that of the parser's own errors.
#[derive(Debug)]
pub struct Misuse(pub &'static str);

impl Display for Misuse {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0)
    }
}

impl std::error::Error for Misuse {}

/// Why the file at `path` cannot be read, with advice for the usual mistakes.
pub fn unreadable(path: &Path, error: io::Error) -> Error {
    match error.kind() {
        _ if path.is_dir() => anyhow!("it is a folder; name a file in it"),
        io::ErrorKind::NotFound => anyhow!("there is no such file; check the path"),
        _ => error.into(),
    }
}

/// Reports an error, unless the reader of the output only went away, as `head` does.
pub fn report(error: &Error) -> ExitCode {
    let is_closed_pipe = |cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe;
    if error.downcast_ref().is_some_and(is_closed_pipe) {
        return ExitCode::SUCCESS;
    }
    // Errors in reading say what was read, so a bare one comes from writing.
    match error.chain().next().and_then(|error| error.downcast_ref::<io::Error>()) {
        Some(cause) => output::report("error", format_args!("cannot write the output: {cause}")),
        None => output::report("error", format_args!("{error:#}")),
    }
    ExitCode::from(if error.is::<Misuse>() { 2 } else { 1 })
}

/// Reports an error with the status that `diff` uses for trouble, since 1 says that the fonts differ.
pub fn report_for_diff(error: &Error) -> ExitCode {
    match report(error) {
        // All that could be cut short is a list of differences.
        ExitCode::SUCCESS => ExitCode::FAILURE,
        status if error.is::<Overwrite>() => status,
        _ => ExitCode::from(2),
    }
}
