//! A program that lays out one text with one library. It prints a digest of each paragraph and an
//! empty line, and then the time of one more pass for each line that it is sent.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

pub struct Driver {
    child: Child,
    answers: Lines<BufReader<ChildStdout>>,
    /// A line for each paragraph.
    pub output: Vec<String>,
}

impl Driver {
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

    pub fn start(command: &mut Command) -> Result<Self> {
        // Some of the libraries print a warning for each paragraph.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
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
