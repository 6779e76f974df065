//! Hides the characters that guide shaping but are not drawn.

use aksara_font::GlyphId;

use crate::api::Ignorables;
use crate::buffer::{Buffer, CharFlags, Position, Slot, find_rare, is_variation_selector};
use crate::context::Context;

/// Visits each ignorable that the font has not substituted.
#[inline]
pub(crate) fn for_each(buffer: &mut Buffer, mut visit: impl FnMut(&mut Slot, &mut Position)) {
    let ((slots, positions), mut from) = (buffer.slots_and_positions(), 0);
    while let Some(distance) = find_rare(&slots[from..], |slot| slot.info.is(CharFlags::IGNORABLE))
    {
        from += distance + 1;
        if slots[from - 1].is_ignorable() {
            visit(&mut slots[from - 1], &mut positions[from - 1]);
        }
    }
}

/// Zeroes their advances, before marks are positioned relative to their bases.
pub(crate) fn zero_widths(buffer: &mut Buffer) {
    let direction = buffer.direction;
    for_each(buffer, |_, position| {
        (position.x_advance, position.y_advance) = (0, 0);
        *position.offset_mut(direction) = 0;
    });
}

/// The glyph that hides them, if they are to be hidden and there is one.
pub(crate) fn blank_glyph(context: &Context<'_>) -> Option<GlyphId> {
    (context.options.ignorables == Ignorables::Hide).then_some(())?;
    context.options.invisible_glyph.or_else(|| context.font.glyph(' '))
}

/// Shows `glyph` for each variation selector that found no variant.
pub(crate) fn show_idle_selectors(buffer: &mut Buffer, glyph: GlyphId) {
    let (slots, positions) = buffer.slots_and_positions();
    for (slot, position) in slots.iter_mut().zip(positions) {
        if slot.info.is(CharFlags::STAND_IN) && is_variation_selector(slot.character) {
            (slot.glyph, *position) = (glyph, Position::default());
        }
    }
}
