//! The options that say how lines are broken and placed.

use aksara::Language;
use aksara::paragraph::{
    Align, BlockOptions, Ellipsis, LineBreak, OverflowWrap, ParagraphBuilder, Style, TabAlign,
    TabStop, WordBreak, Wrap, check_hyphenation,
};

use super::east_asian::EastAsianArguments;
use crate::output;
use crate::values::{Number, one_of};

const WRAPS: &[(&str, Wrap)] = &[
    ("greedy", Wrap::Greedy),
    ("optimal", Wrap::Optimal),
    ("balance", Wrap::Balance),
    ("truncate", Wrap::Truncate),
];
const ALIGNS: &[(&str, Align)] = &[
    ("start", Align::Start),
    ("end", Align::End),
    ("center", Align::Center),
    ("left", Align::Left),
    ("right", Align::Right),
];
const ELLIPSES: &[(&str, Ellipsis)] =
    &[("start", Ellipsis::Start), ("middle", Ellipsis::Middle), ("end", Ellipsis::End)];
const LINE_BREAKS: &[(&str, LineBreak)] = &[
    ("auto", LineBreak::Strict),
    ("strict", LineBreak::Strict),
    ("normal", LineBreak::Normal),
    ("loose", LineBreak::Loose),
    ("anywhere", LineBreak::Anywhere),
];
const WORD_BREAKS: &[(&str, WordBreak)] = &[
    ("normal", WordBreak::Normal),
    ("break-all", WordBreak::BreakAll),
    ("keep-all", WordBreak::KeepAll),
];
const OVERFLOW_WRAPS: &[(&str, OverflowWrap)] = &[
    ("normal", OverflowWrap::Normal),
    ("break-word", OverflowWrap::BreakWord),
    ("anywhere", OverflowWrap::Anywhere),
];

#[derive(Debug, clap::Args)]
pub struct LineArguments {
    /// Wrap lines at this length, in the units of the size
    #[arg(long, value_name = "LENGTH", value_parser = parse_length)]
    width: Option<f64>,
    /// How to choose line breaks: line by line, for the whole paragraph, for even lengths, or not
    /// at all but with an ellipsis
    #[arg(long, value_name = "WAY", default_value = "greedy", value_parser = one_of(WRAPS))]
    pub wrap: Wrap,
    /// The part of a long line that `--wrap truncate` leaves out
    #[arg(long, value_name = "PART", default_value = "end", value_parser = one_of(ELLIPSES))]
    pub ellipsis: Ellipsis,
    /// The alignment of lines within the width
    #[arg(long, value_name = "SIDE", default_value = "start", value_parser = one_of(ALIGNS))]
    align: Align,
    /// Stretch each line but a paragraph's last to the width
    #[arg(long, requires = "width")]
    justify: bool,
    /// Break words by the patterns of --language
    #[arg(long, requires = "language")]
    hyphenate: bool,
    /// Indent each paragraph's first line, or its others if the length is negative
    #[arg(long, value_name = "LENGTH", default_value = "0", allow_negative_numbers = true)]
    indent: Number,
    /// The distance between baselines [default: the fonts' ascent and descent]
    #[arg(long, value_name = "LENGTH", value_parser = parse_length)]
    line_height: Option<f64>,
    /// Where tabs stop, in order, such as `900,4000:center,9000:end,12000:decimal`
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parse_tab_stop)]
    tab_stops: Vec<(f64, TabAlign)>,
    /// How many spaces apart the stops after those of --tab-stops are
    #[arg(long, value_name = "COUNT", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..))]
    tab_size: u16,
    /// Stop after this many lines, with an ellipsis if text is left over
    #[arg(long, value_name = "COUNT")]
    max_lines: Option<std::num::NonZeroUsize>,
    /// Set the text in a terminal's grid: each grapheme takes one cell or two
    #[arg(long, value_name = "LENGTH", value_parser = parse_cell_width)]
    cell_width: Option<f64>,
    /// Give two cells to characters whose East Asian width is ambiguous
    #[arg(long, requires = "cell_width")]
    ambiguous_wide: bool,
    /// How strict the rules for breaking lines are, as in CSS
    #[arg(long, value_name = "RULES", default_value = "auto", value_parser = one_of(LINE_BREAKS))]
    line_break: LineBreak,
    /// Whether lines may break between letters, as in CSS
    #[arg(long, value_name = "RULES", default_value = "normal", value_parser = one_of(WORD_BREAKS))]
    word_break: WordBreak,
    /// Whether to split a word that is too long for a line, as in CSS
    #[arg(long, value_name = "RULES", default_value = "break-word", value_parser = one_of(OVERFLOW_WRAPS))]
    overflow_wrap: OverflowWrap,
    #[command(flatten)]
    pub east_asian: EastAsianArguments,
}

