//! Scales value records and anchors, and applies single adjustments.

use aksara_font::GlyphId;
use aksara_font::internal::round;
use aksara_font::internal::tables::gpos::{Adjustment, Anchor, ValueRecord, single_adjustment};

use super::heights::Heights;
use crate::api::Direction;
use crate::buffer::{Buffer, Position, sum};
use crate::font::{RunFont, ScaledFont};
use crate::ot::subtables::Covering;

/// What a value record does to a glyph, in output units.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shift {
    pub x_offset: i32,
    pub y_offset: i32,
    /// Along the line.
    pub advance: i32,
    /// Whether the record has a relevant non-zero value, even one that scales to zero.
    pub is_stated: bool,
}

pub(crate) fn adjust_single(
    buffer: &mut Buffer,
    font: &ScaledFont,
    heights: &mut Heights,
    covering: Covering<'_>,
) -> Option<()> {
    let record = single_adjustment(covering.subtable, covering.index)?;
    Shift::of(&record, font, buffer.direction).apply_at(buffer, heights, buffer.cursor());
    buffer.step();
    Some(())
}

impl Shift {
    #[inline]
    pub(super) fn of(record: &ValueRecord<'_>, font: &ScaledFont, direction: Direction) -> Self {
        let [x_offset, y_offset, x_advance, y_advance] = record.adjustments();
        let mut is_stated = false;
        let mut scale = |adjustment: Adjustment<'_>, vertical| {
            let instance = font.instance();
            let units = adjustment.units.into();
            let scaled = if vertical { instance.scale_y(units) } else { instance.scale_x(units) };
            let has_device = adjustment.has_device() && font.uses_devices(vertical);
            is_stated |= units != 0 || has_device;
            match has_device.then(|| adjustment.device()).flatten() {
                Some(device) => scaled.saturating_add(font.device_delta(device, vertical)),
                None => scaled,
            }
        };
        let advance = if direction.is_horizontal() {
            scale(x_advance, false)
        } else {
            // The font's vertical advances are positive downward.
            scale(y_advance, true).saturating_neg()
        };
        let (x_offset, y_offset) = (scale(x_offset, false), scale(y_offset, true));
        Self { x_offset, y_offset, advance, is_stated }
    }

    #[inline]
    pub(super) fn apply_at(self, buffer: &mut Buffer, heights: &mut Heights, index: usize) {
        heights.forget(buffer, index);
        self.apply(&mut buffer.positions[index], buffer.direction);
    }

    #[inline]
    pub(super) fn apply(self, position: &mut Position, direction: Direction) {
        position.x_offset = sum(position.x_offset, self.x_offset);
        position.y_offset = sum(position.y_offset, self.y_offset);
        let advance = position.advance_mut(direction);
        *advance = sum(*advance, self.advance);
    }
}

/// An anchor, and the glyph that it is on.
pub(super) type GlyphAnchor<'a> = (GlyphId, Anchor<'a>);

/// Returns an anchor's position in output units, unrounded. Only the difference between two is
/// rounded.
#[inline]
pub(super) fn locate((glyph, anchor): &GlyphAnchor<'_>, font: &RunFont<'_>) -> [f32; 2] {
    let correction = |vertical| match anchor.device(vertical) {
        Some(device) if font.uses_devices(vertical) => font.exact_device_delta(device, vertical),
        _ => 0.0,
    };
    let instance = font.instance();
    let x = instance.scale_x_exact(anchor.x.into()) + correction(false);
    let y = instance.scale_y_exact(anchor.y.into()) + correction(true);
    let hinted =
        font.may_have_contour_points().then(|| font.contour_point(*glyph, anchor.contour_point()?));
    let Some([hinted_x, hinted_y]) = hinted.flatten() else { return [x, y] };
    let choose = |ppem, hinted, stated| if ppem == 0 { stated } else { hinted as f32 };
    [choose(instance.x_ppem(), hinted_x, x), choose(instance.y_ppem(), hinted_y, y)]
}

/// How far one anchor is from another, in output units.
#[inline(always)]
pub(super) fn offset(to: &GlyphAnchor<'_>, from: &GlyphAnchor<'_>, font: &RunFont<'_>) -> [i32; 2] {
    if font.instance().is_unscaled() && !font.uses_any_devices() {
        return [i32::from(to.1.x) - i32::from(from.1.x), i32::from(to.1.y) - i32::from(from.1.y)];
    }
    let (to, from) = (locate(to, font), locate(from, font));
    [round(to[0] - from[0]), round(to[1] - from[1])]
}
