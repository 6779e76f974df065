//! Matches compiled [`Rules`] at the cursor.

use core::ops::Range;

use smallvec::SmallVec;

use super::rule_blocks::{DEPTH, RULES_PER_BLOCK};
use super::rules::{Outcome, Place, Rules, Start};
use crate::buffer::{Slot, SyllableId};
use crate::layout::Applier;
use crate::layout::filter::Filter;
use crate::layout::matcher::Input;
use crate::layout::stretches::Side;

/// With more blocks to search than this, the neighbours are noted once and not found again for
/// each.
const FEW_BLOCKS: usize = 2;

/// The next glyph that a lookup sees, by its row in a column.
#[derive(Clone, Copy)]
enum Neighbour {
    Visible(u32),
    /// A rule may match an invisible character, or pass over it.
    Invisible(u32),
    /// It was not noted.
    Unknown,
}

/// How the neighbours of one slot are found.
#[derive(Clone, Copy)]
struct Sight<'a> {
    rules: &'a Rules,
    filter: &'a Filter,
    /// Where rules stay within a syllable, the text ends with it.
    syllable: Option<SyllableId>,
}

impl Sight<'_> {
    #[inline(always)]
    fn next<'s>(&self, slots: &mut impl Iterator<Item = &'s Slot>) -> Neighbour {
        self.classify(self.filter.next_seen(slots))
    }

    #[inline(always)]
    fn classify(&self, seen: Option<&Slot>) -> Neighbour {
        let groups = &self.rules.groups;
        let end_of_text = Neighbour::Visible(groups.examples.len() as u32);
        let Some(slot) = seen else { return end_of_text };
        if slot.is_ignorable() {
            Neighbour::Invisible(groups.of.get(slot.glyph).into())
        } else if self.syllable.is_some_and(|syllable| slot.syllable != syllable) {
            end_of_text
        } else {
            Neighbour::Visible(groups.of.get(slot.glyph).into())
        }
    }
}

/// The rules of a block that may still match.
struct Survivors {
    rules: u64,
    /// Whether the glyphs seen so far are certain to suit them.
    are_certain: bool,
}

impl Survivors {
    /// Strikes out the rules that the neighbours on one side do not suit.
    #[inline(always)]
    fn narrow(&mut self, mut columns: &[u64], rules: &Rules, mut next: impl FnMut() -> Neighbour) {
        let end_of_text = rules.groups.examples.len();
        let mut spared = 0;
        while let Some((column, rest)) = columns.split_at_checked(end_of_text + 1)
            && self.rules & !column[end_of_text] != 0
        {
            match next() {
                Neighbour::Visible(group) => {
                    (self.rules, columns) = (self.rules & column[group as usize], rest);
                }
                // The rules that name it go no further here. The others must pass over it.
                Neighbour::Invisible(group) => {
                    spared |= self.rules & column[group as usize];
                    (self.rules, self.are_certain) = (self.rules & !spared, false);
                }
                Neighbour::Unknown => {
                    self.are_certain = false;
                    break;
                }
            }
        }
        self.rules |= spared;
    }
}

impl<'a> Applier<'a> {
    #[inline(never)]
    pub(in crate::layout) fn sweep_rules(&mut self, rules: &'a Rules, bit: u32) {
        self.sweep_forward(
            bit,
            #[inline(always)]
            |this| this.search_blocks(rules),
        );
    }

    #[inline(never)]
    pub(in crate::layout) fn match_compiled(&mut self, rules: &'a Rules) -> bool {
        self.search_blocks(rules)
    }

    #[inline(always)]
    fn search_blocks(&mut self, rules: &'a Rules) -> bool {
        let first = &self.buffer.ahead()[0];
        let starts = rules.starts(first.glyph);
        let sight = Sight { rules, filter: &self.lookup.filter, syllable: self.confinement(first) };
        if starts.len() > FEW_BLOCKS || self.far_scans.are_many() {
            return self.search_many_blocks(sight, starts);
        }
        for start in starts {
            let mut survivors = Survivors { rules: start.rules, are_certain: false };
            if let Some(block) = rules.block(start.block as usize, self.lookup.kind, self.lookups) {
                let (behind, ahead) = (self.buffer.behind(), self.buffer.ahead());
                let (mut after, mut before) = (ahead[1..].iter(), behind.iter().rev());
                survivors.are_certain = true;
                survivors.narrow(
                    &block.sides[0],
                    rules,
                    #[inline(always)]
                    || sight.next(&mut after),
                );
                survivors.narrow(
                    &block.sides[1],
                    rules,
                    #[inline(always)]
                    || sight.next(&mut before),
                );
                self.note_scan(ahead.len() - after.len() + behind.len() - before.len());
            }
            if survivors.rules != 0 && self.apply_first(rules, start.block, survivors) {
                return true;
            }
        }
        false
    }

