//! Collects the glyphs that a lookup's rules mention.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use aksara_font::internal::tables::gpos::{MarkAttachment, PairAdjustment};
use aksara_font::internal::tables::layout::{
    Action, Alphabet, Coverage, GlyphRange, Lookup, LookupKind, RuleSubtable, TableKind,
};

use super::{FontLookup, GlyphError, GlyphSet, Work, add_substitutes};
use crate::GlyphId;

/// The glyphs that a lookup's rules mention, from [`FontLookup::glyphs`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LookupGlyphs {
    /// The glyphs that rules match before their input: the backtrack.
    pub before: GlyphSet,
    /// The glyphs that rules may replace or move.
    pub input: GlyphSet,
    /// The glyphs that rules match after their input: the lookahead.
    pub after: GlyphSet,
    /// The glyphs that the lookup, or any nested lookup, may produce.
    pub output: GlyphSet,
}

#[derive(Default)]
struct Collector {
    glyphs: LookupGlyphs,
    /// The lookups that rules call, and those of them that are still to be read.
    called: BTreeSet<u16>,
    pending: Vec<u16>,
    /// Whether a called lookup is being read. Only its output counts.
    is_nested: bool,
    work: Work,
}

pub(super) fn glyphs(own: FontLookup<'_>) -> Result<LookupGlyphs, GlyphError> {
    let mut collector = Collector::default();
    collector.lookup(own.lookup)?;
    collector.is_nested = true;
    while own.table.kind() == TableKind::Gsub
        && let Some(index) = collector.pending.pop()
    {
        own.table.lookup(index).map_or(Ok(()), |lookup| collector.lookup(lookup))?;
    }
    Ok(collector.glyphs)
}

impl Collector {
    fn lookup(&mut self, lookup: Lookup<'_>) -> Result<(), GlyphError> {
        use LookupKind::*;
        for subtable in lookup.subtables() {
            let (coverage, work) = (lookup.kind.coverage(subtable), &mut self.work);
            let LookupGlyphs { input, output, .. } = &mut self.glyphs;
            work.spend(coverage.record_count())?;
            if !self.is_nested {
                add_ranges(coverage.ranges(), input, work)?;
            }
            match lookup.kind {
                SingleSubstitution | MultipleSubstitution | AlternateSubstitution => {
                    for range in coverage.ranges() {
                        for covered in range.glyphs().zip(range.value as usize..) {
                            add_substitutes(lookup.kind, subtable, covered, output, work)?;
                        }
                    }
                }
                PairAdjustment => add_second_glyphs(subtable, input, work)?,
                MarkToBase | MarkToLigature | MarkToMark => {
                    let targets = MarkAttachment::parse(subtable).map(|own| own.target_coverage());
                    add_ranges(targets.unwrap_or_default().ranges(), input, work)?;
                }
                kind => {
                    RuleSubtable::parse(kind, subtable).map_or(Ok(()), |own| self.rules(own))?
                }
            }
        }
        Ok(())
    }

    fn rules(&mut self, subtable: RuleSubtable<'_>) -> Result<(), GlyphError> {
        // Rules repeat their classes, so the values are gathered first and each is expanded once.
        let mut values = [const { Vec::new() }; 3];
        for set in 0..subtable.set_count() {
            self.work.spend(subtable.rule_set(set).len())?;
            for rule in subtable.set(set).filter_map(|bytes| subtable.rule(bytes)) {
                let parts = [rule.backtrack, rule.input, rule.lookahead];
                for (values, part) in values.iter_mut().zip(parts).filter(|_| !self.is_nested) {
                    self.work.spend(16 * part.len())?;
                    values.extend(part.iter());
                }
                self.action(rule.action)?;
            }
        }
        let (alphabets, LookupGlyphs { before, input, after, .. }) =
            (subtable.alphabets(), &mut self.glyphs);
        let parts =
            [(alphabets.backtrack, before), (alphabets.input, input), (alphabets.lookahead, after)];
        for ((alphabet, set), values) in parts.into_iter().zip(values) {
            add_values(alphabet, values, set, &mut self.work)?;
        }
        Ok(())
    }

    fn action(&mut self, action: Action<'_>) -> Result<(), GlyphError> {
        match action {
            Action::Ligate(glyph) => self.glyphs.output.insert(glyph),
            Action::Replace(glyphs) => {
                self.work.spend(glyphs.len())?;
                self.glyphs.output.extend(glyphs.iter());
            }
            Action::Lookups(calls) => {
                self.work.spend(4 * calls.len())?;
                let indexes = calls.iter().map(|call| call.lookup);
                self.pending.extend(indexes.filter(|&index| self.called.insert(index)));
            }
        }
        Ok(())
    }
}

fn add_values(
    alphabet: Alphabet<'_>,
    mut values: Vec<u32>,
    set: &mut GlyphSet,
    work: &mut Work,
) -> Result<(), GlyphError> {
    if !matches!(alphabet, Alphabet::Glyphs) {
        values.sort_unstable();
        values.dedup();
    }
    match alphabet {
        Alphabet::Classes(classes) if !values.is_empty() => {
            work.spend(classes.record_count())?;
            let named = classes.ranges().filter(|range| values.binary_search(&range.value).is_ok());
            add_ranges(named, set, work)
        }
        Alphabet::Coverages(parent) => values
            .into_iter()
            .try_for_each(|offset| add_ranges(Coverage::at(parent, offset).ranges(), set, work)),
        _ => {
            set.extend(values.into_iter().map(GlyphId::new));
            Ok(())
        }
    }
}

fn add_second_glyphs(
    subtable: &[u8],
    set: &mut GlyphSet,
    work: &mut Work,
) -> Result<(), GlyphError> {
    let Some(pairs) = PairAdjustment::parse(subtable) else { return Ok(()) };
    let classes = pairs.second_classes().unwrap_or_default();
    work.spend(classes.record_count())?;
    add_ranges(classes.ranges().filter(|range| range.value != 0), set, work)?;
    pairs
        .second_glyphs()
        .try_for_each(|glyphs| work.spend(glyphs.map(|glyph| set.insert(glyph)).count()))
}

fn add_ranges(
    mut ranges: impl Iterator<Item = GlyphRange>,
    set: &mut GlyphSet,
    work: &mut Work,
) -> Result<(), GlyphError> {
    ranges.try_for_each(|range| {
        match range.first == range.last {
            true => set.insert(range.first),
            false => set.insert_range(range.first..=range.last),
        }
        work.spend(range.count() / 64)
    })
}
