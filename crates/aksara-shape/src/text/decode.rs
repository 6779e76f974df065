//! From the caller's text to the first slots.

use alloc::vec::Vec;

use crate::api::{Text, with_characters};
use crate::buffer::{CharFlags, CharInfo, Mask, Slot};
use crate::font::{Characters, Mapped};

/// Adds a slot for each character, and returns the union of their flags.
#[inline(never)]
pub(crate) fn decode(
    text: Text<'_>,
    slots: &mut Vec<Slot>,
    font: &Characters,
    mask: Mask,
) -> CharFlags {
    let mut union = CharInfo::default();
    let slot = |offset: usize, character, mapped: Mapped| {
        mapped.put_in(Slot { cluster: offset as u32, mask, ..Slot::default() }, character)
    };
    with_characters!(text, |characters| for (offset, character) in characters {
        let mapped = font.get(character);
        union = union.union(mapped.info());
        if slots.len() == slots.capacity() {
            make_room(text, slots);
        }
        slots.push(slot(offset, character, mapped));
    });
    union.flags()
}

/// Doubling its way up would leave a long run with up to twice the memory that it needs.
#[cold]
fn make_room(text: Text<'_>, slots: &mut Vec<Slot>) {
    slots.reserve(with_characters!(text, |characters| characters.count()) - slots.len());
}
