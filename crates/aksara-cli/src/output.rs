//! Where results and messages go. Unlike `println!`, nothing here panics on a closed pipe.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};

use crate::escape;

/// Opens the file at `path`, or standard output for none or `-`. Flush it to see the last errors.
pub fn open(path: Option<&Path>) -> Result<BufWriter<Box<dyn Write>>> {
    Ok(BufWriter::new(match path.filter(|path| *path != "-") {
        Some(path) => Box::new(
            File::create(path).with_context(|| format!("cannot write {}", path.display()))?,
        ),
        None => Box::new(io::stdout().lock()),
    }))
}

/// Writes an `error` or a `warning` to standard error.
pub fn report(level: &str, message: impl Display) {
    let line = format!("{level}: {}\n", escape::for_people(&message.to_string()));
    // There is nowhere left to tell of a failure.
    let _ = io::stderr().write_all(line.as_bytes());
}
