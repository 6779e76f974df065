//! `aksara shape --batch`: a request a line, and an answer a line.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use aksara::{Font, Shaper};
use anyhow::{Result, anyhow, ensure};
use clap::{Args, FromArgMatches};

use super::arguments::FontArguments;
use super::{Arguments, Job};
use crate::output::Output;
use crate::overwrite::Overwrite;
use crate::text::Lines;
use crate::{escape, fonts};

/// How many fonts stay open, with the indexes that they have built.
const OPEN_FONTS: usize = 16;

/// Answers the requests on standard input.
pub(super) fn serve(arguments: &Arguments) -> Result<()> {
    // The first two arguments are the program and `shape`.
    let mut batch = Batch::new(std::env::args_os().skip(2).collect());
    let mut out = Output::open(arguments.output_file())?;
    for (request, number) in Lines::open(None)?.zip(1..) {
        let answer = match request {
            Ok(line) => batch.shape(line.split(';').filter(|argument| !argument.is_empty())),
            Err(error) if error.is::<io::Error>() => return Err(error),
            Err(error) => Err(error),
        };
        match answer {
            Ok(glyphs) => writeln!(out, "{}{glyphs}", arguments.style.prefix(number))?,
            Err(error) if error.is::<Overwrite>() => return Err(error),
            Err(error) => writeln!(out, "error: {}", escape::for_people(&format!("{error:#}")))?,
        }
        out.flush()?;
    }
    out.finish()
}

/// Shapes one request after another, and keeps their fonts open. Only the project's tests use it
/// from outside.
#[derive(Debug)]
pub struct Batch {
    parser: clap::Command,
    common: Vec<OsString>,
    /// The one that was used last comes last.
    fonts: Vec<OpenFont>,
    shaper: Shaper,
    /// What is done to each font as it is opened.
    prepare: fn(Font) -> Font,
}

#[derive(Debug)]
struct OpenFont {
    path: Option<PathBuf>,
    face: Font,
    /// The settings of the last request, and the font that they gave.
    settings: FontArguments,
    instance: Font,
}

impl Default for Batch {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl Batch {
    /// The `common` arguments come before those of every request.
    fn new(common: Vec<OsString>) -> Self {
        let parser = clap::Command::new("shape").no_binary_name(true).disable_help_flag(true);
        Self {
            parser: Arguments::augment_args(parser).args_override_self(true),
            common,
            fonts: Vec::new(),
            shaper: Shaper::new(),
            prepare: |font| font,
        }
    }

    /// A batch that passes each font through `prepare`, to choose when its lookups are compiled.
    pub fn preparing(prepare: fn(Font) -> Font) -> Self {
        Self { prepare, ..Self::default() }
    }

    /// The line of glyphs that `aksara shape` prints for these arguments. The text is one run, and
    /// any other lines that the arguments ask for go to standard error.
    pub fn shape(&mut self, request: impl IntoIterator<Item: Into<OsString>>) -> Result<String> {
        let words = self.common.iter().cloned().chain(request.into_iter().map(Into::into));
        let arguments = self
            .parser
            .try_get_matches_from_mut(words)
            .and_then(|mut matches| Arguments::from_arg_matches_mut(&mut matches))
            .map_err(|error| anyhow!(summary(&error)))?;
        if let Some(list) = arguments.back_ends.list() {
            return Ok(list.into());
        }
        let sources = arguments.sources()?;
        let job = Job::new(&arguments, self.font(sources.font, &arguments.font)?);
        let text = match &arguments.text.text_file {
            Some(file) => {
                ensure!(file != "-", "standard input holds the requests; name a text file");
                &Lines::open(Some(file))?.join()?
            }
            None => sources.text.unwrap_or_default(),
        };
        job.shape(&mut self.shaper, text, "", &mut io::stderr())
    }

    fn font(&mut self, path: Option<&Path>, settings: &FontArguments) -> Result<Font> {
        let known = self.fonts.iter().rposition(|open| {
            open.path.as_deref() == path && open.settings.face_index == settings.face_index
        });
        let mut open = match known {
            Some(index) => self.fonts.remove(index),
            None => {
                let face = (self.prepare)(fonts::open(path, settings.face_index)?);
                let (path, instance) = (path.map(Path::to_owned), settings.apply(&face));
                OpenFont { path, face, settings: settings.clone(), instance }
            }
        };
        if open.settings != *settings {
            (open.settings, open.instance) = (settings.clone(), settings.apply(&open.face));
        }
        if self.fonts.len() == OPEN_FONTS {
            self.fonts.remove(0);
        }
        let instance = open.instance.clone();
        self.fonts.push(open);
        Ok(instance)
    }
}

/// The first paragraph of the parser's message, which the usage follows.
fn summary(error: &clap::Error) -> String {
    let message = error.to_string();
    let lines = message.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
    lines.map(str::trim).collect::<Vec<_>>().join(" ")
}
