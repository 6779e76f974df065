//! Attaches marks to bases, to ligatures and to each other.

use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::layout::LookupKind;

use super::GposScratch;
use super::heights::Heights;
use super::value::offset;
use crate::buffer::{Attachment, Buffer, Notes, Slot};
use crate::font::RunFont;
use crate::ot::matching::{Matcher, Origin, Side, SkipIter};
use crate::ot::subtables::Covering;

/// The previous search for a base, which the next one resumes. Without it, many marks on one base
/// would take quadratic time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BaseSearch {
    from: usize,
    found: Option<usize>,
}

/// Attaches the current mark to a base or a ligature, as the lookup's kind says.
pub(crate) fn attach_to_base(
    buffer: &mut Buffer,
    font: &RunFont<'_>,
    matcher: &mut Matcher<'_>,
    scratch: &mut GposScratch,
    covering: Covering<'_>,
) -> Option<()> {
    let subtable = MarkAttachment::parse(covering.subtable)?;
    let index_of = |slot: &Slot| subtable.target_coverage().index(slot.glyph);
    let base = scratch.base_search.find(buffer, matcher, covering, |slot| index_of(slot).is_some());
    flag_search(buffer, base);
    if base.is_none() {
        buffer.probe.notes |= Notes::REACHES_BACK;
    }
    let (cursor, slots, base) = (buffer.cursor(), buffer.slots(), base?);
    let base_index = index_of(&slots[base])?;
    let (class, mark_anchor) = subtable.mark(covering.index)?;
    let anchor = if matcher.lookup.kind == LookupKind::MarkToLigature {
        let (ligature, mark) = (slots[base].ligature, slots[cursor].ligature);
        let is_within = ligature.id() != 0 && ligature.id() == mark.id() && mark.component() != 0;
        subtable.ligature_anchor(base_index, is_within.then(|| mark.component() as usize), class)
    } else {
        subtable.base_anchor(base_index, class)
    };
    // A missing anchor leaves the mark to later subtables.
    let offset = offset(&(slots[base].glyph, anchor?), &(slots[cursor].glyph, mark_anchor), font);
    attach(buffer, &mut scratch.heights, base, offset);
    Some(())
}

impl BaseSearch {
    /// Finds the nearest non-mark glyph before the cursor. For the output of a multiple
    /// substitution, that is its first glyph, unless a later one `is_covered`.
    #[inline(always)]
    fn find(
        &mut self,
        buffer: &mut Buffer,
        matcher: &mut Matcher<'_>,
        covering: Covering<'_>,
        is_covered: impl Fn(&Slot) -> bool,
    ) -> Option<usize> {
        let (slots, input, kind) =
            (buffer.behind(), matcher.input(buffer, Side::Before), matcher.lookup.kind);
        let is_base = |index: usize| {
            let slot = &slots[index];
            let defers = || match kind {
                LookupKind::MarkToLigature => slot.is_later_piece(),
                _ => ends_in_later_piece(&slots[..=index]),
            };
            !slot.class.is_mark()
                && input.admits(slot)
                && !input.may_skip(slot)
                && (!defers() || is_covered(slot))
        };
        let cursor = slots.len();
        let found = if self.from <= cursor {
            let found = (self.from..cursor).rev().find(|&index| is_base(index));
            buffer.limits.spend(cursor - found.unwrap_or(self.from));
            found.or(self.found)
        } else {
            // A contextual rule has called this lookup on its marks out of order.
            let origin = Origin { subtable: covering.subtable.len(), ..Origin::default() };
            let found = matcher.skips.search(buffer, input.key(origin), cursor, &is_base);
            matcher.skips.pay(&mut buffer.limits);
            found
        };
        *self = Self { from: cursor, found };
        found
    }
}

pub(crate) fn attach_to_mark(
    buffer: &mut Buffer,
    font: &RunFont<'_>,
    matcher: &mut Matcher<'_>,
    heights: &mut Heights,
    covering: Covering<'_>,
) -> Option<()> {
    let subtable = MarkAttachment::parse(covering.subtable)?;
    let filter = matcher.lookup.filter_of_search();
    let mut behind = SkipIter { filter, ..matcher.input(buffer, Side::Before) };
    let found = behind.next_glyph(buffer, matcher.skips);
    flag_search(buffer, found.or((behind.boundary != 0).then_some(behind.boundary)));
    let (target, mark) = (&buffer.slots()[found?], &buffer.ahead()[0]);
    (target.class.is_mark() && share_a_base(target, mark)).then_some(())?;
    let index = subtable.target_coverage().index(target.glyph)?;
    let (class, mark_anchor) = subtable.mark(covering.index)?;
    let anchor = subtable.mark_anchor(index, class)?;
    let offset = offset(&(target.glyph, anchor), &(mark.glyph, mark_anchor), font);
    attach(buffer, heights, behind.boundary, offset);
    Some(())
}

/// Flags the boundaries that the current mark's search crossed, back to the slot where it stopped
/// or to the start of the run.
#[inline]
fn flag_search(buffer: &mut Buffer, stop: Option<usize>) {
    match stop {
        Some(stop) => buffer.unsafe_to_concat_within(stop..buffer.cursor() + 1),
        None => buffer.unsafe_to_concat(0..buffer.cursor() + 1),
    }
}

/// Puts the current mark at an offset from the origin of `target`.
#[inline]
fn attach(buffer: &mut Buffer, heights: &mut Heights, target: usize, offset: [i32; 2]) {
    let mark = buffer.cursor();
    buffer.unsafe_to_break(target..mark + 1);
    if let Some(distance) = Attachment::distance(mark, target) {
        let height = heights.get(buffer, target);
        buffer.positions[mark].attach_as_mark(distance, offset, height, buffer.direction);
        buffer.contents.has_attachments = true;
    } else {
        buffer.positions[mark].attachment = Attachment::None;
    }
    heights.forget(buffer, mark);
    buffer.step();
}

/// Whether the last slot is a later glyph of a multiple substitution, directly after the one before
/// it.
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
pub(super) fn share_a_base(first: &Slot, second: &Slot) -> bool {
    let [first, second] = [first, second].map(|s| (s.ligature.id(), s.ligature.component()));
    let is_ligature_itself = |(id, component)| id != 0 && component == 0;
    if first.0 == second.0 {
        first.0 == 0 || first == second
    } else {
        is_ligature_itself(first) || is_ligature_itself(second)
    }
}
