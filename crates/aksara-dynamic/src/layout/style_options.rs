//! The options that a span may change, and what each does to a style.

use aksara::paragraph::{
    Emphasis, HangingPunctuation, LineBreak, OverflowWrap, RubyPosition, SpacingTrim, Style,
    TextOrientation, WordBreak,
};
use aksara::query::Color;

use super::Unit;
use super::plain::Plain;
use crate::{Error, Input, Result};

const LINE_BREAKS: [(&str, LineBreak); 4] = [
    ("strict", LineBreak::Strict),
    ("normal", LineBreak::Normal),
    ("loose", LineBreak::Loose),
    ("anywhere", LineBreak::Anywhere),
];
const WORD_BREAKS: [(&str, WordBreak); 3] = [
    ("normal", WordBreak::Normal),
    ("break-all", WordBreak::BreakAll),
    ("keep-all", WordBreak::KeepAll),
];
const OVERFLOW_WRAPS: [(&str, OverflowWrap); 3] = [
    ("normal", OverflowWrap::Normal),
    ("break-word", OverflowWrap::BreakWord),
    ("anywhere", OverflowWrap::Anywhere),
];
const SPACING_TRIMS: [(&str, SpacingTrim); 3] = [
    ("normal", SpacingTrim::Normal),
    ("space-all", SpacingTrim::SpaceAll),
    ("trim-start", SpacingTrim::TrimStart),
];
const ORIENTATIONS: [(&str, TextOrientation); 3] = [
    ("mixed", TextOrientation::Mixed),
    ("upright", TextOrientation::Upright),
    ("sideways", TextOrientation::Sideways),
];
const RUBY_POSITIONS: [(&str, RubyPosition); 2] =
    [("over", RubyPosition::Over), ("under", RubyPosition::Under)];

/// Sets one option of a style, or says what is wrong with its value.
pub(super) fn apply(style: Style, name: &str, value: &Plain, unit: Unit) -> Result<Style> {
    Ok(match name {
        // A style is made with these, or only its runs carry them.
        "fonts" | "features" | "data" => style,
        "size" => unit.read(value).map(|_| style)?,
        "background" => read_color(value).map(|_| style)?,

        "language" => style.with_language(value.parsed()?),
        "color" => style.with_color(read_color(value)?),
        "underline" => style.with_underline(value.flag()?),
        "strikeout" => style.with_strikeout(value.flag()?),
        "letter_spacing" => style.with_letter_spacing(unit.read(value)?),
        "word_spacing" => style.with_word_spacing(unit.read(value)?),
        "baseline_shift" => style.with_baseline_shift(unit.read(value)?),
        "line_height" => style.with_line_height(unit.read(value)?),
        "line_height_factor" => style.with_line_height_factor(value.number()?),
        "line_gap" => style.with_line_gap(value.flag()?),
        "tab_size" => style.with_tab_size(value.whole()?),
        "line_break" => style.with_line_break(value.one_of(&LINE_BREAKS)?),
        "word_break" => style.with_word_break(value.one_of(&WORD_BREAKS)?),
        "overflow_wrap" => style.with_overflow_wrap(value.one_of(&OVERFLOW_WRAPS)?),
        "spacing_trim" => style.with_spacing_trim(value.one_of(&SPACING_TRIMS)?),
        "autospace" => style.with_autospace(value.flag()?),
        "hanging_punctuation" => style.with_hanging_punctuation(hanging(value)?),
        "text_orientation" => style.with_text_orientation(value.one_of(&ORIENTATIONS)?),
        "combine_digits" => style.with_combined_digits(value.whole()?),
        "ruby_position" => style.with_ruby_position(value.one_of(&RUBY_POSITIONS)?),
        "emphasis" => style.with_emphasis(emphasis(value)?),
        _ => return apply_hyphenation(style, name, value),
    })
}

#[cfg(feature = "hyphenation")]
fn apply_hyphenation(style: Style, name: &str, value: &Plain) -> Result<Style> {
    Ok(match name {
        "hyphenate" => style.with_hyphenation(value.flag()?),
        "hyphenate_capitalized" => style.with_capitalized_hyphenation(value.flag()?),
        "hyphenate_limits" => {
            let [word, before, after] = hyphenation_limits(value)?;
            style.with_hyphenation_limits(word, before, after)
        }
        _ => return Err(Error::unknown()),
    })
}

/// With no patterns, the options are only checked.
#[cfg(not(feature = "hyphenation"))]
fn apply_hyphenation(style: Style, name: &str, value: &Plain) -> Result<Style> {
    match name {
        "hyphenate" | "hyphenate_capitalized" => value.flag().map(|_| style),
        "hyphenate_limits" => hyphenation_limits(value).map(|_| style),
        _ => Err(Error::unknown()),
    }
}

fn hyphenation_limits(value: &Plain) -> Result<[u8; 3]> {
    let wanted = "give three numbers: the fewest letters of a word, before a hyphen, and after it";
    value.list(Plain::whole)?.try_into().map_err(|_| Error::of(wanted))
}

fn hanging(value: &Plain) -> Result<HangingPunctuation> {
    type Setter = fn(HangingPunctuation, bool) -> HangingPunctuation;
    let kinds: [(_, Setter); 3] = [
        ("first", HangingPunctuation::with_first),
        ("last", HangingPunctuation::with_last),
        ("allow-end", HangingPunctuation::with_allow_end),
    ];
    let setters = match value {
        Plain::Text(_) => vec![value.one_of(&kinds)?],
        _ => value.list(|kind| kind.one_of(&kinds))?,
    };
    Ok(setters.into_iter().fold(HangingPunctuation::new(), |own, set| set(own, true)))
}

fn emphasis(value: &Plain) -> Result<Emphasis> {
    match value {
        Plain::Flag(true) => Ok(Emphasis::Usual),
        Plain::Flag(false) => Ok(Emphasis::None),
        Plain::Text(_) => value.character().map(Emphasis::Mark),
        _ => Err(Error::needs("a boolean, or the character of the mark")),
    }
}

pub(crate) fn read_color(given: &impl Input) -> Result<Color> {
    let wanted = "give a CSS colour, such as #c00, teal or rgba(0, 0, 0, 0.5)";
    let svgtypes::Color { red, green, blue, alpha } =
        given.text()?.parse().map_err(|_| Error::of(wanted))?;
    Ok(Color::new(red, green, blue, alpha))
}
