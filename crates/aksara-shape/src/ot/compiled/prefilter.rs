//! Rules out most of the places where a lookup would be tried in vain.
//!
//! Of the tries that a survey leaves, about two in three fail at the next glyph or the one after.
//! This loop finds those before the sweep, with no cursor to move and nothing to remember. It only
//! looks ahead, so its answers outlast the edits behind them.

use core::hint::select_unpredictable;

use super::rules::Rules;
use crate::buffer::{IndexSet, Slot};
use crate::ot::matching::Filter;

/// The most slots that it looks at, and the most blocks.
const HORIZON: usize = 16;
const MOST_BLOCKS: usize = 3;

/// Removes the starts at which no rule can match. `is_confined` rules stay within a syllable.
#[inline(never)]
pub(crate) fn drop_hopeless_starts(
    starts: &mut IndexSet,
    slots: &[Slot],
    rules: &Rules,
    filter: &Filter,
    is_confined: bool,
) {
    let height = rules.groups.examples.len() + 1;
    starts.retain(
        #[inline(always)]
        |index| {
            let Some((first, rest)) = slots.get(index..).and_then(<[Slot]>::split_first) else {
                return true;
            };
            let syllable = (is_confined && first.syllable.serial != 0).then_some(first.syllable);
            let mut start = rules.first_start(first.glyph);
            for _ in 0..MOST_BLOCKS {
                let Some(block) = rules.made_block(start.block as usize) else {
                    return start.rules != 0;
                };
                let (mut left, mut column, mut ahead) =
                    (start.rules, 0, rest[..rest.len().min(HORIZON)].iter());
                while left != 0 {
                    if block.sides[0].get(column).is_none_or(|ended| left & ended != 0) {
                        return true;
                    }
                    let Some(slot) = ahead.find(|slot| filter.sees(slot)) else {
                        if rest.len() > HORIZON {
                            return true;
                        }
                        break;
                    };
                    if slot.is_ignorable() {
                        return true;
                    }
                    let suited = block.sides[0]
                        .get(column + 1 + usize::from(rules.groups.of.get(slot.glyph)));
                    left &= select_unpredictable(
                        syllable.is_some_and(|own| slot.syllable != own),
                        0,
                        *suited.unwrap_or(&u64::MAX),
                    );
                    column += height;
                }
                let Some(next) = rules.next_start(start) else { return false };
                start = next;
            }
            true
        },
    );
}
