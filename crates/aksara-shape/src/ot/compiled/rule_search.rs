//! Finds the first of some compiled [`Rules`] that matches at the cursor.

use core::fmt::Debug;
use core::hint::select_unpredictable;
use core::ops::Range;

use aksara_font::internal::tables::layout::LayoutTable;

use super::partition::Group;
use super::rule_blocks::{DEPTH, Groups, RULES_PER_BLOCK};
use super::rules::{RuleEntry, Rules};
use crate::buffer::Buffer;
use crate::ot::lookup::Lookups;
use crate::ot::matching::{Input, Matcher, RuleMatch, Side, match_rule};

/// A glyph that the lookup sees.
#[derive(Clone, Copy, Debug, Default)]
struct Neighbour {
    index: u32,
    /// Its place in a block's columns.
    row: u16,
    /// A rule may match an invisible character, or pass over it.
    is_ignorable: bool,
}

/// The neighbours on one side of the cursor, nearest first. Each is found once, when a rule first
/// needs it.
#[derive(Debug, Default)]
pub(crate) struct NeighbourList {
    found: [Neighbour; DEPTH],
    count: usize,
}

/// The rules of a block that may still match.
#[derive(Clone, Copy)]
struct Survivors {
    rules: u64,
    /// Whether the glyphs seen so far are certain to suit them.
    are_certain: bool,
}

impl NeighbourList {
    /// Where the first `count` of them end.
    #[inline(always)]
    fn boundary(&self, side: Side, cursor: usize, count: usize) -> usize {
        side.beyond(
            self.found.get(count.wrapping_sub(1)).map_or(cursor, |last| last.index as usize),
        )
    }

    /// Strikes out the rules that the neighbours do not suit.
    #[inline(always)]
    fn narrow(
        &mut self,
        survivors: &mut Survivors,
        (side, mut columns): (Side, &[u64]),
        groups: &Groups,
        buffer: &Buffer,
        matcher: &mut Matcher<'_>,
    ) {
        let end_of_text = groups.examples.len();
        let (mut depth, mut spared) = (0, 0);
        while let Some((column, rest)) = columns.split_at_checked(end_of_text + 1)
            && survivors.rules & !column[end_of_text] != 0
        {
            if depth >= DEPTH {
                survivors.are_certain = false;
                break;
            }
            if depth == self.count {
                self.found[depth] = self.find_next(side, groups, buffer, matcher);
                self.count += 1;
            }
            let Neighbour { row, is_ignorable, .. } = self.found[depth];
            let suited = survivors.rules & column[usize::from(row)];
            if is_ignorable {
                // The rules that name it go no further here. The others must pass over it.
                spared |= suited;
                *survivors = Survivors { rules: survivors.rules & !suited, are_certain: false };
            } else {
                (survivors.rules, columns) = (suited, rest);
            }
            depth += 1;
        }
        survivors.rules |= spared;
    }

    #[inline(always)]
    fn find_next(
        &self,
        side: Side,
        groups: &Groups,
        buffer: &Buffer,
        matcher: &mut Matcher<'_>,
    ) -> Neighbour {
        let boundary = self.boundary(side, buffer.cursor(), self.count);
        let end_of_text = groups.examples.len() as Group;
        let slots = side.slots(buffer, boundary);
        let seen = match if side == Side::Before { slots.last() } else { slots.first() } {
            Some(slot) if matcher.lookup.filter.plainly_sees(slot) => {
                Some((side.index(boundary, 0), slot))
            }
            Some(_) => matcher
                .next_seen(buffer, side, boundary, self.count)
                .map(|index| (index, &buffer[index])),
            None => None,
        };
        let Some((index, slot)) = seen else {
            let index = if side == Side::Before { 0 } else { buffer.len() as u32 - 1 };
            return Neighbour { index, row: end_of_text, is_ignorable: false };
        };
        let is_ignorable = slot.is_ignorable();
        // Where rules stay within a syllable, the text ends with it.
        let is_beyond =
            matcher.confinement(&buffer.ahead()[0]).is_some_and(|own| slot.syllable != own);
        let row =
            select_unpredictable(is_beyond & !is_ignorable, end_of_text, groups.of.get(slot.glyph));
        Neighbour { index: index as u32, row, is_ignorable }
    }
}

/// `neighbours` is scratch: the lists after the cursor and before it.
#[inline(always)]
pub(crate) fn match_compiled<'a>(
    rules: &Rules,
    lookups: &Lookups<'a>,
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    neighbours: &mut [NeighbourList; 2],
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let starts = rules.starts(buffer.current()?.glyph);
    (neighbours[0].count, neighbours[1].count) = (0, 0);
    for start in starts {
        let mut survivors = Survivors { rules: start.rules, are_certain: false };
        if let Some(block) = rules.block(start.block as usize, matcher.lookup.kind, lookups) {
            survivors.are_certain = true;
            let ([after, before], groups) = (&mut *neighbours, &rules.groups);
            after.narrow(&mut survivors, (Side::After, &block.sides[0]), groups, buffer, matcher);
            before.narrow(&mut survivors, (Side::Before, &block.sides[1]), groups, buffer, matcher);
        }
        matcher.skips.note_scan(1);
        matcher.skips.pay(&mut buffer.limits);
        while survivors.rules != 0 {
            let number = survivors.rules.trailing_zeros() as usize;
            let entry = &rules.entries[start.block as usize * RULES_PER_BLOCK + number];
            let found = match entry.effect(&lookups.table).filter(|_| survivors.are_certain) {
                Some(effect) => locate(entry, buffer, matcher, neighbours, input)
                    .map(|extent| RuleMatch { extent, effect }),
                None => match_plainly(entry, &lookups.table, buffer, matcher, input),
            };
            if found.is_some() || !buffer.pass_over(1) {
                return found;
            }
            survivors.rules &= survivors.rules - 1;
        }
    }
    None
}

/// The slots that a rule spans, given that their glyphs are right. Masks and ligature components
/// can still rule it out.
#[inline(always)]
fn locate(
    entry: &RuleEntry,
    buffer: &Buffer,
    matcher: &Matcher<'_>,
    [after, before]: &[NeighbourList; 2],
    input: &mut Input,
) -> Option<Range<usize>> {
    let [backtrack, further_input, lookahead] = entry.lengths.map(usize::from);
    let (cursor, ahead) = (buffer.cursor(), buffer.ahead());
    input.clear();
    input.push(cursor);
    for neighbour in &after.found[..further_input] {
        let slot = &ahead[neighbour.index as usize - cursor];
        if !slot.mask.intersects(matcher.step.mask)
            || !matcher.sit_together(buffer, &ahead[0], slot)
        {
            return None;
        }
        input.push(neighbour.index as usize);
    }
    let start = before.boundary(Side::Before, cursor, backtrack);
    Some(start..after.boundary(Side::After, cursor, further_input + lookahead))
}

#[inline(never)]
fn match_plainly<'a>(
    entry: &RuleEntry,
    table: &LayoutTable<'a>,
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let (subtable, rule) = entry.read(matcher.lookup.kind, table)?;
    match_rule(buffer, matcher, &subtable, &rule, &subtable.alphabets(), input).ok()
}
