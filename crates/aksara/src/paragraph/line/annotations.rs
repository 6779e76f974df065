//! Positions ruby and emphasis marks beside their bases, following
//! [JLREQ](https://www.w3.org/TR/jlreq/#ruby_and_emphasis_dots).

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;
use aksara_unicode::internal::Properties;

use super::{Glyphs, Line, Piece};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::{is_ignorable, is_wide};
use crate::paragraph::analyze::punctuation::is_punctuation;
use crate::paragraph::fonts::{Item, Orientation, em_box};
use crate::paragraph::shape::Shaped;
use crate::paragraph::shape::annotations::mark_key;
use crate::paragraph::shape::glyphs::{
    Cluster, advance, pad, total_advance, whole_clusters, widen,
};
use crate::paragraph::style::{Emphasis, RubyPosition};
use crate::{Glyph, Script};

/// A run of ruby or of emphasis marks on a line.
#[derive(Clone, Debug)]
pub(crate) struct Annotation {
    pub item: Item,
    pub piece: Piece,
    /// How far its baseline is above that of its base.
    pub lift: i32,
    /// The height of its side that faces away from the text, above the line's baseline.
    pub outer_edge: i32,
    /// For ruby, the index of its base's first piece, and its offset from that piece's start.
    anchor: Option<(usize, i64)>,
}

/// Returns how far a ruby overhangs each side of its base, and how much the base must be widened on
/// each side. Ruby may overhang only kana that are within `line`.
pub(crate) fn overhang(
    paragraph: &Shaped,
    index: usize,
    base_width: i64,
    line: &Range<usize>,
) -> ([i64; 2], [i64; 2]) {
    let (source, base) = (&paragraph.source, &paragraph.source.rubies.0[index].range);
    let excess = (paragraph.annotations.rubies[index].width - base_width).max(0);
    let before = source.text[line.start..base.start]
        .char_indices()
        .next_back()
        .map(|(at, own)| (line.start + at, own));
    let after = source.text[base.end..line.end].chars().next().map(|own| (base.end, own));
    let available = |(offset, own): (usize, char)| {
        let (style, is_kana) = (
            source.spans.at(offset),
            matches!(Properties::of(own).script(), Script::HIRAGANA | Script::KATAKANA),
        );
        let is_free = is_kana
            && source.rubies.at(offset).is_none()
            && style.east_asian.emphasis == Emphasis::None;
        // Two rubies that overhang the same kana must not touch.
        let is_shared =
            source.rubies.within(&(offset.saturating_sub(1)..offset + own.len_utf8() + 1)).len()
                > 1;
        let size = i64::from(style.size.min(source.spans.at(base.start).size).max(0));
        if is_free { size / if is_shared { 4 } else { 2 } } else { 0 }
    };
    let halves = [excess / 2, excess - excess / 2];
    let over =
        [before.map_or(0, available).min(halves[0]), after.map_or(0, available).min(halves[1])];
    (over, [halves[0] - over[0], halves[1] - over[1]])
}

/// Adds each ruby whose base is entirely on the line, and widens bases that are too short.
#[inline]
pub(super) fn add_rubies(line: &mut Line) {
    let (mut first, count) =
        (0, if line.paragraph.source.uses.ruby { line.pieces.len() } else { 0 });
    while first < count {
        let rubies = &line.paragraph.source.rubies;
        let ruby_of =
            |piece: &Piece| rubies.at(piece.range.start).filter(|_| piece.item < Piece::FIRST_SIGN);
        let ruby = ruby_of(&line.pieces[first]);
        let pieces = first
            ..first
                + line.pieces[first..].iter().take_while(|piece| ruby_of(piece) == ruby).count();
        first = pieces.end;
        let has_start = |base: &Range<usize>| {
            line.pieces[pieces.clone()].iter().any(|piece| piece.range.start <= base.start)
        };
        if let Some(index) = ruby.filter(|&own| {
            rubies.0[own].range.end <= line.range.end && has_start(&rubies.0[own].range)
        }) {
            add_ruby(line, index, pieces);
        }
    }
}

