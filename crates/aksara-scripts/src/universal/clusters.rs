//! Cuts a run into clusters, and turns on the features that go by a glyph's place among them.

use aksara_shape::buffer::{Buffer, CharFlags, Mask, Slot};

use super::is;
use crate::generated::universal_categories::CATEGORIES;
use crate::generated::universal_scanner::{Category, SCANNER, Syllable};
use crate::joining::{Form, FormMasks};
use crate::syllable;

pub(super) fn find(buffer: &mut Buffer) {
    let has_ignorables = buffer.summary.contains(CharFlags::IGNORABLE);
    let slots = buffer.slots_mut();
    for slot in &mut *slots {
        slot.role.category = CATEGORIES.get(slot.character);
    }
    if has_ignorables {
        hide_inner_non_joiners(slots);
    }
    syllable::find(buffer, &SCANNER);

    // Joiners that open the run are in no cluster, so rules that start there can reach into one.
    let leading = buffer.slots_mut().iter_mut().take_while(|slot| is(slot, Category::Transparent));
    leading.for_each(|slot| slot.syllable.serial = 0);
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
    for cluster in clusters_mut(buffer) {
        let length = if is(&cluster[0], Category::Repha) { 1 } else { 3 };
        for slot in cluster.iter_mut().take(length) {
            slot.mask |= reph;
        }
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
pub(super) fn clusters_mut(buffer: &mut Buffer) -> impl Iterator<Item = &mut [Slot]> {
    let mut rest = buffer.slots_mut();
    core::iter::from_fn(move || {
        let end = rest.first().map(|_| syllable::end_of(rest, 0))?;
        rest.split_off_mut(..end)
    })
}
