//! Helpers for lists of glyphs in logical order.

use core::ops::Range;

use aksara_shape::internal::EditGlyph;

use crate::paragraph::analyze::graphemes::units;
use crate::{Direction, Glyph};

/// Longer than any text, but small enough that sums with it cannot overflow.
pub(crate) const WIDEST: i64 = i64::MAX / 4;

/// How far a glyph moves the pen along its line.
#[inline]
pub(crate) fn advance(glyph: &Glyph) -> i64 {
    // One of the two is zero.
    i64::from(glyph.x_advance()) - i64::from(glyph.y_advance())
}

pub(crate) fn total_advance(glyphs: &[Glyph]) -> i64 {
    glyphs.iter().map(advance).sum()
}

/// Increases a glyph's advance. It must be the last glyph drawn in its cluster, since marks are
/// positioned relative to the pen.
pub(crate) fn widen(glyph: &mut Glyph, direction: Direction, amount: i32) {
    let amounts = [[0, amount.wrapping_neg(), 0, 0], [amount, 0, 0, 0]];
    glyph.adjust(amounts[usize::from(direction.is_horizontal())]);
}

/// Adds space on the left of a cluster's glyphs and on their right, or above and below them.
pub(crate) fn pad(cluster: &mut [Glyph], direction: Direction, before: i32, after: i32) {
    let shifts = [[0, 0, 0, before.wrapping_neg()], [0, 0, before, 0]];
    cluster
        .iter_mut()
        .for_each(|glyph| glyph.adjust(shifts[usize::from(direction.is_horizontal())]));
    if let Some(last) =
        if direction.is_forward() { cluster.last_mut() } else { cluster.first_mut() }
    {
        widen(last, direction, before.wrapping_add(after));
    }
}

/// Where a glyph's cluster starts in the paragraph's text.
#[inline]
pub(crate) fn offset(glyph: &Glyph) -> usize {
    glyph.cluster() as usize
}

/// The index of the first glyph whose cluster starts at `start` or later.
#[inline]
pub(crate) fn index_of(glyphs: &[Glyph], start: usize) -> usize {
    glyphs.partition_point(|glyph| offset(glyph) < start)
}

/// The indexes of the glyphs of the cluster that starts at `start`, if one does.
pub(crate) fn cluster_at(glyphs: &[Glyph], start: usize) -> Option<Range<usize>> {
    Some(index_of(glyphs, start)..index_of(glyphs, start + 1)).filter(|own| !own.is_empty())
}

pub(crate) fn starts_cluster(glyphs: &[Glyph], index: usize) -> bool {
    index == 0 || glyphs[index - 1].cluster() < glyphs[index].cluster()
}

/// Whether the glyph at `index` starts a cluster at `start`, and is safe to break before.
#[inline]
pub(crate) fn is_seam_at(glyphs: &[Glyph], index: usize, start: usize) -> bool {
    glyphs.get(index).is_some_and(|glyph| offset(glyph) == start && !glyph.is_unsafe_to_break())
}

/// Some text and the indexes of its glyphs.
#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub text: Range<usize>,
    pub glyphs: Range<usize>,
}

/// The clusters of `glyphs`, whose text stops at `end`.
pub(crate) fn clusters(glyphs: &[Glyph], end: usize) -> impl Iterator<Item = Cluster> {
    let start_of = move |index| glyphs.get(index).map_or(end, offset);
    glyphs.chunk_by(|a, b| a.cluster() >= b.cluster()).scan(0, move |next, group| {
        let glyphs = *next..*next + group.len();
        *next = glyphs.end;
        let start = start_of(glyphs.start);
        Some(Cluster { text: start..start_of(glyphs.end).max(start), glyphs })
    })
}

/// Returns the clusters of the glyphs for `part` of `text`, merging any that split a grapheme or a
/// number with its sign.
pub(crate) fn whole_clusters(
    glyphs: &[Glyph],
    text: &str,
    part: Range<usize>,
) -> impl Iterator<Item = Cluster> {
    let (start, end) = (part.start, part.end);
    let mut ends = units(&text[part]).map(move |(end, _)| start + end).peekable();
    let mut first = (start, 0);
    clusters(glyphs, end).filter_map(move |cluster| {
        while ends.next_if(|&end| end < cluster.text.end).is_some() {}
        ends.next_if_eq(&cluster.text.end)?;
        let (start, index) = core::mem::replace(&mut first, (cluster.text.end, cluster.glyphs.end));
        Some(Cluster { text: start..cluster.text.end, glyphs: index..cluster.glyphs.end })
    })
}
