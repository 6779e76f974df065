//! A shaper in another process, which answers a request a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};

use crate::process::build_command;
use crate::repository_path;

pub struct Engine {
    command: Command,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Engine {
    pub fn harfbuzz() -> Result<Self> {
        let mut command = Command::new("python3");
        command.arg(repository_path("tools/reference"));
        Self::start(command)
    }

    /// aksara, built from the working tree.
    pub fn aksara() -> Result<Self> {
        let mut command = Command::new(build_command()?);
        command.arg("shape");
        Self::start(command)
    }

    /// `command` is to take `--batch`.
    pub fn start(mut command: Command) -> Result<Self> {
        command.arg("--batch").stdin(Stdio::piped()).stdout(Stdio::piped());
        let (child, answers) = spawn(&mut command)?;
        Ok(Self { command, child, answers })
    }

    /// The answer to a request, or `None` if it killed the process, which is then started again.
    pub fn shape(&mut self, arguments: &[String]) -> Result<Option<String>> {
        let requests = self.child.stdin.as_mut().context("no pipe for requests")?;
        requests.write_all(format!("{}\n", arguments.join(";")).as_bytes())?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        if answer.pop() == Some('\n') {
            return Ok(Some(answer));
        }
        self.child.wait()?;
        (self.child, self.answers) = spawn(&mut self.command)?;
        Ok(None)
    }
}

fn spawn(command: &mut Command) -> Result<(Child, BufReader<ChildStdout>)> {
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let answers = child.stdout.take().context("no pipe for answers")?;
    Ok((child, BufReader::new(answers)))
}

impl Drop for Engine {
    fn drop(&mut self) {
        // Waiting closes the requests, at whose end the process exits.
        let _ = self.child.wait();
    }
}
