//! Stacks lines.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Align, Block, BlockLine, BlockOptions};
use crate::paragraph::characters::is_hard_break;
use crate::paragraph::wrap::{Breaker, Progress, Room};
use crate::paragraph::{Paragraph, ParagraphError};
use crate::{ShapeError, Shaper};

/// Makes a block one line at a time, each in a room of its own, so that text can flow around
/// things. It comes from [`Paragraph::block_builder`].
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
    block: Block,
    options: BlockOptions,
    breaker: Breaker,
    /// As it was before the latest line.
    earlier: Option<Progress>,
}

impl BlockBuilder {
    pub(in crate::paragraph) fn new(paragraph: &Paragraph, options: &BlockOptions) -> Self {
        let block = Block { paragraph: paragraph.clone(), lines: Vec::new(), width: 0, height: 0 };
        Self { block, options: options.clone(), breaker: Breaker::new(&paragraph.0), earlier: None }
    }

    /// Where the top of the next line will be.
    pub fn y(&self) -> i64 {
        self.block.height
    }

    /// Leaves this much room before the next line. A negative length counts as zero.
    pub fn skip(&mut self, height: i32) {
        self.block.height += i64::from(height.max(0));
    }

    /// Adds the next line, between the two ends of `room`, and gives it. Gives `None` once there
    /// are no more.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn push_line(
        &mut self,
        shaper: &mut Shaper,
        room: Range<i64>,
    ) -> Result<Option<&BlockLine>, ParagraphError> {
        shaper.start_batch();
        Ok(self.push(shaper, room.start, Some(room.end.saturating_sub(room.start).max(0)))?)
    }

    /// Takes back the line that was added last, as when it is too tall for its room. Only one line
    /// can be taken back before the next is added.
    pub fn pop_line(&mut self) -> Option<BlockLine> {
        self.breaker.return_to(self.earlier.take()?);
        self.block.lines.pop().inspect(|line| self.block.height = line.top)
    }

    /// The block of the lines so far.
    pub fn finish(mut self) -> Block {
        self.block.width = self.block.lines.iter().map(|line| line.room_end).fold(0, i64::max);
        self.block
    }

    /// Adds all the lines, at the width of the options.
    pub(in crate::paragraph) fn fill(mut self, shaper: &mut Shaper) -> Result<Block, ShapeError> {
        while self.push(shaper, 0, self.options.width)?.is_some() {}
        if self.options.width.is_none() {
            let width = self.block.lines.iter().map(|line| line.room_end).fold(0, i64::max);
            for line in &mut self.block.lines {
                let indent = line.room_end - line.advance();
                line.align(self.options.align, 0, width, indent);
            }
        }
        Ok(self.finish())
    }

    fn push(
        &mut self,
        shaper: &mut Shaper,
        left: i64,
        width: Option<i64>,
    ) -> Result<Option<&BlockLine>, ShapeError> {
        let (paragraph, options, progress) =
            (&self.block.paragraph.0, &self.options, self.breaker.progress());
        let before = paragraph.text[..self.breaker.offset()].chars().next_back();
        let is_first = before.is_none_or(|last| is_hard_break(last) && last != '\u{2028}');
        let rooms = [is_first, false].map(|is_first| {
            let indent = (i64::from(options.indent) * if is_first { 1 } else { -1 }).max(0);
            Room { width: width.map_or(i64::MAX, |width| width - indent), indent }
        });
        let line = match options.max_lines == Some(self.block.lines.len() + 1) {
            true => self.breaker.last_line(paragraph, shaper, options.wrap, rooms[0])?,
            false => self.breaker.next_line(paragraph, shaper, options.wrap, rooms)?,
        };
        let Some(mut line) = line else { return Ok(None) };
        if options.justifies && width.is_some() && !line.is_last() && line.advance < rooms[0].width
        {
            line = line.justify(shaper, rooms[0].width)?;
        }
        let (above, below) = line.room();
        let (near, far) = if paragraph.stacks_rightward { (below, above) } else { (above, below) };
        let (top, width) = (self.block.height, width.unwrap_or(line.advance + rooms[0].indent));
        let y = top + i64::from(near);
        self.block.height = top.max(y + i64::from(far));
        let mut line = BlockLine { line, x: 0, y, top, bottom: self.block.height, room_end: 0 };
        line.align(options.align, left, width, rooms[0].indent);
        self.block.lines.push(line);
        self.earlier = Some(progress);
        Ok(self.block.lines.last())
    }
}

impl BlockLine {
    fn align(&mut self, align: Align, left: i64, width: i64, indent: i64) {
        let (spare, is_forward) =
            ((width - indent).saturating_sub(self.advance()), self.line.base.is_forward());
        let from_start = match align {
            Align::End => spare.max(0),
            Align::Center => spare.max(0).midpoint((!is_forward).into()),
            Align::Start => 0,
        };
        self.x = left.saturating_add(if is_forward {
            indent.saturating_add(from_start)
        } else {
            spare - from_start
        });
        self.room_end = left.saturating_add(width);
    }
}
