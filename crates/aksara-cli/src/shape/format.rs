//! hb-shape's text and JSON forms of a run.

use std::borrow::Cow;
use std::fmt::{self, Formatter};
use std::io::{self, Write};
use std::path::PathBuf;

use aksara::{Font, GlyphId};
use clap::{Args, ValueEnum, ValueHint};

use super::placed::Placed;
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

/// The parts of a glyph that are to be printed.
struct Fields<'a> {
    id: u32,
    name: Option<&'a str>,
    cluster: Option<u32>,
    offset: Option<[i64; 2]>,
    advance: Option<[i32; 2]>,
    flags: u8,
    extents: Option<[i32; 4]>,
}

impl Style {
    fn format(&self) -> Format {
        let extension = self.output_file.as_ref().and_then(|file| file.extension());
        let is_json = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        self.output_format.unwrap_or(if is_json { Format::Json } else { Format::Text })
    }

    fn shows_clusters(&self) -> bool {
        !(self.no_clusters || self.ned)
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
        let is_json = self.format() == Format::Json;
        let items = text.chars().map(u32::from).zip(clusters).map(|(code, cluster)| {
            match (is_json, self.shows_clusters()) {
                (true, true) => format!(r#"{{"u":{code},"cl":{cluster}}}"#),
                (true, false) => format!(r#"{{"u":{code}}}"#),
                (false, true) => format!("U+{code:04X}={cluster}"),
                (false, false) => format!("U+{code:04X}"),
            }
        });
        let items: Vec<String> = items.collect();
        match (items.is_empty(), is_json) {
            (true, _) => writeln!(out, "{prefix}"),
            (false, true) => writeln!(out, "{prefix}[{}]", items.join(",")),
            (false, false) => writeln!(out, "{prefix}<{}>", items.join("|")),
        }
    }

    /// The glyphs with no line end, and nothing for no glyphs.
    pub fn display(&self, font: &Font, glyphs: &[Placed]) -> impl fmt::Display {
        fmt::from_fn(move |out| self.write_glyphs(out, font, glyphs))
    }

    fn write_glyphs(&self, out: &mut Formatter<'_>, font: &Font, glyphs: &[Placed]) -> fmt::Result {
        let format = self.format();
        if format == Format::None || glyphs.is_empty() {
            return Ok(());
        }
        let is_absolute = self.no_advances || self.ned;
        let mut pen = [0, 0];
        for (index, glyph) in glyphs.iter().enumerate() {
            let name = if self.no_glyph_names { None } else { Some(glyph_name(font, glyph.id)) };
            let extents = if self.show_extents { font.glyph_extents(glyph.id) } else { None };
            let offset = [pen[0] + i64::from(glyph.offset[0]), pen[1] + i64::from(glyph.offset[1])];
            let advance = glyph.advance;
            let fields = Fields {
                id: glyph.id.into(),
                name: name.as_deref(),
                cluster: self.shows_clusters().then_some(glyph.cluster),
                offset: (!self.no_positions).then_some(offset),
                advance: (!self.no_positions && !is_absolute).then_some(advance),
                flags: if self.show_flags { glyph.flags } else { 0 },
                extents: extents.map(|ink| [ink.x_bearing, ink.y_bearing, ink.width, ink.height]),
            };
            if format == Format::Json {
                out.write_str(if index == 0 { "[" } else { "," })?;
                fields.write_json(out)?;
            } else {
                out.write_str(if index == 0 { "[" } else { "|" })?;
                fields.write_text(out)?;
            }
            if is_absolute {
                pen = [pen[0] + i64::from(advance[0]), pen[1] + i64::from(advance[1])];
            }
        }
        out.write_str("]")
    }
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

impl Fields<'_> {
    fn write_text(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => out.write_str(name)?,
            None => write!(out, "{}", self.id)?,
        }
        if let Some(cluster) = self.cluster {
            write!(out, "={cluster}")?;
        }
        if let Some([x, y]) = self.offset.filter(|&offset| offset != [0, 0]) {
            write!(out, "@{x},{y}")?;
        }
        match self.advance {
            Some([x, 0]) => write!(out, "+{x}")?,
            Some([x, y]) => write!(out, "+{x},{y}")?,
            None => {}
        }
        if self.flags != 0 {
            write!(out, "#{:X}", self.flags)?;
        }
        if let Some([x, y, width, height]) = self.extents {
            write!(out, "<{x},{y},{width},{height}>")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => write!(out, r#"{{"g":"{name}""#)?,
            None => write!(out, r#"{{"g":{}"#, self.id)?,
        }
        if let Some(cluster) = self.cluster {
            write!(out, r#","cl":{cluster}"#)?;
        }
        if let Some([x, y]) = self.offset {
            write!(out, r#","dx":{x},"dy":{y}"#)?;
        }
        if let Some([x, y]) = self.advance {
            write!(out, r#","ax":{x},"ay":{y}"#)?;
        }
        if self.flags != 0 {
            write!(out, r#","fl":{}"#, self.flags)?;
        }
        if let Some([x, y, width, height]) = self.extents {
            write!(out, r#","xb":{x},"yb":{y},"w":{width},"h":{height}"#)?;
        }
        write!(out, "}}")
    }
}
