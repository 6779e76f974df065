//! Stage 7: positions lines in block coordinates.

mod builder;
mod decoration;
mod geometry;
mod glyphs;
mod height;
mod options;

use alloc::vec::Vec;
use core::ops::{Deref, Range};

pub use self::builder::BlockBuilder;
pub use self::decoration::Decoration;
pub use self::geometry::{Rect, Transform};
pub use self::glyphs::{BlockGlyph, BlockRun};
pub use self::options::{Align, BlockOptions};
use super::line::Line;
use super::shape::Paragraph;
use crate::query::Color;

/// The lines of a paragraph, wrapped, aligned and stacked. Create one with [`Paragraph::layout`].
///
/// In block coordinates, x runs along the lines, and y runs from the first line to the last. For
/// horizontal text, that means right and down. [`to_page`](Self::to_page) converts them to page
/// coordinates in any writing mode.
#[derive(Clone, Debug)]
pub struct Block {
    pub(crate) paragraph: Paragraph,
    pub(crate) lines: Vec<BlockLine>,
    pub(crate) width: i64,
    pub(crate) height: i64,
}

impl Block {
    /// The paragraph that was laid out.
    pub fn paragraph(&self) -> &Paragraph {
        &self.paragraph
    }

    /// The lines, in text order.
    pub fn lines(&self) -> &[BlockLine] {
        &self.lines
    }

    /// Returns the runs of all the lines, with their positions.
    #[inline]
    pub fn runs(&self) -> impl Iterator<Item = BlockRun<'_>> {
        self.lines.iter().flat_map(BlockLine::placed_runs)
    }

    /// Returns the glyphs of all the lines, with their positions.
    #[inline]
    pub fn glyphs(&self) -> impl Iterator<Item = BlockGlyph<'_>> {
        self.runs().flat_map(|run| run.placed_glyphs())
    }

    /// The block's size along x: the requested width, or the longest line's if none was requested.
    pub fn width(&self) -> i64 {
        self.width
    }

    /// The block's size along y, down to the bottom of the last line.
    pub fn height(&self) -> i64 {
        self.height
    }

    /// Returns the transform from block coordinates to page coordinates, in which x runs right, y
    /// runs down, and the block's top left corner is the origin. For horizontal text it is the
    /// identity.
    pub fn to_page(&self) -> Transform {
        let paragraph = &self.paragraph.0;
        match (paragraph.source.is_vertical(), paragraph.analysis.stacks_rightward) {
            (false, _) => Transform::new([1, 0], [0, 1], [0, 0]),
            (true, true) => Transform::new([0, 1], [1, 0], [0, 0]),
            (true, false) => Transform::new([0, 1], [-1, 0], [self.height, 0]),
        }
    }

    /// Returns the rectangles to fill to decorate a range of the text.
    ///
    /// Their position and thickness come from the first font of each style, so an underline stays
    /// straight across fallback fonts. Spaces that hang at the end of a line are not decorated.
    pub fn decoration(&self, range: Range<usize>, decoration: Decoration) -> Vec<Rect> {
        self.lines_of(&range).flat_map(|line| decoration::areas(line, &range, decoration)).collect()
    }

    /// Returns the rectangles of the underlines and strikeouts that the styles ask for, each with
    /// its style's colour.
    pub fn rules(&self) -> Vec<(Rect, Option<Color>)> {
        self.rules_within(0..usize::MAX)
    }

    /// Returns the [underlines and strikeouts](Self::rules) within a range of the text, such as one
    /// line.
    pub fn rules_within(&self, part: Range<usize>) -> Vec<(Rect, Option<Color>)> {
        let (spans, mut start, mut rules) =
            (&self.paragraph.0.source.spans, part.start, Vec::new());
        for &(end, id) in spans.within(&part) {
            let (range, style) =
                (core::mem::replace(&mut start, end)..end.min(part.end), spans.style(id));
            let kinds = [
                (style.is_underlined, Decoration::Underline),
                (style.is_struck_out, Decoration::Strikeout),
            ];
            for (_, kind) in kinds.into_iter().filter(|&(is_on, _)| is_on) {
                rules.extend(
                    self.decoration(range.clone(), kind)
                        .into_iter()
                        .map(|area| (area, style.color)),
                );
            }
        }
        rules
    }

    /// Returns the lines that overlap `range`.
    pub(crate) fn lines_of(&self, range: &Range<usize>) -> impl Iterator<Item = &BlockLine> {
        let first = self.lines.partition_point(|line| line.range.end <= range.start);
        let lines = self.lines[first..]
            .iter()
            .take_while(|line| !range.is_empty() && line.range.start < range.end);
        lines.filter(|line| !line.range.is_empty())
    }
}

/// A [`Line`] with its position in a block.
#[derive(Clone, Debug)]
pub struct BlockLine {
    pub(crate) line: Line,
    pub(crate) x: i64,
    pub(crate) y: i64,
    pub(crate) top: i64,
    pub(crate) bottom: i64,
    /// The x range that the line was laid out in. `None` if the block was given no width.
    pub(crate) x_range: Option<Range<i64>>,
    indent: i64,
    /// The end of the text that was examined to choose the line's end.
    pub(crate) examined_to: usize,
}

impl BlockLine {
    /// The x of the line's left end. Positions along the line are relative to it.
    pub fn x(&self) -> i64 {
        self.x
    }

    /// The y of the baseline.
    pub fn y(&self) -> i64 {
        self.y
    }

    /// The y of the top of the line box.
    pub fn top(&self) -> i64 {
        self.top
    }

    /// The y of the bottom of the line box.
    pub fn bottom(&self) -> i64 {
        self.bottom
    }

    /// Returns the line's runs with their positions, in order of increasing x, followed by its
    /// [annotations](Line::annotations).
    #[inline]
    pub fn placed_runs(&self) -> impl Iterator<Item = BlockRun<'_>> {
        self.line.runs().chain(self.line.annotations()).map(|run| BlockRun::new(self, run))
    }

    /// Converts a height above the baseline (or to its right, in vertical text) to a y.
    #[inline]
    fn y_of(&self, above: i64) -> i64 {
        if self.paragraph.analysis.stacks_rightward { self.y + above } else { self.y - above }
    }

    /// Returns the rectangle between two positions along the line and two heights above its
    /// baseline.
    fn area(&self, along: Range<i64>, heights: [i64; 2]) -> Rect {
        let [start, end] = [along.start, along.end].map(|position| self.x.saturating_add(position));
        Rect::between([start, self.y_of(heights[0])], [end, self.y_of(heights[1])])
    }
}

impl Deref for BlockLine {
    type Target = Line;

    fn deref(&self) -> &Line {
        &self.line
    }
}
