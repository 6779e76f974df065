//! Matches one rule against the glyphs around the cursor, and does what it says.

use core::ops::Range;

use aksara_font::internal::tables::layout::{
    Action, Alphabet, Alphabets, LookupKind, Numbers, Rule, RuleSubtable,
};
use smallvec::SmallVec;

use super::Applier;
use super::stretches::{Origin, Side};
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
        for bytes in subtable.set(set) {
            if subtable
                .rule(bytes)
                .is_some_and(|rule| self.match_rule(&subtable, &rule, &alphabets))
            {
                return Some(());
            }
            if !self.pass_over(1) {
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
        let found = self.find_rule(subtable, rule, alphabets, &mut input);
        let (Ok(extent) | Err(extent)) = found.clone();
        self.searched += extent.len() as u64;
        if found.is_err() {
            self.buffer.unsafe_to_concat(extent);
            return false;
        }
        self.buffer.limits.spend(input[input.len() - 1] - input[0]);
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
        &mut self,
        subtable: &RuleSubtable<'_>,
        rule: &Rule<'_>,
        alphabets: &Alphabets<'_>,
        input: &mut Input,
    ) -> Result<Range<usize>, Range<usize>> {
        let origin = |glyph| {
            let bytes = subtable.as_bytes();
            Origin { subtable: bytes.len(), rule: rule.input.tail_in(bytes), glyph }
        };
        let cursor = self.buffer.cursor();
        input.push(cursor);
        let mut end = cursor + 1;
        if rule.input.len() >= LONGEST_INPUT {
            return Err(cursor..end);
        }
        let walk = self.input_walk();
        for value in rule.input.iter() {
            let accepts = |slot: &Slot| alphabets.input.accepts(value, slot.glyph);
            let found = self.find(&walk, (Side::After, end), || origin(input.len()), accepts);
            end += found.map_err(|count| cursor..end + count)?;
            let ahead = self.buffer.ahead();
            if !self.sit_together(&ahead[0], &ahead[end - 1 - cursor]) {
                return Err(cursor..end);
            }
            input.push(end - 1);
        }
        let (walk, origin) = (self.context_walk(), |glyph| origin(LONGEST_INPUT + glyph));
        let (lookahead, backtrack) = (&alphabets.lookahead, &alphabets.backtrack);
        let after = self.follow(&walk, (Side::After, end), origin, rule.lookahead, lookahead);
        let end = after.map_err(|end| cursor..end)?;
        let before = self.follow(&walk, (Side::Before, cursor), origin, rule.backtrack, backtrack);
        before.map(|start| start..end).map_err(|start| start..end)
    }

    /// The boundary that a backtrack or lookahead reaches, or as an error that of the slots looked
    /// at.
    #[inline(always)]
    fn follow(
        &mut self,
        walk: &Walk<'_>,
        (side, mut from): (Side, usize),
        origin: impl Fn(usize) -> Origin,
        values: Numbers<'_>,
        alphabet: &Alphabet<'_>,
    ) -> Result<usize, usize> {
        for (glyph, value) in values.iter().enumerate() {
            let accepts = |slot: &Slot| alphabet.accepts(value, slot.glyph);
            let found = self.find(walk, (side, from), || origin(glyph), accepts);
            let (Ok(count) | Err(count)) = found;
            from = if side == Side::Before { from - count } else { from + count };
            found.map_err(|_| from)?;
        }
        Ok(from)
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
