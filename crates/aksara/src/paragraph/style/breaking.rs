//! [CSS's settings](https://www.w3.org/TR/css-text-3/#line-breaking) for breaking lines.

/// How strict the rules for breaking lines are: CSS's `line-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineBreak {
    /// Unicode's rules, unchanged.
    #[default]
    Strict,
    /// Like `Strict`, but a line may start with a small kana or a prolonged sound mark.
    Normal,
    /// Like `Normal`, but a line may start with an iteration mark and, in Chinese and Japanese,
    /// with some punctuation.
    Loose,
    /// A line may end after any grapheme.
    Anywhere,
}

/// Whether lines may break between letters: CSS's `word-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordBreak {
    /// Follows the usual rules of each script.
    #[default]
    Normal,
    /// Allows a break between letters in every script.
    BreakAll,
    /// Allows no break between letters, even in Chinese, Japanese or Korean.
    KeepAll,
}

/// What happens to a word that is too long for a line: CSS's `overflow-wrap`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OverflowWrap {
    /// The word overflows the line.
    Normal,
    /// The word is split between graphemes.
    #[default]
    BreakWord,
    /// Like `BreakWord`, and the paragraph's [minimum
    /// width](crate::paragraph::Paragraph::content_widths) assumes that words can be split.
    Anywhere,
}
