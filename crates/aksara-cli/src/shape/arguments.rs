//! The options of `aksara shape`, and what they mean to the library.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use aksara::{
    ClusterLevel, Direction, Feature, Font, GlyphId, Ignorables, Language, Options, Script,
};
use anyhow::{Result, ensure};
use clap::builder::TypedValueParser;
use clap::{Args, ValueHint};

use super::format::Style;
use crate::failure::Misuse;
use crate::fonts::InstanceArguments;
use crate::values::{List, Number, Pair, parse_code_points};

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
    #[command(flatten, next_help_heading = "Output")]
    pub(super) style: Style,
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
        let text = &self.text;
        let mut texts =
            [bare_text, text.text.as_deref(), text.unicodes.as_deref()].into_iter().flatten();
        let sources = Sources { font: font.map(PathBuf::as_path), text: texts.next() };
        ensure!(
            texts.next().is_none() && (sources.text.is_none() || text.text_file.is_none()),
            Misuse("give the text in one way only: as TEXT, --text, --unicodes or --text-file")
        );
        Ok(sources)
    }

    pub(super) fn options(&self) -> Options {
        let (shaping, [before, after]) = (&self.shaping, self.text.context());
        let mut options = Options::new()
            .with_features(shaping.features())
            .with_context(before, after)
            .with_start_of_text(shaping.bot)
            .with_cluster_level(shaping.cluster_level)
            .with_ignorables(shaping.ignorables())
            .with_concat_flags(shaping.unsafe_to_concat)
            .with_tatweel_flags(shaping.safe_to_insert_tatweel)
            .with_invisible_glyph(GlyphId::new(shaping.invisible_glyph.unwrap_or(0)))
            .with_missing_glyph(GlyphId::new(shaping.not_found_glyph.unwrap_or(0)));
        if let Some(glyph) = shaping.not_found_variation_selector_glyph {
            options = options.with_missing_selector_glyph(GlyphId::new(glyph));
        }
        if let Some(direction) = shaping.direction {
            options = options.with_direction(direction);
        }
        if let Some(script) = shaping.script {
            options = options.with_script(script);
        }
        if let Some(language) = &shaping.language {
            options = options.with_language(language.clone());
        }
        options
    }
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
    /// The size in points, which selects tracking
    #[arg(long, value_name = "POINTS")]
    font_ptem: Option<Number>,
    /// Synthetic boldness, as a fraction of the em
    #[arg(long, value_name = "X[,Y]", allow_hyphen_values = true)]
    font_bold: Option<Pair<Number>>,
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
            font = font.with_ppem(x, y);
        }
        if let Some(points) = self.font_ptem {
            font = font.with_point_size(points.0 as f32);
        }
        if let Some(Pair { x, y }) = self.font_bold {
            font = font.with_synthetic_bold(x.0 as f32, y.0 as f32);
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

#[derive(Debug, Args)]
pub struct TextArguments {
    /// The text, in place of TEXT
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// Read the text from a file, or from standard input for `-`
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub text_file: Option<PathBuf>,
    /// The text as code points, such as `U+0627,U+0644`
    #[arg(short, long, value_name = "LIST", value_parser = parse_code_points)]
    unicodes: Option<String>,
    /// The text that comes before each run
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    text_before: Option<String>,
    /// The text that comes after each run
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    text_after: Option<String>,
    /// The code points that come before each run
    #[arg(long, value_name = "LIST", value_parser = parse_code_points)]
    unicodes_before: Option<String>,
    /// The code points that come after each run
    #[arg(long, value_name = "LIST", value_parser = parse_code_points)]
    unicodes_after: Option<String>,
    /// Shape the whole text as one run, line ends and all
    #[arg(long)]
    pub single_par: bool,
}

impl TextArguments {
    /// The text before and after each run.
    pub fn context(&self) -> [&str; 2] {
        [(&self.unicodes_before, &self.text_before), (&self.unicodes_after, &self.text_after)]
            .map(|(codes, text)| codes.as_deref().or(text.as_deref()).unwrap_or_default())
    }
}

#[derive(Debug, Args)]
pub struct ShapingArguments {
    /// Feature settings, such as `smcp,-liga,aalt[3:5]=2`
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    features: Option<List<Feature>>,
    /// ltr, rtl, ttb or btt [default: the script's]
    #[arg(long)]
    direction: Option<Direction>,
    /// An ISO 15924 code, such as `Deva` [default: guessed from the text]
    #[arg(long)]
    script: Option<Script>,
    /// A BCP 47 tag, such as `tr` [default: none]
    #[arg(long)]
    language: Option<Language>,
    /// The run begins its paragraph
    #[arg(long)]
    pub bot: bool,
    /// The run ends its paragraph, which changes nothing
    #[arg(long)]
    pub eot: bool,
    /// Show the font's glyphs for joiners and other invisible characters
    #[arg(long)]
    preserve_default_ignorables: bool,
    /// Give no glyph for invisible characters
    #[arg(long)]
    remove_default_ignorables: bool,
    /// The glyph that hides an invisible character [default: the space]
    #[arg(long, value_name = "ID")]
    invisible_glyph: Option<u32>,
    /// The glyph for a character that the font lacks [default: 0]
    #[arg(long, value_name = "ID")]
    not_found_glyph: Option<u32>,
    /// The glyph for a variation selector that the font has no variant for
    #[arg(long, value_name = "ID")]
    not_found_variation_selector_glyph: Option<u32>,
    /// Count clusters in UTF-8 bytes, not in characters
    #[arg(long)]
    pub utf8_clusters: bool,
    /// 0 monotone graphemes, 1 monotone characters, 2 characters, 3 graphemes
    #[arg(long, value_name = "LEVEL", default_value = "0", value_parser = cluster_level())]
    pub cluster_level: ClusterLevel,
    /// Work out the unsafe-to-concat flags
    #[arg(long)]
    pub unsafe_to_concat: bool,
    /// Work out the safe-to-insert-tatweel flags
    #[arg(long)]
    safe_to_insert_tatweel: bool,
    /// Check the order of the clusters, and that the glyph flags keep their promises
    #[arg(long)]
    pub verify: bool,
    /// Shape each run this many times, for timing
    #[arg(short = 'n', long, value_name = "N", default_value = "1")]
    pub num_iterations: NonZeroU32,
}

impl ShapingArguments {
    pub fn features(&self) -> &[Feature] {
        self.features.as_deref().unwrap_or_default()
    }

    fn ignorables(&self) -> Ignorables {
        match (self.preserve_default_ignorables, self.remove_default_ignorables) {
            (true, _) => Ignorables::Preserve,
            (false, true) => Ignorables::Remove,
            (false, false) => Ignorables::Hide,
        }
    }
}

fn cluster_level() -> impl TypedValueParser<Value = ClusterLevel> {
    clap::value_parser!(u8).range(0..=3).map(|number| match number {
        0 => ClusterLevel::MonotoneGraphemes,
        1 => ClusterLevel::MonotoneCharacters,
        2 => ClusterLevel::Characters,
        _ => ClusterLevel::Graphemes,
    })
}
