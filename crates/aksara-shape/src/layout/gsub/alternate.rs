//! One glyph becomes the alternate that its feature's value picks.

use aksara_font::internal::tables::gsub;

use crate::layout::Applier;
use crate::plan::{FeatureFlags, MAX_FEATURE_VALUE};

impl Applier<'_> {
    pub(in crate::layout) fn substitute_alternate(
        &mut self,
        subtable: &[u8],
        coverage_index: usize,
    ) -> Option<()> {
        let choices = gsub::glyph_list(subtable, coverage_index).filter(|list| !list.is_empty())?;
        let value = self.step.mask.decode(self.buffer.ahead()[0].mask);
        let choice = if value == MAX_FEATURE_VALUE && self.step.flags.contains(FeatureFlags::RANDOM)
        {
            // Each choice depends on all those before it.
            self.buffer.unsafe_to_break(0..self.buffer.len());
            self.buffer.next_random() as usize % choices.len()
        } else {
            (value as usize).checked_sub(1)?
        };
        choices.get(choice).map(|glyph| self.replace(glyph))
    }
}
