//! What a lookup needs on either side of the glyph that it starts at.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::layout::{Alphabet, Coverage, LookupKind, RuleSubtable};

use crate::cache::{Budget, GlyphSet};

/// The sides on which a rule needs a glyph, as an index into [`NeighbourSets::starts`].
pub(crate) const ALONE: usize = 0;
pub(crate) const AFTER: usize = 1;
pub(crate) const BEFORE: usize = 2;

/// Supersets of the glyphs that matter to a lookup.
#[derive(Debug)]
pub(crate) struct NeighbourSets {
    /// The first glyphs of rules, by the sides on which those need more.
    pub starts: [GlyphSet; 4],
    /// What can come just after a first glyph. `None` is anything.
    pub after: Option<GlyphSet>,
    /// What can come just before one.
    pub before: Option<GlyphSet>,
    /// The union of the other sets, which rules most glyphs out in one test.
    pub named: GlyphSet,
}

impl NeighbourSets {
    /// There is none for the kinds of lookup that gain nothing by it.
    pub fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        budget: &Budget,
    ) -> Option<Self> {
        let mut starts: [GlyphSet; 4] = Default::default();
        let (mut after, mut before) = (AcceptedGlyphs::default(), AcceptedGlyphs::default());
        for bytes in subtables {
            let targets = match kind {
                LookupKind::CursiveAttachment => kind.coverage(bytes),
                LookupKind::MarkToMark => {
                    MarkAttachment::parse(bytes).map(|m| m.target_coverage()).unwrap_or_default()
                }
                _ if kind.has_rules() => {
                    if let Some(subtable) = RuleSubtable::parse(kind, bytes) {
                        add_rules(subtable, &mut starts, [&mut after, &mut before], budget)?;
                    }
                    continue;
                }
                _ => return None,
            };
            starts[BEFORE].insert_listed(kind.coverage(bytes), budget)?;
            before.add_coverage(targets, budget)?;
        }
        let [a, b, c, d] = starts.map(|set| set.keep(budget));
        let (starts, after, before) = ([a?, b?, c?, d?], after.keep(budget), before.keep(budget));
        let mut named = GlyphSet::default();
        starts.iter().chain(&after).chain(&before).for_each(|set| named.insert_all(set));
        Some(Self { starts, after, before, named: named.keep(budget)? })
    }
}

fn add_rules(
    subtable: RuleSubtable<'_>,
    starts: &mut [GlyphSet; 4],
    [after, before]: [&mut AcceptedGlyphs; 2],
    budget: &Budget,
) -> Option<()> {
    let alphabets = subtable.alphabets();
    let [mut inputs, mut lookaheads, mut backtracks] = [const { Vec::new() }; 3];
    // For each set of rules, a bit for each combination of sides that one of them needs.
    let mut shapes = alloc::vec![0_u8; subtable.set_count()];
    for (set, shapes) in shapes.iter_mut().enumerate() {
        let mut count = 1;
        for bytes in subtable.set(set) {
            count += 1;
            let Some(rule) = subtable.rule(bytes) else { continue };
            let (input, lookahead) = (rule.input.get(0), rule.lookahead.get(0));
            inputs.extend(input);
            lookaheads.extend(lookahead.filter(|_| input.is_none()));
            backtracks.extend(rule.backtrack.get(0));
            let after = if input.or(lookahead).is_some() { AFTER } else { ALONE };
            *shapes |= 1 << (after | if rule.backtrack.is_empty() { ALONE } else { BEFORE });
        }
        // The lists of values take memory, so this is dearer than a plain step.
        budget.spend_effort(count * 16)?;
    }
    after.add(alphabets.input, &inputs, budget)?;
    after.add(alphabets.lookahead, &lookaheads, budget)?;
    before.add(alphabets.backtrack, &backtracks, budget)?;

    let coverage = subtable.coverage();
    if let Alphabet::Coverages(_) = alphabets.input {
        let sides = starts.iter_mut().enumerate().filter(|(sides, _)| shapes[0] >> sides & 1 != 0);
        return sides.map(|(_, starts)| starts.insert_listed(coverage, budget)).collect();
    }
    budget.spend_effort(coverage.size())?;
    coverage.for_each(|glyph, index| {
        let shapes = shapes.get(subtable.set_for(glyph, index)).copied().unwrap_or(0);
        let sides = starts.iter_mut().enumerate().filter(|(sides, _)| shapes >> sides & 1 != 0);
        sides.for_each(|(_, starts)| starts.insert(glyph));
    });
    Some(())
}

/// The glyphs that rules accept on one side.
#[derive(Default)]
struct AcceptedGlyphs {
    glyphs: GlyphSet,
    takes_anything: bool,
    coverages_added: BTreeSet<usize>,
}

impl AcceptedGlyphs {
    fn add(&mut self, alphabet: Alphabet<'_>, values: &[u32], budget: &Budget) -> Option<()> {
        match alphabet {
            _ if values.is_empty() || self.takes_anything => {}
            Alphabet::Glyphs => values.iter().for_each(|&glyph| self.glyphs.insert(glyph.into())),
            Alphabet::Coverages(parent) => {
                for &offset in values {
                    self.add_coverage(Coverage::at(parent, offset), budget)?;
                }
            }
            Alphabet::Classes(_) if values.contains(&0) => self.takes_anything = true,
            Alphabet::Classes(classes) => {
                // A set of glyphs serves as well for any small numbers.
                let mut wanted = GlyphSet::default();
                values.iter().for_each(|&class| wanted.insert(class.into()));
                budget.spend_effort(classes.size())?;
                let ranges = classes.ranges().filter(|r| wanted.contains(GlyphId::from(r.value)));
                ranges.for_each(|range| self.glyphs.insert_range(range));
            }
        }
        Some(())
    }

    fn add_coverage(&mut self, coverage: Coverage<'_>, budget: &Budget) -> Option<()> {
        if self.coverages_added.insert(coverage.identity()) {
            self.glyphs.insert_listed(coverage, budget)?;
        }
        Some(())
    }

    fn keep(self, budget: &Budget) -> Option<GlyphSet> {
        if self.takes_anything { None } else { self.glyphs.keep(budget) }
    }
}
