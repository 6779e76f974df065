//! What the shapers of Brahmic scripts share: they cut the run into syllables, give each broken one
//! a dotted circle for a base, and reorder glyphs within each.
//!
//! A shaper stores its grammar's category in each slot's role, and calls [`find`] in a pause. Later
//! pauses visit the syllables with [`for_each_with`] or [`for_each_after`].

mod dotted_circle;
mod edges;
mod features;
mod forbidden;
mod roles;
pub(crate) mod scanner;
mod view;

use core::hint::select_unpredictable;
use core::ops::Range;

use aksara_shape::internal::{Buffer, GlyphFlags, Glyphs, Mask, Slot, SyllableId, find_rare};

pub(crate) use dotted_circle::DottedCircle;
pub(crate) use edges::binding;
pub(crate) use features::{
    PRESENTATION_FEATURES, compose_unless_split_vowel, conventions, enable, request_local_forms,
};
pub(crate) use forbidden::ForbiddenSequences;
pub(crate) use roles::{Position, RoleRange, RoleTable};
use scanner::{Scanner, Stream};
pub(crate) use view::{SyllableMut, reverse_groups};

/// A longer syllable is reordered in pieces of this many slots, as in HarfBuzz. That also bounds
/// the cost of reordering, however it is done.
pub(crate) const LONGEST: usize = 64;

/// Serial numbers wrap after this one. Other shapers have the same limit, and it affects the result
/// when a rule skips that many syllables.
const LAST_SERIAL: u8 = 15;

/// The serial number of the syllable after the one numbered `serial`, or of the first after 0.
#[inline]
pub(crate) const fn next_serial(serial: u8) -> u8 {
    if serial == LAST_SERIAL { 1 } else { serial + 1 }
}

/// Cuts the run into syllables by the categories in its roles, and forbids breaks inside each.
#[inline]
pub(crate) fn find<Kind: From<u8> + Into<u8>>(buffer: &mut Buffer, scanner: &Scanner<Kind>) {
    if buffer.probe.is_on() {
        edges::note(buffer, scanner);
    }
    let mut cursor = scanner.cursor();
    let (mut serial, mut done) = (0, 0);
    loop {
        let slots = buffer.slots_mut();
        if let Some(stream) = cursor.stream() {
            cursor.skip(mark_plain(&mut slots[done..], stream, &mut serial));
        }
        let category = |index: usize| slots[index].role.category;
        let Some((range, kind)) = cursor.next_syllable(slots.len(), category) else { return };
        (serial, done) = (next_serial(serial), range.end);
        mark(buffer, range, SyllableId { serial, kind: kind.into() });
    }
}

/// A fast path for [`mark`] that works during the scan. It stops at the first syllable that is too
/// long, has clusters out of order or is beyond the stream, and returns where that starts.
#[inline(never)]
fn mark_plain<Kind: From<u8>>(
    slots: &mut [Slot],
    mut stream: Stream<'_, Kind>,
    last_serial: &mut u8,
) -> usize {
    /// The serial number of a slot, by that of the one before and whether it starts a syllable.
    static SERIALS: [[u8; 2]; 256] = {
        let (mut serials, mut serial) = ([[0; 2]; 256], 0);
        while serial <= LAST_SERIAL {
            serials[serial as usize] = [serial, next_serial(serial)];
            serial += 1;
        }
        serials
    };
    let (mut start, mut cluster, mut serial) = (0, 0, *last_serial);
    let is_whole = slots.iter_mut().enumerate().all(|(index, slot)| {
        let Some((is_first, kind)) = stream.read(slot.role.category) else { return false };
        start = select_unpredictable(is_first, index, start);
        cluster = select_unpredictable(is_first, slot.cluster, cluster);
        if slot.cluster < cluster || index - start == LONGEST {
            return false;
        }
        serial = SERIALS[usize::from(serial)][usize::from(is_first)];
        slot.syllable = SyllableId { serial, kind };
        slot.flags |=
            select_unpredictable(slot.cluster == cluster, GlyphFlags::empty(), GlyphFlags::UNSAFE);
        true
    });
    if is_whole {
        return slots.len();
    }
    *last_serial = slots[..start].last().map_or(*last_serial, |slot| slot.syllable.serial);
    start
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

/// Turns features on for all but the first slot of each syllable.
#[inline]
pub(crate) fn enable_after_first(slots: &mut [Slot], mask: Mask) {
    let (mut id, mut place) = (SyllableId::default(), 0);
    for slot in slots {
        place = select_unpredictable(slot.syllable == id, (place + 1) % LONGEST, 0);
        id = slot.syllable;
        slot.mask |= select_unpredictable(place == 0, Mask::NONE, mask);
    }
}

/// Visits the syllables that the fast path `pass_simple` does not handle. It is given the rest of
/// the run, handles as many leading syllables as it can without moving a slot, and returns their
/// length.
#[inline]
pub(crate) fn for_each_after(
    buffer: &mut Buffer,
    pass_simple: impl Fn(&mut [Slot]) -> usize,
    mut visit: impl FnMut(&mut SyllableMut<'_>),
) -> Glyphs {
    let mut syllable = SyllableMut::before_first(buffer);
    loop {
        let rest = syllable.rest_of_run();
        let start = pass_simple(rest);
        if start == rest.len() {
            return syllable.finish();
        }
        let end = end_of(rest, start);
        syllable.advance(start..end);
        visit(&mut syllable);
    }
}

/// Visits the syllables that contain a slot that `is_wanted`. Skipping the others is much cheaper
/// than finding where each ends.
#[inline]
pub(crate) fn for_each_with(
    buffer: &mut Buffer,
    is_wanted: impl Fn(&Slot) -> bool,
    visit: impl FnMut(&mut SyllableMut<'_>),
) -> Glyphs {
    let pass_unwanted = |rest: &mut [Slot]| {
        let Some(wanted) = find_rare(rest, &is_wanted) else { return rest.len() };
        let id = rest[wanted].syllable;
        wanted
            - rest[..wanted].iter().rev().take_while(|slot| slot.syllable == id).count() % LONGEST
    };
    for_each_after(buffer, pass_unwanted, visit)
}

/// The outcome of two passes together.
#[inline]
pub(crate) fn either(first: Glyphs, second: Glyphs) -> Glyphs {
    if first == Glyphs::Changed { first } else { second }
}
