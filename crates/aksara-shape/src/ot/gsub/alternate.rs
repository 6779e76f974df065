//! Alternate substitution: the feature's value selects one of a glyph's alternates.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Numbers;

use super::Counters;
use crate::buffer::{Buffer, Notes};
use crate::features::{FeatureFlags, LookupStep, MAX_FEATURE_VALUE};

pub(crate) fn choose_alternate(
    buffer: &mut Buffer,
    step: &LookupStep,
    counters: &mut Counters,
    choices: Numbers<'_, GlyphId>,
) -> Option<GlyphId> {
    (!choices.is_empty()).then_some(())?;
    let value = step.mask.decode(buffer.ahead()[0].mask);
    choices.get(if value == MAX_FEATURE_VALUE && step.flags.contains(FeatureFlags::RANDOM) {
        // Each choice depends on all those before it.
        buffer.unsafe_to_break(0..buffer.len());
        buffer.probe.notes |= Notes::NEEDS_RUN;
        counters.next_random() as usize % choices.len()
    } else {
        (value as usize).checked_sub(1)?
    })
}
