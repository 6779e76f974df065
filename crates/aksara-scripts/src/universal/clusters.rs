//! Cuts a run into clusters, and turns on the features that go by a glyph's place among them.

use core::hint::select_unpredictable;

use aksara_shape::internal::{Buffer, CharFlags, Mask, Notes, Slot};

use super::reorder::{MOVING, NEEDS_REORDERING};
use super::{Categories, is};
use crate::generated::universal_categories::{CATEGORIES, PAGE, PAGES};
use crate::generated::universal_scanner::{Category, SCANNER, Syllable};
use crate::joining::{Form, FormMasks};
use crate::syllable;

pub(super) fn find(buffer: &mut Buffer) {
    let mut present = Categories::NONE;
    for slot in buffer.slots_mut() {
        let code = slot.character as usize;
        let page = usize::from(PAGES.get(code / PAGE).copied().unwrap_or(0));
        slot.role.category = CATEGORIES[page * PAGE + code % PAGE];
        present.add(slot);
    }
    if present.meets(Categories::of(&[Category::NonJoiner])) {
        hide_inner_non_joiners(buffer.slots_mut());
    }
    if present.meets(MOVING) {
        buffer.contents.notes |= NEEDS_REORDERING;
    }
    syllable::find(buffer, &SCANNER);

    // Joiners that open the run are in no cluster, so rules that start there can reach into one.
    let leading = buffer.slots_mut().iter_mut().take_while(|slot| is(slot, Category::Transparent));
    if leading.map(|slot| slot.syllable.serial = 0).count() != 0 {
        buffer.probe.notes |= Notes::NEEDS_RUN;
    }
}

/// A non-joiner ends its cluster, unless a mark follows.
fn hide_inner_non_joiners(slots: &mut [Slot]) {
    for index in 0..slots.len() {
        if is(&slots[index], Category::NonJoiner)
            && let Some(next) = slots[index + 1..].iter().find(|s| !is(s, Category::Transparent))
            && next.info.is(CharFlags::MARK)
        {
            slots[index].role.category = Category::Transparent.into();
        }
    }
}

/// A reph is made of an encoded repha, or else of a cluster's first three glyphs at most.
pub(super) fn allow_reph(buffer: &mut Buffer, reph: Mask) {
    let (mut serial, mut place, mut length) = (u8::MAX, 0, 0);
    for slot in buffer.slots_mut() {
        let continues = core::mem::replace(&mut serial, slot.syllable.serial) == serial;
        place = select_unpredictable(continues, (place + 1) % syllable::LONGEST, 0);
        let own_length = if is(slot, Category::Repha) { 1 } else { 3 };
        length = select_unpredictable(place == 0, own_length, length);
        slot.mask |= select_unpredictable(place < length, reph, Mask::NONE);
    }
}

/// Gives each cluster the form that a dual-joining letter would have in its place.
pub(super) fn join(buffer: &mut Buffer, masks: &FormMasks) {
    let joins = |cluster: &[Slot]| {
        let kind = Syllable::from(cluster[0].syllable.kind);
        !matches!(kind, Syllable::Hieroglyphs | Syllable::LoneModifier | Syllable::Other)
    };
    let others = !masks.union();
    let mut clusters = clusters_mut(buffer).peekable();
    let mut previous_joins = false;
    while let Some(cluster) = clusters.next() {
        let after_joining = core::mem::replace(&mut previous_joins, joins(cluster));
        if !previous_joins {
            continue;
        }
        let form = match (after_joining, clusters.peek().is_some_and(|next| joins(next))) {
            (false, false) => Form::Isolated,
            (false, true) => Form::Initial,
            (true, true) => Form::Medial,
            (true, false) => Form::Final,
        };
        for slot in cluster {
            slot.mask = slot.mask & others | masks.of(form);
        }
    }
}

/// The slots of each cluster, for passes that move none.
#[inline]
fn clusters_mut(buffer: &mut Buffer) -> impl Iterator<Item = &mut [Slot]> {
    let mut rest = buffer.slots_mut();
    core::iter::from_fn(move || {
        let end = rest.first().map(|_| syllable::end_of(rest, 0))?;
        rest.split_off_mut(..end)
    })
}
