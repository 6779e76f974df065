//! Trims the punctuation at the two ends of a line, or lets it hang.

use core::ops::Range;

use super::Line;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::is_hard_break;
use crate::paragraph::analyze::punctuation::{is_closing, is_opening, is_quote, is_stop_or_comma};
use crate::paragraph::shape::glyphs::{cluster_at, pad, total_advance};
use crate::paragraph::shape::punctuation::blanks;
use crate::paragraph::style::SpacingTrim;
use crate::{ShapeError, Shaper};

/// Adjusts the edges of a line whose pieces have been positioned. The line overflows if its advance
/// exceeds `width`.
#[inline]
pub(super) fn adjust(
    line: &mut Line,
    width: Option<i64>,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let (uses, width) = (line.paragraph.source.uses, width.unwrap_or(i64::MAX));
    if uses.edge_punctuation {
        adjust_start(line, shaper)?;
    }
    if uses.edge_punctuation || uses.east_asian && line.advance > width {
        adjust_end(line, width, shaper)?;
    }
    Ok(())
}

fn adjust_start(line: &mut Line, shaper: &mut Shaper) -> Result<(), ShapeError> {
    let Some(edge) = Edge::at(line, line.range.start) else { return Ok(()) };
    let source = &line.paragraph.source;
    let style = source.spans.at(edge.offset).east_asian;
    let is_first = source.text[..edge.offset].chars().next_back().is_none_or(is_hard_break);
    if style.spacing_trim == SpacingTrim::TrimStart && is_opening(edge.character) {
        edge.trim(line, 0, shaper)?;
    }
    if style.hanging.first && is_first && (is_opening(edge.character) || is_quote(edge.character)) {
        edge.hang(line, 0);
    }
    Ok(())
}

fn adjust_end(line: &mut Line, width: i64, shaper: &mut Shaper) -> Result<(), ShapeError> {
    let source = &line.paragraph.source;
    let last = source.text[line.range.start..line.content_end].char_indices().next_back();
    let edge = last
        .filter(|_| line.ending.is_none())
        .and_then(|(index, _)| Edge::at(line, line.range.start + index));
    let Some(edge) = edge else { return Ok(()) };
    let style = source.spans.at(edge.offset).east_asian;
    let is_only = line.extras.as_ref().is_some_and(|own| own.hanging[0] != 0)
        && edge.offset == line.range.start;
    if style.hanging.last
        && line.is_last()
        && !is_only
        && (is_closing(edge.character) || is_quote(edge.character))
    {
        edge.hang(line, 1);
        return Ok(());
    }
    if line.advance > width
        && style.spacing_trim != SpacingTrim::SpaceAll
        && !is_opening(edge.character)
    {
        edge.trim(line, 1, shaper)?;
    }
    if line.advance > width && style.hanging.allows_end && is_stop_or_comma(edge.character) {
        edge.hang(line, 1);
    }
    Ok(())
}

/// The first or the last character of a line, if it is a cluster at that end of the line.
struct Edge {
    offset: usize,
    character: char,
    piece: usize,
    glyphs: Range<usize>,
}

impl Edge {
    fn at(line: &Line, offset: usize) -> Option<Self> {
        let index = line.pieces.iter().position(|piece| piece.range.contains(&offset))?;
        let piece = &line.pieces[index];
        let is_plain = line.item(piece).kind == Kind::Text
            && piece.level == line.base
            && line.paragraph.source.rubies.at(offset).is_none();
        let glyphs = cluster_at(piece.glyphs(&line.paragraph), offset).filter(|_| is_plain)?;
        Some(Self {
            offset,
            character: line.paragraph.text()[offset..].chars().next()?,
            piece: index,
            glyphs,
        })
    }

    /// Removes the blank on one side of the character, if only that side has one. Side 0 is the
    /// line's start.
    fn trim(&self, line: &mut Line, side: usize, shaper: &mut Shaper) -> Result<(), ShapeError> {
        let (piece, excerpt) = (&line.pieces[self.piece], line.excerpt(&line.pieces[self.piece]));
        let own = &piece.glyphs(&line.paragraph)[self.glyphs.clone()];
        let (blanks, direction) =
            (blanks(&excerpt, self.offset, own, shaper)?, excerpt.direction());
        if blanks[side] != 0 && blanks[1 - side] == 0 {
            let piece = &mut line.pieces[self.piece];
            pad(
                &mut piece.glyphs_mut(&line.paragraph)[self.glyphs.clone()],
                direction,
                -blanks[0],
                -blanks[1],
            );
            piece.advance -= i64::from(blanks[side]);
            line.place();
        }
        Ok(())
    }

    fn hang(&self, line: &mut Line, side: usize) {
        let width =
            total_advance(&line.pieces[self.piece].glyphs(&line.paragraph)[self.glyphs.clone()]);
        line.extras.get_or_insert_default().hanging[side] = width;
        line.place();
    }
}
