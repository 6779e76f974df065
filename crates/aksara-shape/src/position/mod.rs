//! The passes over positions that need no rules from the font.

mod attachments;
mod callbacks;

use aksara_font::internal::round;

pub(crate) use attachments::resolve_attachments;
pub(crate) use callbacks::add_horizontal_origins;
use callbacks::{take_horizontal_advances, take_vertical_metrics};

use crate::api::Questions;
use crate::buffer::{Buffer, GlyphClass, Position, make_room};
use crate::context::Context;

#[inline(never)]
pub(crate) fn start_from_metrics(context: &mut Context<'_>) {
    let (font, direction) = (context.font, context.buffer.direction);
    if direction.is_horizontal()
        && (font.answering(Questions::HORIZONTAL_ADVANCES))
            .is_some_and(|callbacks| take_horizontal_advances(context.buffer, callbacks))
    {
        return;
    }
    let (slots, positions) = context.buffer.slots_and_positions();
    make_room(positions, slots.len());
    let mut classes = GlyphClass::UNCLASSIFIED;
    let glyphs = slots.iter().map(|slot| {
        classes = classes.union(slot.class);
        slot.glyph
    });
    let advancing = |x_advance| Position { x_advance, ..Position::default() };
    if !direction.is_horizontal() {
        positions.extend(glyphs.map(|glyph| {
            let (x, y) = font.v_origin(glyph);
            let (x_offset, y_offset) = (x.saturating_neg(), y.saturating_neg());
            Position {
                y_advance: font.own.v_advance(glyph),
                x_offset,
                y_offset,
                ..Position::default()
            }
        }));
    } else if font.has_plain_advances() {
        let advances = font.plain_h_advances();
        positions.extend(glyphs.map(|glyph| advancing(advances(glyph))));
    } else {
        let advances = font.remembered_h_advances();
        positions.extend(glyphs.map(|glyph| advancing(advances(glyph))));
    }
    context.buffer.contents.classes = classes;
    if font.callbacks.is_some() && !direction.is_horizontal() {
        take_vertical_metrics(context.buffer, font);
    }
}

#[inline]
pub(crate) fn zero_mark_advances(buffer: &mut Buffer, hang: bool) {
    if !buffer.contents.classes.is_mark() {
        return;
    }
    let (slots, positions) = buffer.slots_and_positions();
    for (slot, position) in slots.iter().zip(positions) {
        if hang && slot.class.is_mark() {
            zero_advance(position, true);
        }
        let kept = i32::from(slot.class.is_mark()) - 1;
        (position.x_advance, position.y_advance) =
            (position.x_advance & kept, position.y_advance & kept);
    }
}

/// Zeroes a mark's advance. With `hang`, the mark is also moved back by that advance.
#[inline]
pub(crate) fn zero_advance(position: &mut Position, hang: bool) {
    if hang {
        position.x_offset = position.x_offset.saturating_sub(position.x_advance);
        position.y_offset = position.y_offset.saturating_sub(position.y_advance);
    }
    (position.x_advance, position.y_advance) = (0, 0);
}

/// Moves raised glyphs sideways, so that they stay on their slanted bases.
pub(crate) fn slant(context: &mut Context<'_>) {
    if context.buffer.direction.is_horizontal() {
        let slant = context.font.instance().slant_xy();
        for position in &mut context.buffer.positions {
            let shift = round(slant * position.y_offset as f32);
            position.x_offset = position.x_offset.saturating_add(shift);
        }
    }
}
