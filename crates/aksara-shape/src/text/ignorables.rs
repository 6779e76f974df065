//! Hides the characters that guide shaping but are not drawn.

use aksara_font::GlyphId;

use crate::api::Ignorables;
use crate::buffer::{Buffer, CharFlags, Position, Slot, is_variation_selector};
use crate::context::Context;

/// Takes away their room on the line, before marks are placed from their bases.
pub(crate) fn zero_widths(buffer: &mut Buffer) {
    let direction = buffer.direction;
    let (slots, positions) = buffer.slots_and_positions();
    for (_, position) in slots.iter().zip(positions).filter(|(slot, _)| slot.is_ignorable()) {
        (position.x_advance, position.y_advance) = (0, 0);
        *position.offset_mut(direction) = 0;
    }
}

pub(crate) fn hide(context: &mut Context<'_>) {
    let blank = match context.options.ignorables {
        Ignorables::Preserve => return,
        Ignorables::Remove => None,
        Ignorables::Hide => context.options.invisible_glyph.or_else(|| context.font.glyph(' ')),
    };
    match blank {
        Some(blank) => {
            let slots = context.buffer.slots_mut().iter_mut();
            slots.filter(|slot| slot.is_ignorable()).for_each(|slot| slot.glyph = blank);
        }
        None => context.buffer.delete_all(Slot::is_ignorable),
    }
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
