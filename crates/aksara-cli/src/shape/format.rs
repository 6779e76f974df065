//! The options that choose what `aksara shape` prints.

use std::borrow::Cow;
use std::fmt::{self, Formatter, Write as _};
use std::io::{self, Write};
use std::path::PathBuf;

use aksara::interop::{self, GlyphRecord, Serializer};
use aksara::{Font, GlyphId};
use clap::{Args, ValueEnum, ValueHint};

use crate::escape;

/// The characters that would make a glyph's name read as part of either form.
const SYNTAX: &[u8] = b"[]|=@+#<>\"\\";
/// HarfBuzz cuts names short at this many bytes.
const LONGEST_NAME: usize = 127;

/// What to print, and how.
#[derive(Debug, Args)]
pub struct Style {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output_file: Option<PathBuf>,
    /// The form of the output [default: json for a file named *.json, else text]
    #[arg(short = 'O', long, value_name = "FORMAT", ignore_case = true)]
    output_format: Option<Format>,
    /// Print each run's text before its glyphs
    #[arg(long)]
    show_text: bool,
    /// Print each run's code points before its glyphs
    #[arg(long)]
    show_unicode: bool,
    /// Start each line with the number of its run
    #[arg(long)]
    show_line_num: bool,
    /// All of --show-text, --show-unicode and --show-line-num
    #[arg(short, long)]
    verbose: bool,
    /// Print glyph ids, not names
    #[arg(long)]
    no_glyph_names: bool,
    /// Leave out offsets and advances
    #[arg(long)]
    no_positions: bool,
    /// Leave out advances, and print each glyph's absolute position
    #[arg(long)]
    no_advances: bool,
    /// Leave out clusters
    #[arg(long)]
    no_clusters: bool,
    /// No extra data: both --no-clusters and --no-advances
    #[arg(long)]
    ned: bool,
    /// Print each glyph's ink box
    #[arg(long)]
    show_extents: bool,
    /// Print glyph flags: 1 unsafe to break, 2 unsafe to concat, 4 safe to insert a tatweel
    #[arg(long)]
    show_flags: bool,
    /// Print the glyphs after each lookup or pass that changes them, and what became of each feature
    #[arg(short = 'V', long)]
    pub trace: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    /// Print no glyphs, for timing
    #[value(alias = "")]
    None,
}

impl Style {
    fn format(&self) -> Format {
        let extension = self.output_file.as_ref().and_then(|file| file.extension());
        let is_json = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        self.output_format.unwrap_or(if is_json { Format::Json } else { Format::Text })
    }

    fn serializer(&self) -> (interop::Format, Serializer) {
        let is_json = self.format() == Format::Json;
        let format = if is_json { interop::Format::Json } else { interop::Format::Text };
        let serializer = Serializer::new(format)
            .with_clusters(!(self.no_clusters || self.ned))
            .with_positions(!self.no_positions)
            .with_advances(!(self.no_advances || self.ned))
            .with_flags(self.show_flags);
        (format, serializer)
    }

    /// What each line about the run with this number starts with.
    pub fn prefix(&self, number: usize) -> String {
        if self.show_line_num || self.verbose { format!("{number}: ") } else { String::new() }
    }

    /// Writes the lines that show a run before it is shaped, if any are asked for.
    pub fn write_input(
        &self,
        out: &mut dyn Write,
        prefix: &str,
        text: &str,
        clusters: impl Iterator<Item = u32>,
    ) -> io::Result<()> {
        if self.show_text || self.verbose {
            writeln!(out, "{prefix}({text})")?;
        }
        if !(self.show_unicode || self.verbose) {
            return Ok(());
        }
        let (format, serializer) = self.serializer();
        let characters = Vec::from_iter(text.chars().zip(clusters));
        let list = fmt::from_fn(|out| {
            write_list(out, format.character_delimiters(), &characters, |out, &(code, cluster)| {
                serializer.write_character(out, code.into(), cluster)
            })
        });
        writeln!(out, "{prefix}{list}")
    }

    /// Formats the glyphs, with no line end.
    pub fn display(&self, font: &Font, glyphs: &[GlyphRecord]) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            let (format, mut serializer) = self.serializer();
            let glyphs = if self.format() == Format::None { &[] } else { glyphs };
            write_list(out, format.glyph_delimiters(), glyphs, |out, &glyph| {
                let name = (!self.no_glyph_names).then(|| glyph_name(font, glyph.id));
                let extents = if self.show_extents { font.glyph_extents(glyph.id) } else { None };
                serializer.write_glyph(out, glyph, name.as_deref(), extents)
            })
        })
    }
}

/// Writes items between delimiters. An empty list writes nothing.
fn write_list<T>(
    out: &mut Formatter<'_>,
    [open, separator, close]: [char; 3],
    items: &[T],
    mut write_item: impl FnMut(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        out.write_char(if index == 0 { open } else { separator })?;
        write_item(out, item)?;
    }
    if items.is_empty() { Ok(()) } else { out.write_char(close) }
}

/// The font's name for the glyph, or `gidN` if it has none that is safe to print.
pub fn glyph_name(font: &Font, glyph: GlyphId) -> Cow<'_, str> {
    match font.glyph_name(glyph) {
        Some(name) if is_printable(name) => name[..name.floor_char_boundary(LONGEST_NAME)].into(),
        _ => format!("gid{glyph}").into(),
    }
}

fn is_printable(name: &str) -> bool {
    !name.is_empty()
        && !name.chars().any(escape::steers_terminal)
        && !name.bytes().any(|byte| SYNTAX.contains(&byte))
}
