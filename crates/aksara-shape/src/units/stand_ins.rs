//! Keeps merged units few where a rule only looks at one of thousands of characters.
//!
//! Korean fonts change a space between any two syllables. No rule changes the syllables or tells them
//! apart, so in a merged unit one of them stands in for all. The real glyphs are put back at the end.

use alloc::vec::Vec;

use super::edges::Edges;
use super::inventory::{Inventory, UnitId};
use super::settings::Encoding;
use super::sizes::Drawing;
use super::solo::Shaping;
use super::table::UnitTable;
use crate::api::Glyph;

/// A character of a run that has been replaced by its stand-in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Replaced {
    offset: u32,
    pub unit: UnitId,
    stand_in: UnitId,
}

/// Notes the stand-in of a plain character that rules can only look at. That is the first such character with
/// the same edges, and the same length in the text.
pub(super) fn choose_stand_in(
    inventory: &mut Inventory,
    (unit, edges): (UnitId, Edges),
    encoding: Encoding,
) -> Option<()> {
    let first = inventory.first_with_edges(unit, edges)?;
    let length = |unit| encoding.length_of(inventory[unit].last);
    if first != unit && length(first) == length(unit) {
        (inventory.units[unit.index()].stand_in, inventory.has_stand_ins) = (first, true);
    }
    Some(())
}

/// The unit to merge in place of one that starts at an offset.
#[inline(always)]
pub(super) fn stand_in_for(
    (unit, offset): (UnitId, u32),
    inventory: &Inventory,
    replaced: &mut Vec<Replaced>,
) -> UnitId {
    let stand_in = inventory[unit].stand_in;
    if stand_in == UnitId::NONE {
        return unit;
    }
    replaced.push(Replaced { offset, unit, stand_in });
    stand_in
}

/// Gives the characters that were replaced their own glyphs, unless their clusters have merged.
#[inline(never)]
pub(super) fn restore_replaced(
    table: &mut UnitTable,
    replaced: &[Replaced],
    glyphs: &mut [Glyph],
    run: &mut Shaping<'_>,
) -> Option<()> {
    let mut index = 0;
    for &Replaced { offset, unit, stand_in } in replaced {
        let &Drawing { glyph: own, advance, .. } = table.draw(unit, run)?;
        let stand_in = table.draw(stand_in, run)?;
        // They are out of order only within a unit.
        while index != 0 && glyphs.get(index)?.cluster >= offset {
            index -= 1;
        }
        while glyphs.get(index)?.cluster < offset {
            index += 1;
        }
        let is_alone = glyphs.get(index + 1).is_none_or(|next| next.cluster != offset);
        let glyph = &mut glyphs[index];
        (is_alone && glyph.cluster == offset && glyph.id == stand_in.glyph.into()).then_some(())?;
        glyph.id = own.into();
        glyph.x_advance = (glyph.x_advance - stand_in.advance).checked_add(advance)?;
    }
    Some(())
}
