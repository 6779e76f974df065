//! Shortens a line of Chinese or Japanese by removing the blank parts of its punctuation, in
//! [JLREQ's order](https://www.w3.org/TR/jlreq/#procedures_for_inter_character_spacing_reduction).

use alloc::vec::Vec;

use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::punctuation::{is_opening, may_have_blank};
use crate::paragraph::line::Line;
use crate::paragraph::line::spacing::{self, Unit};
use crate::paragraph::shape::glyphs::pad;
use crate::paragraph::shape::punctuation::blanks;
use crate::paragraph::style::SpacingTrim;
use crate::{ShapeError, Shaper};

/// The kinds of blank, in the order in which they are removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The part of a Western space beyond a quarter of an em.
    Space,
    LineEnd,
    AroundMiddleDot,
    BesideBracketOrComma,
}

struct Blank {
    rank: Rank,
    unit: Unit,
    /// The blank's width before the unit and after it.
    sides: [i64; 2],
}

/// Returns the blanks after a line's last tab, in order. Spaces count only if the line also has
/// punctuation with blanks.
fn find(line: &Line, shaper: &mut Shaper) -> Result<Vec<Blank>, ShapeError> {
    let (source, mut found) = (&line.paragraph.source, Vec::new());
    if !source.uses.east_asian {
        return Ok(found);
    }
    let start =
        line.paragraph.analysis.tabs_between(line.range.start, line.content_end).last().copied();
    let hanging = line.extras.as_ref().map_or([0, 0], |extras| extras.hanging);
    for unit in spacing::units(line)
        .into_iter()
        .filter(|unit| unit.kind == Kind::Text && Some(unit.start) > start)
    {
        let (piece, style) = (&line.pieces[unit.piece], source.spans.at(unit.start));
        let is_last = unit.start + unit.first.len_utf8() == line.content_end;
        let hangs = hanging[0] != 0 && unit.start == line.range.start || hanging[1] != 0 && is_last;
        if hangs
            || style.east_asian.spacing_trim == SpacingTrim::SpaceAll
            || source.rubies.at(unit.start).is_some()
        {
            continue;
        }
        if unit.first == ' ' {
            found.push(Blank {
                rank: Rank::Space,
                unit,
                sides: [0, (unit.width - i64::from(style.size) / 4).max(0)],
            });
        } else if may_have_blank(unit.first) {
            let glyphs = &piece.glyphs(&line.paragraph)[unit.glyphs[0]..unit.glyphs[1]];
            let sides = blanks(&line.excerpt(piece), unit.start, glyphs, shaper)?.map(i64::from);
            let rank = match sides {
                [0, 0] => continue,
                _ if is_last && !is_opening(unit.first) => Rank::LineEnd,
                // The blank after a full stop separates two sentences, so it is kept.
                _ if matches!(unit.first, '。' | '．') => continue,
                [(1..), (1..)] => Rank::AroundMiddleDot,
                _ => Rank::BesideBracketOrComma,
            };
            found.push(Blank { rank, unit, sides });
        }
    }
    found.sort_by_key(|blank| blank.rank);
    Ok(if found.iter().any(|blank| blank.rank != Rank::Space) { found } else { Vec::new() })
}

fn total(blanks: &[Blank]) -> i64 {
    blanks.iter().flat_map(|blank| blank.sides).sum()
}

/// Returns how much a line can be shortened.
pub(crate) fn squeezable(line: &Line, shaper: &mut Shaper) -> Result<i64, ShapeError> {
    find(line, shaper).map(|blanks| total(&blanks))
}

/// Shortens a line toward `width`. All the blanks of one rank lose the same fraction of their
/// width.
pub(super) fn squeeze(line: &mut Line, width: i64, shaper: &mut Shaper) -> Result<(), ShapeError> {
    let mut excess = line.advance - width;
    for alike in find(line, shaper)?.chunk_by(|a, b| a.rank == b.rank) {
        let mut available = total(alike);
        let mut due = excess.min(available);
        excess -= due;
        for Blank { unit, sides, .. } in alike {
            let [before, after] = sides.map(|side| {
                let share =
                    (i128::from(side) * i128::from(due) / i128::from(available.max(1))) as i64;
                (available, due) = (available - side, due - share);
                share
            });
            let piece = &mut line.pieces[unit.piece];
            let direction = line.paragraph.items[piece.item as usize].direction(piece.level);
            let glyphs = &mut piece.glyphs_mut(&line.paragraph)[unit.glyphs[0]..unit.glyphs[1]];
            pad(glyphs, direction, -before as i32, -after as i32);
            piece.advance -= before + after;
        }
    }
    line.place();
    Ok(())
}
