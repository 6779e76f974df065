//! Sets text in the cells of a terminal.

use aksara_shape::internal::EditGlyph;
use aksara_unicode::internal::{GeneralCategory, Properties};
use unicode_segmentation::UnicodeSegmentation;

use super::characters::{EMOJI_SELECTOR, is_emoji_by_default, is_ignorable, is_letter, is_wide};
use super::item::{Cluster, total_advance, whole_clusters};
use super::spacing::widen;
use crate::{Direction, Glyph};

/// A font shrinks in steps of this part of its size, so that a text needs few sizes.
const SIZE_STEPS: i64 = 32;

/// How many cells some whole graphemes take.
pub(super) fn cells(text: &str) -> i64 {
    text.graphemes(true).map(cells_of_grapheme).sum()
}

fn cells_of_grapheme(grapheme: &str) -> i64 {
    let is_pictograph =
        |c| Properties::of(c).is_extended_pictographic() || c.is_ascii_graphic() && !is_letter(c);
    let takes_room = |c: &char| {
        is_letter(*c) || Properties::of(*c).general_category() == GeneralCategory::SpacingMark
    };
    let is_double = grapheme.starts_with(is_wide)
        || grapheme.contains(is_emoji_by_default)
        || grapheme.starts_with(is_pictograph) && grapheme.contains(EMOJI_SELECTOR)
        || grapheme.chars().filter(takes_room).count() > 1;
    if is_double { 2 } else { (!grapheme.chars().all(is_ignorable)).into() }
}

/// The length of the first part of `text` that shrinks as one: a word, or one symbol.
pub(super) fn first_fitted(text: &str) -> usize {
    let mut graphemes = text.grapheme_indices(true);
    let is_word = graphemes.next().is_some_and(|(_, first)| first.starts_with(is_letter));
    let next = graphemes.find(|(_, g)| !is_word || !g.starts_with(|c| is_letter(c) || c == ' '));
    next.map_or(text.len(), |(start, _)| start)
}

/// The size at which no cluster of a text that was shaped at `size` is wider than its cells.
pub(super) fn fitting_size(glyphs: &[Glyph], text: &str, cell_width: i32, size: i32) -> i32 {
    let steps = whole_clusters(glyphs, 0, 0..text.len(), text).filter_map(|cluster| {
        let room = cells(&text[cluster.text]) * i64::from(cell_width);
        let width = total_advance(&glyphs[cluster.glyphs]);
        (room > 0 && width > room).then(|| room.saturating_mul(SIZE_STEPS) / width)
    });
    steps.min().map_or(size, |steps| (i64::from(size) * steps.max(1) / SIZE_STEPS) as i32)
}

/// Centres each cluster in its cells. The clusters count from the start of `text`.
pub(super) fn snap(glyphs: &mut [Glyph], text: &str, direction: Direction, cell_width: i32) {
    let clusters: alloc::vec::Vec<_> = whole_clusters(glyphs, 0, 0..text.len(), text).collect();
    for Cluster { text: range, glyphs: indexes } in clusters {
        let own = &mut glyphs[indexes];
        let spare = cells(&text[range]) * i64::from(cell_width) - total_advance(own);
        let spare = spare.clamp((-i32::MAX).into(), i32::MAX.into()) as i32;
        let shift =
            if direction.is_horizontal() { [0, 0, spare / 2, 0] } else { [0, 0, 0, -spare / 2] };
        own.iter_mut().for_each(|glyph| glyph.adjust(shift));
        let last = if direction.is_forward() { own.len() - 1 } else { 0 };
        widen(&mut own[last], direction, spare);
    }
}
