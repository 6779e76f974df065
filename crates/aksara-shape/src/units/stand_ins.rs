//! Keeps merged units few where a rule only looks at one of thousands of characters.
//!
//! Korean fonts change a space between any two syllables. No rule changes the syllables or tells them
//! apart, so in a merged unit one of them stands in for all. The real glyphs are put back at the end.

use super::edges::Edges;
use super::inventory::UnitId;
use super::solo::Shaping;
use super::table::{Replaced, UnitTable};
use crate::api::Glyph;

impl UnitTable {
    /// Notes the stand-in of a plain character that rules can only look at. It is the first such that has
    /// the same edges, and the same length in the text.
    pub(super) fn choose_stand_in(&mut self, unit: UnitId, edges: Edges) -> Option<()> {
        let first = self.inventory.first_with_edges(unit, edges)?;
        let length = |unit| self.settings.encoding.length_of(self.inventory[unit].last);
        if first != unit && length(first) == length(unit) {
            self.inventory.units[unit.index()].stand_in = first;
        }
        Some(())
    }

    /// The unit to merge in place of one that starts at `offset`.
    #[inline]
    pub(super) fn stand_in_for(&mut self, unit: UnitId, offset: u32) -> UnitId {
        let stand_in = self.inventory[unit].stand_in;
        if stand_in == UnitId::NONE {
            return unit;
        }
        self.replaced.push(Replaced { offset, unit });
        stand_in
    }

    /// Gives the characters that were replaced their own glyphs, unless their clusters have merged.
    #[inline(never)]
    pub(super) fn restore_replaced(
        &mut self,
        glyphs: &mut [Glyph],
        run: &mut Shaping<'_>,
    ) -> Option<()> {
        for index in 0..self.replaced.len() {
            let Replaced { offset, unit } = self.replaced[index];
            let units = [unit, self.inventory[unit].stand_in];
            units.iter().try_for_each(|&unit| self.draw(unit, run))?;
            let [own, stand_in] = units.map(|unit| &self.sizes.current.drawings[unit.index()]);
            let start = glyphs.partition_point(|glyph| glyph.cluster < offset);
            let (glyph, later) = glyphs[start..].split_first_mut()?;
            (glyph.cluster == offset && later.first().is_none_or(|next| next.cluster != offset))
                .then_some(())?;
            (glyph.id == stand_in.glyph.into()).then_some(())?;
            glyph.id = own.glyph.into();
            glyph.x_advance = (glyph.x_advance - stand_in.advance).checked_add(own.advance)?;
        }
        Some(())
    }
}
