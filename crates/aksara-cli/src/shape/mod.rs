//! `aksara shape`: text in, glyphs out, as hb-shape prints them.

mod arguments;
mod batch;
mod format;
mod reader;
mod shared;

use std::io::{self, IsTerminal, Write};

use aksara::interop::{GlyphRecord, normalize_glyphs};
use aksara::{Direction, Font, Options, Shaper, Step, Text};
use anyhow::{Context, Result};
pub use arguments::Arguments;
pub use batch::Batch;
pub use format::glyph_name;
pub use shared::{ShapingArguments, TextArguments};

use self::reader::Reader;
use crate::fonts;
use crate::output::Output;
use crate::text::Lines;

pub fn run(arguments: &Arguments) -> Result<()> {
    if let Some(list) = arguments.back_ends.list() {
        return Ok(writeln!(io::stdout(), "{list}")?);
    }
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
    fonts::check_language([&font], arguments.shaping.language());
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

    let mut out = Output::open(arguments.output_file())?;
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
    out.finish()
}

/// A font and options, ready for any number of runs.
struct Job<'a> {
    arguments: &'a Arguments,
    font: Font,
    options: Options,
    /// For `--glyphs`.
    reader: Option<Reader>,
}

impl<'a> Job<'a> {
    fn new(arguments: &'a Arguments, font: Font) -> Self {
        let reader = arguments.run.glyphs.then(|| Reader::new(&font));
        Self {
            arguments,
            font,
            options: arguments.shaping.options(arguments.text.context()),
            reader,
        }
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
        let Arguments { run: settings, style, .. } = self.arguments;
        style.write_input(notes, prefix, text, self.clusters(text))?;
        if let Some(reader) = &self.reader {
            let direction = self.options.direction().unwrap_or_default();
            return Ok(self.print_result(reader.read(text, direction)?, direction));
        }
        let characters: Vec<char> = text.chars().collect();
        let units = if self.arguments.shaping.utf8_clusters {
            text.into()
        } else {
            Text::from(&characters)
        };
        if style.trace {
            self.trace(shaper, units, prefix, notes)?;
        }
        for _ in 1..settings.num_iterations.get() {
            shaper.shape(&self.font, units, &self.options)?;
        }
        let run = shaper.shape(&self.font, units, &self.options)?;
        if settings.verify {
            let clusters: Vec<u32> = self.clusters(text).collect();
            Shaper::new().verify(
                &self.font,
                (&characters, &clusters),
                &self.options,
                None,
                &run,
            )?;
        }
        Ok(self.print_result(run.glyphs().iter().map(GlyphRecord::from).collect(), run.direction()))
    }

    /// Every line has a description, a tab and the glyphs so far.
    fn trace(
        &self,
        shaper: &mut Shaper,
        text: Text<'_>,
        prefix: &str,
        notes: &mut dyn Write,
    ) -> Result<()> {
        let (mut written, mut glyphs) = (Ok(()), String::new());
        let watch = |step: &Step<'_>| {
            if written.is_ok() {
                let placed = Vec::from_iter(step.glyphs().iter().map(GlyphRecord::from));
                glyphs = self.arguments.style.display(&self.font, &placed).to_string();
                written = writeln!(notes, "{prefix}trace: {step}\t{glyphs}");
            }
        };
        shaper.shape_traced(&self.font, text, &self.options, watch)?;
        written?;
        let explanation = shaper.explain(&self.font, text, &self.options)?.to_string();
        Ok(explanation
            .lines()
            .try_for_each(|fact| writeln!(notes, "{prefix}trace: {fact}\t{glyphs}"))?)
    }

    /// The cluster that each character of the text starts in.
    fn clusters(&self, text: &str) -> impl Iterator<Item = u32> {
        let in_bytes = self.arguments.shaping.utf8_clusters;
        let numbered = text.char_indices().enumerate();
        numbered.map(move |(index, (offset, _))| if in_bytes { offset } else { index } as u32)
    }

    fn print_result(&self, mut glyphs: Vec<GlyphRecord>, direction: Direction) -> String {
        if self.arguments.run.normalize_glyphs {
            normalize_glyphs(&mut glyphs, direction);
        }
        self.arguments.style.display(&self.font, &glyphs).to_string()
    }
}
