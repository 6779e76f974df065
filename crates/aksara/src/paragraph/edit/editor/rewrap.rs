//! Rewraps the lines that a change can affect, until a line ends where an old one did.

use alloc::vec::Vec;
use core::ops::Range;

use once_cell::race::OnceBox;

use super::reshape::{Update, move_clusters};
use crate::paragraph::analyze::breaks::Segments;
use crate::paragraph::block::{Block, BlockBuilder, BlockLine, BlockOptions};
use crate::paragraph::line::{Glyphs, Piece};
use crate::paragraph::shape::Paragraph;
use crate::paragraph::wrap::Wrap;
use crate::{ShapeError, Shaper};

pub(super) fn all(
    paragraph: &Paragraph,
    options: &BlockOptions,
    shaper: &mut Shaper,
) -> Result<Block, ShapeError> {
    let mut builder = BlockBuilder::new(paragraph, options, 0, 0);
    while builder.push_next(shaper)? {}
    Ok(builder.finish())
}

/// Updates the lines of a block whose paragraph has changed.
pub(super) fn update(
    block: &mut Block,
    options: &BlockOptions,
    update: &Update,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    if options.max_lines.is_some() {
        *block = all(&block.paragraph, options, shaper)?;
        return Ok(());
    }
    let (paragraph, lines) = (&block.paragraph.0, &mut block.lines);
    let text = paragraph.text();
    // Breaks can change anywhere in the segments that the change touches.
    let [head, tail] =
        [update.dirty.start, update.dirty.end].map(|at| Segments::OfBreaks.around(text, at));
    let is_planned = matches!(options.wrap, Wrap::Optimal | Wrap::Balance);
    let can_start_at = |start: usize| {
        !is_planned || start == 0 || paragraph.analysis.hard_end(start - 1) == Some(start)
    };
    let affected =
        lines.iter().position(|line| line.examined_to >= head.start).unwrap_or(lines.len() - 1);
    let first =
        lines[..=affected].iter().rposition(|line| can_start_at(line.range.start)).unwrap_or(0);

    let mut builder =
        BlockBuilder::new(&block.paragraph, options, lines[first].range.start, lines[first].top);
    let mut rest = lines.len();
    while builder.push_next(shaper)? {
        let next = builder
            .wrapper
            .next
            .filter(|&next| (tail.end..text.len()).contains(&next) && can_start_at(next));
        let old = next.map(|next| next.wrapping_add_signed(-update.bytes));
        if let Some(Ok(index)) =
            old.map(|old| lines.binary_search_by_key(&old, |line| line.range.start))
        {
            rest = index;
            break;
        }
    }
    let (new, bottom): (Vec<_>, _) = (builder.block.lines, builder.block.height);
    let drop = lines.get(rest).map_or(0, |line| bottom - line.top);
    lines[..first].iter_mut().for_each(|line| line.line.paragraph = paragraph.clone());
    for line in &mut lines[rest..] {
        line.line.paragraph = paragraph.clone();
        move_line(line, update, drop);
    }
    lines.splice(first..rest, new);
    block.height = lines.last().map_or(0, |line| line.bottom);
    BlockBuilder::settle(block, options.align);
    Ok(())
}

/// Shifts the offsets, item indexes and glyph indexes of a line that comes after the change.
fn move_line(placed: &mut BlockLine, update: &Update, drop: i64) {
    let moved = |offset: usize| offset.wrapping_add_signed(update.bytes);
    let move_range = |range: &mut Range<usize>| *range = moved(range.start)..moved(range.end);
    let BlockLine { line, y, top, bottom, examined_to, .. } = placed;
    (*y, *top, *bottom, *examined_to) =
        (*y + drop, *top + drop, *bottom + drop, moved(*examined_to));
    move_range(&mut line.range);
    (line.content_end, line.cells) = (moved(line.content_end), OnceBox::new());
    let (signs, annotations) = line
        .extras
        .as_mut()
        .map_or(Default::default(), |own| (&mut own.signs[..], &mut own.annotations[..]));
    signs
        .iter_mut()
        .chain(annotations.iter_mut().map(|own| &mut own.item))
        .for_each(|item| move_range(&mut item.range));
    for piece in line.pieces.iter_mut().chain(annotations.iter_mut().map(|own| &mut own.piece)) {
        move_range(&mut piece.range);
        if piece.item < Piece::FIRST_SIGN {
            piece.item = piece.item.wrapping_add_signed(update.items as i32);
        }
        match &mut piece.glyphs {
            Glyphs::Shared(Range { start, end }) => {
                [*start, *end] =
                    [*start, *end].map(|own| own.wrapping_add_signed(update.glyphs as i32))
            }
            Glyphs::Own(glyphs) => move_clusters(glyphs, update.bytes),
        }
    }
}
