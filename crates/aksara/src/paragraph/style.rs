use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::{Feature, Font, Language};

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
    pub(super) features: Vec<Feature>,
    pub(super) letter_spacing: i32,
    pub(super) user_value: u64,
}

/// A font as the caller gave it, and at a style's size.
#[derive(Clone, Debug)]
pub(super) struct SizedFont {
    pub source: Font,
    pub sized: Font,
}

impl SizedFont {
    pub fn new(source: &Font, size: i32) -> Self {
        let scale = (source.instance().x_scale(), source.instance().y_scale());
        let sized =
            if scale == (size, size) { source.clone() } else { source.with_scale(size, size) };
        Self { source: source.clone(), sized }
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
            features: Vec::new(),
            letter_spacing: 0,
            user_value: 0,
        }
    }

    /// Sets the language, which selects the fonts' localized forms.
    pub fn with_language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// Replaces the feature settings. Their ranges count the bytes of the paragraph's text.
    pub fn with_features(mut self, features: &[Feature]) -> Self {
        self.features = features.into();
        self
    }

    /// Adds this much after each cluster that does not join the next. Any amount but zero turns
    /// off the optional ligatures, unless the features turn them on.
    pub fn with_letter_spacing(mut self, spacing: i32) -> Self {
        self.letter_spacing = spacing;
        self
    }

    /// Sets a number, such as a colour, that the glyphs carry. It has no effect on shaping.
    pub fn with_user_value(mut self, value: u64) -> Self {
        self.user_value = value;
        self
    }

    /// Whether text in the two styles is shaped as one.
    pub(super) fn shapes_like(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|s| s.fonts.iter().map(|font| font.source.id()));
        (self.size, self.letter_spacing) == (other.size, other.letter_spacing)
            && (&self.language, &self.features) == (&other.language, &other.features)
            && own.eq(others)
    }

    /// The font that gives lines their baseline and their least height.
    pub(super) fn first_font(&self) -> &Font {
        &self.fonts[0].sized
    }
}
