//! Stage 1: the text with its styles, spans and objects, as the caller gave them.

mod breaking;
mod east_asian;
mod features;
mod font_style;
#[cfg(feature = "hyphenation")]
mod hyphenation;
mod objects;
mod ruby;
mod sized_font;
mod source;
mod spans;
mod tab_stop;

use alloc::sync::Arc;

pub use self::breaking::{LineBreak, OverflowWrap, WordBreak};
use self::east_asian::EastAsian;
pub use self::east_asian::{
    Emphasis, HangingPunctuation, RubyPosition, SpacingTrim, TextOrientation,
};
pub(crate) use self::features::EVERYWHERE;
use self::features::Features;
pub use self::font_style::FontStyle;
#[cfg(feature = "hyphenation")]
pub use self::hyphenation::{NoPatterns, check_hyphenation, has_hyphenation_patterns};
pub use self::objects::InlineObject;
pub(crate) use self::objects::{Objects, Placed};
pub(crate) use self::ruby::{Rubies, Ruby};
pub(crate) use self::sized_font::{SizedFont, extent, is_in_color};
pub(crate) use self::source::{Settings, Source, Uses, WordSplitter};
pub(crate) use self::spans::{Spans, StyleId, share_features};
pub use self::tab_stop::{TabAlign, TabStop};
use crate::query::Color;
use crate::{Feature, Font, Language, Tag};

/// The fonts, size and other properties of some text. It is cheap to clone.
///
/// A style holds its fonts scaled to its size, along with their caches. Reuse it across paragraphs.
#[derive(Clone, Debug)]
#[must_use]
pub struct Style {
    pub(crate) fonts: Arc<[SizedFont]>,
    pub(crate) size: i32,
    pub(crate) language: Option<Language>,
    pub(crate) font_style: FontStyle,
    pub(crate) features: Option<Arc<Features>>,
    pub(crate) letter_spacing: i32,
    pub(crate) word_spacing: i32,
    pub(crate) baseline_shift: i32,
    pub(crate) line_height: Option<i32>,
    pub(crate) line_break: LineBreak,
    pub(crate) word_break: WordBreak,
    pub(crate) overflow_wrap: OverflowWrap,
    #[cfg(feature = "hyphenation")]
    pub(crate) hyphenation: hyphenation::Hyphenation,
    pub(crate) east_asian: EastAsian,
    pub(crate) has_line_gap: bool,
    pub(crate) tab_size: u16,
    pub(crate) color: Option<Color>,
    pub(crate) is_underlined: bool,
    pub(crate) is_struck_out: bool,
    pub(crate) user_value: u64,
}

impl Style {
    /// Creates a style. Each grapheme uses the first of `fonts` that supports it.
    ///
    /// `size` is the size of the em in output units. For 16-pixel text, `16 * 64` gives positions
    /// in sixty-fourths of a pixel.
    pub fn new(fonts: &[Font], size: i32) -> Self {
        Self {
            fonts: fonts.iter().map(|font| SizedFont::new(font, size)).collect(),
            size,
            language: None,
            font_style: FontStyle::new(),
            features: None,
            letter_spacing: 0,
            word_spacing: 0,
            baseline_shift: 0,
            line_height: None,
            line_break: LineBreak::default(),
            word_break: WordBreak::default(),
            overflow_wrap: OverflowWrap::default(),
            #[cfg(feature = "hyphenation")]
            hyphenation: Default::default(),
            east_asian: EastAsian::default(),
            has_line_gap: false,
            tab_size: 8,
            color: None,
            is_underlined: false,
            is_struck_out: false,
            user_value: 0,
        }
    }

    /// Sets the language, which selects localized glyphs, punctuation and line-breaking rules.
    pub fn with_language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// Replaces the feature settings. Their ranges are byte offsets in the paragraph's text.
    pub fn with_features(mut self, features: &[Feature]) -> Self {
        self.features = (!features.is_empty()).then(|| Arc::new(Features::new(features)));
        self
    }

    /// Adds space between clusters, except inside a word of a cursive script. Any non-zero spacing
    /// turns off optional ligatures, unless the style's features turn them on.
    pub fn with_letter_spacing(mut self, spacing: i32) -> Self {
        self.letter_spacing = spacing;
        self
    }

