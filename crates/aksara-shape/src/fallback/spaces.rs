//! Gives the right width to a space that the font has no glyph for.

use aksara_unicode::internal::GeneralCategory;

use crate::buffer::{CharFlags, Slot};
use crate::context::Context;
use crate::text::SpaceWidth;

pub(crate) fn size_stand_ins(context: &mut Context<'_>) {
    let Context { font, options, .. } = *context;
    let direction = context.buffer.direction;
    let (em, sign) = if direction.is_horizontal() {
        (i64::from(font.instance().x_scale()), 1)
    } else {
        (i64::from(font.instance().y_scale()), -1)
    };
    let advance_of = |character| {
        let glyph = font.glyph(character)?;
        Some(if direction.is_horizontal() { font.h_advance(glyph) } else { font.v_advance(glyph) })
    };
    let (slots, positions) = context.buffer.slots_and_positions();
    let width_of =
        |slot: &Slot| SpaceWidth::of(slot.character).filter(|_| slot.info.is(CharFlags::STAND_IN));
    // If any space has been substituted, every space that has the invisible glyph is a quarter of
    // an em wide.
    let invisible =
        options.invisible_glyph.filter(|_| slots.iter().any(|slot| width_of(slot).is_some()));
    for (slot, position) in slots.iter().zip(positions).filter(|(slot, _)| !slot.class.is_ligated())
    {
        let advance = position.advance_mut(direction);
        if invisible == Some(slot.glyph)
            && slot.info.general_category() == GeneralCategory::SpaceSeparator
        {
            *advance = (sign * em / 4) as i32;
        }
        let Some(width) = width_of(slot) else { continue };
        *advance = match width {
            SpaceWidth::Ordinary => *advance,
            SpaceWidth::PartOfEm(parts) => (sign * (em + parts / 2) / parts) as i32,
            SpaceWidth::Mathematical => (sign * em * 4 / 18) as i32,
            SpaceWidth::Like(models) => models.chars().find_map(advance_of).unwrap_or(*advance),
            SpaceWidth::HalfOfOrdinary => *advance / 2,
        };
    }
}
