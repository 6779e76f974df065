//! Attaches marks to bases, to ligatures and to each other.

use aksara_font::internal::tables::gpos::{Anchor, MarkAttachment};
use aksara_font::internal::tables::layout::LookupKind;

use super::value::offset;
use crate::buffer::{Attachment, Slot};
use crate::layout::Applier;
use crate::layout::applier::Covering;
use crate::layout::stretches::{Origin, Side};
use crate::layout::walk::Walk;

/// The last search for a base, which the next one goes on from. Without it, many marks on one
/// base would take quadratic time.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::layout) struct BaseSearch {
    from: usize,
    found: Option<usize>,
}

impl Applier<'_> {
    /// Attaches the current mark to a base or a ligature, as the lookup's kind says.
    #[inline]
    pub(in crate::layout) fn attach_to_base(&mut self, covering: Covering<'_>) -> Option<()> {
        let subtable = MarkAttachment::parse(covering.subtable)?;
        let budget = self.budget();
        let index_of =
            |slot: &Slot| covering.target_index(subtable.target_coverage(), slot.glyph, budget);
        let (cursor, base) =
            (self.buffer.cursor(), self.find_base(covering, |slot| index_of(slot).is_some()));
        let slots = self.buffer.slots();
        let Some((base, base_index)) = base.and_then(|base| Some((base, index_of(&slots[base])?)))
        else {
            self.buffer.unsafe_to_concat(base.unwrap_or(0)..cursor + 1);
            return None;
        };
        let (class, mark_anchor) = subtable.mark(covering.index)?;
        let anchor = if self.lookup.kind == LookupKind::MarkToLigature {
            let (ligature, mark) = (slots[base].ligature, slots[cursor].ligature);
            let is_within =
                ligature.id() != 0 && ligature.id() == mark.id() && mark.component() != 0;
            subtable.ligature_anchor(
                base_index,
                is_within.then(|| mark.component() as usize),
                class,
            )
        } else {
            subtable.base_anchor(base_index, class)
        };
        self.attach(base, anchor, &mark_anchor)
    }

    /// The nearest glyph before the cursor that is not a mark. Of the pieces of a split glyph,
    /// that is the first, unless a later one `is_covered`.
    #[inline]
    fn find_base(
        &mut self,
        covering: Covering<'_>,
        is_covered: impl Fn(&Slot) -> bool,
    ) -> Option<usize> {
        let (last, cursor, walk) = (self.base_search, self.buffer.cursor(), self.input_walk());
        let found = if last.from <= cursor {
            let found =
                (last.from..cursor).rev().find(|&index| self.is_base(index, &walk, &is_covered));
            self.buffer.limits.spend(cursor - found.unwrap_or(last.from));
            found.or(last.found)
        } else {
            // A rule has called for its marks out of order.
            let origin = Origin { subtable: covering.subtable.len(), ..Origin::default() };
            let is_base = |this: &Self, index| this.is_base(index, &walk, &is_covered);
            self.search_far(origin, Side::Before, cursor, &is_base)
        };
        self.base_search = BaseSearch { from: cursor, found };
        found
    }

    #[inline(always)]
    fn is_base(&self, index: usize, walk: &Walk<'_>, is_covered: impl Fn(&Slot) -> bool) -> bool {
        let slots = &self.buffer.behind()[..=index];
        let slot = &slots[index];
        let defers = || match self.lookup.kind {
            LookupKind::MarkToLigature => slot.is_later_piece(),
            _ => ends_in_later_piece(slots),
        };
        !slot.class.is_mark()
            && walk.admits(slot)
            && !walk.may_pass(slot)
            && (!defers() || is_covered(slot))
    }

    pub(in crate::layout) fn attach_to_mark(&mut self, covering: Covering<'_>) -> Option<()> {
        let subtable = MarkAttachment::parse(covering.subtable)?;
        let filter = self.lookup.filter_behind.as_deref().unwrap_or(&self.lookup.filter);
        let walk = Walk { filter, ..self.input_walk() };
        let (cursor, found) = (self.buffer.cursor(), self.find_neighbour(&walk, Side::Before));
        let (Ok(distance) | Err(distance)) = found;
        let (target, mark) =
            (&self.buffer.slots()[cursor - distance], &self.buffer.slots()[cursor]);
        let index =
            (found.is_ok() && target.class.is_mark() && share_a_base(target, mark)).then(|| {
                covering.target_index(subtable.target_coverage(), target.glyph, self.budget())
            });
        let Some(index) = index.flatten() else {
            self.buffer.unsafe_to_concat(cursor - distance..cursor + 1);
            return None;
        };
        let (class, mark_anchor) = subtable.mark(covering.index)?;
        self.attach(cursor - distance, subtable.mark_anchor(index, class), &mark_anchor)
    }

    /// A missing anchor leaves the mark to later subtables.
    #[inline(always)]
    fn attach(
        &mut self,
        target: usize,
        anchor: Option<Anchor<'_>>,
        own: &Anchor<'_>,
    ) -> Option<()> {
        let (mark, direction) = (self.buffer.cursor(), self.buffer.direction);
        let [x, y] = offset(&anchor?, own, self.font);
        self.buffer.unsafe_to_break(target..mark + 1);
        if let Some(distance) = Attachment::distance(mark, target) {
            let raised = self.height_in_chain(target);
            let position = &mut self.buffer.positions[mark];
            (position.x_offset, position.y_offset) = (x, y);
            let across = position.cross_offset_mut(direction);
            *across = across.wrapping_add(raised);
            position.attachment = Attachment::Mark(distance);
            self.buffer.has_attachments = true;
        } else {
            self.buffer.positions[mark].attachment = Attachment::None;
        }
        self.forget_height(mark);
        self.buffer.step();
        Some(())
    }
}

/// Whether the last slot is a piece of a split glyph, straight after the piece before it.
#[inline]
fn ends_in_later_piece(slots: &[Slot]) -> bool {
    let [.., earlier, piece] = slots else { return false };
    piece.class.is_multiplied()
        && earlier.class.is_multiplied()
        && !earlier.class.is_mark()
        && piece.ligature.id() == earlier.ligature.id()
        && piece.ligature.component() == earlier.ligature.component() + 1
}

/// Whether two marks are on one base, or on one component of a ligature.
#[inline]
fn share_a_base(first: &Slot, second: &Slot) -> bool {
    let [first, second] = [first, second].map(|s| (s.ligature.id(), s.ligature.component()));
    let is_ligature_itself = |(id, component)| id != 0 && component == 0;
    if first.0 == second.0 {
        first.0 == 0 || first == second
    } else {
        is_ligature_itself(first) || is_ligature_itself(second)
    }
}
