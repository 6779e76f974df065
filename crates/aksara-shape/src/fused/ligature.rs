//! Forms a ligature such as "fi" without leaving the fused pass.
//!
//! That is right if no earlier step could apply among its components or at their edges, and no
//! later one at the edges of the ligature.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Action, LookupKind, RuleSubtable, TableKind};

use super::FusedPass;
use super::edges::{EdgeSteps, STEP_BITS};
use super::record::Record;
use crate::buffer::GlyphClass;
use crate::ot::{LONGEST_INPUT, LookupIndex, Lookups};

impl FusedPass<'_> {
    /// Deals with the steps that could apply between `first` and `second`, or gives up.
    ///
    /// The answer is the ligature that starts at `first`, if there is one. `rest` has the
    /// characters after `second`, and loses those that the ligature takes.
    pub(super) fn ligate(
        &mut self,
        [earlier, first, second]: [Record; 3],
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
    ) -> Option<Option<Record>> {
        let mut live = self.index.live_steps(first, second);
        while live != 0 {
            let step = live.trailing_zeros() as usize;
            let lookups = self.index.layout.lookups(TableKind::Gsub, self.font.indexed());
            let lookup = self.ligature_lookup(step, &lookups).filter(|_| !first.is_ligated())?;
            let [earlier_steps, later_steps] = self.steps_around(step);
            if let Some((glyph, last)) =
                self.match_ligature(&lookups, lookup, [first, second], rest, earlier_steps)?
            {
                let (index, face) = (self.index, lookups.face);
                // A step that looks back from the second glyph may also be an earlier one.
                (live & earlier_steps == 0).then_some(())?;
                self.buffer.limits.spend(index.steps.len() + index.kerning.len());
                let own = index.find_edges(
                    glyph,
                    face.glyph_class(glyph).unwrap_or(GlyphClass::LIGATURE),
                    face,
                )?;
                let leading = own.leading & later_steps;
                (index.trailing.steps(earlier.trailing_class()) & leading == 0).then_some(())?;
                let trailing = own.trailing & later_steps
                    | index.trailing.steps(last.trailing_class()) & earlier_steps;
                return index
                    .make_record(glyph, EdgeSteps { leading, trailing }, face)
                    .map(|record| Some(record.ligated()));
            }
            live &= live - 1;
        }
        Some(None)
    }

    /// The lookup of a step, if it has its bit to itself and makes ligatures of adjacent glyphs.
    fn ligature_lookup<'a>(&self, bit: usize, lookups: &Lookups<'a>) -> Option<&'a LookupIndex> {
        let steps = &self.index.steps;
        (bit < STEP_BITS && bit + STEP_BITS >= steps.len()).then_some(())?;
        let &(TableKind::Gsub, number) = steps.get(bit)? else { return None };
        lookups.get(number).filter(|lookup| {
            lookup.kind == LookupKind::LigatureSubstitution
                && lookup.filter.sees_all(GlyphClass::BASE.union(GlyphClass::LIGATURE))
                && self.options.cluster_level.is_monotone()
        })
    }

    /// The bits of the steps that may come before one, and after it.
    fn steps_around(&self, step: usize) -> [u64; 2] {
        let below = (1_u32 << step) - 1;
        let shared = (0..self.index.steps.len().saturating_sub(STEP_BITS).min(step))
            .fold(0, |bits, bit| bits | 1 << bit);
        [below, u32::MAX << step << 1 | shared]
            .map(|half| u64::from(half) << STEP_BITS | u64::from(half))
    }

    /// The first ligature of a lookup that matches, and its last component. It gives up if any of
    /// `earlier_steps` could apply among the glyphs that it looks at.
    fn match_ligature(
        &mut self,
        lookups: &Lookups<'_>,
        lookup: &LookupIndex,
        [first, second]: [Record; 2],
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
        earlier_steps: u64,
    ) -> Option<Option<(GlyphId, Record)>> {
        for subtable in lookups.subtables(lookup) {
            self.buffer.pass_over(1).then_some(())?;
            let Some(covered) = lookup.kind.coverage(subtable).index(first.glyph()) else {
                continue;
            };
            let subtable = RuleSubtable::parse(lookup.kind, subtable)?;
            'rules: for bytes in subtable.set(subtable.set_for(first.glyph(), covered)) {
                self.buffer.pass_over(1).then_some(())?;
                let rule = subtable.rule(bytes).filter(|rule| rule.input.len() < LONGEST_INPUT)?;
                let Action::Ligate(ligature) = rule.action else { return None };
                if rule.input.get(0)? != u32::from(second.glyph()) {
                    continue;
                }
                let (mut last, mut after) = (second, rest.clone());
                for component in rule.input.iter().skip(1) {
                    let Some((_, character)) = after.next() else { continue 'rules };
                    let next = self.learn(character)?;
                    (self.index.live_steps(last, next) & earlier_steps == 0).then_some(())?;
                    if component != u32::from(next.glyph()) {
                        // An earlier step that starts there could still make it the right glyph.
                        let started =
                            self.index.trailing.steps(next.trailing_class()) & earlier_steps;
                        (started << STEP_BITS == 0).then_some(())?;
                        continue 'rules;
                    }
                    last = next;
                }
                *rest = after;
                return Some(Some((ligature, last)));
            }
        }
        Some(None)
    }
}
