//! Runs a program that lays out one text with one library, once. It prints a digest of each paragraph,
//! or with `AKSARA_TIMED` set, the seconds that the text took.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

const LEAST_ROUNDS: usize = 5;
const LEAST_TIME: Duration = Duration::from_secs(1);

/// Each program's line for each paragraph.
pub fn digests([first, second]: [Command; 2]) -> Result<[Vec<String>; 2]> {
    let lines =
        |mut command| anyhow::Ok(printed(&mut command)?.lines().map(String::from).collect());
    Ok([lines(first)?, lines(second)?])
}

/// How many times faster the second is. They take turns, and each keeps its best time. Every turn is a
/// new process, so no font has met the text.
pub fn race(mut pair: [Command; 2]) -> Result<f64> {
    let (started, mut least, mut rounds) = (Instant::now(), [f64::MAX; 2], 0);
    while rounds < LEAST_ROUNDS || started.elapsed() < LEAST_TIME {
        for (command, least) in pair.iter_mut().zip(&mut least) {
            *least = least.min(printed(command.env("AKSARA_TIMED", "1"))?.trim().parse()?);
        }
        rounds += 1;
    }
    Ok(least[0] / least[1])
}

fn printed(command: &mut Command) -> Result<String> {
    // Some of the libraries print a warning for each paragraph.
    let output = command.stderr(Stdio::null()).output()?;
    ensure!(output.status.success(), "{command:?} has failed");
    Ok(String::from_utf8(output.stdout)?)
}
