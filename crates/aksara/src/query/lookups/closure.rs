//! Glyph closure: finds the glyphs that a substitution can produce from a set of glyphs.
//!
//! A rule can match if each of its positions accepts some glyph in the set. A nested lookup then
//! starts only at the glyphs that its position accepts, unless an earlier nested lookup may have
//! changed the glyph there.

use alloc::collections::{BTreeMap, BTreeSet};

use aksara_font::internal::tables::layout::{
    Action, Alphabet, Coverage, LayoutTable, Lookup, LookupKind, Rule, RuleSubtable,
};

use super::{FontLookup, GlyphError, GlyphSet, Work, add_substitutes};
use crate::GlyphId;

type Outcome<T = ()> = Result<T, GlyphError>;

/// The work charged for looking up a glyph in a table.
const SEARCH: usize = 4;

struct Closure<'a> {
    table: LayoutTable<'a>,
    text: &'a GlyphSet,
    output: GlyphSet,
    /// The glyphs at which each lookup has been called, and the lookups that have new ones.
    starts: BTreeMap<u16, GlyphSet>,
    pending: BTreeSet<u16>,
    work: &'a mut Work,
}

pub(super) fn products(own: FontLookup<'_>, text: &GlyphSet, work: &mut Work) -> Outcome<GlyphSet> {
    let (output, starts, pending) = Default::default();
    let mut closure = Closure { table: own.table, text, output, starts, pending, work };
    closure.call(own.index, text)?;
    while let Some(index) = closure.pending.pop_first() {
        if let Some(lookup) = own.table.lookup(index) {
            closure.lookup(lookup, &closure.starts[&index].clone())?;
        }
    }
    let count = own.font.glyph_count();
    Ok(closure.output.iter().take_while(|&glyph| u32::from(glyph) < count).collect())
}

/// Calls `visit` with each covered glyph of a set, and its index in the coverage.
fn for_each_covered(
    coverage: Coverage<'_>,
    set: &GlyphSet,
    work: &mut Work,
    mut visit: impl FnMut((GlyphId, usize), &mut Work) -> Outcome,
) -> Outcome {
    for range in coverage.ranges() {
        work.spend(range.count() / 64)?;
        for glyph in set.within(range.first, range.last) {
            work.spend(0)?;
            let index = range.value as usize + (u32::from(glyph) - u32::from(range.first)) as usize;
            visit((glyph, index), work)?;
        }
    }
    Ok(())
}

/// The glyphs in the set that each value of an alphabet accepts, computed on demand.
struct Accepted<'a> {
    alphabet: Alphabet<'a>,
    text: &'a GlyphSet,
    known: BTreeMap<u32, GlyphSet>,
}

impl Accepted<'_> {
    fn any(&mut self, value: u32, work: &mut Work) -> Outcome<bool> {
        match self.alphabet {
            Alphabet::Glyphs => work.spend(0).map(|()| self.text.contains(value.into())),
            _ => Ok(!self.all(value, work)?.is_empty()),
        }
    }

    fn all(&mut self, value: u32, work: &mut Work) -> Outcome<&GlyphSet> {
        work.spend(SEARCH)?;
        if !self.known.contains_key(&value) {
            let mut set = GlyphSet::new();
            match self.alphabet {
                Alphabet::Glyphs => set.insert(value.into()),
                Alphabet::Coverages(parent) => {
                    for_each_covered(Coverage::at(parent, value), self.text, work, |own, _| {
                        set.insert(own.0);
                        Ok(())
                    })?;
                }
                // The glyphs of class 0 are not listed.
                Alphabet::Classes(classes) if value == 0 => {
                    for glyph in self.text.iter() {
                        work.spend(SEARCH)?;
                        set.extend((classes.class(glyph) == 0).then_some(glyph));
                    }
                }
                Alphabet::Classes(classes) => {
                    work.spend(classes.record_count())?;
                    for range in classes.ranges().filter(|range| range.value == value) {
                        work.spend(range.count())?;
                        set.extend(self.text.within(range.first, range.last));
                    }
                }
            }
            // Charge for the memory, so that the limit on work bounds it too.
            work.spend(16 * set.size())?;
            self.known.insert(value, set);
        }
        Ok(&self.known[&value])
    }
}

