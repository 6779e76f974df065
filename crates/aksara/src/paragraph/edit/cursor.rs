//! Moves a cursor around a block, in response to keys and clicks.

use alloc::vec::Vec;
use core::ops::Range;

use crate::paragraph::analyze::characters::is_hard_break;
use crate::paragraph::analyze::words::WordFinder;
use crate::paragraph::block::{Block, BlockLine, Rect};
use crate::paragraph::line::{Affinity, Caret};

/// The position of the text cursor in a block.
///
/// A cursor holds only a text position and a column, so it can be used with any block. If the text
/// has been rewrapped or changed, the block uses the nearest valid position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    offset: usize,
    affinity: Affinity,
    /// The x that moving up and down tries to return to.
    column: Option<i64>,
}

impl Cursor {
    pub(super) fn new(offset: usize, affinity: Affinity) -> Self {
        Self { offset, affinity, column: None }
    }

    /// The cursor's byte offset in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the cursor belongs to the character before its offset or after it. Where a line
    /// wraps, this decides which line the cursor is on.
    pub fn affinity(&self) -> Affinity {
        self.affinity
    }
}

impl From<Caret> for Cursor {
    fn from(caret: Caret) -> Self {
        Self::new(caret.offset, caret.affinity)
    }
}

/// A movement of a [`Cursor`]. Left, right, up and down are directions in block coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Motion {
    /// One grapheme to the left. At the line's left end, it continues on the neighbouring line.
    Left,
    /// One grapheme to the right. At the line's right end, it continues on the neighbouring line.
    Right,
    /// To the left, past one word.
    WordLeft,
    /// To the right, past one word.
    WordRight,
    /// To the line above. On the first line, to that line's start.
    Up,
    /// To the line below. On the last line, to that line's end.
    Down,
    /// To the start of the line's text.
    Home,
    /// To the end of the line's text.
    End,
}

impl Block {
    /// Returns the cursor for a byte offset. An offset that is inside a grapheme, or in no line,
    /// moves back to the nearest valid position.
    pub fn cursor(&self, offset: usize, affinity: Affinity) -> Cursor {
        let found = locate(&self.lines, Cursor::new(offset, affinity));
        found.map(|(_, caret)| caret.into()).unwrap_or_default()
    }

    /// Returns the cursor nearest to a point in block coordinates, such as a click.
    pub fn cursor_at(&self, x: i64, y: i64) -> Cursor {
        let line = self.lines.get(self.lines.partition_point(|line| line.bottom <= y));
        line.or(self.lines.last()).map(|line| caret_at(line, x).into()).unwrap_or_default()
    }

    /// Returns the index of the line that a cursor is on.
    pub fn line_of(&self, cursor: Cursor) -> usize {
        locate(&self.lines, cursor).map_or(0, |(index, _)| index)
    }

    /// Returns where to draw a cursor: a rectangle of zero width, as tall as its line. In spaces
    /// that hang past the block's width, the cursor stays at the block's edge.
    pub fn cursor_rect(&self, cursor: Cursor) -> Rect {
        let found = locate(&self.lines, cursor);
        found
            .map(|(index, caret)| area(&self.lines[index], caret.position..caret.position))
            .unwrap_or_default()
    }

    /// Returns the cursor after a movement. It is unchanged if it can go no further.
    pub fn moved(&self, cursor: Cursor, motion: Motion) -> Cursor {
        let Some((index, caret)) = locate(&self.lines, cursor) else { return cursor };
        let line = &self.lines[index];
        let vertically = |next: Option<&BlockLine>, end: Caret| {
            let column = cursor.column.unwrap_or(x_of(line, caret.position));
            Cursor {
                column: Some(column),
                ..next.map_or(end, |next| caret_at(next, column)).into()
            }
        };
        let is_rightward = matches!(motion, Motion::Right | Motion::WordRight);
        match motion {
            Motion::Left | Motion::Right => step(&self.lines, index, caret, is_rightward)
                .map_or(caret, |step| step.caret)
                .into(),
            Motion::WordLeft | Motion::WordRight => {
                past_word(self, index, caret, is_rightward).into()
            }
            Motion::Up => vertically(self.lines[..index].last(), home(line)),
            Motion::Down => vertically(self.lines.get(index + 1), end(line)),
            Motion::Home => home(line).into(),
            Motion::End => end(line).into(),
        }
    }

    /// Returns the rectangles to highlight for a selection, each as tall as its line. A selected
    /// hard break is a quarter of an em wide, so that a selected empty line is visible.
    pub fn selection(&self, range: Range<usize>) -> Vec<Rect> {
        let (source, mut areas) = (&self.paragraph.0.source, Vec::new());
        for line in self.lines_of(&range) {
            let first = areas.len();
            areas.extend(line.selection(range.clone()).into_iter().map(|span| area(line, span)));
            if source.text[line.range()].ends_with(is_hard_break) && range.end >= line.range.end {
                let width = i64::from(source.spans.at(line.range.end - 1).size).abs() / 4;
                let end = area(line, end(line).position..end(line).position);
                match (line.base.is_forward(), &mut areas[first..]) {
                    (true, [.., last]) if last.x.saturating_add(last.width) == end.x => {
                        last.width += width
                    }
                    (true, _) => areas.push(Rect { width, ..end }),
                    (false, [own, ..]) if own.x == end.x => {
                        (own.x, own.width) = (own.x.saturating_sub(width), own.width + width)
                    }
                    (false, _) => {
                        areas.insert(first, Rect { x: end.x.saturating_sub(width), width, ..end })
                    }
                }
            }
        }
        areas
    }
}

