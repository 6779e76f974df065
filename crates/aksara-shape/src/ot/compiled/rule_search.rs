//! Finds the first compiled rule that matches at the cursor. See [`Rules`].

use core::hint::{cold_path, select_unpredictable};
use core::ops::Range;

use aksara_font::internal::tables::layout::LayoutTable;

use super::rule_blocks::{Block, DEPTH, GlyphGroups, RULES_PER_BLOCK};
use super::rules::{RuleEntry, Rules, Start};
use crate::api::Limits;
use crate::buffer::{Buffer, Slot};
use crate::ot::header::LookupSource;
use crate::ot::matching::{FirstLook, Input, Matcher, NearestGlyphs, RuleMatch, Side, match_rule};

/// A glyph near the cursor that the lookup does not skip.
#[derive(Clone, Copy, Debug, Default)]
struct Neighbour {
    /// How many slots it is from the cursor.
    distance: u32,
    /// Its row in a block's columns.
    row: u32,
}

impl Neighbour {
    const END_OF_TEXT: u32 = 0;
    /// Set in the row of a default ignorable, which a rule may either match or skip.
    const IGNORABLE: u32 = 1 << 31;
}

/// The neighbours on one side of the cursor. Each is found once, when a rule first needs it.
#[derive(Debug, Default)]
pub(crate) struct NeighbourList {
    /// The cursor's own slot, then its neighbours, nearest first.
    found: [Neighbour; 1 + DEPTH],
    count: usize,
}

/// The rules of a block that may still match.
#[derive(Clone, Copy)]
pub(super) struct Survivors {
    pub rules: u64,
    /// Whether the glyphs seen so far certainly match them.
    pub are_certain: bool,
}

impl NeighbourList {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// Returns the distance in slots to the neighbour at a depth. Depth 0 is the cursor's slot.
    #[inline(always)]
    pub(super) fn distance(&self, depth: usize) -> usize {
        self.found[depth].distance as usize
    }

    /// Removes the rules that the neighbours do not match, and returns how many neighbours it
    /// examined. `find` returns the next neighbour beyond a distance.
    #[inline(always)]
    fn narrow(
        &mut self,
        survivors: &mut Survivors,
        (block, side): (&Block, Side),
        height: usize,
        mut find: impl FnMut(usize, usize) -> Neighbour,
    ) -> usize {
        let (mut matched, mut depth, mut spared) = (0, 0, 0);
        while survivors.rules & block.longer_than(side, matched) != 0 {
            if depth >= DEPTH {
                survivors.are_certain = false;
                break;
            }
            if depth == self.count {
                self.found[depth + 1] = find(self.found[depth].distance as usize, depth);
                self.count = depth + 1;
            }
            depth += 1;
            let row = self.found[depth].row;
            if let Some(suited) = block.get(side, matched * height + row as usize) {
                (survivors.rules, matched) = (survivors.rules & suited, matched + 1);
            } else {
                // Rules that mention the ignorable are not narrowed further. The others must skip
                // it.
                cold_path();
                spared |= survivors.rules
                    & block
                        .get(side, matched * height + (row ^ Neighbour::IGNORABLE) as usize)
                        .unwrap_or(u64::MAX);
                *survivors = Survivors { rules: survivors.rules & !spared, are_certain: false };
            }
        }
        survivors.rules |= spared;
        depth
    }
}

/// Returns the next glyph that the lookup does not skip, more than `distance` slots from the
/// cursor.
#[inline(always)]
fn find_neighbour(
    buffer: &Buffer,
    matcher: &mut Matcher<'_>,
    (side, distance, depth): (Side, usize, usize),
    (groups, first): (&GlyphGroups, &Slot),
) -> Neighbour {
    let Some(mut slot) = buffer.beside_cursor(side == Side::After, distance + 1) else {
        return Neighbour { distance: distance as u32, row: Neighbour::END_OF_TEXT };
    };
    let mut distance = distance + 1;
    if !matcher.lookup.filter.sees(slot) {
        let Some(seen) = matcher.next_seen(buffer, side, distance, depth) else {
            let distance =
                if side == Side::After { buffer.remaining() - 1 } else { buffer.cursor() };
            return Neighbour { distance: distance as u32, row: Neighbour::END_OF_TEXT };
        };
        (distance, slot) = seen;
    }
    let own = 1 + u32::from(groups.of.get(slot.glyph));
    let row = if slot.is_ignorable() {
        cold_path();
        own | Neighbour::IGNORABLE
    } else if matcher.confinement(first).is_some() {
        // For rules confined to a syllable, the syllable's end acts as the end of the text.
        select_unpredictable(slot.syllable != first.syllable, Neighbour::END_OF_TEXT, own)
    } else {
        own
    };
    Neighbour { distance: distance as u32, row }
}