fn add_ruby(line: &mut Line, index: usize, pieces: Range<usize>) {
    let paragraph = line.paragraph.clone();
    let (ruby, text) = (&paragraph.annotations.rubies[index], &paragraph.source.rubies.0[index]);
    let (base, width) = (
        line.item(&line.pieces[pieces.start]).clone(),
        line.pieces[pieces.clone()].iter().map(|own| own.advance).sum(),
    );
    let neighbours = if base.level.is_forward() { line.range() } else { text.range.clone() };
    let (over, padding) = overhang(&paragraph, index, width, &neighbours);
    widen_base(line, pieces.clone(), padding);

    // Short ruby is spread over its base, with half as much space at its ends. A Western word stays whole.
    let spare = (width - ruby.width).max(0);
    let count =
        ruby.runs.iter().flat_map(|(_, glyphs)| glyphs).filter(|glyph| advance(glyph) != 0).count()
            as i64;
    let is_spread = count > 1 && text.text.chars().all(is_wide);
    let margin = if is_spread {
        (spare / (2 * count)).min(i64::from(base.font.scale().1).abs() / 2)
    } else {
        spare / 2
    };
    let (gap, mut gaps_left) =
        if is_spread { ((spare - 2 * margin) / (count - 1), count - 1) } else { (0, 0) };
    let (mut start, is_over) =
        (margin - over[0], paragraph.style(&base).east_asian.ruby_position == RubyPosition::Over);
    for (item, glyphs) in &ruby.runs {
        let mut glyphs = glyphs.clone();
        for glyph in &mut glyphs {
            glyph.set_cluster(text.range.start as u32);
            if gaps_left > 0 && advance(glyph) != 0 {
                widen(glyph, item.direction(item.level), gap as i32);
                gaps_left -= 1;
            }
        }
        let item = Item { range: text.range.clone(), ..item.clone() };
        let annotation = beside(&paragraph, &base, item, glyphs, is_over, 0);
        let anchor = Some((pieces.start, start));
        start += annotation.piece.advance;
        line.extras.get_or_insert_default().annotations.push(Annotation { anchor, ..annotation });
    }
}

/// Adds space before and after some pieces. Between East Asian letters, the amount common to both
/// sides is spread out.
fn widen_base(line: &mut Line, pieces: Range<usize>, [before, after]: [i64; 2]) {
    let (paragraph, mut clusters) = (&*line.paragraph, Vec::new());
    for (index, piece) in line
        .pieces
        .iter()
        .enumerate()
        .take(pieces.end)
        .skip(pieces.start)
        .filter(|_| before + after > 0)
    {
        let (glyphs, first) = (piece.glyphs(paragraph), clusters.len());
        let whole = || Cluster { text: piece.range.clone(), glyphs: 0..glyphs.len() };
        let own =
            whole_clusters(glyphs, paragraph.text(), piece.range.clone()).map(|own| (index, own));
        clusters.extend(own.chain(glyphs.is_empty().then(|| (index, whole()))));
        if !piece.level.is_forward() {
            clusters[first..].reverse();
        }
    }
    let count = clusters.len() as i64;
    let is_spread = count > 1
        && clusters.iter().all(|(_, own)| paragraph.text()[own.text.clone()].starts_with(is_wide));
    let gap = if is_spread { 2 * before.min(after) / count } else { 0 };
    let inner = gap * (count - 1);
    for (number, (index, cluster)) in (1..).zip(clusters) {
        let first = if number == 1 { before - inner / 2 } else { 0 };
        let last = if number == count { after - (inner - inner / 2) } else { gap };
        let piece = &mut line.pieces[index];
        let direction = paragraph.items[piece.item as usize].direction(piece.level);
        pad(&mut piece.glyphs_mut(paragraph)[cluster.glyphs], direction, first as i32, last as i32);
        piece.advance += first + last;
    }
}

/// Moves a line's annotations to the current positions of its pieces.
#[inline]
pub(super) fn place(line: &mut Line) {
    if let Some(extras) = &mut line.extras {
        extras.annotations.retain_mut(|own| {
            own.anchor
                .map(|(base, start)| own.piece.position = line.pieces[base].position + start)
                .is_some()
        });
    }
    if line.paragraph.source.uses.emphasis {
        let marks = Vec::from_iter(line.pieces.iter().filter_map(|piece| marks(line, piece)));
        line.extras.get_or_insert_default().annotations.extend(marks);
    }
}

