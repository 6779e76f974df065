//! Keeps a command from writing over its inputs, whatever names they go by.
//!
//! The outputs are recorded first, and each input is checked against them when it is opened.

use std::fmt::{self, Display};
use std::io::{Read, Seek};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

static OUTPUTS: Mutex<Vec<Handle>> = Mutex::new(Vec::new());

/// An input that is an output too.
#[derive(Debug)]
pub struct Overwrite(String);

impl Display for Overwrite {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "the output would overwrite the input {}; write to another file", self.0)
    }
}

impl std::error::Error for Overwrite {}

/// Notes that the command writes to `path`, or to standard output for none or `-`.
pub fn protect(path: Option<&Path>) {
    outputs().extend(regular_file(path, Handle::stdout));
}

/// Fails if the command writes to `path`, or for none or `-` to the file that is its standard input.
pub fn check(path: Option<&Path>) -> Result<(), Overwrite> {
    let outputs = outputs();
    let is_output = || regular_file(path, Handle::stdin).is_some_and(|own| outputs.contains(&own));
    if outputs.is_empty() || !is_output() {
        return Ok(());
    }
    Err(Overwrite(path.map_or("-".into(), |path| path.display().to_string())))
}

/// Fails if the command writes to an installed font, of which only the bytes are known.
pub fn check_content(name: &str, content: &[u8]) -> Result<(), Overwrite> {
    let is_same = |output: &Handle| {
        let (mut file, mut bytes) = (output.as_file(), Vec::new());
        file.metadata().is_ok_and(|own| own.len() == content.len() as u64)
            && file.rewind().and_then(|()| file.read_to_end(&mut bytes)).is_ok()
            && bytes == content
    };
    if outputs().iter().any(is_same) { Err(Overwrite(name.into())) } else { Ok(()) }
}

/// A terminal or a pipe can well be both an input and an output.
fn regular_file(path: Option<&Path>, standard: fn() -> std::io::Result<Handle>) -> Option<Handle> {
    match path.filter(|path| *path != "-") {
        Some(path) => path.is_file().then(|| Handle::from_path(path).ok())?,
        None => {
            standard().ok().filter(|own| own.as_file().metadata().is_ok_and(|own| own.is_file()))
        }
    }
}

fn outputs() -> MutexGuard<'static, Vec<Handle>> {
    OUTPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}
