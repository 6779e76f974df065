//! Runs and glyphs in block coordinates.

use core::ops::Deref;

use super::{BlockLine, Rect, Transform};
use crate::paragraph::fonts::Orientation;
use crate::paragraph::line::{LineGlyph, LineRun};

/// A [`LineRun`] with its position in a block.
#[derive(Clone, Copy, Debug)]
pub struct BlockRun<'a> {
    line: &'a BlockLine,
    run: LineRun<'a>,
}

impl<'a> BlockRun<'a> {
    pub(super) fn new(line: &'a BlockLine, run: LineRun<'a>) -> Self {
        Self { line, run }
    }

    /// Returns the run's box: its advance along the line, and its ascent and descent across it. If
    /// the run is an inline object, draw the object here.
    pub fn rect(&self) -> Rect {
        let (start, (ascent, descent)) = (self.run.position(), self.run.reach());
        self.line.area(start..start + self.run.advance(), [ascent.into(), -i64::from(descent)])
    }

    /// Returns the run's glyphs with their positions, in order of increasing x.
    #[inline]
    pub fn placed_glyphs(&self) -> impl Iterator<Item = BlockGlyph<'a>> + use<'a> {
        let (x, y, up) = (self.line.x, self.line.y, self.line.y_of(1) - self.line.y);
        self.run.positioned_glyphs().map(move |(glyph, [along, above])| BlockGlyph {
            glyph,
            origin: [x.saturating_add(along), y + up * above],
            up,
        })
    }
}

impl<'a> Deref for BlockRun<'a> {
    type Target = LineRun<'a>;

    fn deref(&self) -> &LineRun<'a> {
        &self.run
    }
}

/// A [`LineGlyph`] with its position in a block.
#[derive(Clone, Copy, Debug)]
pub struct BlockGlyph<'a> {
    glyph: LineGlyph<'a>,
    origin: [i64; 2],
    /// The change in y for one unit above the baseline: 1 or -1.
    up: i64,
}

impl BlockGlyph<'_> {
    /// The x of the glyph's origin in the block. It includes the glyph's offset.
    #[inline]
    pub fn x(&self) -> i64 {
        self.origin[0]
    }

    /// The y of the glyph's origin in the block. It includes the glyph's offset.
    #[inline]
    pub fn y(&self) -> i64 {
        self.origin[1]
    }

    /// Returns the transform from the coordinates of the glyph's outline to those of the block.
    /// Follow it with [`Block::to_page`](super::Block::to_page) to draw the glyph in any writing
    /// mode.
    pub fn transform(&self) -> Transform {
        match self.glyph.run.orientation() {
            Orientation::Upright => Transform::new([0, self.up], [-1, 0], self.origin),
            _ => Transform::new([1, 0], [0, self.up], self.origin),
        }
    }
}

impl<'a> Deref for BlockGlyph<'a> {
    type Target = LineGlyph<'a>;

    #[inline]
    fn deref(&self) -> &LineGlyph<'a> {
        &self.glyph
    }
}
