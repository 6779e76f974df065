use crate::paragraph::wrap::Wrap;

/// Where a line lies in its room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// On the side where its paragraph's lines start: the right, if that runs right to left.
    #[default]
    Start,
    /// On the other side.
    End,
    /// In the middle, or half a unit to the left of it.
    Center,
}

/// How a paragraph is set as a [`Block`](super::Block).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct BlockOptions {
    pub(crate) width: Option<i64>,
    pub(crate) wrap: Wrap,
    pub(crate) align: Align,
    pub(crate) justifies: bool,
    pub(crate) indent: i32,
    pub(crate) max_lines: Option<usize>,
}

impl BlockOptions {
    /// Lines that end only at hard breaks, in a block as wide as the longest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Wraps lines at this width. A negative one counts as zero.
    pub fn with_width(self, width: i64) -> Self {
        Self { width: Some(width.max(0)), ..self }
    }

    /// Sets how lines get their ends.
    pub fn with_wrap(self, wrap: Wrap) -> Self {
        Self { wrap, ..self }
    }

    /// Sets where lines lie. One that is too long starts at the start of its room.
    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Has each line [justified](crate::paragraph::Line::justified), unless it
    /// [is a last one](crate::paragraph::Line::is_last).
    pub fn with_justify(self, justifies: bool) -> Self {
        Self { justifies, ..self }
    }

    /// Indents the first line, and each that follows a hard break other than U+2028. A negative
    /// length indents all the other lines, so that the first ones hang.
    pub fn with_indent(self, indent: i32) -> Self {
        Self { indent, ..self }
    }

    /// Stops after this many lines, and at least one. The last ends in an ellipsis if text is left over.
    pub fn with_max_lines(self, count: usize) -> Self {
        Self { max_lines: Some(count.max(1)), ..self }
    }
}
