//! The options that say what text to set, and how.

use std::path::{Path, PathBuf};

use aksara::paragraph::{FontStyle, Style};
use aksara::{Direction, Feature, Font, Language, Script};
use anyhow::{Result, ensure};
use clap::{ArgGroup, ValueHint};

use super::discovery::{Finder, NamedFont};
use super::lines::LineArguments;
use crate::failure::Misuse;
use crate::fonts::{self, Hints, InstanceArguments};
use crate::output;
use crate::text::Lines;
use crate::values::{List, Number, OrEmpty, parse_code_points};

#[derive(Debug, clap::Args)]
#[command(group = ArgGroup::new("source").args(["words", "text", "unicodes", "text_file"]))]
pub struct ParagraphArguments {
    /// The text, in quotes if it has spaces [default: standard input]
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
    font: Vec<PathBuf>,
    /// A font file, which comes before those of --font
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    font_file: Option<PathBuf>,
    /// The face to use of --font-file
    #[arg(short = 'y', long, value_name = "INDEX", default_value_t = 0, requires = "font_file")]
    face_index: u32,
    /// Use installed fonts for characters that the named fonts lack
    #[arg(long, alias = "system-fallback")]
    fallback: bool,
    /// Units to the em
    #[arg(long, value_name = "SIZE", default_value = "1000", value_parser = parse_size)]
    pub font_size: f64,
    /// Fit outlines and advances to pixels with the fonts' hints. The size is then in pixels
    #[arg(long, value_name = "MODE")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    hinted: Option<Hints>,
    #[command(flatten)]
    instance: InstanceArguments,
    /// The weight of families and fallback fonts, from 1 to 1000. Bold is 700
    #[arg(long, default_value_t = 400, value_parser = clap::value_parser!(u16).range(1..=1000))]
    weight: u16,
    /// Use the italic faces of families and fallback fonts
    #[arg(long)]
    italic: bool,
    /// The base direction: ltr, rtl, ttb or btt [default: that of each paragraph's first letter]
    #[arg(long)]
    direction: Option<OrEmpty<Direction>>,
    /// An ISO 15924 code, such as `Deva`, for all the text [default: that of each part]
    #[arg(long)]
    script: Option<OrEmpty<Script>>,
    /// A BCP 47 tag, such as `ur` or `zh-Hant`
    #[arg(long, value_name = "TAG")]
    language: Option<OrEmpty<Language>>,
    /// Feature settings, such as `-liga,ss01`
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    features: Option<List<Feature>>,
    /// Add this much between letters that do not join
    #[arg(long, value_name = "LENGTH", default_value = "0", allow_negative_numbers = true)]
    letter_spacing: Number,
    /// Add this much to each space between words
    #[arg(long, value_name = "LENGTH", default_value = "0", allow_negative_numbers = true)]
    word_spacing: Number,
    #[command(flatten)]
    pub(super) lines: LineArguments,
}

impl ParagraphArguments {
    pub(super) fn direction(&self) -> Option<Direction> {
        OrEmpty::get(&self.direction).copied()
    }

    pub(super) fn script(&self) -> Option<Script> {
        OrEmpty::get(&self.script).copied()
    }

    pub(super) fn language(&self) -> Option<&Language> {
        OrEmpty::get(&self.language)
    }

    pub(super) fn wants_fallback(&self) -> bool {
        self.fallback || self.font.is_empty() && self.font_file.is_none()
    }

    pub(super) fn ensure_whole_lengths(&self) -> Result<()> {
        let own = [self.font_size, self.letter_spacing.0, self.word_spacing.0];
        ensure!(
            own.into_iter().chain(self.lines.lengths()).all(|length| length.fract() == 0.0),
            Misuse("layout counts in whole units; multiply the size and the lengths by 64 or so")
        );
        Ok(())
    }

    pub(super) fn text(&self) -> Result<String> {
        // `shape` takes a font in this place.
        if let Some(words) = &self.words
            && words.contains('.')
            && Path::new(words).is_file()
        {
            let advice = "to read the file, give it with --font or --text-file";
            output::report("warning", format_args!("taking `{words}` as the text; {advice}"));
        }
        match [&self.words, &self.text, &self.unicodes].into_iter().flatten().next() {
            Some(text) => Ok(text.clone()),
            None => Lines::open(self.text_file.as_deref())?.join(),
        }
    }

    pub(super) fn fonts(&self, finder: &mut Finder) -> Result<Vec<NamedFont>> {
        let file = self.font_file.iter().map(|path| {
            Ok(NamedFont {
                name: path.display().to_string(),
                font: fonts::open(Some(path), self.face_index)?,
            })
        });
        let named = self.font.iter().map(|name| finder.open(name, self.font_style()));
        let mut listed = file.chain(named).collect::<Result<Vec<_>>>()?;
        if listed.is_empty() {
            listed.push(finder.embedded(self.font_style())?);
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

    pub(super) fn style(&self, fonts: &[NamedFont], fineness: f64) -> Style {
        let units = |length| super::lines::units(length, fineness);
        let fonts = Vec::from_iter(fonts.iter().map(|named| self.hint(&named.font, fineness)));
        let style = Style::new(&fonts, units(self.font_size))
            .with_features(self.features.as_deref().unwrap_or_default())
            .with_font_style(self.font_style())
            .with_letter_spacing(units(self.letter_spacing.0))
            .with_word_spacing(units(self.word_spacing.0));
        self.lines.style(style, self.language(), fineness)
    }

    /// The font with the hinting that the options ask for.
    pub(super) fn hint(&self, font: &Font, units_per_pixel: f64) -> Font {
        self.hinted.map_or_else(|| font.clone(), |hints| hints.apply(font, units_per_pixel))
    }

    fn font_style(&self) -> FontStyle {
        FontStyle::new().with_weight(self.weight).with_italic(self.italic)
    }
}

fn parse_size(text: &str) -> Result<f64, &'static str> {
    let Number(size) = text.parse()?;
    if (1.0..=i32::MAX.into()).contains(&size) {
        Ok(size)
    } else {
        Err("give a size from 1 to 2147483647")
    }
}