/// Returns the rules among `candidates` that the neighbours match, and how many neighbours were
/// examined after and before the cursor.
#[inline(always)]
pub(super) fn narrow_block(
    (rules, block): (&Rules, &Block),
    candidates: u64,
    buffer: &Buffer,
    matcher: &mut Matcher<'_>,
    [after, before]: &mut [NeighbourList; 2],
) -> (Survivors, [usize; 2]) {
    let mut survivors = Survivors { rules: candidates, are_certain: true };
    let (around, height) = ((&rules.groups, &buffer.ahead()[0]), rules.groups.examples.len() + 1);
    let ahead = after.narrow(
        &mut survivors,
        (block, Side::After),
        height,
        #[inline(always)]
        |distance, depth| find_neighbour(buffer, matcher, (Side::After, distance, depth), around),
    );
    let behind = before.narrow(
        &mut survivors,
        (block, Side::Before),
        height,
        #[inline(always)]
        |distance, depth| find_neighbour(buffer, matcher, (Side::Before, distance, depth), around),
    );
    (survivors, [ahead, behind])
}

/// Finds the first rule that matches at the cursor. `neighbours` is scratch memory.
#[inline(always)]
pub(crate) fn match_compiled<'a>(
    rules: &Rules,
    lookups: &LookupSource<'a>,
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    neighbours: &mut [NeighbourList; 2],
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let mut start =
        Some(rules.first_start(buffer.current()?.glyph)).filter(|start| start.rules != 0)?;
    neighbours.iter_mut().for_each(NeighbourList::clear);
    loop {
        let mut survivors = Survivors { rules: start.rules, are_certain: false };
        if let Some(block) = rules.block(start.block as usize, matcher.lookup.kind, lookups) {
            (survivors, _) = narrow_block((rules, block), start.rules, buffer, matcher, neighbours);
        }
        while survivors.rules != 0 {
            let number = survivors.rules.trailing_zeros() as usize;
            let entry = &rules.entries[start.block as usize * RULES_PER_BLOCK + number];
            let found = match entry.effect(&lookups.table).filter(|_| survivors.are_certain) {
                Some(effect) => locate_rule(entry, buffer, matcher, neighbours, input)
                    .map(|extent| RuleMatch { extent, effect }),
                None => match_plainly(entry, &lookups.table, buffer, matcher, input),
            };
            if found.is_some() || !buffer.pass_over(1) {
                return found;
            }
            survivors.rules &= survivors.rules - 1;
        }
        start = next_possible_block(
            rules,
            rules.next_start(start)?,
            &neighbours[0],
            &mut buffer.limits,
        )?;
    }
}

/// Returns the slots that a rule spans, given that their glyphs match. Masks and ligature
/// components can still make it fail.
#[inline(always)]
pub(super) fn locate_rule(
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
    for neighbour in &after.found[1..1 + further_input] {
        let slot = &ahead[neighbour.distance as usize];
        if !slot.mask.intersects(matcher.step.mask)
            || !matcher.are_on_same_component(buffer, &ahead[0], slot)
        {
            return None;
        }
        input.push(cursor + neighbour.distance as usize);
    }
    let [first, last] = [before.found[backtrack], after.found[further_input + lookahead]];
    Some(cursor - first.distance as usize..cursor + last.distance as usize + 1)
}

#[inline(never)]
pub(super) fn match_plainly<'a>(
    entry: &RuleEntry,
    table: &LayoutTable<'a>,
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let (subtable, rule) = entry.read(matcher.lookup.kind, table)?;
    let alphabets = subtable.alphabets();
    (!FirstLook::new(NearestGlyphs::new(buffer, matcher), &alphabets).rules_out(&rule))
        .then_some(())?;
    match_rule(buffer, matcher, &subtable, &rule, &alphabets, input)
}

/// Skips the blocks that the known neighbours rule out. One glyph can start rules in dozens of
/// blocks.
#[inline(never)]
pub(super) fn next_possible_block(
    rules: &Rules,
    mut start: Start,
    after: &NeighbourList,
    limits: &mut Limits,
) -> Option<Start> {
    let (known, height) = (&after.found[1..=after.count], rules.groups.examples.len() + 1);
    while let Some(block) = rules.made_block(start.block as usize) {
        let (mut left, mut column) = (start.rules, 0);
        for neighbour in known {
            let Some(suited) = block.get(Side::After, column + neighbour.row as usize) else {
                break;
            };
            (left, column) = (left & suited, column + height);
            if left == 0 {
                break;
            }
        }
        limits.spend(1);
        if left != 0 {
            break;
        }
        start = rules.next_start(start)?;
    }
    Some(start)
}
