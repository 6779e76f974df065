//! Puts space between clusters.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;

use super::atoms::Kind;
use super::bidi::Level;
use super::characters::{is_cursive, separates_words};
use super::item::{Item, advance, clusters, total_advance, whole_clusters};
use super::{Line, Shaped};
use crate::{Direction, Glyph};

/// A cluster that takes room, an object or a tab: something that space can go beside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    pub start: usize,
    pub first: char,
    pub kind: Kind,
    pub width: i64,
    pub letter_spacing: i32,
    /// The index of its piece on a line, or of its item in a paragraph.
    pub owner: usize,
    /// The glyph that is drawn last, and so carries the space after the unit.
    pub glyph: usize,
}

/// The units of a part of an item, in the order of the text.
pub(super) fn units<'a>(
    paragraph: &'a Shaped,
    (owner, item): (usize, &'a Item),
    part: Range<usize>,
    level: Level,
    glyphs: &'a [Glyph],
) -> impl Iterator<Item = Unit> {
    let (kind, letter_spacing) = (item.kind, paragraph.spans.style(item.style).letter_spacing);
    let unit = move |Range { start, .. }, width, glyph| {
        let first = paragraph.text[start..].chars().next().unwrap_or_default();
        Unit { start, first, kind, width, letter_spacing, owner, glyph }
    };
    let whole = matches!(kind, Kind::Tab | Kind::Object).then(|| unit(part.clone(), 0, 0));
    let clusters = whole_clusters(glyphs, item.range.start, part, &paragraph.text);
    let clusters = clusters.filter(move |_| kind == Kind::Text).filter_map(move |cluster| {
        let width = total_advance(&glyphs[cluster.glyphs.clone()]);
        let last = if level.is_forward() { cluster.glyphs.end - 1 } else { cluster.glyphs.start };
        (width != 0).then(|| unit(cluster.text, width, last))
    });
    clusters.chain(whole)
}

/// Whether there can be space between two neighbours.
pub(super) fn can_part(a: &Unit, b: &Unit) -> bool {
    a.kind != Kind::Tab && b.kind != Kind::Tab && !(is_cursive(a.first) && is_cursive(b.first))
}

/// The letter spacing between two neighbours. Each gives half of its own.
pub(super) fn letter_gap(a: &Unit, b: &Unit) -> i32 {
    if can_part(a, b) { a.letter_spacing.midpoint(b.letter_spacing) } else { 0 }
}

impl Line {
    /// The units from the left or from the top, without those that hang.
    pub(super) fn units(&self) -> Vec<Unit> {
        let mut all = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let (first, glyphs) = (all.len(), piece.glyphs(&self.paragraph));
            let own = units(
                &self.paragraph,
                (index, self.item(piece)),
                piece.range.clone(),
                piece.level,
                glyphs,
            );
            all.extend(own.filter(|unit| unit.start < self.content_end));
            if !piece.level.is_forward() {
                all[first..].reverse();
            }
        }
        all
    }

    /// Adds letter spacing to the pieces that `lacks_it`, by their indexes.
    pub(super) fn space_letters(&mut self, lacks_it: impl Fn(usize) -> bool) {
        if self.paragraph.has_letter_spacing {
            let units = self.units();
            let pairs = units.windows(2).filter(|pair| lacks_it(pair[0].owner));
            self.add_space(pairs.map(|pair| (pair[0], letter_gap(&pair[0], &pair[1]).into())));
        }
    }

    /// Adds space after units: to their right, or below them.
    pub(super) fn add_space(&mut self, amounts: impl Iterator<Item = (Unit, i64)>) {
        for (unit, amount) in amounts.filter(|&(_, amount)| amount != 0) {
            let piece = &mut self.pieces[unit.owner];
            let direction = self.paragraph.items[piece.item].direction(piece.level);
            let (own, most) =
                (piece.glyphs_mut(&self.paragraph).get_mut(unit.glyph), i64::from(i32::MAX));
            piece.advance += own.map_or(amount, |glyph| {
                let amount =
                    advance(glyph).saturating_add(amount).clamp(-most, most) - advance(glyph);
                widen(glyph, direction, amount as i32);
                amount
            });
        }
    }
}

/// Widens the spaces of `text`, from whose start the clusters count.
pub(super) fn space_words(glyphs: &mut [Glyph], text: &str, direction: Direction, amount: i32) {
    let spaces: Vec<_> = clusters(glyphs, 0, text.len())
        .filter(|cluster| text[cluster.text.start..].starts_with(separates_words))
        .collect();
    for space in spaces {
        let last = if direction.is_forward() { space.glyphs.end - 1 } else { space.glyphs.start };
        widen(&mut glyphs[last], direction, amount);
    }
}

/// Moves the pen further after a glyph. It must be the last of its cluster to be drawn, since marks
/// are placed by their distance from the base's pen.
pub(super) fn widen(glyph: &mut Glyph, direction: Direction, amount: i32) {
    let amounts = [[0, amount.wrapping_neg(), 0, 0], [amount, 0, 0, 0]];
    glyph.adjust(amounts[usize::from(direction.is_horizontal())]);
}
