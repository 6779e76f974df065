//! Cuts a paragraph into lines.
//!
//! The paragraph's own glyphs say about where a line is full. The line is then made, since its
//! edges may shape differently, and its true length decides.

mod direct;
mod ellipsis;
mod greedy;
mod optimal;
mod ruler;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::Ordering::Relaxed;

pub(super) use self::ruler::Ruler;
use self::ruler::{Tape, Word};

use super::characters::is_hard_break;
use super::line::Bounds;
use super::{Line, OverflowWrap, Shaped};
use crate::{ShapeError, Shaper};

/// Plans may cover each word this many times. A plan is made again when the width changes.
const MOST_PLANS: usize = 16;

/// How lines get their ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Each line takes all that fits, so typing never moves the text far above it.
    #[default]
    Greedy,
    /// The lines of a paragraph but its last are as even as they can be, with few hyphens.
    Optimal,
    /// There are no more lines than greedy breaking gives, and all are about as long: for headings.
    Balance,
    /// Lines end only at hard breaks. One that is too long is cut short with an ellipsis.
    Truncate,
}

/// The space that a line has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Room {
    pub width: i64,
    /// How far it starts from where tab stops count.
    pub indent: i64,
}

impl Room {
    pub fn new(width: i64) -> Self {
        Self { width, indent: 0 }
    }
}

/// Where a line starts.
#[derive(Clone, Copy, Debug, Default)]
struct Start {
    offset: usize,
    /// By the ruler.
    position: i64,
    /// The index of the word that it is in.
    word: usize,
}

impl Start {
    fn after(words: &[Word], index: usize) -> Self {
        Self { offset: words[index].end, position: words[index].position, word: index + 1 }
    }
}

/// Makes the lines of a paragraph, one after another.
#[derive(Debug)]
pub(super) struct Breaker {
    progress: Progress,
    /// The indexes of the words that are to end the next lines, the last first, and their room.
    plan: (Vec<usize>, Room),
    planned_words: usize,
    /// Whether it cuts the words of styles with [`OverflowWrap::BreakWord`].
    breaks_words: bool,
}

/// How far a [`Breaker`] has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    /// Only its offset is known while lines are made without the ruler.
    start: Start,
    is_direct: bool,
    is_done: bool,
    /// The most words or graphemes to try on a line. It is low only after estimates that were far
    /// out, which could otherwise have each of many short lines start from a long one.
    most_units: usize,
    /// A word whose rest seemed to fit on a line and did not. It is not tried whole for each of its
    /// further lines.
    misjudged: Option<usize>,
}

impl Breaker {
    pub fn new(paragraph: &Shaped) -> Self {
        let is_direct = !paragraph.was_wrapped.load(Relaxed) && direct::suits(paragraph);
        paragraph.was_wrapped.store(true, Relaxed);
        let progress = Progress {
            start: Start::default(),
            is_direct,
            is_done: false,
            most_units: usize::MAX,
            misjudged: None,
        };
        Self { progress, plan: (Vec::new(), Room::new(0)), planned_words: 0, breaks_words: true }
    }