impl<'a> Closure<'a> {
    fn call(&mut self, lookup: u16, at: &GlyphSet) -> Outcome {
        let starts = self.starts.entry(lookup).or_default();
        self.work.spend(at.size() + 16 * at.size().saturating_sub(starts.size()))?;
        if starts.insert_all(at) {
            self.pending.insert(lookup);
        }
        Ok(())
    }

    fn lookup(&mut self, lookup: Lookup<'a>, starts: &GlyphSet) -> Outcome {
        self.work.spend(starts.size() + lookup.subtable_count())?;
        for subtable in lookup.subtables() {
            match lookup.kind {
                kind @ (LookupKind::SingleSubstitution
                | LookupKind::MultipleSubstitution
                | LookupKind::AlternateSubstitution) => {
                    for_each_covered(kind.coverage(subtable), starts, self.work, |own, work| {
                        add_substitutes(kind, subtable, own, &mut self.output, work)
                    })?;
                }
                kind => RuleSubtable::parse(kind, subtable)
                    .map_or(Ok(()), |own| self.rules(own, starts))?,
            }
        }
        Ok(())
    }

    fn rules(&mut self, subtable: RuleSubtable<'a>, starts: &GlyphSet) -> Outcome {
        let mut sets = BTreeMap::<usize, GlyphSet>::new();
        for_each_covered(subtable.coverage(), starts, self.work, |(glyph, index), work| {
            let firsts = sets.entry(subtable.set_for(glyph, index)).or_default();
            let size = firsts.size();
            firsts.insert(glyph);
            work.spend(SEARCH + 4 * (firsts.size() - size))
        })?;
        let alphabets = subtable.alphabets();
        let mut accepted = [alphabets.backtrack, alphabets.input, alphabets.lookahead]
            .map(|alphabet| Accepted { alphabet, text: self.text, known: BTreeMap::new() });
        for (set, firsts) in sets {
            self.work.spend(SEARCH * subtable.rule_set(set).len())?;
            for rule in subtable.set(set).filter_map(|bytes| subtable.rule(bytes)) {
                if self.can_match(&rule, &mut accepted)? {
                    self.act(&rule, subtable.coverage(), &firsts, &mut accepted[1])?;
                }
            }
        }
        Ok(())
    }

    fn can_match(&mut self, rule: &Rule<'_>, accepted: &mut [Accepted<'_>; 3]) -> Outcome<bool> {
        for (part, accepted) in [rule.backtrack, rule.input, rule.lookahead].iter().zip(accepted) {
            for value in part.iter() {
                if !accepted.any(value, self.work)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn act(
        &mut self,
        rule: &Rule<'_>,
        coverage: Coverage<'_>,
        firsts: &GlyphSet,
        input: &mut Accepted<'_>,
    ) -> Outcome {
        let calls = match rule.action {
            Action::Lookups(calls) => calls,
            Action::Ligate(glyph) => {
                self.output.insert(glyph);
                return Ok(());
            }
            Action::Replace(glyphs) => {
                return for_each_covered(coverage, firsts, self.work, |(_, index), _| {
                    self.output.extend(glyphs.get(index));
                    Ok(())
                });
            }
        };
        // The positions that nested lookups have changed, and the first that they may have shifted.
        let (mut changed, mut moved) = (BTreeSet::new(), usize::MAX);
        self.work.spend(SEARCH * calls.len())?;
        for call in calls.iter().filter(|call| usize::from(call.position) <= rule.input.len()) {
            let place = usize::from(call.position);
            let at = match place.checked_sub(1).and_then(|index| rule.input.get(index)) {
                _ if !changed.insert(place) || place >= moved => self.text,
                Some(value) => input.all(value, self.work)?,
                None => firsts,
            };
            self.call(call.lookup, at)?;
            if self.table.lookup(call.lookup).is_some_and(|own| may_change_length(own.kind)) {
                moved = moved.min(place);
            }
        }
        Ok(())
    }
}

fn may_change_length(kind: LookupKind) -> bool {
    use LookupKind::*;
    matches!(kind, MultipleSubstitution | LigatureSubstitution | Context | ChainedContext)
}
