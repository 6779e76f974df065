//! Letter spacing, and the units that justification spaces apart.

use alloc::vec::Vec;
use core::ops::Range;

use super::Line;
use super::annotations::overhang;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::{is_cursive, is_ignorable, separates_words};
use crate::paragraph::analyze::graphemes::boundary_from;
use crate::paragraph::shape::Shaped;
use crate::paragraph::shape::glyphs::{
    advance, index_of, offset, total_advance, whole_clusters, widen,
};

/// Something that space can be added beside: a space, a cluster with non-zero width, an object or a
/// tab.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    pub start: usize,
    pub first: char,
    pub kind: Kind,
    pub width: i64,
    pub letter_spacing: i32,
    /// The index of its piece.
    pub piece: usize,
    /// The glyph that is drawn last, and so carries the space after the unit.
    pub glyph: usize,
    /// The indexes of its first glyph and of the one after its last.
    pub glyphs: [usize; 2],
}

/// Returns a line's units in visual order, without those that hang.
pub(super) fn units(line: &Line) -> Vec<Unit> {
    let (text, mut all) = (line.paragraph.text(), Vec::new());
    for (index, piece) in line.pieces.iter().enumerate() {
        let (item, glyphs, count) = (line.item(piece), piece.glyphs(&line.paragraph), all.len());
        let (kind, letter_spacing) = (item.kind, line.paragraph.style(item).letter_spacing);
        let unit = |start: usize, width, Range { start: from, end: to }: Range<usize>| {
            let glyph = if piece.level.is_forward() { to.saturating_sub(1) } else { from };
            let first = text[start..].chars().next().unwrap_or_default();
            Unit {
                start,
                first,
                kind,
                width,
                letter_spacing,
                piece: index,
                glyph,
                glyphs: [from, to],
            }
        };
        match kind {
            Kind::Tab | Kind::Object | Kind::Combined => {
                all.push(unit(piece.range.start, 0, 0..glyphs.len()))
            }
            Kind::Text => {
                let own = whole_clusters(glyphs, text, piece.range.clone()).map(|cluster| {
                    unit(
                        cluster.text.start,
                        total_advance(&glyphs[cluster.glyphs.clone()]),
                        cluster.glyphs,
                    )
                });
                all.extend(own.filter(|unit| unit.width != 0 || separates_words(unit.first)));
            }
            Kind::HardBreak | Kind::Sign | Kind::Annotation => {}
        }
        if !piece.level.is_forward() {
            all[count..].reverse();
        }
    }
    all.retain(|unit| unit.start < line.content_end);
    all
}

/// Whether there can be space between two neighbours.
pub(super) fn can_separate(a: &Unit, b: &Unit) -> bool {
    a.kind != Kind::Tab && b.kind != Kind::Tab && !(is_cursive(a.first) && is_cursive(b.first))
}

/// Adds letter spacing to the pieces for which `lacks_it` is true. Each gap gets half the spacing
/// of each neighbour.
#[inline]
pub(super) fn space_letters(line: &mut Line, lacks_it: impl Fn(usize) -> bool) {
    if line.paragraph.source.uses.letter_spacing {
        let units = units(line);
        let pairs = units.array_windows().filter(|[a, b]| lacks_it(a.piece) && can_separate(a, b));
        add_space(
            line,
            pairs.map(|[a, b]| (*a, a.letter_spacing.midpoint(b.letter_spacing).into())),
        );
    }
}

/// Returns the advance of the paragraph's glyph at `index`, plus an estimate of the spacing that a
/// line adds after it.
pub(crate) fn spaced_advance(paragraph: &Shaped, index: usize) -> i64 {
    let (text, start) = (paragraph.text(), offset(&paragraph.glyphs[index]));
    let end = paragraph.glyphs.get(index + 1).map_or(text.len(), offset);
    let has_gap = end > start
        && !text[start..].starts_with(is_ignorable)
        && !(text[start..].starts_with(is_cursive) && text[end..].starts_with(is_cursive))
        && boundary_from(text, start, end) == end;
    let gap = if has_gap { paragraph.source.spans.at(start).letter_spacing } else { 0 };
    let rubies = &paragraph.source.rubies;
    let padding =
        rubies.at(start).filter(|&ruby| rubies.0[ruby].range.end <= end).map_or(0, |ruby| {
            let base = &paragraph.glyphs
                [index_of(&paragraph.glyphs, rubies.0[ruby].range.start).min(index)..=index];
            overhang(paragraph, ruby, total_advance(base), &(0..text.len())).1.iter().sum()
        });
    advance(&paragraph.glyphs[index]) + i64::from(gap) + padding
}

/// Adds space after units: to their right, or below them.
pub(super) fn add_space(line: &mut Line, amounts: impl Iterator<Item = (Unit, i64)>) {
    for (unit, amount) in amounts.filter(|&(_, amount)| amount != 0) {
        let piece = &mut line.pieces[unit.piece];
        let direction = line.paragraph.items[piece.item as usize].direction(piece.level);
        let (own, most) =
            (piece.glyphs_mut(&line.paragraph).get_mut(unit.glyph), i64::from(i32::MAX));
        piece.advance += own.map_or(amount, |glyph| {
            let amount = advance(glyph).saturating_add(amount).clamp(-most, most) - advance(glyph);
            widen(glyph, direction, amount as i32);
            amount
        });
    }
}
