//! `aksara layout`, and the setting of text that it shares with `aksara view`.

mod arguments;
mod discovery;
mod east_asian;
mod format;
mod lines;

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;

use aksara::Shaper;
use aksara::paragraph::{Block, Ellipsis, Paragraph, ParagraphBuilder, Wrap};
use anyhow::{Result, ensure};
use clap::ValueHint;

pub use self::arguments::ParagraphArguments;
use self::discovery::{Finder, NamedFont};
use self::lines::LineArguments;
use crate::failure::Misuse;
use crate::output::{self, Output};
use crate::{fonts, overwrite};

/// Text that no font has gets this many warnings.
const MOST_WARNINGS: usize = 10;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paragraph: ParagraphArguments,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Write to a file [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output_file: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments.paragraph.ensure_whole_lengths()?;
    let layout = Layout::new(&arguments.paragraph, 1.0)?;
    let mut out = Output::open(arguments.output_file.as_deref())?;
    if arguments.json {
        format::json(&layout, &mut out)
    } else {
        format::plain(&layout, &mut out)
    }?;
    out.finish()
}

/// Text, set as the options ask.
#[derive(Debug)]
pub struct Layout {
    pub block: Block,
    pub font_size: i32,
    /// By the runs' font indexes.
    pub font_names: Vec<String>,
}

impl Layout {
    /// Sets the text in a unit that is `fineness` times finer than that of the options. Warns of
    /// text that no font has.
    pub fn new(arguments: &ParagraphArguments, fineness: f64) -> Result<Self> {
        let (text, mut finder) = (arguments.text()?, Finder::default());
        let listed = arguments.fonts(&mut finder)?;
        fonts::check_language(listed.iter().map(|named| &named.font), arguments.language());
        let (mut supplied, mut hinted) = (Vec::<NamedFont>::new(), HashMap::new());
        let style = arguments.style(&listed, fineness);
        let builder =
            arguments.lines.east_asian.annotate(Paragraph::builder(&text, &style), &style);
        let mut builder = arguments.lines.builder(builder, fineness);
        builder = arguments.direction().into_iter().fold(builder, ParagraphBuilder::with_direction);
        builder = arguments.script().into_iter().fold(builder, ParagraphBuilder::with_script);
        if arguments.wants_fallback() {
            builder = builder.with_fallback(|request| {
                let found = finder.fallback(request)?;
                let font = hinted.entry(found.font.id()).or_insert_with(|| {
                    supplied.push(found.clone());
                    arguments.hint(&found.font, fineness)
                });
                Some(font.clone())
            });
        }
        let mut shaper = Shaper::new();
        let paragraph = builder.build(&mut shaper)?;
        for NamedFont { name, font } in listed.iter().chain(&supplied) {
            overwrite::check_content(name, font.data().as_ref())?;
        }
        check_lines(&arguments.lines, &paragraph)?;
        warn_of_missing(&text, &paragraph.missing());

        let block = paragraph.layout(&mut shaper, &arguments.lines.options(fineness))?;
        // The last fallback fonts may be for an ellipsis or a hyphen that no line has.
        let runs = block.runs();
        let count = runs.map(|run| run.font_index() + 1).fold(listed.len(), usize::max);
        let font_names =
            listed.into_iter().chain(supplied).take(count).map(|font| font.name).collect();
        Ok(Self { block, font_size: lines::units(arguments.font_size, fineness), font_names })
    }
}

/// Refuses options that would otherwise have no effect, or another than they say.
fn check_lines(lines: &LineArguments, paragraph: &Paragraph) -> Result<()> {
    ensure!(
        lines.ellipsis == Ellipsis::End || lines.wrap == Wrap::Truncate,
        Misuse("--ellipsis needs `--wrap truncate`")
    );
    for range in &lines.east_asian.emphasis {
        let is_whole = [range.start, range.end]
            .into_iter()
            .all(|edge| paragraph.grapheme_at(edge).start == edge);
        ensure!(is_whole, "the emphasis at bytes {range:?} needs whole graphemes");
    }
    Ok(())
}

fn warn_of_missing(text: &str, missing: &[Range<usize>]) {
    for range in missing.iter().take(MOST_WARNINGS) {
        let mut characters = text[range.clone()].chars();
        let codes = characters.by_ref().take(4).map(|c| format!("U+{:04X}", u32::from(c)));
        let codes = Vec::from_iter(codes).join(" ");
        let more = if characters.next().is_some() { " ..." } else { "" };
        output::report("warning", format_args!("no font has bytes {range:?}: {codes}{more}"));
    }
    if let Some(more @ 1..) = missing.len().checked_sub(MOST_WARNINGS) {
        output::report("warning", format_args!("no font has {more} more ranges"));
    }
}
