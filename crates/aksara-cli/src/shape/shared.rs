//! The options for text and shaping that `aksara shape` shares with `aksara diff`.

use std::path::PathBuf;

use aksara::{ClusterLevel, Direction, Feature, GlyphId, Ignorables, Language, Options, Script};
use anyhow::{Result, ensure};
use clap::builder::TypedValueParser;
use clap::{Args, ValueHint};

use crate::failure::Misuse;
use crate::values::{List, OrEmpty, parse_code_points};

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
    /// The text, unless it is to be read. `bare` is one that no option names.
    pub fn given<'a>(&'a self, bare: Option<&'a str>) -> Result<Option<&'a str>> {
        let mut texts =
            [bare, self.text.as_deref(), self.unicodes.as_deref()].into_iter().flatten();
        let text = texts.next();
        ensure!(
            texts.next().is_none() && (text.is_none() || self.text_file.is_none()),
            Misuse("give the text in one way only: as TEXT, --text, --unicodes or --text-file")
        );
        Ok(text)
    }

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
    direction: Option<OrEmpty<Direction>>,
    /// An ISO 15924 code, such as `Deva` [default: guessed from the text]
    #[arg(long)]
    script: Option<OrEmpty<Script>>,
    /// A BCP 47 tag, such as `tr` [default: none]
    #[arg(long)]
    language: Option<OrEmpty<Language>>,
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
    /// Compute the unsafe-to-concat flags
    #[arg(long)]
    pub unsafe_to_concat: bool,
    /// Compute the safe-to-insert-tatweel flags
    #[arg(long)]
    safe_to_insert_tatweel: bool,
}

impl ShapingArguments {
    /// The context is the text before and after each run.
    pub fn options(&self, [before, after]: [&str; 2]) -> Options {
        let mut options = Options::new()
            .with_features(self.features())
            .with_context(before, after)
            .with_start_of_text(self.bot)
            .with_cluster_level(self.cluster_level)
            .with_ignorables(self.ignorables())
            .with_concat_flags(self.unsafe_to_concat)
            .with_tatweel_flags(self.safe_to_insert_tatweel)
            .with_invisible_glyph(GlyphId::new(self.invisible_glyph.unwrap_or(0)))
            .with_missing_glyph(GlyphId::new(self.not_found_glyph.unwrap_or(0)));
        options
            .set_missing_selector_glyph(self.not_found_variation_selector_glyph.map(GlyphId::new));
        options.set_direction(OrEmpty::get(&self.direction).copied());
        options.set_script(OrEmpty::get(&self.script).copied());
        options.set_language(self.language().cloned());
        options
    }

    pub fn language(&self) -> Option<&Language> {
        OrEmpty::get(&self.language)
    }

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
