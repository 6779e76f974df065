//! [CSS's settings](https://www.w3.org/TR/css-text-3/#line-breaking) for breaking lines.

/// How strict the rules for breaking lines are: CSS's `line-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineBreak {
    /// Unicode's rules as they stand.
    #[default]
    Strict,
    /// A line may also start with a small kana or a sign for a long vowel.
    Normal,
    /// It may also start with an iteration mark and, in Chinese and Japanese, with some punctuation.
    Loose,
    /// A line may end after any grapheme.
    Anywhere,
}

/// Whether lines may break between letters: CSS's `word-break`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordBreak {
    /// As is usual in each script.
    #[default]
    Normal,
    /// In every script.
    BreakAll,
    /// Not even in Chinese, Japanese or Korean.
    KeepAll,
}

/// What becomes of a word that is too long for a line: CSS's `overflow-wrap`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OverflowWrap {
    /// It runs past the line's end.
    Normal,
    /// It is cut between graphemes.
    #[default]
    BreakWord,
    /// It is cut, and the paragraph's [least width](crate::paragraph::Paragraph::content_widths)
    /// counts on that.
    Anywhere,
}
