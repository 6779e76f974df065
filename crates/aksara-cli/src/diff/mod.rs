//! `aksara diff`: the words that two builds of a font shape differently, and why.

mod builds;
mod causes;
mod html;
mod report;

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueHint;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use self::builds::Builds;
use self::report::{Report, Word};
use crate::failure::Misuse;
use crate::fonts::{self, InstanceArguments};
use crate::output::Output;
use crate::shape::{ShapingArguments, TextArguments};
use crate::text::Lines;
use crate::values::Number;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The earlier build
    #[arg(value_hint = ValueHint::FilePath)]
    old: PathBuf,
    /// The later build
    #[arg(value_hint = ValueHint::FilePath)]
    new: PathBuf,
    /// The text or the list of words [default: standard input]
    #[arg(value_name = "TEXT")]
    words: Option<String>,
    /// Compare whole lines, with their spaces, and not words
    #[arg(long)]
    lines: bool,
    /// Ignore changes of up to this many units of OLD
    #[arg(long, value_name = "UNITS", default_value = "0", allow_negative_numbers = true)]
    tolerance: Number,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also write a page that shows the words in both builds
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    html: Option<PathBuf>,
    /// Write to a file, as JSON or as the page if it is named *.json or *.html
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output_file: Option<PathBuf>,
    /// The face to use in collections
    #[arg(short = 'y', long, value_name = "INDEX", default_value_t = 0)]
    face_index: u32,
    #[command(flatten)]
    instance: InstanceArguments,
    #[command(flatten, next_help_heading = "Text")]
    text: TextArguments,
    #[command(flatten, next_help_heading = "Shaping")]
    shaping: ShapingArguments,
}

/// Returns whether any word differs.
pub fn run(arguments: &Arguments) -> Result<bool> {
    ensure!(arguments.tolerance.0 >= 0.0, Misuse("give a tolerance of 0 or more"));
    let given = arguments.text.given(arguments.words.as_deref())?;
    let open = |path: &Path| {
        fonts::open(Some(path), arguments.face_index).map(|font| arguments.instance.apply(&font))
    };
    let fonts = [open(&arguments.old)?, open(&arguments.new)?];
    fonts::check_language(&fonts, arguments.shaping.language());
    let text = match given {
        Some(text) => text.to_owned(),
        None => Lines::open(arguments.text.text_file.as_deref())?.join()?,
    };
    let words = arguments.words_of(&text);
    ensure!(!words.is_empty(), "the text has no words to compare");

    let options = arguments.shaping.options(arguments.text.context());
    let mut builds =
        Builds::new(fonts, options, arguments.shaping.utf8_clusters, arguments.tolerance.0);
    let mut report = Report::new(
        [&arguments.old, &arguments.new].map(|path| path.display().to_string()),
        words.len(),
    );
    for word in progress_bar(words.len()).wrap_iter(words.into_iter()) {
        let start = &word.text[..word.text.floor_char_boundary(40)];
        report.add(word, &mut builds).with_context(|| format!("in `{start}`"))?;
    }
    report.sort();
    arguments.write(&report, &mut builds)?;
    Ok(!report.groups.is_empty())
}

impl Arguments {
    pub fn outputs(&self) -> Vec<Option<&Path>> {
        [self.output_file.as_deref()].into_iter().chain(self.html.as_deref().map(Some)).collect()
    }

    /// Each word once, in the order of the text.
    fn words_of<'a>(&self, text: &'a str) -> Vec<Word<'a>> {
        let ends_word = |character: char| match (self.text.single_par, self.lines) {
            (true, _) => false,
            (false, true) => matches!(character, '\n' | '\r'),
            (false, false) => character.is_ascii_whitespace(),
        };
        let (mut words, mut places) = (Vec::new(), HashMap::new());
        for text in text.split(ends_word).filter(|text| !text.is_empty()) {
            let place = *places.entry(text).or_insert_with(|| {
                words.push(Word { text, count: 0 });
                words.len() - 1
            });
            words[place].count += 1;
        }
        words
    }

    fn write(&self, report: &Report<'_>, builds: &mut Builds) -> Result<()> {
        let extension = self.output_file.as_deref().and_then(Path::extension);
        let is_named = |kind: &str| extension.is_some_and(|own| own.eq_ignore_ascii_case(kind));
        let mut page = self.html.as_deref().map(|path| Output::open(Some(path))).transpose()?;
        page.as_mut().map_or(Ok(()), |page| html::write(report, builds, page))?;
        let mut out = Output::open(self.output_file.as_deref())?;
        if self.json || is_named("json") {
            writeln!(out, "{}", crate::escape::in_json(&report.to_json().to_string()))?;
        } else if is_named("html") {
            html::write(report, builds, &mut out)?;
        } else {
            report.write_text(&mut out)?;
        }
        out.finish()?;
        page.map_or(Ok(()), Output::finish)
    }
}

/// It shows only if standard error is a terminal.
fn progress_bar(words: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} words");
    ProgressBar::new(words as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
