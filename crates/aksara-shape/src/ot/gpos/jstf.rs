//! Applies the lookups that hold JSTF's maximum adjustments.
//!
//! They run only once or twice for each justified line, so they are read directly from the table.
//! Only single and pair adjustments are applied, since only their amounts can be used in part.

use aksara_font::internal::tables::gpos::{PairAdjustment, single_adjustment};
use aksara_font::internal::tables::layout::{Lookup, LookupKind};

use super::value::Shift;
use crate::buffer::Slot;
use crate::context::Context;
use crate::ot::filter::Filter;

pub(crate) fn apply_maximum(context: &mut Context<'_>, lookup: &Lookup<'_>) {
    let (font, buffer) = (context.font, &mut *context.buffer);
    let (filter, direction) =
        (Filter::new(lookup.flags, lookup.mark_set, font.indexed()), buffer.direction);
    let mut seen = 0;
    let mut next_seen = |slots: &[Slot]| {
        seen +=
            1 + slots[seen..].iter().position(|slot| filter.sees(slot) && !slot.is_ignorable())?;
        Some(seen - 1)
    };
    let mut current = next_seen(buffer.slots());
    while let Some(first) = current.filter(|_| buffer.limits.spend(1 + lookup.subtable_count())) {
        current = next_seen(buffer.slots());
        let glyph = buffer[first].glyph;
        let records = lookup.subtables().find_map(|bytes| {
            let index = lookup.kind.coverage(bytes).index(glyph)?;
            match lookup.kind {
                LookupKind::SingleAdjustment => Some((single_adjustment(bytes, index)?, None)),
                LookupKind::PairAdjustment => {
                    let [own, other] = PairAdjustment::parse(bytes)?
                        .values([glyph, buffer[current?].glyph], index)?;
                    Some((own, Some((current?, other))))
                }
                _ => None,
            }
        });
        let Some((own, other)) = records else { continue };
        Shift::of(&own, font, direction).apply(&mut buffer.positions[first], direction);
        if let Some((second, record)) = other {
            Shift::of(&record, font, direction).apply(&mut buffer.positions[second], direction);
            buffer.unsafe_to_break(first..second + 1 + usize::from(!record.is_absent()));
            if !record.is_absent() {
                current = next_seen(buffer.slots());
            }
        }
    }
}