    /// Adds this much width to each space between words.
    pub fn with_word_spacing(mut self, spacing: i32) -> Self {
        self.word_spacing = spacing;
        self
    }

    /// Raises the text by this much. A negative value lowers it.
    pub fn with_baseline_shift(mut self, shift: i32) -> Self {
        self.baseline_shift = shift;
        self
    }

    /// Sets the line height, overriding the fonts' metrics. The difference from the first font's
    /// ascent plus descent is split equally above and below the text.
    pub fn with_line_height(mut self, height: i32) -> Self {
        self.line_height = Some(height.max(0));
        self
    }

    /// Sets the [line height](Self::with_line_height) to this multiple of the size.
    pub fn with_line_height_factor(self, factor: f32) -> Self {
        let height = f64::from(self.size).abs() * f64::from(factor);
        self.with_line_height((height + 0.5) as i32)
    }

    /// Adds each font's line gap to the line height, half above and half below. It has no effect if
    /// the style sets a line height.
    pub fn with_line_gap(mut self, is_on: bool) -> Self {
        self.has_line_gap = is_on;
        self
    }

    /// Sets the distance between default tab stops, in spaces. The default is 8 and the minimum is
    /// 1. Only the paragraph's base style is used for this.
    pub fn with_tab_size(mut self, spaces: u16) -> Self {
        self.tab_size = spaces.max(1);
        self
    }

    /// Sets which full-width punctuation is squeezed to half its width.
    pub fn with_spacing_trim(mut self, trim: SpacingTrim) -> Self {
        self.east_asian.spacing_trim = trim;
        self
    }

    /// Puts an eighth of an em between Han or kana and the letters or digits of other scripts:
    /// CSS's `text-autospace`. The style of the Han or kana character decides.
    pub fn with_autospace(mut self, is_on: bool) -> Self {
        self.east_asian.has_autospace = is_on;
        self
    }

    /// Lets punctuation lie outside the width of its line.
    pub fn with_hanging_punctuation(mut self, hanging: HangingPunctuation) -> Self {
        self.east_asian.hanging = hanging;
        self
    }

    /// Sets the orientation of characters in vertical text.
    pub fn with_text_orientation(mut self, orientation: TextOrientation) -> Self {
        self.east_asian.orientation = orientation;
        self
    }

    /// In vertical text, sets each number of up to `most` ASCII digits horizontally within one em:
    /// CSS's `text-combine-upright`. More than 4 counts as 4, and 0 turns it off.
    pub fn with_combined_digits(mut self, most: u8) -> Self {
        self.east_asian.combined_digits = most.min(4);
        self
    }

    /// Sets which side [ruby](super::ParagraphBuilder::with_ruby) goes on. The style at the start
    /// of a ruby's base decides.
    pub fn with_ruby_position(mut self, position: RubyPosition) -> Self {
        self.east_asian.ruby_position = position;
        self
    }

    /// Puts an emphasis mark beside each letter.
    pub fn with_emphasis(mut self, emphasis: Emphasis) -> Self {
        self.east_asian.emphasis = emphasis;
        self
    }

    /// Sets the weight, width and slant that the fallback callback is asked for. It does not change
    /// the style's own fonts.
    pub fn with_font_style(mut self, font_style: FontStyle) -> Self {
        self.font_style = font_style;
        self
    }

    /// Sets how strict the rules for breaking lines are.
    pub fn with_line_break(mut self, rules: LineBreak) -> Self {
        self.line_break = rules;
        self
    }

    /// Sets whether lines may break between letters.
    pub fn with_word_break(mut self, rules: WordBreak) -> Self {
        self.word_break = rules;
        self
    }

    /// Sets what happens to a word that is too long for a line.
    pub fn with_overflow_wrap(mut self, remedy: OverflowWrap) -> Self {
        self.overflow_wrap = remedy;
        self
    }

    /// Turns on hyphenation, using the patterns for the style's language.
    /// [`hyphenates`](Self::hyphenates) tells whether there are any.
    #[cfg(feature = "hyphenation")]
    pub fn with_hyphenation(mut self, is_on: bool) -> Self {
        self.hyphenation.is_on = is_on;
        self
    }

