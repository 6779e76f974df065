//! `aksara inspect`: what a font holds.
//!
//! Each topic builds one JSON value, which is printed as it is or laid out in tables.

mod design;
mod devices;
mod features;
mod glyphs;
mod identity;
mod images;
mod inspector;
mod math;
mod measures;
mod print;

use std::io::Write;
use std::path::PathBuf;

use aksara::{Direction, Language, Script};
use anyhow::{Context, Result, ensure};
use serde_json::Value;

use self::inspector::Inspector;
use crate::fonts::{self, InstanceArguments};
use crate::output;
use crate::values::Pair;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The font file
    #[arg(value_hint = clap::ValueHint::FilePath)]
    font: PathBuf,
    /// What to show
    #[arg(default_value = "summary", ignore_case = true)]
    topic: Topic,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// The face to open in a collection
    #[arg(short = 'y', long, value_name = "INDEX", default_value_t = 0)]
    face_index: u32,
    #[command(flatten)]
    instance: InstanceArguments,
    /// The size of the em in the output, as `N` or `X,Y` [default: the font's units]
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    font_size: Option<Pair<i32>>,
    /// The size in pixels for which to apply device tables, as `N` or `X,Y`
    #[arg(long, value_name = "PPEM")]
    font_ppem: Option<Pair<u32>>,
    /// The script whose baselines and extents to show, such as `Hani`
    #[arg(long, default_value = "Latn")]
    script: Script,
    /// The language in which to show names and extents, such as `ja`
    #[arg(long)]
    language: Option<Language>,
    /// The direction for which to show baselines and carets: ltr, rtl, ttb or btt
    #[arg(long, default_value = "ltr")]
    direction: Direction,
    /// Show only these characters' glyphs, with their alternates (for `glyphs`)
    #[arg(long)]
    text: Option<String>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Topic {
    /// The font's name, size, scripts, features and damaged tables
    Summary,
    /// Every string, and the metadata
    Names,
    /// Each table's size and condition
    Tables,
    /// Language systems and features, with their names and parameters
    Features,
    /// Variation axes, named instances and style names
    Axes,
    /// Line, decoration, script and caret metrics
    Metrics,
    /// Each glyph's class, advance, attachment points and alternates
    Glyphs,
    /// Caret positions within ligatures
    Carets,
    /// The baselines of a script
    Baselines,
    /// Suggestions for shrinking and extending lines
    Justification,
    /// Constants and glyph constructions for formulas
    Math,
    /// Embedded bitmaps
    Strikes,
    /// Palettes and colour glyphs
    #[value(alias = "colour")]
    Color,
    /// The sizes at which to hint, and the metrics of hinted text: gasp, hdmx, LTSH and VDMX
    #[value(aliases = ["gasp", "hdmx", "ltsh", "vdmx"])]
    Hinting,
    /// The glyphs that must be antialiased together: MERG
    #[value(alias = "merg")]
    Merging,
    /// The description for PCL 5 printers: PCLT
    #[value(alias = "pclt")]
    Printer,
    /// Digital signatures, which are not verified: DSIG
    #[value(alias = "dsig")]
    Signatures,
}

impl Topic {
    /// The function that describes the topic, and what a font lacks if that finds nothing.
    fn parts(self) -> (fn(&Inspector) -> Value, &'static str) {
        match self {
            Self::Summary => (identity::summary, "content"),
            Self::Names => (identity::names, "names"),
            Self::Tables => (identity::tables, "tables"),
            Self::Features => (features::features, "OpenType features"),
            Self::Axes => (design::axes, "axes"),
            Self::Metrics => (measures::metrics, "metrics"),
            Self::Glyphs => (glyphs::glyphs, "glyphs"),
            Self::Carets => (glyphs::carets, "ligature carets"),
            Self::Baselines => (measures::baselines, "baselines"),
            Self::Justification => (features::justification, "justification data"),
            Self::Math => (math::math, "data for mathematics"),
            Self::Strikes => (images::strikes, "embedded bitmaps"),
            Self::Color => (images::color, "palettes or colour glyphs"),
            Self::Hinting => (devices::hinting, "sizes or metrics for hinting"),
            Self::Merging => (devices::merging, "rules for merging glyphs"),
            Self::Printer => (devices::printer, "description for printers"),
            Self::Signatures => (devices::signatures, "digital signatures"),
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let font = fonts::open_as_is(&arguments.font, arguments.face_index)?;
    font.damaged_tables().for_each(|table| output::report("warning", table));
    let mut font = arguments.instance.apply(&font);
    if let Some(Pair { x, y }) = arguments.font_size {
        font = font.with_scale(x, y);
    }
    if let Some(Pair { x, y }) = arguments.font_ppem {
        font = font.with_ppem(x, y);
    }

    let (describe, subject) = arguments.topic.parts();
    let inspector = Inspector::new(&font, arguments);
    let description = describe(&inspector);
    ensure!(!inspector.is_exhausted(), "the font lists too many entries to show");

    let mut out = output::Output::open(None)?;
    if arguments.json {
        print::json(&mut out, &description)?;
    } else if print::is_empty(&description) {
        writeln!(out, "The font has no {subject}.")?;
    } else {
        print::tables(&mut out, &description)?;
    }
    out.finish()?;
    // What is left of such a file is worth seeing, but must not pass for the font.
    fonts::ensure_whole(&font).with_context(|| arguments.font.display().to_string())
}
