//! Matches compiled [`Rules`] at the cursor.

use core::ops::Range;

use super::rule_blocks::{DEPTH, RULES_PER_BLOCK};
use super::rules::{Outcome, Place, Rules, Start};
use crate::buffer::Slot;
use crate::layout::Applier;
use crate::layout::matcher::Input;
use crate::layout::walk::Walk;

/// With more blocks to search than this, the neighbours are noted once and not found again for
/// each.
const FEW_BLOCKS: usize = 2;

/// The group of the next glyph that a walk sees. There is none for an invisible character, since a
/// rule may match it or pass over it.
#[inline]
fn next_group<'s>(
    slots: &mut impl Iterator<Item = &'s Slot>,
    walk: &Walk<'_>,
    rules: &Rules,
) -> Option<usize> {
    let end_of_text = rules.groups.examples.len();
    let Some(slot) = slots.find(|slot| walk.filter.sees(slot)) else { return Some(end_of_text) };
    // A slot with every feature off is seldom context; the plain matcher knows when.
    if slot.is_ignorable() || slot.mask.is_empty() {
        None
    } else if walk.syllable.is_some_and(|syllable| slot.syllable != syllable) {
        Some(end_of_text)
    } else {
        Some(rules.groups.of.get(slot.glyph).into())
    }
}

/// Strikes out of `left` the rules that the neighbours on one side do not suit. Returns whether
/// those that remain are certain to suit them.
#[inline]
fn narrow(
    left: &mut u64,
    mut columns: &[u64],
    rules: &Rules,
    mut next_group: impl FnMut() -> Option<usize>,
) -> bool {
    let end_of_text = rules.groups.examples.len();
    while let Some((column, rest)) = columns.split_at_checked(end_of_text + 1)
        && *left & !column[end_of_text] != 0
    {
        let Some(group) = next_group() else { return false };
        (*left, columns) = (*left & column[group], rest);
    }
    true
}

impl Applier<'_> {
    #[inline]
    pub(in crate::layout) fn match_compiled(&mut self, rules: &Rules) -> bool {
        let starts = rules.starts(self.buffer.ahead()[0].glyph);
        if starts.len() > FEW_BLOCKS {
            return self.match_many_blocks(rules, starts);
        }
        let walk = self.context_walk();
        for &Start { block: number, rules: mut left } in starts {
            let (behind, ahead) = (self.buffer.behind(), &self.buffer.ahead()[1..]);
            let (mut after, mut before) = (ahead.iter(), behind.iter().rev());
            let block = rules.block(number as usize, self.lookup.kind, self.lookups);
            let is_certain = block.is_some_and(|block| {
                narrow(&mut left, &block.sides[0], rules, || next_group(&mut after, &walk, rules))
                    & narrow(&mut left, &block.sides[1], rules, || {
                        next_group(&mut before, &walk, rules)
                    })
            });
            let work = ahead.len() - after.len() + behind.len() - before.len();
            self.buffer.limits.spend(work);
            if left != 0
                && self.apply_first(rules, Start { block: number, rules: left }, is_certain)
            {
                return true;
            }
        }
        false
    }

    #[inline(never)]
    fn match_many_blocks(&mut self, rules: &Rules, starts: &[Start]) -> bool {
        let walk = self.context_walk();
        let (behind, ahead) = (self.buffer.behind(), &self.buffer.ahead()[1..]);
        let (mut after, mut before) = (ahead.iter(), behind.iter().rev());
        let mut groups = [[0; DEPTH]; 2];
        let [groups_after, groups_before] = &mut groups;
        let note = |groups: &mut [u32], next: &mut dyn FnMut() -> Option<usize>| {
            groups.iter_mut().map_while(|group| next().map(|found| *group = found as u32)).count()
        };
        let known = [
            note(&mut groups_after[..rules.depths[0]], &mut || {
                next_group(&mut after, &walk, rules)
            }),
            note(&mut groups_before[..rules.depths[1]], &mut || {
                next_group(&mut before, &walk, rules)
            }),
        ];
        let work = starts.len() + ahead.len() - after.len() + behind.len() - before.len();
        self.buffer.limits.spend(work);
        starts.iter().any(|&Start { block: number, rules: mut left }| {
            let block = rules.block(number as usize, self.lookup.kind, self.lookups);
            let is_certain = block.is_some_and(|block| {
                let mut side = |side: usize| {
                    let mut groups =
                        groups[side][..known[side]].iter().map(|&group| group as usize);
                    narrow(&mut left, &block.sides[side], rules, || groups.next())
                };
                side(0) & side(1)
            });
            left != 0 && self.apply_first(rules, Start { block: number, rules: left }, is_certain)
        })
    }

    /// Applies the first of some rules that matches. If they are `certain`, their glyphs do.
    #[inline(never)]
    fn apply_first(
        &mut self,
        rules: &Rules,
        Start { block, rules: mut left }: Start,
        certain: bool,
    ) -> bool {
        while left != 0 && self.buffer.limits.hold() {
            let place =
                &rules.places[block as usize * RULES_PER_BLOCK + left.trailing_zeros() as usize];
            left &= left - 1;
            if !certain || matches!(place.outcome, Outcome::Other) {
                let read = place.read(self.lookup.kind, &self.lookups.table);
                if read
                    .is_some_and(|(table, rule)| self.match_rule(&table, &rule, &table.alphabets()))
                {
                    return true;
                }
                continue;
            }
            let mut input = Input::new();
            let Some(extent) = self.locate(place, &mut input) else { continue };
            match place.outcome {
                Outcome::Lookups { tail, count } => {
                    self.flag_context(extent);
                    self.apply_nested(self.lookups.table.array(tail, count), &mut input);
                }
                Outcome::Ligate(ligature) => self.ligate(&input, ligature),
                Outcome::Other => {}
            }
            return true;
        }
        false
    }

    /// The slots that a rule spans, given that their glyphs are right. Masks and ligature
    /// components can still rule it out.
    #[inline]
    fn locate(&self, place: &Place, input: &mut Input) -> Option<Range<usize>> {
        let [backtrack, further_input, lookahead] = place.lengths;
        let (filter, ahead) = (&self.lookup.filter, self.buffer.ahead());
        let (cursor, mut length) = (self.buffer.cursor(), 1);
        input.push(cursor);
        for number in 0..further_input + lookahead {
            length += 1 + ahead[length..].iter().position(|slot| filter.sees(slot))?;
            if number < further_input {
                let slot = &ahead[length - 1];
                if !slot.mask.intersects(self.step.mask) || !self.sit_together(&ahead[0], slot) {
                    return None;
                }
                input.push(cursor + length - 1);
            }
        }
        let mut start = cursor;
        for _ in 0..backtrack {
            start = self.buffer.behind()[..start].iter().rposition(|slot| filter.sees(slot))?;
        }
        Some(start..cursor + length)
    }
}
