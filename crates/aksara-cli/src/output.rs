//! Where results and messages go. Unlike `println!`, nothing here panics on a closed pipe.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

use anyhow::{Context, Result};

use crate::{escape, overwrite};

/// A file or standard output. Only [`finish`](Self::finish) changes a file that was there before.
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    /// The temporary file that takes the results, and the file that they are for.
    replacement: Option<(File, File)>,
}

impl Output {
    /// Opens the file at `path`, or standard output for none or `-`.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != "-") else {
            return Ok(Self::new(io::stdout().lock(), None));
        };
        Self::open_file(path).with_context(|| format!("cannot write {}", path.display()))
    }

    fn open_file(path: &Path) -> io::Result<Self> {
        if !path.is_file() {
            let file = File::create(path)?;
            overwrite::protect(Some(path));
            return Ok(Self::new(file, None));
        }
        let old = File::options().write(true).open(path)?;
        let beside = tempfile::tempfile_in(path.with_file_name("."));
        let new = beside.or_else(|_| tempfile::tempfile())?;
        Ok(Self::new(new.try_clone()?, Some((new, old))))
    }

    fn new(writer: impl Write + 'static, replacement: Option<(File, File)>) -> Self {
        Self { writer: BufWriter::new(Box::new(writer)), replacement }
    }

    pub fn finish(mut self) -> Result<()> {
        self.writer.flush()?;
        Ok(self.replacement.map_or(Ok(()), |(new, old)| replace(new, old))?)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Copies in place, which keeps the file's links, owner and permissions. The part past its old end
/// goes first, so that a full disk leaves it as it was.
fn replace(mut new: File, mut old: File) -> io::Result<()> {
    let (length, old_length) = (new.metadata()?.len(), old.metadata()?.len());
    let mut copy = |start, count, old: &mut File| {
        new.seek(SeekFrom::Start(start))?;
        old.seek(SeekFrom::Start(start))?;
        io::copy(&mut (&new).take(count), old)
    };
    if let Err(error) = copy(old_length, length, &mut old) {
        return old.set_len(old_length).and(Err(error));
    }
    copy(0, old_length, &mut old)?;
    old.set_len(length)
}

/// Writes an `error` or a `warning` to standard error.
pub fn report(level: &str, message: impl Display) {
    let line = format!("{level}: {}\n", escape::for_people(&message.to_string()));
    // There is nowhere left to tell of a failure.
    let _ = io::stderr().write_all(line.as_bytes());
}
