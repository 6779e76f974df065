//! Matches one rule against the glyphs around the cursor, and does what it says.

use core::ops::Range;

use aksara_font::tables::layout::{
    Action, Alphabet, Alphabets, LookupKind, Numbers, Rule, RuleSubtable,
};
use smallvec::SmallVec;

use super::Applier;
use super::walk::Walk;
use crate::buffer::{LONGEST_RANGE, Slot};

/// Rules with more input than this never match, as in HarfBuzz.
pub(super) const LONGEST_INPUT: usize = 64;

/// The index of each glyph of a rule's input.
pub(super) type Input = SmallVec<[usize; LONGEST_INPUT]>;

impl<'a> Applier<'a> {
    /// Applies the first rule of a set that matches.
    pub(super) fn match_in_order(&mut self, subtable: RuleSubtable<'a>, set: usize) -> Option<()> {
        let alphabets = subtable.alphabets();
        for rule in subtable.set(set).filter_map(|bytes| subtable.rule(bytes)) {
            if self.match_rule(&subtable, &rule, &alphabets) {
                return Some(());
            }
            if !self.buffer.limits.hold() {
                break;
            }
        }
        None
    }

    /// Applies a rule if it matches.
    #[inline(never)]
    pub(super) fn match_rule(
        &mut self,
        subtable: &RuleSubtable<'a>,
        rule: &Rule<'a>,
        alphabets: &Alphabets<'a>,
    ) -> bool {
        let mut input = Input::new();
        let found = self.find_rule(rule, alphabets, &mut input);
        let (Ok(extent) | Err(extent)) = found.clone();
        self.buffer.limits.spend(extent.len());
        if found.is_err() {
            self.buffer.unsafe_to_concat(extent);
            return false;
        }
        match rule.action {
            Action::Ligate(ligature) => self.ligate(&input, ligature),
            Action::Lookups(lookups) => {
                self.flag_context(extent);
                self.apply_nested(lookups, &mut input);
            }
            Action::Replace(substitutes) => {
                let index = subtable.coverage().index(self.buffer.ahead()[0].glyph);
                let Some(glyph) = index.and_then(|index| substitutes.get(index)) else {
                    return false;
                };
                self.buffer.unsafe_to_break(extent);
                self.replace(glyph);
            }
        }
        true
    }

    /// Forbids breaks within the slots that a contextual rule matched.
    ///
    /// The flags must be HarfBuzz's, which measures a chained rule's end without the glyphs that
    /// the sweep has gained or lost, and flags nothing if the length is then out of its range.
    #[inline]
    pub(super) fn flag_context(&mut self, extent: Range<usize>) {
        let measured = (extent.len() + self.most_ahead).checked_sub(self.buffer.len());
        if measured.is_some_and(|length| length <= LONGEST_RANGE)
            || self.lookup.kind != LookupKind::ChainedContext
            || self.buffer.wants_every_cut()
        {
            self.buffer.unsafe_to_break(extent);
        } else {
            self.buffer.unsafe_to_concat(extent);
        }
    }

    /// The slots that a rule spans, or else those that were looked at before it failed.
    #[inline]
    fn find_rule(
        &self,
        rule: &Rule<'_>,
        alphabets: &Alphabets<'_>,
        input: &mut Input,
    ) -> Result<Range<usize>, Range<usize>> {
        let (cursor, ahead) = (self.buffer.cursor(), self.buffer.ahead());
        input.push(cursor);
        let mut length = 1;
        if rule.input.len() >= LONGEST_INPUT {
            return Err(cursor..cursor + length);
        }
        let walk = self.input_walk();
        for value in rule.input.iter() {
            let accepts = |slot: &Slot| alphabets.input.accepts(value, slot.glyph);
            let found = walk.find(ahead[length..].iter(), accepts);
            length += found.map_err(|count| cursor..cursor + length + count)?;
            if !self.sit_together(&ahead[0], &ahead[length - 1]) {
                return Err(cursor..cursor + length);
            }
            input.push(cursor + length - 1);
        }
        let walk = self.context_walk();
        let (lookahead, backtrack) = (&alphabets.lookahead, &alphabets.backtrack);
        let end = cursor + length;
        let after = follow(&walk, rule.lookahead, lookahead, ahead[length..].iter());
        let end = end + after.map_err(|count| cursor..end + count)?;
        let before = follow(&walk, rule.backtrack, backtrack, self.buffer.behind().iter().rev());
        before.map(|count| cursor - count..end).map_err(|count| cursor - count..end)
    }

    /// Whether two glyphs may be input to one rule. Marks on different components of a ligature
    /// only look adjacent.
    #[inline]
    pub(super) fn sit_together(&self, first: &Slot, other: &Slot) -> bool {
        let place = |slot: &Slot| {
            let (id, component) = (slot.ligature.id(), slot.ligature.component());
            (id != 0 && component != 0).then_some((id, component))
        };
        match (place(first), place(other)) {
            (None, None) => true,
            (None, Some((id, _))) => id == first.ligature.id(),
            (Some(own), other) => other == Some(own) || self.cannot_see_ligature(own.0),
        }
    }

    /// Whether the ligature that the current mark sits on is hidden from a substitution, which
    /// then takes all of its marks as one sequence.
    #[cold]
    fn cannot_see_ligature(&self, id: u8) -> bool {
        let family = self.buffer.behind().iter().rev().take_while(|slot| slot.ligature.id() == id);
        let ligature = family.take(LONGEST_INPUT).find(|slot| slot.ligature.component() == 0);
        self.is_substituting()
            && ligature.is_some_and(|ligature| !self.lookup.filter.sees(ligature))
    }
}

/// Counts the slots that a backtrack or lookahead spans, or as an error those looked at.
#[inline]
fn follow<'s>(
    walk: &Walk<'_>,
    values: Numbers<'_>,
    alphabet: &Alphabet<'_>,
    mut slots: impl Iterator<Item = &'s Slot>,
) -> Result<usize, usize> {
    values.iter().try_fold(0, |length, value| {
        let accepts = |slot: &Slot| alphabet.accepts(value, slot.glyph);
        walk.find(&mut slots, accepts).map(|count| length + count).map_err(|count| length + count)
    })
}
