//! The seventh stage: lines in their places, in block coordinates.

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

/// The lines of a paragraph, aligned and stacked. It comes from [`Paragraph::layout`].
///
/// In block coordinates, x runs along the lines and y across them, from the first line to the last.
/// For horizontal text that is to the right and down. [`to_page`](Self::to_page) turns them into
/// those of a page in any writing mode.
#[derive(Clone, Debug)]
pub struct Block {
    pub(crate) paragraph: Paragraph,
    pub(crate) lines: Vec<BlockLine>,
    pub(crate) width: i64,
    pub(crate) height: i64,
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

    /// The runs of all the lines, in their places.
    #[inline]
    pub fn runs(&self) -> impl Iterator<Item = BlockRun<'_>> {
        self.lines.iter().flat_map(BlockLine::placed_runs)
    }

    /// The glyphs of all the lines, in their places.
    #[inline]
    pub fn glyphs(&self) -> impl Iterator<Item = BlockGlyph<'_>> {
        self.runs().flat_map(|run| run.placed_glyphs())
    }

    /// The width that was asked for, or else that of the longest line. It lies along x.
    pub fn width(&self) -> i64 {
        self.width
    }

    /// The y of the bottom of the last line.
    pub fn height(&self) -> i64 {
        self.height
    }

    /// The transform from block coordinates to a page whose x runs right and whose y runs down, with
    /// the block's top left corner at the origin. For horizontal text it changes nothing.
    pub fn to_page(&self) -> Transform {
        let paragraph = &self.paragraph.0;
        match (paragraph.source.is_vertical(), paragraph.analysis.stacks_rightward) {
            (false, _) => Transform::new([1, 0], [0, 1], [0, 0]),
            (true, true) => Transform::new([0, 1], [1, 0], [0, 0]),
            (true, false) => Transform::new([0, 1], [-1, 0], [self.height, 0]),
        }
    }

    /// The areas to fill for a decoration of part of the text. They go by the first font of each
    /// style, so that a rule runs straight under the fonts that stand in for it. They leave out the
    /// spaces that hang at the ends of lines.
    pub fn decoration(&self, range: Range<usize>, decoration: Decoration) -> Vec<Rect> {
        self.lines_of(&range).flat_map(|line| decoration::areas(line, &range, decoration)).collect()
    }

    /// The underlines and strikeouts that the styles ask for, each with its style's colour.
    pub fn rules(&self) -> Vec<(Rect, Option<Color>)> {
        self.rules_within(0..usize::MAX)
    }

    /// The [`rules`](Self::rules) of a part of the text, such as one line.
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

    /// The lines that show some of `range`.
    pub(crate) fn lines_of(&self, range: &Range<usize>) -> impl Iterator<Item = &BlockLine> {
        let first = self.lines.partition_point(|line| line.range.end <= range.start);
        let lines = self.lines[first..]
            .iter()
            .take_while(|line| !range.is_empty() && line.range.start < range.end);
        lines.filter(|line| !line.range.is_empty())
    }
}

/// A [`Line`] in its place in a block.
#[derive(Clone, Debug)]
pub struct BlockLine {
    pub(crate) line: Line,
    pub(crate) x: i64,
    pub(crate) y: i64,
    pub(crate) top: i64,
    pub(crate) bottom: i64,
    /// The x's between which it was set, unless the block was given no width.
    pub(crate) room: Option<Range<i64>>,
    indent: i64,
    /// The end of the text that decided where it ends.
    pub(crate) looked_to: usize,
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

    /// The line's runs in their places, from the least x, and then its [annotations](Line::annotations).
    #[inline]
    pub fn placed_runs(&self) -> impl Iterator<Item = BlockRun<'_>> {
        self.line.runs().chain(self.line.annotations()).map(|run| BlockRun::new(self, run))
    }

    /// The y of what is `above` the baseline, or to the right of it in vertical text.
    #[inline]
    fn y_of(&self, above: i64) -> i64 {
        if self.paragraph.analysis.stacks_rightward { self.y + above } else { self.y - above }
    }

    /// The area between two positions along the line and two heights above its baseline.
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
