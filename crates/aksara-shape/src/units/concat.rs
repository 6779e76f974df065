//! Settles the concat flags that a joint alone [cannot tell](super::looks).

use super::looks::Looks;
use super::place::Placed;
use super::table::UnitTable;
use crate::api::{Glyph, GlyphFlags};
use crate::buffer::Notes;

/// Settles the flags of the units beside each joint that is in doubt, if that can be done.
#[inline(never)]
pub(super) fn settle_doubts(
    table: &UnitTable,
    placed: &[Placed],
    glyphs: &mut [Glyph],
) -> Option<()> {
    let (mut start, mut index) = (0, 0);
    while let Some(distance) =
        glyphs[start..].iter().position(|glyph| glyph.flags.contains(GlyphFlags::IN_DOUBT))
    {
        start += distance;
        glyphs[start].flags.remove(GlyphFlags::IN_DOUBT);
        index += placed[index + 1..]
            .iter()
            .take_while(|own| own.offset <= glyphs[start].cluster)
            .count();
        for index in [index.checked_sub(1)?, index] {
            let earlier = glyphs[..start]
                .iter()
                .rev()
                .take_while(|own| own.cluster >= placed[index].offset)
                .count();
            let own = &mut glyphs[start - earlier..];
            let first = *own.first()?;
            if !first.is_unsafe_to_concat() && is_looked_at(table, placed, index)? {
                let cluster = own.iter_mut().take_while(|glyph| glyph.cluster == first.cluster);
                cluster.for_each(|glyph| glyph.flags |= GlyphFlags::UNSAFE_TO_CONCAT);
            }
        }
    }
    Some(())
}

/// Whether a rule looks at a unit's first cluster, if that can be told. No rule of the unit before is
/// sure to.
#[inline]
fn is_looked_at(table: &UnitTable, placed: &[Placed], index: usize) -> Option<bool> {
    let UnitTable { joints, inventory, .. } = table;
    let trailing = |own: &Placed| Looks::of(joints.trailing(own.trailing));
    let leading =
        |own: &Placed| Looks::of(joints.leading(inventory.edges[own.unit.index()].leading));
    let (own, next) = (&placed[index], placed.get(index + 1).map(leading));
    if next.is_some_and(|next| next.contains(Looks::SURE)) {
        return inventory[own.unit].notes.contains(Notes::ONE_CLUSTER).then_some(true);
    }
    let is_in_doubt =
        placed[..index].last().is_some_and(|last| trailing(last).contains(Looks::POSSIBLE))
            || next.is_some_and(|next| {
                next.contains(Looks::POSSIBLE) || trailing(own).contains(Looks::MAY_RETURN)
            });
    (!is_in_doubt).then_some(false)
}