    /// Sets the minimum number of letters in a hyphenated word, before the hyphen, and after it:
    /// CSS's `hyphenate-limit-chars`. Zero uses the language's default.
    #[cfg(feature = "hyphenation")]
    pub fn with_hyphenation_limits(mut self, word: u8, before: u8, after: u8) -> Self {
        self.hyphenation.least = [word, before, after];
        self
    }

    /// Sets whether words that start with a capital letter are hyphenated too. They are by default.
    #[cfg(feature = "hyphenation")]
    pub fn with_capitalized_hyphenation(mut self, is_on: bool) -> Self {
        self.hyphenation.skips_capitalized = !is_on;
        self
    }

    /// Whether hyphenation is on, and there are patterns for the language.
    #[cfg(feature = "hyphenation")]
    pub fn hyphenates(&self) -> bool {
        self.patterns().is_some()
    }

    /// Sets the colour of the glyphs, underline and strikeout. It has no effect on shaping.
    pub fn with_color(mut self, color: Color) -> Self {
        self.color = Some(color);
        self
    }

    /// Underlines the text. [`Block::rules`](super::Block::rules) returns the lines to draw.
    pub fn with_underline(mut self, is_on: bool) -> Self {
        self.is_underlined = is_on;
        self
    }

    /// Strikes the text out. [`Block::rules`](super::Block::rules) returns the lines to draw.
    pub fn with_strikeout(mut self, is_on: bool) -> Self {
        self.is_struck_out = is_on;
        self
    }

    /// Attaches a number of your own to the glyphs, such as the index of a link. It has no effect
    /// on shaping.
    pub fn with_user_value(mut self, value: u64) -> Self {
        self.user_value = value;
        self
    }

    /// The number that was set with [`with_user_value`](Self::with_user_value), or zero.
    pub fn user_value(&self) -> u64 {
        self.user_value
    }

    #[cfg(feature = "hyphenation")]
    pub(crate) fn patterns(&self) -> Option<hypher::Lang> {
        hyphenation::patterns(self.language.as_ref().filter(|_| self.hyphenation.is_on)?)
    }

    #[cfg(feature = "hyphenation")]
    pub(crate) fn may_hyphenate(&self) -> bool {
        self.hyphenates()
    }

    #[cfg(not(feature = "hyphenation"))]
    pub(crate) fn may_hyphenate(&self) -> bool {
        false
    }

    /// Whether text in the two styles can be shaped as one run. It compares feature lists by
    /// identity, so equal lists must already be shared.
    pub(crate) fn shapes_like(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|s| s.fonts.iter().map(|font| font.source.id()));
        let plain = |s: &Self| {
            let lengths = [s.size, s.letter_spacing, s.word_spacing, s.baseline_shift];
            (
                lengths,
                s.line_height,
                s.has_line_gap,
                s.east_asian,
                s.font_style,
                s.features.as_ref().map(Arc::as_ptr),
            )
        };
        plain(self) == plain(other) && self.language == other.language && own.eq(others)
    }

    /// Returns the style for ruby and emphasis marks on text in this style. `fonts` must be at half
    /// its size.
    pub(crate) fn for_annotation(&self, fonts: Arc<[SizedFont]>) -> Self {
        let plain = Self {
            fonts,
            language: self.language.clone(),
            font_style: self.font_style,
            ..Self::new(&[], self.size / 2)
        };
        plain
            .with_spacing_trim(SpacingTrim::SpaceAll)
            .with_features(&[Feature::new(Tag::new(b"ruby"), 1)])
    }

    /// The language's first subtag.
    pub(crate) fn primary_language(&self) -> &str {
        self.language.as_ref().and_then(|tag| tag.as_str().split('-').next()).unwrap_or_default()
    }

    pub(crate) fn is_chinese(&self) -> bool {
        matches!(self.primary_language(), "zh" | "yue" | "cmn" | "lzh" | "wuu")
    }

    pub(crate) fn is_chinese_or_japanese(&self) -> bool {
        self.primary_language() == "ja" || self.is_chinese()
    }

    /// The font that sets a line's baseline and minimum height.
    pub(crate) fn first_font(&self) -> &Font {
        &self.fonts[0].sized
    }

    /// The ascent and descent of the first font.
    pub(crate) fn extent(&self, is_vertical: bool) -> (i32, i32) {
        if is_vertical { extent(self.first_font(), true) } else { self.fonts[0].extent }
    }
}
