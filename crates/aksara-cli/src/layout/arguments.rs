//! The options that say what text to set, and how.

use std::path::PathBuf;

use aksara::paragraph::Style;
use aksara::{Direction, Feature, Language};
use anyhow::Result;
use clap::{ArgGroup, ValueHint, value_parser};

use super::discovery::{NamedFont, SystemFonts};
use crate::fonts::{self, InstanceArguments};
use crate::lists::{List, parse_code_points};
use crate::text::Lines;

#[derive(Debug, clap::Args)]
#[command(group = ArgGroup::new("source").args(["words", "text", "unicodes", "text_file"]))]
pub struct ParagraphArguments {
    /// The text [default: standard input]
    #[arg(value_name = "TEXT")]
    words: Option<String>,
    /// The text, in place of TEXT
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// The text as code points, such as `U+0627,U+0644`
    #[arg(short, long, value_name = "LIST", value_parser = parse_code_points)]
    unicodes: Option<String>,
    /// Read the text from a file, or from standard input for `-`
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    text_file: Option<PathBuf>,
    /// A font file, `FILE#INDEX` in a collection, or an installed family. Repeat it for fallbacks
    /// [default: DejaVu Sans, then the installed fonts]
    #[arg(long, value_name = "FONT", value_hint = ValueHint::FilePath)]
    pub font: Vec<PathBuf>,
    /// Units to the em
    #[arg(long, value_name = "SIZE", default_value_t = 1000, value_parser = value_parser!(i32).range(1..))]
    pub font_size: i32,
    #[command(flatten)]
    instance: InstanceArguments,
    /// Wrap lines at this length, in the units of the size
    #[arg(long, value_parser = value_parser!(i64).range(0..))]
    pub width: Option<i64>,
    /// Stretch each line but a paragraph's last to the width
    #[arg(long, requires = "width")]
    pub justify: bool,
    /// The base direction: ltr, rtl, ttb or btt [default: that of each paragraph's first letter]
    #[arg(long)]
    pub direction: Option<Direction>,
    /// A BCP 47 tag, such as `ur` or `zh-Hant`
    #[arg(long, value_name = "TAG")]
    pub language: Option<Language>,
    /// Feature settings, such as `-liga,ss01`
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    features: Option<List<Feature>>,
    /// Add this much between letters that do not join
    #[arg(long, value_name = "LENGTH", default_value_t = 0, allow_negative_numbers = true)]
    letter_spacing: i32,
}

impl ParagraphArguments {
    /// Restates every length in a unit that is `factor` times finer.
    pub fn multiply_lengths(&mut self, factor: i32) {
        self.font_size = self.font_size.saturating_mul(factor);
        self.letter_spacing = self.letter_spacing.saturating_mul(factor);
        self.width = self.width.map(|width| width.saturating_mul(factor.into()));
    }

    pub(super) fn text(&self) -> Result<String> {
        match [&self.words, &self.text, &self.unicodes].into_iter().flatten().next() {
            Some(text) => Ok(text.clone()),
            None => Lines::open(self.text_file.as_deref())?.join(),
        }
    }

    pub(super) fn fonts(&self, system: &mut SystemFonts) -> Result<Vec<NamedFont>> {
        let mut listed =
            self.font.iter().map(|name| system.open(name)).collect::<Result<Vec<_>>>()?;
        if listed.is_empty() {
            listed.push(NamedFont { name: "DejaVu Sans".into(), font: fonts::open(None, 0)? });
        }
        // In a list with variable fonts, the options are for those.
        let has_variable = listed.iter().any(|named| named.font.axes().next().is_some());
        for NamedFont { font, .. } in &mut listed {
            if !has_variable || font.axes().next().is_some() {
                *font = self.instance.apply(font);
            }
        }
        Ok(listed)
    }

    pub(super) fn style(&self, fonts: &[NamedFont]) -> Style {
        let fonts = Vec::from_iter(fonts.iter().map(|named| named.font.clone()));
        let style = Style::new(&fonts, self.font_size)
            .with_features(self.features.as_deref().unwrap_or_default())
            .with_letter_spacing(self.letter_spacing);
        self.language.iter().cloned().fold(style, Style::with_language)
    }
}