/// The emphasis marks of a piece.
fn marks(line: &Line, piece: &Piece) -> Option<Annotation> {
    let (paragraph, base) = (&*line.paragraph, line.item(piece));
    let (source, style) = (&paragraph.source, paragraph.style(base));
    let key =
        mark_key(source, style).filter(|_| matches!(base.kind, Kind::Text | Kind::Combined))?;
    let (item, mark) = paragraph.annotations.marks.get(&key)?.runs.first()?;
    let (mark, glyphs, is_forward) =
        (*mark.first()?, piece.glyphs(paragraph), piece.level.is_forward());
    let (mut centers, mut passed) = (Vec::new(), 0);
    for cluster in whole_clusters(glyphs, &source.text, piece.range.clone()) {
        let (own, width) =
            (&glyphs[cluster.glyphs.clone()], total_advance(&glyphs[cluster.glyphs]));
        let start = if is_forward { passed } else { piece.advance - passed - width };
        passed += width;
        let is_passed_over =
            |c: char| c.is_whitespace() || c.is_control() || is_ignorable(c) || is_punctuation(c);
        if !source.text[cluster.text.clone()].starts_with(is_passed_over) {
            centers.push((cluster.text.start, start + middle(base, own, width)));
        }
    }
    // Each mark's advance reaches the next in visual order.
    let marks = centers.iter().enumerate().map(|(index, &(start, center))| {
        let next = if is_forward { centers.get(index + 1) } else { centers[..index].last() };
        let mut own = mark;
        let distance = next.map_or(0, |&(_, next)| next - center - advance(&mark));
        widen(&mut own, item.direction(item.level), distance as i32);
        own.set_cluster(start as u32);
        own
    });
    let &(_, first) = if is_forward { centers.first() } else { centers.last() }?;
    let is_over = source.is_vertical() || !style.is_chinese();
    let has_ruby = source.rubies.at(piece.range.start).is_some()
        && (style.east_asian.ruby_position == RubyPosition::Over) == is_over;
    let item = Item { range: piece.range.clone(), level: piece.level, ..item.clone() };
    let mut annotation = beside(
        paragraph,
        base,
        item,
        marks.collect(),
        is_over,
        if has_ruby { style.size / 2 } else { 0 },
    );
    annotation.piece.position = piece.position + first - advance(&mark) / 2;
    Some(annotation)
}

/// Returns the distance from a cluster's start to its centre, ignoring any spacing that was added
/// to it.
fn middle(item: &Item, glyphs: &[Glyph], width: i64) -> i64 {
    let natural = |glyph: &Glyph| i64::from(item.font.shaping().h_advance(glyph.id()));
    match glyphs.iter().find(|glyph| natural(glyph) != 0) {
        Some(first) if item.orientation != Orientation::Upright => {
            let (start, own) =
                (i64::from(first.x_offset()), glyphs.iter().map(natural).sum::<i64>());
            start + own.min(width - start) / 2
        }
        _ => width.min(item.font.scale().1.into()) / 2,
    }
}

/// An annotation whose em box is this `distance` from that of its base.
fn beside(
    paragraph: &Shaped,
    base: &Item,
    item: Item,
    mut glyphs: Vec<Glyph>,
    is_over: bool,
    distance: i32,
) -> Annotation {
    glyphs.iter_mut().for_each(EditGlyph::mark_inserted);
    let item = Item { kind: Kind::Annotation, style: base.style, ..item };
    let ([bottom, top], [own_bottom, own_top]) =
        (em_edges(paragraph, base), em_edges(paragraph, &item));
    let (lift, outer) = match is_over {
        true => (top.saturating_sub(own_bottom).saturating_add(distance), own_top),
        false => (bottom.saturating_sub(own_top).saturating_sub(distance), own_bottom),
    };
    let (range, level, advance) = (item.range.clone(), item.level, total_advance(&glyphs));
    let piece =
        Piece { item: 0, range, level, glyphs: Glyphs::Own(glyphs.into()), position: 0, advance };
    Annotation { item, piece, lift, outer_edge: outer.saturating_add(lift), anchor: None }
}

/// The heights of the two sides of an item's em box, above its line's baseline.
pub(crate) fn em_edges(paragraph: &Shaped, item: &Item) -> [i32; 2] {
    let (edges, shift) = match item.orientation {
        Orientation::Horizontal => {
            (em_box(&item.font, item.script), paragraph.shifts.of(item, &paragraph.source.spans))
        }
        _ => (
            [-(item.font.scale().1 / 2), item.font.scale().1 / 2],
            paragraph.style(item).baseline_shift,
        ),
    };
    edges.map(|edge| edge.saturating_add(shift))
}
