use crate::paragraph::wrap::{Ellipsis, Wrap};

/// How a line is aligned within the available width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Aligned to the side on which the paragraph starts: the left, or the right for right-to-left
    /// text.
    #[default]
    Start,
    /// Aligned to the side opposite the paragraph's start.
    End,
    /// Centred. An odd unit of spare width goes on the right.
    Center,
    /// Aligned to the smallest x, whatever the text's direction.
    Left,
    /// Aligned to the largest x, whatever the text's direction.
    Right,
}

/// Options for laying out a paragraph as a [`Block`](super::Block).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct BlockOptions {
    pub(crate) width: Option<i64>,
    pub(crate) wrap: Wrap,
    pub(crate) ellipsis: Ellipsis,
    pub(crate) align: Align,
    pub(crate) justifies: bool,
    pub(crate) indent: i32,
    pub(crate) max_lines: Option<usize>,
}

impl BlockOptions {
    /// Creates the default options: lines end only at hard breaks, and the block is as wide as its
    /// longest line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Wraps lines at this width. A negative width counts as zero.
    pub fn with_width(self, width: i64) -> Self {
        Self { width: Some(width.max(0)), ..self }
    }

    /// Sets the method for choosing line breaks.
    pub fn with_wrap(self, wrap: Wrap) -> Self {
        Self { wrap, ..self }
    }

    /// Sets which part of an overlong line [`Wrap::Truncate`] replaces with an ellipsis.
    pub fn with_ellipsis(self, ellipsis: Ellipsis) -> Self {
        Self { ellipsis, ..self }
    }

    /// Sets the alignment of lines. A line that is too long for the width is always aligned to the
    /// start.
    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// [Justifies](crate::paragraph::Line::justified) every line except a paragraph's
    /// [last](crate::paragraph::Line::is_last). With greedy wrapping, a line of Chinese or Japanese
    /// then takes one more word if squeezing its punctuation makes that fit.
    pub fn with_justify(self, justifies: bool) -> Self {
        Self { justifies, ..self }
    }

    /// Indents the first line, and every line that follows a hard break other than U+2028. A
    /// negative value gives a hanging indent: all the other lines are indented instead.
    pub fn with_indent(self, indent: i32) -> Self {
        Self { indent, ..self }
    }

    /// Limits the number of lines. Zero counts as one. If text is left over, the last line ends in
    /// an ellipsis.
    pub fn with_max_lines(self, count: usize) -> Self {
        Self { max_lines: Some(count.max(1)), ..self }
    }
}
