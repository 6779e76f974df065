//! The options for Chinese and Japanese text.

use std::ops::Range;

use aksara::paragraph::{
    Emphasis, HangingPunctuation, ParagraphBuilder, RubyPosition, SpacingTrim, Style,
    TextOrientation,
};
use clap::ValueEnum;

use crate::values::one_of;

const TRIMS: &[(&str, SpacingTrim)] = &[
    ("normal", SpacingTrim::Normal),
    ("space-all", SpacingTrim::SpaceAll),
    ("trim-start", SpacingTrim::TrimStart),
];
const ORIENTATIONS: &[(&str, TextOrientation)] = &[
    ("mixed", TextOrientation::Mixed),
    ("upright", TextOrientation::Upright),
    ("sideways", TextOrientation::Sideways),
];
const RUBY_POSITIONS: &[(&str, RubyPosition)] =
    &[("over", RubyPosition::Over), ("under", RubyPosition::Under)];

#[derive(Debug, clap::Args)]
pub struct EastAsianArguments {
    /// Which full-width punctuation is squeezed to half its width, as in CSS
    #[arg(long, value_name = "RULES", default_value = "normal", value_parser = one_of(TRIMS))]
    spacing_trim: SpacingTrim,
    /// Put an eighth of an em between Han or kana and other letters or digits
    #[arg(long)]
    autospace: bool,
    /// Which punctuation may lie outside the width, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    hanging_punctuation: Vec<Hanging>,
    /// The orientation of characters in vertical text
    #[arg(long, value_name = "WAY", default_value = "mixed", value_parser = one_of(ORIENTATIONS))]
    text_orientation: TextOrientation,
    /// Set numbers of up to this many digits across a vertical line
    #[arg(long, value_name = "COUNT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=4))]
    combine_digits: u8,
    /// Set small text beside these bytes, as in `0:6=とうきょう`. It may be repeated
    #[arg(long, value_name = "START:END=TEXT", value_parser = parse_ruby)]
    ruby: Vec<(Range<usize>, String)>,
    /// The side of the text that ruby is on
    #[arg(long, value_name = "SIDE", default_value = "over", value_parser = one_of(RUBY_POSITIONS))]
    ruby_position: RubyPosition,
    /// Put a mark beside each letter of these bytes. It may be repeated
    #[arg(long, value_name = "START:END", value_parser = parse_range)]
    pub emphasis: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Hanging {
    /// An opening bracket or quotation mark that starts a paragraph
    First,
    /// A closing one that ends a paragraph
    Last,
    /// A full stop or a comma that would not fit on its line
    AllowEnd,
}

impl EastAsianArguments {
    pub fn style(&self, style: Style) -> Style {
        let hangs = |place| self.hanging_punctuation.contains(&place);
        let hanging = HangingPunctuation::new()
            .with_first(hangs(Hanging::First))
            .with_last(hangs(Hanging::Last))
            .with_allow_end(hangs(Hanging::AllowEnd));
        style
            .with_spacing_trim(self.spacing_trim)
            .with_autospace(self.autospace)
            .with_hanging_punctuation(hanging)
            .with_text_orientation(self.text_orientation)
            .with_combined_digits(self.combine_digits)
            .with_ruby_position(self.ruby_position)
    }

    /// Adds the ruby and the emphasis marks. `style` is the base style.
    pub fn annotate<'a>(
        &self,
        builder: ParagraphBuilder<'a>,
        style: &Style,
    ) -> ParagraphBuilder<'a> {
        let marked = style.clone().with_emphasis(Emphasis::Usual);
        let builder =
            self.emphasis.iter().fold(builder, |own, range| own.with_span(range.clone(), &marked));
        self.ruby.iter().fold(builder, |own, (range, text)| own.with_ruby(range.clone(), text))
    }
}

fn parse_range(text: &str) -> Result<Range<usize>, &'static str> {
    let ends =
        text.split_once(':').and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    ends.filter(|range| !range.is_empty())
        .ok_or("give two byte offsets, the lesser first, such as `0:6`")
}

fn parse_ruby(text: &str) -> Result<(Range<usize>, String), &'static str> {
    let (range, ruby) =
        text.split_once('=').ok_or("give a range and its text, such as `0:6=とうきょう`")?;
    Ok((parse_range(range)?, ruby.into()))
}
