//! The options of `aksara shape`, and what they mean to the library.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use aksara::Font;
use anyhow::{Result, ensure};
use clap::{Args, ValueHint};

use super::format::Style;
use super::shared::{ShapingArguments, TextArguments};
use crate::failure::Misuse;
use crate::fonts::{Hints, InstanceArguments};
use crate::values::{Number, Pair};

const BACK_END: &str = "ot";

/// The options of `aksara shape`.
#[derive(Debug, Args)]
pub struct Arguments {
    /// The font file [default: the embedded DejaVu Sans]
    #[arg(value_name = "FONT", value_hint = ValueHint::FilePath)]
    first: Option<PathBuf>,
    /// The text [default: standard input, a run a line]
    #[arg(value_name = "TEXT")]
    second: Option<String>,
    /// Read one request a line, its arguments separated by `;`, and answer each with one line
    #[arg(long)]
    pub(super) batch: bool,

    #[command(flatten, next_help_heading = "Font")]
    pub(super) font: FontArguments,
    #[command(flatten, next_help_heading = "Text")]
    pub(super) text: TextArguments,
    #[command(flatten, next_help_heading = "Shaping")]
    pub(super) shaping: ShapingArguments,
    #[command(flatten)]
    pub(super) run: RunArguments,
    #[command(flatten, next_help_heading = "Output")]
    pub(super) style: Style,
    #[command(flatten, next_help_heading = "Back ends")]
    pub(super) back_ends: BackEndArguments,
}

/// Where the font and the text come from.
#[derive(Debug)]
pub struct Sources<'a> {
    pub font: Option<&'a Path>,
    pub text: Option<&'a str>,
}

impl Arguments {
    /// Sorts out the two bare arguments: after `--font-file`, the first is the text.
    pub(super) fn sources(&self) -> Result<Sources<'_>> {
        let (font, bare_text) = match (&self.font.font_file, &self.first) {
            (Some(font), Some(text)) => {
                ensure!(
                    self.second.is_none(),
                    Misuse("give the font once, and put the text in quotes")
                );
                ensure!(text.to_str().is_some(), Misuse("the text is not UTF-8"));
                (Some(font), text.to_str())
            }
            (named, bare) => (named.as_ref().or(bare.as_ref()), self.second.as_deref()),
        };
        Ok(Sources { font: font.map(PathBuf::as_path), text: self.text.given(bare_text)? })
    }

    pub fn output_file(&self) -> Option<&Path> {
        self.style.output_file.as_deref()
    }
}

/// The options of hb-shape that choose among its back ends. There is one of each kind here.
#[derive(Debug, Args)]
pub struct BackEndArguments {
    /// The shapers to try
    #[arg(long, alias = "shaper", value_name = "LIST", value_delimiter = ',', value_parser = [BACK_END])]
    shapers: Vec<String>,
    /// What opens the font
    #[arg(long, value_name = "NAME", value_parser = [BACK_END])]
    face_loader: Option<String>,
    /// What measures its glyphs
    #[arg(long, value_name = "NAME", value_parser = [BACK_END])]
    font_funcs: Option<String>,
    /// List the shapers, and stop
    #[arg(long)]
    list_shapers: bool,
    /// List the face loaders, and stop
    #[arg(long)]
    list_face_loaders: bool,
    /// List the font functions, and stop
    #[arg(long)]
    list_font_funcs: bool,
}

impl BackEndArguments {
    /// The list that the options ask for in place of glyphs.
    pub fn list(&self) -> Option<&'static str> {
        (self.list_shapers || self.list_face_loaders || self.list_font_funcs).then_some(BACK_END)
    }
}

/// What `aksara shape` does with a run, beside shaping it.
#[derive(Debug, Args)]
pub struct RunArguments {
    /// Parse the text as glyphs, such as `[A=0+1270|V]`, and print them without shaping
    #[arg(long)]
    pub glyphs: bool,
    /// Give each cluster's advance to its first glyph, and sort the others
    #[arg(long)]
    pub normalize_glyphs: bool,
    /// Check the order of the clusters, and that the glyph flags are correct
    #[arg(long)]
    pub verify: bool,
    /// Shape each run this many times, for timing
    #[arg(short = 'n', long, value_name = "N", default_value = "1")]
    pub num_iterations: NonZeroU32,
}

#[derive(Clone, Debug, PartialEq, Args)]
pub struct FontArguments {
    /// The font file, in place of FONT
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    font_file: Option<PathBuf>,
    /// The face to use in a collection
    #[arg(short = 'y', long, value_name = "INDEX", default_value_t = 0)]
    pub face_index: u32,
    /// Units to the em: one number, `x,y`, or `upem` for the font's own [default: upem]
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    font_size: Option<Size>,
    /// Pixels to the em, which select device adjustments and bitmap strikes
    #[arg(long, value_name = "X[,Y]")]
    font_ppem: Option<Pair<u32>>,
    /// Take advances, extents and anchors from outlines that are hinted for --font-ppem
    #[arg(long, value_name = "MODE", requires = "font_ppem")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    hinted: Option<Hints>,
    /// The size in points, which selects tracking
    #[arg(long, value_name = "POINTS")]
    font_ptem: Option<Number>,
    /// Synthetic boldness, as a fraction of the em
    #[arg(long, value_name = "X[,Y]", allow_hyphen_values = true)]
    font_bold: Option<Pair<Number>>,
    /// Synthetic boldness that leaves the advances as they are
    #[arg(long, value_name = "X[,Y]", allow_hyphen_values = true, overrides_with = "font_bold")]
    font_grade: Option<Pair<Number>>,
    /// Synthetic slant, as a ratio such as 0.2
    #[arg(long, value_name = "RATIO", allow_hyphen_values = true)]
    font_slant: Option<Number>,
    #[command(flatten)]
    instance: InstanceArguments,
}

impl FontArguments {
    /// `font` at the instance, size and style that the options ask for.
    pub fn apply(&self, font: &Font) -> Font {
        let mut font = self.instance.apply(font);
        if let Some(Size::Scaled(Pair { x, y })) = self.font_size {
            font = font.with_scale(x.0 as i32, y.0 as i32);
        }
        if let Some(Pair { x, y }) = self.font_ppem {
            if let Some(hints) = self.hinted {
                font = hints.apply(&font, f64::from(font.scale().1).abs() / f64::from(y));
            }
            font = font.with_ppem(x, y);
        }
        if let Some(points) = self.font_ptem {
            font = font.with_point_size(points.0 as f32);
        }
        if let Some(Pair { x, y }) = self.font_bold {
            font = font.with_synthetic_bold(x.0 as f32, y.0 as f32, false);
        }
        if let Some(Pair { x, y }) = self.font_grade {
            font = font.with_synthetic_bold(x.0 as f32, y.0 as f32, true);
        }
        if let Some(slant) = self.font_slant {
            font = font.with_synthetic_slant(slant.0 as f32);
        }
        font
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Size {
    FontUnits,
    Scaled(Pair<Number>),
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "upem" { Ok(Self::FontUnits) } else { text.parse().map(Self::Scaled) }
    }
}
