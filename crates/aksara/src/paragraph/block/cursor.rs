//! Moves a caret about a block, as keys and clicks do.

use super::{Block, BlockLine, Rect};
use crate::paragraph::{Affinity, Caret};

/// The place of the caret in a block.
///
/// It holds no more than a place in the text and a column, so any block takes it: one that is
/// wrapped anew, or that has another text, finds the nearest place that it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    offset: usize,
    affinity: Affinity,
    /// The x that moves up and down keep to.
    column: Option<i64>,
}

impl Cursor {
    /// Where it is in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The side of that offset whose character it touches. Where a line wraps, that says which line it is on.
    pub fn affinity(&self) -> Affinity {
        self.affinity
    }
}

impl From<Caret> for Cursor {
    fn from(caret: Caret) -> Self {
        Self { offset: caret.offset, affinity: caret.affinity, column: None }
    }
}

/// What a key does to a [`Cursor`]. The directions are those of the block's x and y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Motion {
    /// Over the grapheme on the left, or on from that end of the line.
    Left,
    /// Over the grapheme on the right, or on from that end of the line.
    Right,
    /// To the left until it has passed a word.
    WordLeft,
    /// To the right until it has passed a word.
    WordRight,
    /// To the line above, or else to the start of the first.
    Up,
    /// To the line below, or else to the end of the last.
    Down,
    /// To the start of the line's text.
    Home,
    /// To the end of the line's text.
    End,
}

impl Block {
    /// The cursor for an offset, or for the nearest one before it that starts a grapheme of some line.
    pub fn cursor(&self, offset: usize, affinity: Affinity) -> Cursor {
        let found = self.locate(Cursor { offset, affinity, column: None });
        found.map(|(_, caret)| caret.into()).unwrap_or_default()
    }

    /// The cursor for a click, on the nearest line.
    pub fn cursor_at(&self, x: i64, y: i64) -> Cursor {
        let line = self.lines.get(self.lines.partition_point(|line| line.bottom <= y));
        line.or(self.lines.last()).map(|line| line.cursor_at(x)).unwrap_or_default()
    }

    /// The index of a cursor's line.
    pub fn line_of(&self, cursor: Cursor) -> usize {
        self.locate(cursor).map_or(0, |(index, _)| index)
    }

    /// Where to draw a cursor: an area with no width, as tall as its line.
    pub fn cursor_rect(&self, cursor: Cursor) -> Rect {
        let Some((index, Caret { position, .. })) = self.locate(cursor) else {
            return Rect::default();
        };
        let line = &self.lines[index];
        line.area(position..position, line.top..line.bottom)
    }

    /// The cursor after a key. It stays where it is if it can go no further.
    pub fn moved(&self, cursor: Cursor, motion: Motion) -> Cursor {
        let Some((index, caret)) = self.locate(cursor) else { return cursor };
        let line = &self.lines[index];
        let vertically = |next: Option<&BlockLine>, end: Caret| {
            let column = cursor.column.unwrap_or(line.x.saturating_add(caret.position));
            Cursor {
                column: Some(column),
                ..next.map_or(end.into(), |next| next.cursor_at(column))
            }
        };
        match motion {
            Motion::Left | Motion::Right => self
                .step(index, caret, motion == Motion::Right)
                .map_or(caret, |step| step.caret)
                .into(),
            Motion::WordLeft | Motion::WordRight => {
                self.past_word(index, caret, motion == Motion::WordRight).into()
            }
            Motion::Up => vertically(self.lines[..index].last(), line.home()),
            Motion::Down => vertically(self.lines.get(index + 1), line.end()),
            Motion::Home => line.home().into(),
            Motion::End => line.end().into(),
        }
    }

    /// The index of a cursor's line, and its caret there.
    fn locate(&self, Cursor { offset, affinity, .. }: Cursor) -> Option<(usize, Caret)> {
        let mut index =
            self.lines.partition_point(|line| line.range.start <= offset).saturating_sub(1);
        let wraps_here = |line: &BlockLine| line.range.end == offset && !line.is_last();
        if affinity == Affinity::Before && self.lines[..index].last().is_some_and(wraps_here) {
            index -= 1;
        }
        let line = self.lines.get(index)?;
        Some((index, line.caret(offset.min(line.range.end), affinity)?))
    }

    fn step(&self, index: usize, caret: Caret, is_rightward: bool) -> Option<Step> {
        let (line, side) = (&self.lines[index], usize::from(is_rightward));
        let cells = line.cells();
        let next = cells.touching(caret.offset, caret.affinity).and_then(|(own, _)| {
            let is_past = cells.visual()[own].carets()[side] == caret;
            cells.visual().get(
                own.checked_add_signed(isize::from(is_past) * if is_rightward { 1 } else { -1 })?,
            )
        });
        if let Some(cell) = next.filter(|cell| !cell.is_break) {
            return Some(Step {
                line: index,
                caret: cell.carets()[side],
                passed: Some(cell.text.start),
            });
        }
        let goes_on = is_rightward == line.base.is_forward();
        let index = if goes_on { index + 1 } else { index.checked_sub(1)? };
        let next = self.lines.get(index)?;
        Some(Step {
            line: index,
            caret: next.edge(goes_on != next.base.is_forward()),
            passed: None,
        })
    }

    fn past_word(&self, mut index: usize, mut caret: Caret, is_rightward: bool) -> Caret {
        // Past a line that runs the other way, the same key would lead back.
        let is_forward = self.lines[index].base.is_forward();
        while let Some(step) = self.step(index, caret, is_rightward) {
            (index, caret) = (step.line, step.caret);
            let word = step.passed.and_then(|offset| self.paragraph.0.word_around(offset));
            if word.is_some_and(|word| [word.start, word.end].contains(&caret.offset))
                || self.lines[index].base.is_forward() != is_forward
            {
                break;
            }
        }
        caret
    }
}

/// The result of an arrow key.
struct Step {
    line: usize,
    caret: Caret,
    /// The start of the grapheme that the caret has crossed.
    passed: Option<usize>,
}

impl BlockLine {
    fn cursor_at(&self, x: i64) -> Cursor {
        self.caret_at(x.saturating_sub(self.x)).into()
    }

    fn home(&self) -> Caret {
        self.caret(self.range.start, Affinity::After).unwrap_or(self.lone_caret())
    }

    fn end(&self) -> Caret {
        self.caret(self.range.end, Affinity::Before).unwrap_or(self.lone_caret())
    }

    /// The caret at the right end, or at the left.
    fn edge(&self, is_right: bool) -> Caret {
        let cell =
            if is_right { self.cells().visual().last() } else { self.cells().visual().first() };
        cell.map_or(self.lone_caret(), |cell| cell.carets()[usize::from(is_right)])
    }
}
