//! CSS's settings for Chinese and Japanese text.

/// Which full-width punctuation loses the blank half of its em: CSS's
/// [`text-spacing-trim`](https://www.w3.org/TR/css-text-4/#text-spacing-trim-property).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpacingTrim {
    /// Adjacent punctuation marks share one blank half. Closing punctuation at the end of a line
    /// loses its blank if the line would not otherwise fit.
    #[default]
    Normal,
    /// All punctuation keeps its full width.
    SpaceAll,
    /// Like `Normal`, and an opening bracket at the start of a line loses its blank too.
    TrimStart,
}

/// Which punctuation may lie outside a line's width: CSS's
/// [`hanging-punctuation`](https://www.w3.org/TR/css-text-3/#hanging-punctuation-property).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct HangingPunctuation {
    pub(crate) first: bool,
    pub(crate) last: bool,
    pub(crate) allows_end: bool,
}

impl HangingPunctuation {
    /// Creates a value with which nothing hangs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Hangs an opening bracket or quotation mark that starts the text or follows a hard break.
    pub fn with_first(self, first: bool) -> Self {
        Self { first, ..self }
    }

    /// Hangs a closing bracket or quotation mark that ends the text or comes before a hard break.
    pub fn with_last(self, last: bool) -> Self {
        Self { last, ..self }
    }

    /// Hangs a full stop or a comma at the end of a line, if the line would not otherwise fit.
    pub fn with_allow_end(self, allows_end: bool) -> Self {
        Self { allows_end, ..self }
    }
}

/// The orientation of characters in vertical text: CSS's
/// [`text-orientation`](https://www.w3.org/TR/css-writing-modes-3/#text-orientation).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextOrientation {
    /// East Asian characters stand upright, and others lie sideways.
    #[default]
    Mixed,
    /// All characters stand upright and read downward, except those of vertical scripts such as
    /// Mongolian.
    Upright,
    /// All characters lie sideways.
    Sideways,
}

/// Which side of the text ruby goes on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RubyPosition {
    /// Above the text, or on its right in a vertical line.
    #[default]
    Over,
    /// Below the text, or on its left in a vertical line.
    Under,
}

/// The mark beside each letter of emphasized text: CSS's
/// [`text-emphasis`](https://www.w3.org/TR/css-text-decor-3/#emphasis-marks).
///
/// Marks are half the size of the text. They go below horizontal Chinese, and otherwise on the
/// [`Over`](RubyPosition::Over) side. Spaces and punctuation get no mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Emphasis {
    /// No mark.
    #[default]
    None,
    /// A sesame dot in vertical Japanese, and otherwise a round dot.
    Usual,
    /// The given character.
    Mark(char),
}

/// A style's East Asian settings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct EastAsian {
    pub spacing_trim: SpacingTrim,
    pub has_autospace: bool,
    pub hanging: HangingPunctuation,
    pub orientation: TextOrientation,
    pub combined_digits: u8,
    pub ruby_position: RubyPosition,
    pub emphasis: Emphasis,
}
