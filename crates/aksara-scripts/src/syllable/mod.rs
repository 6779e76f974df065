//! What the shapers of Brahmic scripts share: they cut the run into syllables, give each broken one
//! a dotted circle for a base, and reorder glyphs within each.
//!
//! A shaper stores its grammar's category in each slot's role, and calls [`find`] in a pause. Later
//! pauses visit the syllables with [`for_each`] or [`for_each_with`].

mod dotted_circle;
mod features;
mod forbidden;
mod roles;
pub(crate) mod scanner;
mod view;

use core::ops::Range;

use aksara_shape::buffer::{Buffer, Slot, SyllableId};
use aksara_shape::script::Glyphs;

pub(crate) use dotted_circle::DottedCircle;
pub(crate) use features::{
    PRESENTATION_FEATURES, compose_unless_split_vowel, conventions, enable, request_local_forms,
};
pub(crate) use forbidden::ForbiddenSequences;
pub(crate) use roles::{Position, RoleRange, RoleTable};
use scanner::Scanner;
pub(crate) use view::{SyllableMut, reverse_groups};

/// A longer syllable is reordered in pieces of this many slots, as in HarfBuzz. That also bounds
/// the cost of reordering, however it is done.
pub(crate) const LONGEST: usize = 64;

/// Serial numbers start again after this one. Other shapers have the same limit, and it shows when
/// a rule skips that many syllables.
const LAST_SERIAL: u8 = 15;

/// The serial number of the syllable after the one numbered `serial`, or of the first after 0.
#[inline]
pub(crate) fn next_serial(serial: u8) -> u8 {
    if serial == LAST_SERIAL { 1 } else { serial + 1 }
}

/// Cuts the run into syllables by the categories in its roles, and forbids breaks inside each.
#[inline]
pub(crate) fn find<Kind: From<u8> + Into<u8>>(buffer: &mut Buffer, scanner: &Scanner<Kind>) {
    let mut cursor = scanner.cursor();
    let mut serial = 0;
    loop {
        let slots = buffer.slots_mut();
        let category = |index: usize| slots[index].role.category;
        let Some((range, kind)) = cursor.next_syllable(slots.len(), category) else { return };
        serial = next_serial(serial);
        mark(buffer, range, SyllableId { serial, kind: kind.into() });
    }
}

/// Makes one syllable of `range`, and forbids breaks inside it.
#[inline]
pub(crate) fn mark(buffer: &mut Buffer, range: Range<usize>, id: SyllableId) {
    let slots = &mut buffer.slots_mut()[range.clone()];
    let Some(cluster) = slots.first().map(|slot| slot.cluster) else { return };
    let mut is_one_cluster = true;
    for slot in slots {
        slot.syllable = id;
        is_one_cluster &= slot.cluster == cluster;
    }
    if !is_one_cluster {
        for start in range.clone().step_by(LONGEST) {
            buffer.unsafe_to_break(start..range.end.min(start + LONGEST));
        }
    }
}

/// The end of the syllable that starts at `start`.
#[inline]
pub(crate) fn end_of(slots: &[Slot], start: usize) -> usize {
    let id = slots[start].syllable;
    let rest = &slots[start + 1..slots.len().min(start + LONGEST)];
    start + 1 + rest.iter().take_while(|slot| slot.syllable == id).count()
}

/// Visits every syllable in order.
#[inline]
pub(crate) fn for_each(buffer: &mut Buffer, visit: impl FnMut(&mut SyllableMut<'_>)) -> Glyphs {
    for_each_with(buffer, |_| true, visit)
}

/// Visits the syllables that have a slot that `is_wanted`. Passing over the others is much cheaper
/// than finding where each ends.
#[inline]
pub(crate) fn for_each_with(
    buffer: &mut Buffer,
    is_wanted: impl Fn(&Slot) -> bool,
    mut visit: impl FnMut(&mut SyllableMut<'_>),
) -> Glyphs {
    let mut syllable = SyllableMut::before_first(buffer);
    loop {
        let rest = syllable.rest_of_run();
        let Some(wanted) = rest.iter().position(&is_wanted) else { return syllable.outcome() };
        let id = rest[wanted].syllable;
        let before = rest[..wanted].iter().rev().take_while(|slot| slot.syllable == id).count();
        let start = wanted - before % LONGEST;
        let end = end_of(rest, start);
        syllable.advance(start..end);
        visit(&mut syllable);
    }
}

/// The outcome of two passes together.
#[inline]
pub(crate) fn either(first: Glyphs, second: Glyphs) -> Glyphs {
    if first == Glyphs::Changed { first } else { second }
}
