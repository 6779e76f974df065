//! Rules out most of the places where a lookup would be tried in vain.
//!
//! Of the tries that a survey leaves, about two in three fail at the next glyph or the one after.
//! This loop finds those before the sweep, with no cursor to move and nothing to remember. It only
//! looks ahead, so its answers outlast the edits behind them.

use core::hint::select_unpredictable;

use super::rules::Rules;
use crate::buffer::{Buffer, IndexSet};
use crate::ot::matching::{Filter, Side};

/// The most slots that it looks at from one start.
const HORIZON: usize = 16;
/// After this many blocks it leaves the rest to the sweep, which heeds the limit on work.
const MOST_BLOCKS: usize = 1 << 20;

/// Removes the starts at which no rule can match. `is_confined` rules stay within a syllable.
#[inline(never)]
pub(crate) fn drop_hopeless_starts(
    starts: &mut IndexSet,
    buffer: &mut Buffer,
    rules: &Rules,
    filter: &Filter,
    is_confined: bool,
) {
    let (slots, height, mut blocks) = (buffer.slots(), rules.groups.examples.len() + 1, 0);
    starts.retain(
        #[inline(always)]
        |index| {
            let first = &slots[index];
            // Moves on to the next neighbour and gives its row, unless that takes the full search.
            let next_row = |at: &mut usize| loop {
                *at += 1;
                let Some(slot) = slots.get(*at) else { return Some(0) };
                if filter.sees(slot) {
                    let row = 1 + usize::from(rules.groups.of.get(slot.glyph));
                    let is_beyond = is_confined
                        && (first.syllable.serial != 0) & (slot.syllable != first.syllable);
                    return (!slot.is_ignorable())
                        .then_some(select_unpredictable(is_beyond, 0, row));
                }
                (*at < index + HORIZON).then_some(())?;
            };
            let (mut start, mut nearest) = (rules.first_start(first.glyph), index);
            let Some(nearest_row) = next_row(&mut nearest) else { return true };
            loop {
                let Some(block) = rules.made_block(start.block as usize) else {
                    return start.rules != 0;
                };
                let mut left =
                    start.rules & block.get(Side::After, nearest_row).unwrap_or(u64::MAX);
                let (mut at, mut depth) = (nearest, 1);
                while left != 0 {
                    let needs_more = left & !block.longer_than(Side::After, depth) == 0;
                    let Some(row) = needs_more.then(|| next_row(&mut at)).flatten() else {
                        return true;
                    };
                    left &= block.get(Side::After, depth * height + row).unwrap_or(u64::MAX);
                    depth += 1;
                }
                let Some(next) = rules.next_start(start) else { return false };
                (start, blocks) = (next, blocks + 1);
                if blocks > MOST_BLOCKS {
                    return true;
                }
            }
        },
    );
    buffer.limits.spend(buffer.len() + blocks);
}
