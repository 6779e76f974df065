//! Lines in their places, and what editors and renderers ask of them.

mod builder;
mod cursor;
mod options;
mod rectangles;

use alloc::vec::Vec;
use core::ops::Deref;

pub use builder::BlockBuilder;
pub use cursor::{Cursor, Motion};
pub use options::{Align, BlockOptions};
pub use rectangles::{Decoration, Rect};

use super::{Line, Paragraph};

/// The lines of a paragraph, aligned and stacked. It comes from [`Paragraph::layout`].
///
/// In a block, x runs to the right from its left edge, and y down from its top. In vertical text,
/// x runs down the lines and y across them: to the left from the right edge, or the other way if the
/// paragraph [stacks rightward](Paragraph::stacks_rightward).
#[derive(Clone, Debug)]
pub struct Block {
    paragraph: Paragraph,
    lines: Vec<BlockLine>,
    width: i64,
    height: i64,
}

impl Block {
    /// The paragraph that the lines are of.
    pub fn paragraph(&self) -> &Paragraph {
        &self.paragraph
    }

    /// The lines, in the order of the text.
    pub fn lines(&self) -> &[BlockLine] {
        &self.lines
    }

    /// The width that was asked for, or else that of the longest line.
    pub fn width(&self) -> i64 {
        self.width
    }

    /// The y of the bottom of the last line.
    pub fn height(&self) -> i64 {
        self.height
    }
}

/// A [`Line`] in its place in a block.
#[derive(Clone, Debug)]
pub struct BlockLine {
    line: Line,
    x: i64,
    y: i64,
    top: i64,
    bottom: i64,
    room_end: i64,
}

impl BlockLine {
    /// The x of the left end of the line's advance, from which its positions count.
    pub fn x(&self) -> i64 {
        self.x
    }

    /// The y of the baseline.
    pub fn y(&self) -> i64 {
        self.y
    }

    /// The y at which the line's room starts.
    pub fn top(&self) -> i64 {
        self.top
    }

    /// The y at which the line's room ends.
    pub fn bottom(&self) -> i64 {
        self.bottom
    }
}

impl Deref for BlockLine {
    type Target = Line;

    fn deref(&self) -> &Line {
        &self.line
    }
}
