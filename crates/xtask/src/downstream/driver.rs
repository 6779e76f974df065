//! The program of `tests/downstream`, running with one library and one text.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::build::Programs;

/// Paragraphs in one font.
pub struct Section {
    pub font: PathBuf,
    /// The file that has the lines.
    pub text: PathBuf,
    pub weight: String,
    pub lines: Vec<String>,
}

pub struct Driver {
    child: Child,
    answers: Lines<BufReader<ChildStdout>>,
    /// A line for each paragraph.
    pub output: Vec<String>,
}

impl Driver {
    /// The original, and then the patched one.
    pub fn start_pair(
        programs: &Programs,
        library: &str,
        sections: &[Section],
    ) -> Result<[Self; 2]> {
        Ok([
            Self::start(&programs.original, library, sections)?,
            Self::start(&programs.patched, library, sections)?,
        ])
    }

    /// How many times faster the second is. They take turns, and each keeps its best time.
    pub fn race(pair: &mut [Self; 2]) -> Result<f64> {
        let (started, mut least, mut rounds) = (Instant::now(), [f64::MAX; 2], 0);
        while rounds < 7 || started.elapsed() < Duration::from_secs(1) {
            for (driver, least) in pair.iter_mut().zip(&mut least) {
                *least = driver.time()?.min(*least);
            }
            rounds += 1;
        }
        Ok(least[0] / least[1])
    }

    fn start(program: &Path, library: &str, sections: &[Section]) -> Result<Self> {
        let mut command = Command::new(program);
        // Some of the libraries print a warning for each paragraph.
        command.arg(library).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        for section in sections {
            command.arg(&section.font).arg(&section.text).arg(&section.weight);
        }
        let mut child = command.spawn()?;
        let answers = BufReader::new(child.stdout.take().context("no pipe for answers")?).lines();
        let mut driver = Self { child, answers, output: Vec::new() };
        loop {
            match driver.answers.next().transpose()? {
                Some(line) if line.is_empty() => return Ok(driver),
                Some(line) => driver.output.push(line),
                None => bail!("{command:?} has failed"),
            }
        }
    }

    fn time(&mut self) -> Result<f64> {
        self.child.stdin.as_mut().context("no pipe for requests")?.write_all(b"\n")?;
        Ok(self.answers.next().context("a pass has failed")??.parse()?)
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        // Waiting closes the requests, at whose end the process exits.
        let _ = self.child.wait();
    }
}