    /// One that leaves long words whole, unless their style lets them be cut anywhere.
    pub fn for_least_width(paragraph: &Shaped) -> Self {
        Self { breaks_words: false, ..Self::new(paragraph) }
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    pub fn return_to(&mut self, progress: Progress) {
        self.progress = progress;
        self.plan.0.clear();
    }

    /// Where the next line starts.
    pub fn offset(&self) -> usize {
        self.progress.start.offset
    }

    /// The next line, if there is one. `rooms` are for it and for those after it.
    pub fn next_line(
        &mut self,
        paragraph: &Arc<Shaped>,
        shaper: &mut Shaper,
        wrap: Wrap,
        [room, later]: [Room; 2],
    ) -> Result<Option<Line>, ShapeError> {
        let (start, text) = (self.progress.start, &*paragraph.text);
        if self.progress.is_done {
            return Ok(None);
        }
        if start.offset == text.len() {
            self.progress.is_done = true;
            return Line::new(paragraph, shaper, Bounds::alone(start.offset..start.offset))
                .map(Some);
        }
        if self.progress.is_direct
            && wrap == Wrap::Greedy
            && let Some(line) = direct::line(paragraph, shaper, start.offset, room)?
        {
            self.move_to(Start { offset: line.range.end, ..start }, text);
            return Ok(Some(line));
        }
        let mut attempt = self.attempt(paragraph, shaper, room);
        let planned = match wrap {
            Wrap::Greedy => None,
            Wrap::Truncate => Some(attempt.hard_line()?),
            Wrap::Optimal | Wrap::Balance => self.planned(&mut attempt, wrap, later)?,
        };
        let (line, next) = match planned {
            Some(found) => found,
            None => {
                let cuts = match paragraph.spans.at(start.offset).overflow_wrap {
                    OverflowWrap::Normal => false,
                    OverflowWrap::BreakWord => self.breaks_words,
                    OverflowWrap::Anywhere => true,
                };
                attempt.greedy(&mut self.progress, cuts)?
            }
        };
        self.move_to(next, text);
        Ok(Some(line))
    }

    fn move_to(&mut self, next: Start, text: &str) {
        self.progress.start = next;
        self.progress.is_done = next.offset == text.len() && !text.ends_with(is_hard_break);
    }

    /// Starts on the next line with the ruler.
    fn attempt<'a>(
        &mut self,
        paragraph: &'a Arc<Shaped>,
        shaper: &'a mut Shaper,
        room: Room,
    ) -> Attempt<'a> {
        let ruler = paragraph.ruler.get_or_init(|| Box::new(Ruler::new(paragraph)));
        let Progress { start, is_direct, .. } = &mut self.progress;
        if core::mem::take(is_direct) {
            start.word = ruler.words.partition_point(|word| word.end <= start.offset);
            start.position = ruler.words[..start.word].last().map_or(0, |word| word.position);
        }
        Attempt { paragraph, ruler, shaper, start: *start, room }
    }

    /// The last line that there is room for. It ends in an ellipsis if text is left over.
    pub fn last_line(
        &mut self,
        paragraph: &Arc<Shaped>,
        shaper: &mut Shaper,
        wrap: Wrap,
        room: Room,
    ) -> Result<Option<Line>, ShapeError> {
        let (before, wrap) =
            (self.progress, if wrap == Wrap::Truncate { wrap } else { Wrap::Greedy });
        let mut line = self.next_line(paragraph, shaper, wrap, [room; 2])?;
        if line.is_some() && self.offset() < paragraph.text.len() {
            self.progress = before;
            line = Some(self.attempt(paragraph, shaper, room).truncated()?);
        }
        self.progress.is_done = true;
        Ok(line)
    }

    /// The next line of a plan for many, if there is a plan and the line truly fits.
    fn planned(
        &mut self,
        attempt: &mut Attempt<'_>,
        wrap: Wrap,
        later: Room,
    ) -> Result<Option<(Line, Start)>, ShapeError> {
        let words = &attempt.ruler.words;
        if self.plan.0.is_empty() || self.plan.1 != attempt.room {
            self.plan.0.clear();
            if self.planned_words <= MOST_PLANS * words.len().max(1024) {
                self.plan.0 = attempt.plan(later, wrap == Wrap::Balance)?;
                self.planned_words +=
                    self.plan.0.first().map_or(0, |last| last + 1 - attempt.start.word);
            }
        }
        self.plan.1 = later;
        let Some(last) = self.plan.0.pop() else { return Ok(None) };
        let line = attempt.line_through(&words[last])?;
        if line.advance > attempt.room.width {
            self.plan.0.clear();
            return Ok(None);
        }
        Ok(Some((line, Start::after(words, last))))
    }
}

/// The search for the end of one line.
struct Attempt<'a> {
    paragraph: &'a Arc<Shaped>,
    ruler: &'a Ruler,
    shaper: &'a mut Shaper,
    start: Start,
    room: Room,
}

impl<'a> Attempt<'a> {
    /// The words from the line's first up to the next hard break.
    fn words(&self) -> &'a [Word] {
        &self.ruler.words[self.start.word..=self.ruler.words[self.start.word].last as usize]
    }

    fn tape(&self) -> Tape<'a> {
        Tape::new(self.paragraph, self.ruler, self.start, self.room)
    }

    fn pen(&self) -> ruler::Pen<'a> {
        self.ruler.pen(self.paragraph, self.start.offset, self.start.position)
    }

    fn bounds(&self, end: usize) -> Bounds {
        Bounds {
            indent: self.room.indent,
            ..Bounds::joined(&self.paragraph.text, self.start.offset..end)
        }
    }

    fn line_to(&mut self, end: usize) -> Result<Line, ShapeError> {
        let bounds = self.bounds(end);
        Line::new(self.paragraph, self.shaper, bounds)
    }

    fn line_through(&mut self, last: &Word) -> Result<Line, ShapeError> {
        if let Some(line) = self.ready_made(last) {
            return Ok(line);
        }
        let bounds = Bounds { is_hyphenated: last.is_hyphenated, ..self.bounds(last.end) };
        Line::new(self.paragraph, self.shaper, bounds)
    }

    /// The index in its item of the line's first glyph, if that is as in the paragraph.
    fn clean_start(&self) -> Option<u32> {
        let previous = self.ruler.words[..self.start.word].last();
        previous.filter(|word| word.end == self.start.offset)?.clean_cut
    }

    /// The line up to `last`, if it is a plain slice of one item, so that the ruler knows it all.
    #[inline]
    fn ready_made(&self, last: &Word) -> Option<Line> {
        let glyphs = self.clean_start()? as usize..last.clean_cut? as usize;
        let Start { offset, position, .. } = self.start;
        let index = self.paragraph.item_at(offset);
        let item = &self.paragraph.items[index];
        // Lines that are made the long way find these out.
        let is_simple =
            item.flags_every_cut.get() == Some(true) && item.is_delicate.get() == Some(false);
        if !is_simple || last.end >= item.range.end || last.content_end <= offset {
            return None;
        }
        let advances = [last.reach - position, last.position - position];
        Some(Line::from_slice(
            self.paragraph,
            index,
            offset..last.end,
            last.content_end,
            glyphs,
            advances,
        ))
    }
}
