//! Stacks lines into a block.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Align, Block, BlockLine, BlockOptions, height};
use crate::paragraph::analyze::characters::is_hard_break;
use crate::paragraph::error::ParagraphError;
use crate::paragraph::line::{Line, justify, squeezable};
use crate::paragraph::shape::Paragraph;
use crate::paragraph::wrap::{LineSpace, Request, Wrapper};
use crate::{ShapeError, Shaper};

/// Builds a block one line at a time. Each line can have its own width and position, so text can
/// flow around floats. Create one with [`Paragraph::block_builder`].
///
/// ```
/// # use aksara::paragraph::{BlockOptions, Paragraph, Style};
/// # let style = Style::new(&[aksara::Font::new(dejavu::sans::regular(), 0)?], 1000);
/// # let shaper = &mut aksara::Shaper::new();
/// let paragraph = Paragraph::builder("Text that flows around a picture", &style).build(shaper)?;
/// let mut builder = paragraph.block_builder(&BlockOptions::new());
/// loop {
///     let left = if builder.y() < 2000 { 4000 } else { 0 };
///     if builder.push_line(shaper, left..9000)?.is_none() {
///         break;
///     }
/// }
/// let starts: Vec<_> = builder.finish().lines().iter().map(|line| line.x()).collect();
/// assert_eq!(starts, [4000, 4000, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct BlockBuilder {
    pub(crate) block: Block,
    options: BlockOptions,
    pub(crate) wrapper: Wrapper,
    /// Whether `pop_line` may remove the last line.
    can_pop: bool,
}

impl BlockBuilder {
    /// A builder whose first line starts at the offset `start`, with its top at `y`.
    pub(crate) fn new(paragraph: &Paragraph, options: &BlockOptions, start: usize, y: i64) -> Self {
        let block = Block { paragraph: paragraph.clone(), lines: Vec::new(), width: 0, height: y };
        Self {
            block,
            options: options.clone(),
            wrapper: Wrapper::new(&paragraph.0, start),
            can_pop: false,
        }
    }

    /// Returns the y of the top of the next line.
    pub fn y(&self) -> i64 {
        self.block.height
    }

    /// Leaves a gap of this height before the next line. A negative height counts as zero.
    pub fn skip(&mut self, height: i32) {
        self.block.height += i64::from(height.max(0));
    }

    /// Lays out the next line within `x_range`, and returns it. Returns `None` when no text is
    /// left.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn push_line(
        &mut self,
        shaper: &mut Shaper,
        x_range: Range<i64>,
    ) -> Result<Option<&BlockLine>, ParagraphError> {
        shaper.start_batch();
        Ok(self.push(shaper, Some(x_range.start..x_range.end.max(x_range.start)))?)
    }

    /// Removes the last line and returns it, for example because it turned out too tall to fit
    /// beside a float. Only one line can be removed before the next is added.
    pub fn pop_line(&mut self) -> Option<BlockLine> {
        let line = self.block.lines.pop_if(|_| core::mem::take(&mut self.can_pop))?;
        (self.wrapper.next, self.block.height) = (Some(line.range.start), line.top);
        Some(line)
    }

    /// Returns a block of the lines added so far.
    pub fn finish(mut self) -> Block {
        Self::settle(&mut self.block, self.options.align);
        self.block
    }

    /// Sets the block's width, then aligns the lines that were laid out without an x range.
    pub(crate) fn settle(block: &mut Block, align: Align) {
        let end = |line: &BlockLine| {
            line.x_range.as_ref().map_or(line.advance + line.indent, |x_range| x_range.end)
        };
        block.width = block.lines.iter().map(end).fold(0, i64::max);
        for line in block.lines.iter_mut().filter(|line| line.x_range.is_none()) {
            line.x = aligned(line, align, 0..block.width);
        }
    }

    /// Adds the next line at the width in the options. Returns false if no text was left.
    pub(crate) fn push_next(&mut self, shaper: &mut Shaper) -> Result<bool, ShapeError> {
        Ok(self.push(shaper, self.options.width.map(|width| 0..width))?.is_some())
    }

    fn push(
        &mut self,
        shaper: &mut Shaper,
        x_range: Option<Range<i64>>,
    ) -> Result<Option<&BlockLine>, ShapeError> {
        let (paragraph, options) = (&self.block.paragraph.0, &self.options);
        let Some(start) = self.wrapper.next else { return Ok(None) };
        let before = paragraph.text()[..start].chars().next_back();
        let is_first = before.is_none_or(|last| is_hard_break(last) && last != '\u{2028}');
        let width = x_range.as_ref().map(|x_range| x_range.end.saturating_sub(x_range.start));
        let [own, later] = [is_first, false].map(|is_first| {
            let indent = (i64::from(options.indent) * if is_first { 1 } else { -1 }).max(0);
            LineSpace { width: width.map_or(i64::MAX, |width| width - indent), indent }
        });
        let lines_left = options.max_lines.map(|most| most - self.block.lines.len());
        let (wrap, ellipsis, justifies) =
            (options.wrap, options.ellipsis, options.justifies && x_range.is_some());
        let request = Request { wrap, space: own, later, lines_left, ellipsis, justifies };
        let Some(mut line) = self.wrapper.next_line(shaper, request)? else { return Ok(None) };
        let is_squeezed = |line: &Line, shaper| {
            Ok::<_, ShapeError>(
                line.advance > own.width && line.advance - squeezable(line, shaper)? <= own.width,
            )
        };
        if justifies && (!line.is_last() && line.advance < own.width || is_squeezed(&line, shaper)?)
        {
            line = justify(&line, shaper, own.width)?;
        }
        let (above, below) = height::extent(&line);
        let (near, far) =
            if paragraph.analysis.stacks_rightward { (below, above) } else { (above, below) };
        let (top, examined_to) = (self.block.height, self.wrapper.examined_to());
        let y = top + i64::from(near);
        let bottom = top.max(y + i64::from(far));
        let mut line = BlockLine {
            line,
            x: 0,
            y,
            top,
            bottom,
            x_range: x_range.clone(),
            indent: own.indent,
            examined_to,
        };
        line.x = x_range.map_or(0, |x_range| aligned(&line, options.align, x_range));
        (self.block.height, self.can_pop) = (bottom, true);
        Ok(Some(self.block.lines.push_mut(line)))
    }
}

/// Returns the x at which to place a line so that it is aligned within `x_range`.
fn aligned(line: &BlockLine, align: Align, x_range: Range<i64>) -> i64 {
    let spare =
        (x_range.end.saturating_sub(x_range.start) - line.indent).saturating_sub(line.advance);
    let is_forward = line.base.is_forward();
    let from_start = match align {
        Align::End => spare.max(0),
        Align::Center => spare.max(0).midpoint((!is_forward).into()),
        Align::Left | Align::Right if (align == Align::Right) == is_forward => spare.max(0),
        Align::Start | Align::Left | Align::Right => 0,
    };
    x_range.start.saturating_add(if is_forward {
        line.indent.saturating_add(from_start)
    } else {
        spare - from_start
    })
}
