//! Fits text to the cells of a terminal.

use alloc::vec::Vec;

use aksara_unicode::internal::{GeneralCategory, Properties};
use icu_properties::props::{EastAsianWidth, EnumeratedProperty};
use unicode_segmentation::UnicodeSegmentation;

use super::Excerpt;
use super::glyphs::{pad, total_advance, whole_clusters};
use crate::paragraph::analyze::characters::{
    EMOJI_SELECTOR, is_emoji_by_default, is_ignorable, is_letter, is_wide,
};
use crate::paragraph::fonts::Item;
use crate::paragraph::style::{Settings, Source};
use crate::{Direction, Font, Glyph, ShapeError, Shaper};

/// A font shrinks in steps of 1/32 of its size, so that a text needs few distinct sizes.
const SIZE_STEPS: i64 = 32;

/// The width of the cells that some whole graphemes take.
pub(crate) fn width(settings: &Settings, text: &str) -> i64 {
    let cells: i64 = text.graphemes(true).map(|own| cells(own, settings.is_ambiguous_wide)).sum();
    cells * i64::from(settings.cell_width.unwrap_or(0))
}

fn cells(grapheme: &str, is_ambiguous_wide: bool) -> i64 {
    let is_ambiguous =
        |c| EastAsianWidth::for_char(c) == EastAsianWidth::Ambiguous && !is_ignorable(c);
    let is_pictograph =
        |c| Properties::of(c).is_extended_pictographic() || c.is_ascii_graphic() && !is_letter(c);
    let takes_room = |c: &char| {
        is_letter(*c) || Properties::of(*c).general_category() == GeneralCategory::SpacingMark
    };
    let is_double = grapheme.starts_with(is_wide)
        || is_ambiguous_wide && grapheme.starts_with(is_ambiguous)
        || grapheme.contains(is_emoji_by_default)
        || grapheme.starts_with(is_pictograph) && grapheme.contains(EMOJI_SELECTOR)
        || grapheme.chars().filter(takes_room).count() > 1;
    if is_double { 2 } else { (!grapheme.chars().all(is_ignorable)).into() }
}

/// If any cluster is wider than its cells, returns the item's font at a size at which they all fit.
pub(super) fn smaller_font(
    source: &Source,
    item: &Item,
    shaper: &mut Shaper,
) -> Result<Option<Font>, ShapeError> {
    let excerpt @ Excerpt { text, .. } = Excerpt::whole(source, item);
    let mut glyphs = shaper.shape_in_batch(&item.font, text, &excerpt.options())?.to_vec();
    if !item.level.is_forward() {
        glyphs.reverse();
    }
    let steps = whole_clusters(&glyphs, text, 0..text.len()).filter_map(|cluster| {
        let (available, own) =
            (width(&source.settings, &text[cluster.text]), total_advance(&glyphs[cluster.glyphs]));
        (available > 0 && own > available).then(|| available.saturating_mul(SIZE_STEPS) / own)
    });
    let size = steps
        .min()
        .map(|steps| (i64::from(item.font.scale().0) * steps.max(1) / SIZE_STEPS) as i32);
    Ok(size.map(|size| item.font.with_scale(size, size)))
}

/// Centres each cluster in its cells. The glyphs' clusters are offsets in `text`.
pub(super) fn snap(glyphs: &mut [Glyph], text: &str, direction: Direction, settings: &Settings) {
    for cluster in Vec::from_iter(whole_clusters(glyphs, text, 0..text.len())) {
        let own = &mut glyphs[cluster.glyphs];
        let spare = width(settings, &text[cluster.text]) - total_advance(own);
        let spare = spare.clamp((-i32::MAX).into(), i32::MAX.into()) as i32;
        pad(own, direction, spare / 2, spare - spare / 2);
    }
}