    #[inline(never)]
    fn search_many_blocks(&mut self, sight: Sight<'a>, starts: &[Start]) -> bool {
        if self.far_scans.are_many() {
            return self.search_with_memory(sight, starts);
        }
        let (behind, ahead, rules) = (self.buffer.behind(), self.buffer.ahead(), sight.rules);
        let (mut after, mut before) = (ahead[1..].iter(), behind.iter().rev());
        let [mut noted_after, mut noted_before] = [[Neighbour::Unknown; DEPTH]; 2];
        noted_after[..rules.depths[0]].fill_with(|| sight.next(&mut after));
        noted_before[..rules.depths[1]].fill_with(|| sight.next(&mut before));
        self.note_scan(ahead.len() - after.len() + behind.len() - before.len());
        self.buffer.limits.spend(starts.len());
        starts.iter().any(|start| {
            let mut survivors = Survivors { rules: start.rules, are_certain: false };
            if let Some(block) = rules.block(start.block as usize, self.lookup.kind, self.lookups) {
                survivors.are_certain = true;
                for (columns, noted) in block.sides.iter().zip([&noted_after, &noted_before]) {
                    let mut noted = noted.iter().copied();
                    survivors.narrow(columns, rules, || noted.next().unwrap_or(Neighbour::Unknown));
                }
            }
            survivors.rules != 0 && self.apply_first(rules, start.block, survivors)
        })
    }

    /// A slower search, which does not go over the same long stretches again and again.
    #[cold]
    fn search_with_memory(&mut self, sight: Sight<'a>, starts: &[Start]) -> bool {
        let (rules, cursor) = (sight.rules, self.buffer.cursor());
        let mut sides = [(Side::After, cursor + 1), (Side::Before, cursor)]
            .map(|(side, from)| (side, from, SmallVec::<[Neighbour; DEPTH]>::new()));
        self.buffer.limits.spend(starts.len());
        starts.iter().any(|start| {
            let mut survivors = Survivors { rules: start.rules, are_certain: false };
            let block = rules.block(start.block as usize, self.lookup.kind, self.lookups);
            let columns = block.into_iter().flat_map(|block| &block.sides);
            for (columns, (side, from, noted)) in columns.zip(&mut sides) {
                let mut count = 0;
                survivors.narrow(columns, rules, || {
                    if count == noted.len() && count < DEPTH {
                        noted.push(sight.classify(self.next_seen(*side, from, count)));
                    }
                    count += 1;
                    noted.get(count - 1).copied().unwrap_or(Neighbour::Unknown)
                });
            }
            survivors.rules != 0 && self.apply_first(rules, start.block, survivors)
        })
    }

    /// Applies the first of the survivors that matches.
    #[inline(never)]
    fn apply_first(&mut self, rules: &Rules, block: u32, survivors: Survivors) -> bool {
        let Survivors { rules: mut left, are_certain: certain } = survivors;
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
                self.pass_over(1);
                continue;
            }
            let mut input = Input::new();
            let Some(extent) = self.locate(place, &mut input) else {
                self.pass_over(1);
                continue;
            };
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
        let (filter, cursor) = (&self.lookup.filter, self.buffer.cursor());
        let (first, rest) = self.buffer.ahead().split_first()?;
        let (mut after, mut before) = (rest.iter(), self.buffer.behind().iter().rev());
        let length = cursor + 1 + rest.len();
        input.push(cursor);
        for number in 0..further_input + lookahead {
            let slot = filter.next_seen(&mut after)?;
            if number < further_input {
                if !slot.mask.intersects(self.step.mask) || !self.sit_together(first, slot) {
                    return None;
                }
                input.push(length - after.len() - 1);
            }
        }
        for _ in 0..backtrack {
            filter.next_seen(&mut before)?;
        }
        Some(before.len()..length - after.len())
    }
}
