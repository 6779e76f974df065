//! Combined digits: short numbers that are set horizontally within one em of a vertical line.

use aksara_shape::internal::EditGlyph;

use super::Excerpt;
use super::glyphs::total_advance;
use crate::paragraph::fonts::{Item, em_box};
use crate::paragraph::style::Source;
use crate::{Feature, Font, Glyph, ShapeError, Shaper, Tag};

/// Returns the feature that selects digits narrow enough for this many to fit in an em.
pub(super) fn width_feature(digits: usize) -> Option<Feature> {
    let tag = [b"hwid", b"twid", b"qwid"].get(digits.checked_sub(2)?).copied()?;
    Some(Feature::new(Tag::new(tag), 1))
}

/// Returns a compressed font, if the digits are wider than an em in the item's font.
pub(super) fn narrower_font(
    source: &Source,
    item: &Item,
    shaper: &mut Shaper,
) -> Result<Option<Font>, ShapeError> {
    let (excerpt, (width, height)) = (Excerpt::whole(source, item), item.font.scale());
    let natural =
        total_advance(shaper.shape_in_batch(&item.font, excerpt.text, &excerpt.options())?);
    let narrower =
        || item.font.with_scale((i64::from(width) * i64::from(width) / natural) as i32, height);
    Ok((natural > i64::from(width).abs()).then(narrower))
}

/// Makes horizontal glyphs one upright cluster that is an em long.
pub(super) fn stand_across(item: &Item, glyphs: &mut [Glyph]) {
    let (em, [bottom, top]) = (item.font.scale().1, em_box(&item.font, item.script));
    let baseline = (em / 2).saturating_add(bottom.midpoint(top)).saturating_neg();
    let (mut pen, count) = ((-total_advance(glyphs) / 2) as i32, glyphs.len());
    for (index, glyph) in glyphs.iter_mut().enumerate() {
        let width = glyph.x_advance();
        glyph.adjust([
            width.wrapping_neg(),
            if index + 1 == count { em.wrapping_neg() } else { 0 },
            pen,
            baseline,
        ]);
        glyph.set_cluster(item.range.start as u32);
        pen = pen.wrapping_add(width);
    }
}
