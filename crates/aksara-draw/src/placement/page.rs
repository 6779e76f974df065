//! The lines, runs and rules of a block.

use std::ops::Range;

use aksara::Direction;
use aksara::paragraph::{Block, BlockLine, BlockRun, Rect, Transform};

use super::Pen;
use crate::error::DrawError;
use crate::stamp::{PixelRect, Target};

/// A block on its page.
pub(crate) struct Page<'a> {
    block: &'a Block,
    to_page: Transform,
    /// The matrix of `to_page`.
    matrix: [f64; 6],
    is_vertical: bool,
    pen: Pen<'a>,
}

impl<'a> Page<'a> {
    pub fn new(block: &'a Block, pen: Pen<'a>) -> Self {
        let (to_page, matrix) = (block.to_page(), block.to_page().matrix());
        // Whether a step along a line leaves the page's x as it is.
        let is_vertical = matrix[0] == 0.0;
        Self { block, to_page, matrix, is_vertical, pen }
    }

    pub fn line(&self, line: &BlockLine, target: &mut impl Target) -> Result<(), DrawError> {
        let (pen, height) = (self.pen_of(line), line.bottom().saturating_sub(line.top()));
        target
            .frame(self.rect(pen, Rect { x: 0, y: line.top(), width: self.block.width(), height }));
        line.placed_runs().try_for_each(|run| self.run(pen, run, target))
    }

    pub fn lone_run(
        &self,
        line: &BlockLine,
        run: BlockRun<'_>,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        let pen = self.pen_of(line);
        target.frame(self.rect(pen, run.rect()));
        self.run(pen, run, target)
    }

    /// Sends the underlines and strikeouts of a part of the text.
    pub fn rules(&self, part: Range<usize>, target: &mut impl Target) {
        let lines = self.block.lines();
        for (area, color) in self.block.rules_within(part) {
            // A rule snaps along with its line's baseline, so that its distance from the baseline
            // is the same on every line.
            let line = lines.get(lines.partition_point(|line| line.bottom() <= area.y));
            let pen = line.or(lines.last()).map_or(self.pen, |line| self.pen_of(line));
            let mut rect = self.rect(pen, area);
            if pen.options.snaps {
                let (edge, thickness) = match self.is_vertical {
                    true => (&mut rect.x, &mut rect.width),
                    false => (&mut rect.y, &mut rect.height),
                };
                let (middle, whole) = (*edge + *thickness / 2.0, thickness.round().max(1.0));
                (*edge, *thickness) = ((middle - whole / 2.0 + 0.5).floor(), whole);
            }
            target.rule(rect, color.unwrap_or(pen.options.foreground));
        }
    }

    fn run(
        &self,
        pen: Pen<'_>,
        run: BlockRun<'_>,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        let Some(first) = run.placed_glyphs().next() else { return Ok(()) };
        // All the glyphs of a run have the same rotation, so one matrix serves them all. That is much
        // faster than a transform for each.
        let [xx, xy, yx, yy, left, top] = self.matrix;
        let [a, b, c, d, ..] = first.transform().then(self.to_page).matrix();
        let turn = [a, b, c, d];
        let (scale, [x_offset, y_offset]) = (pen.pixels_per_unit, pen.offset);
        let [xx, xy, yx, yy] = [xx * scale, xy * scale, yx * scale, yy * scale];
        let (left, top) = (left * scale + x_offset, top * scale + y_offset);
        let glyphs = run.placed_glyphs().map(move |glyph| {
            let (x, y) = (glyph.x() as f64, glyph.y() as f64);
            (glyph.id(), glyph.color(), [left + xx * x + yx * y, top + xy * x + yy * y])
        });
        pen.run(run.font(), turn, run.direction() == Direction::RightToLeft, glyphs, target)
    }

    fn pen_of(&self, line: &BlockLine) -> Pen<'a> {
        self.pen.snapped(self.to_page.point([0, line.y()]), self.is_vertical)
    }

    fn rect(&self, pen: Pen<'_>, area: Rect) -> PixelRect {
        let Rect { x, y, width, height } = self.to_page.rect(area);
        pen.rect([x, y], [x.saturating_add(width), y.saturating_add(height)])
    }
}
