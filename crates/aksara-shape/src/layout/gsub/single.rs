//! One glyph becomes another.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gsub;

use crate::buffer::Slot;
use crate::layout::Applier;
use crate::layout::compiled::{Substitute, Substitutes};

impl Applier<'_> {
    pub(in crate::layout) fn substitute_single(
        &mut self,
        subtable: &[u8],
        glyph: GlyphId,
        coverage_index: usize,
    ) -> Option<()> {
        gsub::substitute(subtable, glyph, coverage_index).map(|substitute| self.replace(substitute))
    }

    #[inline]
    pub(in crate::layout) fn substitute_compiled(&mut self, map: &Substitutes) -> bool {
        match map.get(self.buffer.ahead()[0].glyph, &self.lookups.table) {
            None => return false,
            Some(Substitute::One(glyph, class)) => {
                self.replace_at(self.buffer.cursor(), glyph, class);
                self.buffer.step();
            }
            Some(Substitute::Sequence(glyphs)) => self.substitute_multiple(glyphs),
        }
        true
    }

    /// Sweeps a compiled lookup over the slots that it `picks`.
    #[inline(never)]
    pub(in crate::layout) fn sweep_substitutes(
        &mut self,
        map: &Substitutes,
        picks: impl Fn(&Slot) -> bool,
    ) {
        let (mask, filter) = (self.step.mask, &self.lookup.filter);
        let applies = |slot: &Slot| picks(slot) && slot.mask.intersects(mask) && filter.sees(slot);
        while let Some(distance) = self.buffer.ahead().iter().position(applies) {
            self.buffer.advance(distance);
            if !self.substitute_compiled(map) {
                self.buffer.step();
            }
            if !self.buffer.limits.spend(1 + distance) {
                break;
            }
        }
        self.buffer.rewind();
    }
}