/// Returns the index of a cursor's line, and its caret on that line.
fn locate(lines: &[BlockLine], Cursor { offset, affinity, .. }: Cursor) -> Option<(usize, Caret)> {
    let mut index = lines.partition_point(|line| line.range.start <= offset).saturating_sub(1);
    let wraps_here = |line: &BlockLine| line.range.end == offset && !line.is_last();
    if affinity == Affinity::Before && lines[..index].last().is_some_and(wraps_here) {
        index -= 1;
    }
    let line = lines.get(index)?;
    Some((index, line.caret(offset.min(line.range.end), affinity)?))
}

/// The result of an arrow key.
struct Step {
    line: usize,
    caret: Caret,
    /// The start of the grapheme that the caret has crossed.
    passed: Option<usize>,
}

fn step(lines: &[BlockLine], index: usize, caret: Caret, is_rightward: bool) -> Option<Step> {
    let (cells, side) = (lines[index].cells(), usize::from(is_rightward));
    let next = cells.touching(caret.offset, caret.affinity).and_then(|(own, _)| {
        let is_past = cells.visual()[own].carets()[side] == caret;
        cells
            .visual()
            .get(own.checked_add_signed(isize::from(is_past) * if is_rightward { 1 } else { -1 })?)
    });
    if let Some(cell) = next.filter(|cell| !cell.is_break) {
        return Some(Step {
            line: index,
            caret: cell.carets()[side],
            passed: Some(cell.text.start),
        });
    }
    let index = next_line(lines, index, is_rightward)?;
    let cells = lines[index].cells().visual();
    let entered = if is_rightward { cells.first() } else { cells.last() };
    let caret = entered.map_or(lines[index].lone_caret(), |cell| cell.carets()[1 - side]);
    Some(Step { line: index, caret, passed: None })
}

/// Returns the line that an arrow key moves to from the end of the line `index`.
///
/// Within a group of lines that have the same direction, that direction decides whether the key
/// moves forward or back. Between such groups, the direction of the block's first line decides. So
/// holding a key never returns to a line.
fn next_line(lines: &[BlockLine], index: usize, is_rightward: bool) -> Option<usize> {
    let is_forward = |index: usize| lines[index].base.is_forward();
    let next = |index: usize, is_forward: bool| {
        let next = if is_forward == is_rightward { Some(index + 1) } else { index.checked_sub(1) };
        next.filter(|&next| next < lines.len())
    };
    let (own, main) = (is_forward(index), is_forward(0));
    if let Some(next) = next(index, own).filter(|&next| is_forward(next) == own) {
        return Some(next);
    }
    let stretch_end = |from: usize| {
        let onward = core::iter::successors(Some(from), |&index| next(index, main));
        onward.take_while(|&index| is_forward(index) == is_forward(from)).last()
    };
    let next = next(stretch_end(index)?, main)?;
    if is_forward(next) == main { Some(next) } else { stretch_end(next) }
}

fn past_word(block: &Block, mut index: usize, mut caret: Caret, is_rightward: bool) -> Caret {
    let mut words = WordFinder::default();
    while let Some(step) = step(&block.lines, index, caret, is_rightward) {
        (index, caret) = (step.line, step.caret);
        let word = step.passed.and_then(|offset| words.around(&block.paragraph.0.source, offset));
        if word.is_some_and(|word| [word.start, word.end].contains(&caret.offset)) {
            break;
        }
    }
    caret
}

/// Converts a position along a line to an x, clamped to the line's x range and its content.
fn x_of(line: &BlockLine, position: i64) -> i64 {
    let [x, start, end] = [position, 0, line.advance].map(|along| line.x.saturating_add(along));
    line.x_range.as_ref().map_or(x, |x_range| {
        x.clamp(x_range.start.min(start).min(end), x_range.end.max(start).max(end))
    })
}

fn area(line: &BlockLine, along: Range<i64>) -> Rect {
    Rect::between([x_of(line, along.start), line.top], [x_of(line, along.end), line.bottom])
}

fn caret_at(line: &BlockLine, x: i64) -> Caret {
    let end = end(line);
    let (edge, is_forward) = (x_of(line, end.position), line.base.is_forward());
    let is_past = if is_forward { x >= edge } else { x <= edge };
    let is_held = edge != line.x.saturating_add(end.position);
    if is_held && is_past { end } else { line.caret_at(x.saturating_sub(line.x)) }
}

fn home(line: &BlockLine) -> Caret {
    line.caret(line.range.start, Affinity::After).unwrap_or(line.lone_caret())
}

fn end(line: &BlockLine) -> Caret {
    line.caret(line.range.end, Affinity::Before).unwrap_or(line.lone_caret())
}
