//! Decodes the caller's text into the initial slots.

use alloc::vec::Vec;
use core::mem;

use crate::api::{CodeUnits, Questions, Text, with_characters};
use crate::buffer::{CharFlags, Mask, Slot, make_room};
use crate::font::{Characters, Mapped, RunFont, ask_each};

/// Adds a slot for each character, and returns the union of their flags.
#[inline]
pub(crate) fn decode(
    text: CodeUnits<'_>,
    slots: &mut Vec<Slot>,
    font: &Characters,
    mask: Mask,
) -> CharFlags {
    let mut union = Mapped::NOTHING;
    with_characters!(text, |characters| {
        let mut characters = characters;
        while let Some((offset, character)) =
            decode_known(&mut characters, slots, font, mask, &mut union)
        {
            if slots.len() == slots.capacity() {
                make_room(slots, text.character_count());
            }
            let mapped = font.get(character);
            union = union.union(mapped);
            slots.push(new_slot(offset, character, mapped, mask));
        }
    });
    union.info().flags()
}

/// A fast loop over cached characters. It stops at a character that is not cached or does not fit,
/// and returns it. It makes no calls, so its state stays in registers.
#[inline(never)]
fn decode_known(
    characters: &mut (impl Iterator<Item = (usize, char)> + Clone),
    slots: &mut Vec<Slot>,
    font: &Characters,
    mask: Mask,
    union: &mut Mapped,
) -> Option<(usize, char)> {
    let (known, mut rest, mut own_slots, mut own_union) =
        (font.known(), characters.clone(), mem::take(slots), *union);
    let stop = rest.find(|&(offset, character)| {
        let Some(mapped) = known(character).filter(|_| own_slots.len() != own_slots.capacity())
        else {
            return true;
        };
        own_union = own_union.union(mapped);
        own_slots.push(new_slot(offset, character, mapped, mask));
        false
    });
    (*characters, *slots, *union) = (rest, own_slots, own_union);
    stop
}

#[inline(always)]
fn new_slot(offset: usize, character: char, mapped: Mapped, mask: Mask) -> Slot {
    mapped.put_in(Slot { cluster: offset as u32, mask, ..Slot::default() }, character)
}

/// Gives the slots the glyphs and properties that callbacks have for their characters, and returns
/// the union of their flags.
///
/// Characters with a flag in `deferred` are about to be decomposed, so their glyphs are requested
/// only if that fails. This matters because libass's callback changes the advance of each glyph
/// that it returns.
#[inline(never)]
pub(crate) fn remap_slots(
    slots: &mut [Slot],
    font: &RunFont<'_>,
    deferred: CharFlags,
) -> CharFlags {
    let mut union = CharFlags::empty();
    if let Some(callbacks) = font.answering(Questions::GLYPHS) {
        ask_each(
            slots,
            |slot| if slot.info.is(deferred) { ' ' } else { slot.character },
            |characters, glyphs| callbacks.glyphs(characters, glyphs),
            |_, slot, glyph| {
                if !slot.info.is(deferred) {
                    font.remap(slot, glyph);
                }
                union |= slot.info.flags();
            },
        );
    }
    if let Some(unicode) = font.custom_unicode() {
        for slot in slots {
            font.reclassify(slot, unicode);
            union |= slot.info.flags();
        }
    }
    union
}

/// Gives the slots the caller's clusters in place of their offsets, and returns the greatest.
#[inline(never)]
pub(crate) fn number_clusters(slots: &mut [Slot], text: &Text<'_>) -> u32 {
    let cluster = text.numbering();
    slots.iter_mut().fold(0, |greatest, slot| {
        slot.cluster = cluster(slot.cluster);
        greatest.max(slot.cluster)
    })
}
