//! `aksara shape`: text in, glyphs out, as hb-shape prints them.

mod arguments;
mod batch;
mod format;
mod verify;

use std::io::{self, IsTerminal, Write};

use aksara::{Font, Glyph, Options, Run, ShapeError, Shaper, Step};
use anyhow::{Context, Result};
pub use arguments::Arguments;
pub use batch::Batch;
pub use format::glyph_name;

use crate::text::Lines;
use crate::{fonts, output};

pub fn run(arguments: &Arguments) -> Result<()> {
    if arguments.batch {
        return batch::serve(arguments);
    }
    let sources = arguments.sources()?;
    let font = fonts::open(sources.font, arguments.font.face_index).map_err(|error| {
        // `aksara shape Hello` is an easy mistake.
        if sources.text.is_none() && sources.font.is_some_and(|path| !path.exists()) {
            anyhow::anyhow!("{error:#}, or use --text to shape with the embedded font")
        } else {
            error
        }
    })?;
    let job = Job::new(arguments, arguments.font.apply(&font));

    let text_file = arguments.text.text_file.as_deref();
    let runs: Box<dyn Iterator<Item = Result<String>>> =
        match (sources.text, arguments.text.single_par) {
            (Some(text), true) => Box::new([Ok(text.to_owned())].into_iter()),
            (Some(""), false) => Box::new([Ok(String::new())].into_iter()),
            (Some(text), false) => Box::new(text.lines().map(|line| Ok(line.to_owned()))),
            (None, true) => Box::new([Lines::open(text_file)?.join()].into_iter()),
            (None, false) => Box::new(Lines::open(text_file)?),
        };

    let mut out = output::open(arguments.style.output_file.as_deref())?;
    let is_awaited = text_file.is_none_or(|file| file == "-") || io::stdout().is_terminal();
    let mut shaper = Shaper::new();
    for (text, number) in runs.zip(1..) {
        let prefix = arguments.style.prefix(number);
        let glyphs = job.shape(&mut shaper, &text?, &prefix, &mut out);
        writeln!(out, "{prefix}{}", glyphs.with_context(|| format!("line {number}"))?)?;
        if is_awaited {
            out.flush()?;
        }
    }
    Ok(out.flush()?)
}

/// A font and options, ready for any number of runs.
struct Job<'a> {
    arguments: &'a Arguments,
    font: Font,
    options: Options,
}

impl<'a> Job<'a> {
    fn new(arguments: &'a Arguments, font: Font) -> Self {
        Self { arguments, font, options: arguments.options() }
    }

    /// Shapes a run and returns its glyphs as they are printed. The lines that show the text and
    /// the trace go to `notes`.
    fn shape(
        &self,
        shaper: &mut Shaper,
        text: &str,
        prefix: &str,
        notes: &mut dyn Write,
    ) -> Result<String> {
        let Arguments { shaping, style, .. } = self.arguments;
        style.write_input(notes, prefix, text, self.clusters(text))?;
        let characters: Vec<char> = text.chars().collect();
        if style.trace {
            self.trace(shaper, text, &characters, prefix, notes)?;
        }
        for _ in 1..shaping.num_iterations.get() {
            self.run(shaper, text, &characters)?;
        }
        let run = self.run(shaper, text, &characters)?;
        if shaping.verify {
            let clusters: Vec<u32> = self.clusters(text).collect();
            verify::check(self, &characters, &clusters, &run)?;
        }
        Ok(self.print(run.glyphs()))
    }

    fn run<'s>(
        &self,
        shaper: &'s mut Shaper,
        text: &str,
        characters: &[char],
    ) -> Result<Run<'s>, ShapeError> {
        if self.arguments.shaping.utf8_clusters {
            shaper.shape(&self.font, text, &self.options)
        } else {
            shaper.shape(&self.font, characters, &self.options)
        }
    }

    fn trace(
        &self,
        shaper: &mut Shaper,
        text: &str,
        characters: &[char],
        prefix: &str,
        notes: &mut dyn Write,
    ) -> Result<()> {
        let mut written = Ok(());
        let watch = |step: &Step<'_>| {
            if written.is_ok() {
                written = writeln!(notes, "{prefix}trace: {step}\t{}", self.print(step.glyphs()));
            }
        };
        if self.arguments.shaping.utf8_clusters {
            shaper.shape_traced(&self.font, text, &self.options, watch)?;
        } else {
            shaper.shape_traced(&self.font, characters, &self.options, watch)?;
        }
        Ok(written?)
    }

    /// The cluster that each character of the text starts in.
    fn clusters(&self, text: &str) -> impl Iterator<Item = u32> {
        let in_bytes = self.arguments.shaping.utf8_clusters;
        let numbered = text.char_indices().enumerate();
        numbered.map(move |(index, (offset, _))| if in_bytes { offset } else { index } as u32)
    }

    fn print(&self, glyphs: &[Glyph]) -> String {
        self.arguments.style.display(&self.font, glyphs).to_string()
    }
}