/// In each method, the unit of the result is `fineness` times finer than that of the options.
impl LineArguments {
    pub fn lengths(&self) -> impl Iterator<Item = f64> {
        let single = [self.width, Some(self.indent.0), self.line_height, self.cell_width];
        single.into_iter().flatten().chain(self.tab_stops.iter().map(|&(position, _)| position))
    }

    pub fn style(&self, style: Style, language: Option<&Language>, fineness: f64) -> Style {
        let style = language.into_iter().cloned().fold(style, Style::with_language);
        let style = self
            .east_asian
            .style(style)
            .with_tab_size(self.tab_size)
            .with_line_break(self.line_break)
            .with_word_break(self.word_break)
            .with_overflow_wrap(self.overflow_wrap)
            .with_hyphenation(self.hyphenate);
        if self.hyphenate
            && let Err(fault) = check_hyphenation(language)
        {
            output::report("warning", format!("not hyphenating: {fault}"));
        }
        self.line_height
            .map(|height| units(height, fineness))
            .into_iter()
            .fold(style, Style::with_line_height)
    }

    pub fn builder<'a>(
        &self,
        builder: ParagraphBuilder<'a>,
        fineness: f64,
    ) -> ParagraphBuilder<'a> {
        let stop = |&(position, align): &(f64, _)| TabStop::new(units(position, fineness), align);
        let stops = Vec::from_iter(self.tab_stops.iter().map(stop));
        let cell_width = self.cell_width.map(|width| units(width, fineness));
        cell_width.into_iter().fold(
            builder.with_tab_stops(&stops).with_ambiguous_wide(self.ambiguous_wide),
            ParagraphBuilder::with_cell_width,
        )
    }

    pub fn options(&self, fineness: f64) -> BlockOptions {
        let options = BlockOptions::new()
            .with_wrap(self.wrap)
            .with_ellipsis(self.ellipsis)
            .with_align(self.align)
            .with_justify(self.justify)
            .with_indent(units(self.indent.0, fineness));
        let width = self.width.map(|width| (width * fineness).round() as i64);
        let options = width.into_iter().fold(options, BlockOptions::with_width);
        self.max_lines.map(usize::from).into_iter().fold(options, BlockOptions::with_max_lines)
    }
}

pub fn units(length: f64, fineness: f64) -> i32 {
    (length * fineness).round() as i32
}

fn parse_length(text: &str) -> Result<f64, &'static str> {
    let Number(length) = text.parse()?;
    if length >= 0.0 { Ok(length) } else { Err("give a width or length of 0 or more") }
}

fn parse_tab_stop(text: &str) -> Result<(f64, TabAlign), &'static str> {
    let (position, align) = text.split_once(':').unwrap_or((text, "start"));
    let align = match align {
        "start" => TabAlign::Start,
        "center" => TabAlign::Center,
        "end" => TabAlign::End,
        "decimal" => TabAlign::Decimal('.'),
        "decimal-comma" => TabAlign::Decimal(','),
        _ => return Err("after the colon, write start, center, end, decimal or decimal-comma"),
    };
    Ok((parse_length(position)?, align))
}

fn parse_cell_width(text: &str) -> Result<f64, &'static str> {
    let Number(width) = text.parse()?;
    if width >= 1.0 { Ok(width) } else { Err("give a width of 1 or more") }
}
