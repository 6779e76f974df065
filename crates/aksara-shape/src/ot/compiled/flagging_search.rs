//! Searches compiled [`Rules`] when concat flags are requested.
//!
//! The plain matcher flags the slots that each failed rule examined. Here all the rules before the
//! winner are tested together, so the flags extend to the furthest neighbour that any of them
//! examined.

use core::iter;
use core::ops::Range;

use super::rule_blocks::{Block, RULES_PER_BLOCK};
use super::rule_search::{
    NeighbourList, locate_rule, match_plainly, narrow_block, next_possible_block,
};
use super::rules::{Rules, Start};
use crate::buffer::{Buffer, LONGEST_RANGE};
use crate::ot::header::LookupSource;
use crate::ot::matching::{Input, Matcher, RuleMatch, Side};

/// Like [`match_compiled`](super::match_compiled), but also flags the slots that failed rules
/// examine.
#[inline(always)]
pub(crate) fn match_and_flag<'a>(
    rules: &Rules,
    lookups: &LookupSource<'a>,
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    neighbours: &mut [NeighbourList; 2],
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let first =
        Some(rules.first_start(buffer.current()?.glyph)).filter(|start| start.rules != 0)?;
    let row = |side| {
        let slot = matcher.adjacent(buffer, side)?;
        Some(slot.map_or(0, |slot| 1 + usize::from(rules.groups.of.get(slot.glyph))))
    };
    let adjacent =
        AdjacentRows([row(Side::After), rules.looks_back.then(|| row(Side::Before)).flatten()]);
    let search = FlaggingSearch { rules, lookups, first, adjacent };
    search
        .together(buffer, matcher, neighbours, input)
        .unwrap_or_else(|| search.one_by_one(buffer, matcher, input))
}

/// The rows of the slots just after and just before the cursor, on each side where no rule can skip
/// that slot.
#[derive(Clone, Copy)]
struct AdjacentRows([Option<usize>; 2]);

impl AdjacentRows {
    /// Returns the rules of a block that accept both adjacent slots.
    #[inline(always)]
    fn allow(self, block: &Block) -> u64 {
        let suited =
            |side, row: Option<usize>| row.and_then(|row| block.get(side, row)).unwrap_or(u64::MAX);
        suited(Side::After, self.0[0]) & suited(Side::Before, self.0[1])
    }
}

#[derive(Clone, Copy)]
struct FlaggingSearch<'s, 'a> {
    rules: &'s Rules,
    lookups: &'s LookupSource<'a>,
    first: Start,
    adjacent: AdjacentRows,
}

impl<'a> FlaggingSearch<'_, 'a> {
    /// Tests all the rules together. Returns `None`, with nothing flagged, if how far a rule gets
    /// depends on more than glyph ids.
    #[inline(always)]
    fn together(
        self,
        buffer: &mut Buffer,
        matcher: &mut Matcher<'_>,
        neighbours: &mut [NeighbourList; 2],
        input: &mut Input,
    ) -> Option<Option<RuleMatch<'a>>> {
        let Self { rules, lookups, adjacent, .. } = self;
        let (mut next, mut deepest, mut found) = (Some(self.first), [0; 2], None);
        neighbours.iter_mut().for_each(NeighbourList::clear);
        while let Some(start) = next {
            let block = rules.block(start.block as usize, matcher.lookup.kind, lookups)?;
            let mut open = start.rules & adjacent.allow(block);
            while open != 0 {
                let (survivors, depths) =
                    narrow_block((rules, block), open, buffer, matcher, neighbours);
                survivors.are_certain.then_some(())?;
                if survivors.rules == 0 {
                    deepest = [deepest[0].max(depths[0]), deepest[1].max(depths[1])];
                    break;
                }
                let number = survivors.rules.trailing_zeros() as usize;
                let entry = &rules.entries[start.block as usize * RULES_PER_BLOCK + number];
                let effect = entry.effect(&lookups.table)?;
                found = Some(RuleMatch {
                    extent: locate_rule(entry, buffer, matcher, neighbours, input)?,
                    effect,
                });
                // Rules after the winner are never tried, so repeat the test with only those before
                // it.
                open &= (1 << number) - 1;
            }
            next = rules.next_start(start).filter(|_| found.is_none() && buffer.limits.spend(1));
            next = next.and_then(|start| {
                next_possible_block(rules, start, &neighbours[0], &mut buffer.limits)
            });
        }
        if deepest != [0; 2] {
            buffer.unsafe_to_concat(looked_at(deepest, buffer, matcher, neighbours)?);
            if buffer.probe.is_on {
                note_outward_looks(deepest, buffer, matcher, neighbours);
            }
        }
        Some(found)
    }

    #[cold]
    #[inline(never)]
    fn one_by_one(
        self,
        buffer: &mut Buffer,
        matcher: &mut Matcher<'_>,
        input: &mut Input,
    ) -> Option<RuleMatch<'a>> {
        let Self { rules, lookups, adjacent, .. } = self;
        for start in iter::successors(Some(self.first), |&start| rules.next_start(start)) {
            let block = rules.block(start.block as usize, matcher.lookup.kind, lookups);
            let mut open = start.rules & block.map_or(u64::MAX, |block| adjacent.allow(block));
            buffer.limits.spend(1);
            while open != 0 {
                let entry = &rules.entries
                    [start.block as usize * RULES_PER_BLOCK + open.trailing_zeros() as usize];
                let found = match_plainly(entry, &lookups.table, buffer, matcher, input);
                if found.is_some() || !buffer.pass_over(1) {
                    return found;
                }
                open &= open - 1;
            }
        }
        None
    }
}

/// Records in the probe each side on which a rule ran out of neighbours, and so looked outside the
/// unit.
#[cold]
fn note_outward_looks(
    depths: [usize; 2],
    buffer: &mut Buffer,
    matcher: &Matcher<'_>,
    neighbours: &[NeighbourList; 2],
) {
    for ((side, depth), list) in [Side::After, Side::Before].into_iter().zip(depths).zip(neighbours)
    {
        let is_seen = |slot| matcher.lookup.filter.sees(slot);
        if depth != 0
            && (list.distance(depth) == list.distance(depth - 1)
                || !buffer
                    .beside_cursor(side == Side::After, list.distance(depth))
                    .is_some_and(is_seen))
        {
            buffer.probe.notes |= side.note();
        }
    }
}

/// Returns the slots out to the neighbours at the given depths. Returns `None` if a mask or a
/// ligature component could have stopped a rule sooner, or the range is too long to flag.
#[inline(always)]
fn looked_at(
    [ahead, behind]: [usize; 2],
    buffer: &Buffer,
    matcher: &Matcher<'_>,
    [after, before]: &[NeighbourList; 2],
) -> Option<Range<usize>> {
    let (cursor, slots) = (buffer.cursor(), buffer.ahead());
    let mut passed =
        (1..ahead + usize::from(behind != 0)).map(|depth| &slots[after.distance(depth)]);
    let range = cursor - before.distance(behind)..cursor + after.distance(ahead) + 1;
    let is_sure = passed.all(|slot| {
        slot.mask.intersects(matcher.step.mask)
            && matcher.are_on_same_component(buffer, &slots[0], slot)
    });
    (is_sure && range.len() <= LONGEST_RANGE).then_some(range)
}
