//! Sets text in the cells of a terminal.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use aksara_unicode::internal::{GeneralCategory, Properties};
use unicode_segmentation::UnicodeSegmentation;

use super::Excerpt;
use super::glyphs::{pad, total_advance, whole_clusters};
use crate::paragraph::analyze::characters::{
    EMOJI_SELECTOR, is_emoji_by_default, is_ignorable, is_letter, is_wide,
};
use crate::paragraph::fonts::Item;
use crate::paragraph::style::Source;
use crate::{Direction, Glyph, ShapeError, Shaper};

/// A font shrinks in steps of this part of its size, so that a text needs few sizes.
const SIZE_STEPS: i64 = 32;

/// How many cells some whole graphemes take.
pub(crate) fn cells(text: &str) -> i64 {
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

/// Gives each item of a fallback font the size at which no cluster is wider than its cells.
pub(crate) fn shrink_fallbacks(
    source: &Source,
    items: &mut [Item],
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let Some(cell_width) = source.settings.cell_width else { return Ok(()) };
    let mut smaller = BTreeMap::new();
    for item in items.iter_mut().filter(|item| item.font_index > 0) {
        let excerpt @ Excerpt { text, .. } = Excerpt::whole(source, item);
        let mut glyphs = shaper.shape_in_batch(&item.font, text, &excerpt.options())?.to_vec();
        if !item.level.is_forward() {
            glyphs.reverse();
        }
        let steps = whole_clusters(&glyphs, text, 0..text.len()).filter_map(|cluster| {
            let room = cells(&text[cluster.text]) * i64::from(cell_width);
            let width = total_advance(&glyphs[cluster.glyphs]);
            (room > 0 && width > room).then(|| room.saturating_mul(SIZE_STEPS) / width)
        });
        let Some(steps) = steps.min() else { continue };
        let size = (i64::from(item.font.scale().0) * steps.max(1) / SIZE_STEPS) as i32;
        let font = smaller.entry((item.font.id(), size));
        item.font = font.or_insert_with(|| item.font.with_scale(size, size)).clone();
    }
    Ok(())
}

/// Centres each cluster in its cells. The clusters count from the start of `text`.
pub(super) fn snap(glyphs: &mut [Glyph], text: &str, direction: Direction, cell_width: i32) {
    for cluster in Vec::from_iter(whole_clusters(glyphs, text, 0..text.len())) {
        let own = &mut glyphs[cluster.glyphs];
        let spare = cells(&text[cluster.text]) * i64::from(cell_width) - total_advance(own);
        let spare = spare.clamp((-i32::MAX).into(), i32::MAX.into()) as i32;
        pad(own, direction, spare / 2, spare - spare / 2);
    }
}
