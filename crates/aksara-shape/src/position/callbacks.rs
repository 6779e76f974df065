//! The metrics that callbacks give a run.

use crate::api::{FontCallbacks, Questions};
use crate::buffer::{Buffer, GlyphClass, Position, make_room};
use crate::font::{RunFont, ask_each};

/// Initializes the positions from the callbacks' advances, unless the callbacks do not supply them.
#[inline(never)]
pub(super) fn take_horizontal_advances(buffer: &mut Buffer, callbacks: &dyn FontCallbacks) -> bool {
    let (slots, positions) = buffer.slots_and_positions();
    let mut classes = GlyphClass::UNCLASSIFIED;
    make_room(positions, slots.len());
    positions.resize(slots.len(), Position::default());
    let is_answered = ask_each(
        slots,
        |slot| slot.glyph,
        |glyphs, advances| callbacks.horizontal_advances(glyphs, advances),
        |index, slot, advance| {
            (positions[index].x_advance, classes) = (advance, classes.union(slot.class))
        },
    );
    if !is_answered {
        positions.clear();
    }
    buffer.contents.classes = classes;
    is_answered
}

/// Replaces the font's vertical metrics with any that callbacks have.
#[inline(never)]
pub(super) fn take_vertical_metrics(buffer: &mut Buffer, font: &RunFont<'_>) {
    let (slots, positions) = buffer.slots_and_positions();
    if let Some(callbacks) = font.answering(Questions::VERTICAL_ADVANCES) {
        ask_each(
            slots,
            |slot| slot.glyph,
            |glyphs, advances| callbacks.vertical_advances(glyphs, advances),
            |index, _, advance| positions[index].y_advance = advance,
        );
    }
    if let Some(callbacks) = font.answering(Questions::VERTICAL_ORIGINS) {
        ask_each(
            slots,
            |slot| slot.glyph,
            |glyphs, origins| callbacks.vertical_origins(glyphs, origins),
            |index, _, (x, y)| {
                (positions[index].x_offset, positions[index].y_offset) =
                    (x.saturating_neg(), y.saturating_neg())
            },
        );
    }
    if let Some(callbacks) = font.answering(Questions::HORIZONTAL_ORIGINS) {
        add_horizontal_origins(buffer, callbacks, 1);
    }
}

/// Adds each glyph's horizontal origin, times `sign`, to its offset. Rules position glyphs by these
/// origins, but the output is relative to the outlines' own origins.
#[inline(never)]
pub(crate) fn add_horizontal_origins(
    buffer: &mut Buffer,
    callbacks: &dyn FontCallbacks,
    sign: i32,
) {
    let (slots, positions) = buffer.slots_and_positions();
    ask_each(
        slots,
        |slot| slot.glyph,
        |glyphs, origins| callbacks.horizontal_origins(glyphs, origins),
        |index, _, (x, y)| {
            let position = &mut positions[index];
            position.x_offset = position.x_offset.saturating_add(x.saturating_mul(sign));
            position.y_offset = position.y_offset.saturating_add(y.saturating_mul(sign));
        },
    );
}
