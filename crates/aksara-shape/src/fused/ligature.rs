//! Forms a ligature such as "fi" without leaving the fused pass.
//!
//! That is right if its lookup is the only step that could apply among its components and at
//! their edges, both before the ligature is formed and after.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Action, LookupKind, RuleSubtable, TableKind};

use super::FusedPass;
use super::record::{Edges, Record, STEP_BITS};
use crate::buffer::GlyphClass;
use crate::ot::{LONGEST_INPUT, LookupIndex, Lookups};

impl FusedPass<'_> {
    /// Deals with the steps that could apply between `first` and `second`, or gives up.
    ///
    /// The answer is the ligature that starts at `first`, if there is one. `rest` has the
    /// characters after `second`, and loses those that the ligature takes.
    #[inline(never)]
    pub(super) fn ligate(
        &mut self,
        [earlier, first, second]: [Record; 3],
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
    ) -> Option<Option<Record>> {
        let (index, face) = (self.index, self.font.indexed());
        let step = index.live_steps()(first, second);
        if step == 0 {
            return Some(None);
        }
        let lookups = index.layout.lookups(TableKind::Gsub, face);
        let lookup = self.only_ligature_lookup(step, &lookups).filter(|_| !first.is_ligated())?;
        let glyph = first.glyph();
        for subtable in lookups.subtables(lookup) {
            self.buffer.pass_over(1).then_some(())?;
            let Some(covered) = lookup.kind.coverage(subtable).index(glyph) else { continue };
            let subtable = RuleSubtable::parse(lookup.kind, subtable)?;
            for bytes in subtable.set(subtable.set_for(glyph, covered)) {
                self.buffer.pass_over(1).then_some(())?;
                let rule = subtable.rule(bytes).filter(|rule| rule.input.len() < LONGEST_INPUT)?;
                let (mut last, mut after) = (second, rest.clone());
                let mut matches = rule.input.get(0)? == u32::from(second.glyph());
                for component in rule.input.iter().skip(1) {
                    let Some((_, character)) = matches.then(|| after.next()).flatten() else {
                        matches = false;
                        break;
                    };
                    let next = self.learn(character)?;
                    (index.live_steps()(last, next) & !step == 0).then_some(())?;
                    (matches, last) = (component == u32::from(next.glyph()), next);
                }
                if let (true, Action::Ligate(ligature)) = (matches, rule.action) {
                    *rest = after;
                    return self.ligature_record(ligature, [earlier, last], step).map(Some);
                }
            }
        }
        Some(None)
    }

    /// The lookup of a step, if it has that bit to itself and makes ligatures of adjacent glyphs.
    fn only_ligature_lookup<'a>(
        &self,
        step: u64,
        lookups: &Lookups<'a>,
    ) -> Option<&'a LookupIndex> {
        let (steps, bit) = (&self.index.steps, step.trailing_zeros() as usize);
        (step.is_power_of_two() && bit < STEP_BITS && bit + STEP_BITS >= steps.len())
            .then_some(())?;
        let &(TableKind::Gsub, number) = steps.get(bit)? else { return None };
        lookups.get(number).filter(|lookup| {
            lookup.kind == LookupKind::LigatureSubstitution
                && lookup.filter.sees_all(GlyphClass::BASE.union(GlyphClass::LIGATURE))
                && self.options.cluster_level.is_monotone()
        })
    }

    /// Earlier steps see the components and later ones the ligature, so it has the edges of both.
    fn ligature_record(
        &mut self,
        glyph: GlyphId,
        [earlier, last]: [Record; 2],
        step: u64,
    ) -> Option<Record> {
        let (index, face) = (self.index, self.font.indexed());
        self.buffer.limits.spend(index.steps.len() + index.kerning.len());
        let own = index.find_edges(
            glyph,
            face.glyph_class(glyph).unwrap_or(GlyphClass::LIGATURE),
            face,
        )?;
        (index.edges(earlier).trailing & own.leading & !step == 0).then_some(())?;
        let trailing = (own.trailing | index.edges(last).trailing) & !step;
        index.make_record(glyph, Edges { trailing, ..own }, face).map(Record::ligated)
    }
}
