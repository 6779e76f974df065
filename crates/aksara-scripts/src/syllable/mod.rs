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

use core::hint::select_unpredictable;
use core::ops::Range;

use aksara_shape::buffer::{Buffer, GlyphFlags, Slot, SyllableId};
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
fn next_serial(serial: u8) -> u8 {
    if serial == LAST_SERIAL { 1 } else { serial + 1 }
}

/// The bit of the buffer's notes that says that the run has a kind of syllable. Grammars have
/// fewer than 16, so shapers can use the upper half of the notes.
#[inline]
fn note_for(kind: u8) -> u32 {
    1u32.wrapping_shl(kind.into())
}

/// Cuts the run into syllables by the categories in its roles, and forbids breaks inside each.
#[inline]
pub(crate) fn find<Kind: From<u8> + Into<u8>>(buffer: &mut Buffer, scanner: &Scanner<Kind>) {
    let mut cursor = scanner.cursor();
    loop {
        if buffer.cluster_level().is_monotone() {
            cursor.offer(|from| find_simple(buffer, scanner, from));
        }
        let slots = buffer.slots();
        let category = |index: usize| slots[index].role.category;
        let Some((range, kind)) = cursor.next_syllable(slots.len(), category) else { return };
        let serial = next_serial(serial_before(slots, range.start));
        mark(buffer, range, SyllableId { serial, kind: kind.into() });
    }
}

#[inline]
fn serial_before(slots: &[Slot], index: usize) -> u8 {
    slots[..index].last().map_or(0, |slot| slot.syllable.serial)
}

/// Marks syllables from `from` on in one sweep, and returns the start of the first that is long,
/// has clusters out of order or needs a cursor. What it has done to that one is right so far.
#[inline]
fn find_simple<Kind: From<u8>>(buffer: &mut Buffer, scanner: &Scanner<Kind>, from: usize) -> usize {
    let slots = buffer.slots_mut();
    let (mut stream, mut serial) = (scanner.stream(), serial_before(slots, from));
    let (mut start, mut first_cluster, mut notes) = (from, 0, 0);
    let mut stop = slots.len();
    for (index, slot) in (from..).zip(&mut slots[from..]) {
        let Some((starts, kind)) = stream.push(slot.role.category) else {
            stop = start;
            break;
        };
        start = select_unpredictable(starts, index, start);
        first_cluster = select_unpredictable(starts, slot.cluster, first_cluster);
        if slot.cluster < first_cluster || index - start >= LONGEST {
            stop = start;
            break;
        }
        serial = select_unpredictable(starts, next_serial(serial), serial);
        slot.syllable = SyllableId { serial, kind };
        let is_first = slot.cluster == first_cluster;
        slot.flags |= select_unpredictable(is_first, GlyphFlags::empty(), GlyphFlags::UNSAFE);
        notes |= note_for(kind);
    }
    buffer.notes |= notes;
    stop
}

/// Makes one syllable of `range`, and forbids breaks inside it.
#[inline]
fn mark(buffer: &mut Buffer, range: Range<usize>, id: SyllableId) {
    buffer.notes |= note_for(id.kind);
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
