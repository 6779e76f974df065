use alloc::sync::Arc;

use aksara_unicode::internal::Properties;
use once_cell::race::OnceBool;

use super::characters::is_letter;
use super::coverage::is_in_color;
use super::features::Features;
use super::run::extent;
use super::{FontStyle, LineBreak, OverflowWrap, WordBreak};
use crate::{Feature, Font, Language, Script};

/// How a stretch of text looks. It is cheap to clone.
///
/// A style holds its fonts at its size, with what shaping learns about them there, so keep it for
/// many paragraphs.
#[derive(Clone, Debug)]
#[must_use]
pub struct Style {
    pub(super) fonts: Arc<[SizedFont]>,
    pub(super) size: i32,
    pub(super) language: Option<Language>,
    pub(super) font_style: FontStyle,
    pub(super) features: Option<Arc<Features>>,
    pub(super) letter_spacing: i32,
    pub(super) word_spacing: i32,
    pub(super) baseline_shift: i32,
    pub(super) line_height: Option<i32>,
    pub(super) line_break: LineBreak,
    pub(super) word_break: WordBreak,
    pub(super) overflow_wrap: OverflowWrap,
    #[cfg(feature = "hyphenation")]
    pub(super) wants_hyphens: bool,
    pub(super) user_value: u64,
}

/// A font as the caller gave it, and at a style's size.
#[derive(Debug)]
pub(super) struct SizedFont {
    pub source: Font,
    pub sized: Font,
    /// Its ascent and descent in horizontal text.
    pub extent: (i32, i32),
    is_for_emoji: OnceBool,
}

impl SizedFont {
    pub fn new(source: &Font, size: i32) -> Self {
        let scale = (source.instance().x_scale(), source.instance().y_scale());
        let sized =
            if scale == (size, size) { source.clone() } else { source.with_scale(size, size) };
        Self {
            source: source.clone(),
            extent: extent(&sized, false),
            sized,
            is_for_emoji: OnceBool::new(),
        }
    }

    /// Whether the font has pictures and no letters. Its digits and spaces are then not for text.
    pub fn is_for_emoji(&self) -> bool {
        self.is_for_emoji.get_or_init(|| {
            let (font, has_script) =
                (&self.source, |c| Properties::of(c).script() != Script::COMMON);
            (is_in_color(font) || font.glyph('😀').is_some())
                && !font.characters().any(|(c, _)| is_letter(c) && has_script(c))
        })
    }
}

impl Style {
    /// Sets each grapheme in the first of `fonts` that has it. `size` is the em in the unit of the
    /// output: for 16-pixel text, `16 * 64` gives sixty-fourths of a pixel.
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
            wants_hyphens: false,
            user_value: 0,
        }
    }

    /// Sets the language, which selects localized forms and punctuation, and rules for breaking lines.
    pub fn with_language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// Replaces the feature settings. Their ranges count the bytes of the paragraph's text.
    pub fn with_features(mut self, features: &[Feature]) -> Self {
        self.features = (!features.is_empty()).then(|| Arc::new(Features::new(features)));
        self
    }

    /// Adds this much between the clusters of a line, except inside a word of a cursive script. Any
    /// amount but zero turns off the optional ligatures, unless the features turn them on.
    pub fn with_letter_spacing(mut self, spacing: i32) -> Self {
        self.letter_spacing = spacing;
        self
    }

    /// Adds this much to each space between words.
    pub fn with_word_spacing(mut self, spacing: i32) -> Self {
        self.word_spacing = spacing;
        self
    }

    /// Raises the text by this much, or lowers it if that is negative.
    pub fn with_baseline_shift(mut self, shift: i32) -> Self {
        self.baseline_shift = shift;
        self
    }

    /// Gives the text this much room across its line, whatever its fonts ask for. What that adds to the
    /// first font's ascent and descent is shared equally between the two sides.
    pub fn with_line_height(mut self, height: i32) -> Self {
        self.line_height = Some(height.max(0));
        self
    }

    /// Tells the fallback callback what the fonts look like. It does not change the style's own.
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

    /// Sets what becomes of a word that is too long for a line.
    pub fn with_overflow_wrap(mut self, remedy: OverflowWrap) -> Self {
        self.overflow_wrap = remedy;
        self
    }

    /// Lets lines break inside words, by the patterns of the style's language. See
    /// [`hyphenates`](Self::hyphenates).
    #[cfg(feature = "hyphenation")]
    pub fn with_hyphenation(mut self, is_on: bool) -> Self {
        self.wants_hyphens = is_on;
        self
    }

    /// Whether hyphenation is on, and there are patterns for the language.
    #[cfg(feature = "hyphenation")]
    pub fn hyphenates(&self) -> bool {
        super::breaks::patterns(self).is_some()
    }

    /// Sets a number, such as a colour, that the glyphs carry. It has no effect on shaping.
    pub fn with_user_value(mut self, value: u64) -> Self {
        self.user_value = value;
        self
    }

    /// Whether text in the two styles is shaped as one. Equal features must have been shared.
    pub(super) fn shapes_like(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|s| s.fonts.iter().map(|font| font.source.id()));
        let plain = |s: &Self| {
            let lengths = [s.size, s.letter_spacing, s.word_spacing, s.baseline_shift];
            (lengths, s.line_height, s.font_style, s.features.as_ref().map(Arc::as_ptr))
        };
        plain(self) == plain(other) && self.language == other.language && own.eq(others)
    }

    /// The language's first subtag.
    pub(super) fn primary_language(&self) -> &str {
        self.language.as_ref().and_then(|tag| tag.as_str().split('-').next()).unwrap_or_default()
    }

    pub(super) fn is_chinese_or_japanese(&self) -> bool {
        matches!(self.primary_language(), "ja" | "zh" | "yue" | "cmn" | "lzh" | "wuu")
    }

    /// The font that gives lines their baseline and their least height.
    pub(super) fn first_font(&self) -> &Font {
        &self.fonts[0].sized
    }

    /// The ascent and descent of the first font.
    pub(super) fn extent(&self, is_vertical: bool) -> (i32, i32) {
        if is_vertical { extent(self.first_font(), true) } else { self.fonts[0].extent }
    }
}
