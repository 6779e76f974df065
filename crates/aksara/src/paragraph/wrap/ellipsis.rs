//! Cuts a line short, and shows that with an ellipsis.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Attempt, Start};
use crate::ShapeError;
use crate::paragraph::Line;
use crate::paragraph::characters::{SOFT_HYPHEN, hangs};
use crate::paragraph::item::total_advance;
use crate::paragraph::line::Bounds;
use crate::paragraph::signs::Sign;

/// How often a line that is still too long gives up one grapheme, before it gives up half.
const GENTLE_RETRIES: usize = 8;

impl Attempt<'_> {
    /// All up to the next hard break, or as much as fits before an ellipsis.
    pub(super) fn hard_line(&mut self) -> Result<(Line, Start), ShapeError> {
        let last = self.ruler.words[self.start.word].last as usize;
        let whole = self.line_through(&self.ruler.words[last])?;
        let line = if whole.advance <= self.room.width { whole } else { self.truncated()? };
        Ok((line, Start::after(&self.ruler.words, last)))
    }

    /// As much as fits before an ellipsis, up to the next hard break.
    pub(super) fn truncated(&mut self) -> Result<Line, ShapeError> {
        let (start, words) = (self.start.offset, self.words());
        let fitting = self
            .cuts(words[words.len() - 1].content_end)
            .take_while(|&(_, length)| length <= self.room.width);
        let is_visible = |&(end, _): &(usize, i64)| {
            !self.paragraph.text[..end].ends_with(|c| hangs(c) || c == SOFT_HYPHEN)
        };
        let mut ends: Vec<_> = fitting.filter(is_visible).collect();
        let mut retries = 0;
        loop {
            let (end, length) = ends.pop().unwrap_or((start, 0));
            let last = self.paragraph.item_at(end.saturating_sub(1).max(start));
            let last = &self.paragraph.items[last];
            let ellipsis = self.paragraph.sign(Sign::Ellipsis, last, end, self.shaper)?;
            let room = self.room.width.saturating_sub(total_advance(&ellipsis.glyphs));
            if end > start && length > room {
                while ends.pop_if(|&mut (_, length)| length > room).is_some() {}
                continue;
            }
            let bounds = Bounds { sign: Some(Arc::new(ellipsis)), ..self.bounds(end) };
            let line = Line::new(self.paragraph, self.shaper, bounds)?;
            if line.advance <= self.room.width || end == start {
                return Ok(line);
            }
            retries += 1;
            if retries > GENTLE_RETRIES {
                ends.truncate(ends.len() / 2);
            }
        }
    }
}
