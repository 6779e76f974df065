//! Joins a glyph's entry point to the exit point of the glyph before it.

use core::mem;

use aksara_font::internal::round;
use aksara_font::internal::tables::gpos::CursiveAnchors;
use aksara_font::internal::tables::layout::{LookupFlags, LookupKind};
use smallvec::SmallVec;

use super::heights::Heights;
use super::value::{GlyphAnchor, locate};
use crate::buffer::{Attachment, Buffer, Notes};
use crate::font::RunFont;
use crate::ot::matching::{Matcher, Side};
use crate::ot::subtables::Covering;

/// Only this many links of a chain are reversed, as in HarfBuzz.
const MAX_LINKS_REVERSED: usize = 65;

pub(crate) fn attach_cursively(
    buffer: &mut Buffer,
    font: &RunFont<'_>,
    matcher: &mut Matcher<'_>,
    heights: &mut Heights,
    covering: Covering<'_>,
) -> Option<()> {
    let entry = CursiveAnchors::of(covering.subtable, covering.index)?.entry()?;
    let mut slots = matcher.input(buffer, Side::Before);
    let exit = slots.next_glyph(buffer, matcher.skips).and_then(|first| {
        let coverage = LookupKind::CursiveAttachment.coverage(covering.subtable);
        let index = coverage.index(buffer[first].glyph)?;
        CursiveAnchors::of(covering.subtable, index)?.exit()
    });
    let (first, second) = (slots.boundary, buffer.cursor());
    let Some(exit) = exit else {
        buffer.unsafe_to_concat(first..second + 1);
        return slots.note_failure(buffer);
    };
    buffer.unsafe_to_break(first..second + 1);
    buffer.probe.notes |= Notes::HAS_CURSIVE;

    let ([exit, entry], [x, y]) = joining_points(
        &(buffer.slots()[first].glyph, exit),
        &(buffer.slots()[second].glyph, entry),
        font,
    );
    let is_horizontal = buffer.direction.is_horizontal();
    let along = |[x, y]: [i32; 2]| if is_horizontal { x } else { y };
    join_along_line(buffer, [(first, along(exit)), (second, along(entry))]);
    let rise = if is_horizontal { y } else { x };
    if matcher.lookup.flags.contains(LookupFlags::RIGHT_TO_LEFT) {
        hang(buffer, heights, first, second, rise);
    } else {
        hang(buffer, heights, second, first, rise.saturating_neg());
    }
    buffer.step();
    Some(())
}

/// Returns the two anchors in output units, and the offset from the first to the second.
#[inline(always)]
fn joining_points(
    exit: &GlyphAnchor<'_>,
    entry: &GlyphAnchor<'_>,
    font: &RunFont<'_>,
) -> ([[i32; 2]; 2], [i32; 2]) {
    if font.instance().is_unscaled() && !font.uses_any_devices() {
        let [exit, entry] = [exit, entry].map(|(_, anchor)| [anchor.x, anchor.y].map(i32::from));
        return ([exit, entry], [entry[0] - exit[0], entry[1] - exit[1]]);
    }
    let (exit, entry) = (locate(exit, font), locate(entry, font));
    ([exit.map(round), entry.map(round)], [round(entry[0] - exit[0]), round(entry[1] - exit[1])])
}

/// Ends one glyph's advance at its anchor, and starts the other's at its own.
#[inline]
fn join_along_line(buffer: &mut Buffer, [first, second]: [(usize, i32); 2]) {
    let direction = buffer.direction;
    let (leading, trailing) =
        if direction.is_forward() { (first, second) } else { (second, first) };
    let position = &mut buffer.positions[leading.0];
    *position.advance_mut(direction) = leading.1.saturating_add(*position.offset_mut(direction));
    let position = &mut buffer.positions[trailing.0];
    let overlap = trailing.1.saturating_add(*position.offset_mut(direction));
    *position.advance_mut(direction) = position.advance_mut(direction).saturating_sub(overlap);
    *position.offset_mut(direction) = trailing.1.saturating_neg();
}

/// Attaches `child` to `parent`, with `offset` across the line.
#[inline]
fn hang(buffer: &mut Buffer, heights: &mut Heights, child: usize, parent: usize, offset: i32) {
    let direction = buffer.direction;
    heights.forget_chain(buffer, child, MAX_LINKS_REVERSED);
    if let Attachment::Cursive(_) = buffer.positions[child].attachment {
        make_root(buffer, child, parent);
    }
    let positions = &mut buffer.positions;
    let Some(distance) = Attachment::distance(child, parent) else {
        positions[child].attachment = Attachment::None;
        return;
    };
    positions[child].attachment = Attachment::Cursive(distance);
    *positions[child].cross_offset_mut(direction) = offset;
    if positions[parent].attachment.parent(parent) == Some(child) {
        positions[parent].attachment = Attachment::None;
        *positions[parent].cross_offset_mut(direction) = 0;
    }
    buffer.contents.has_attachments = true;
}

/// Reverses the attachment chain from `root` up to `stop`, so that the chain stays joined to `root`
/// when that is attached to another glyph.
#[inline(never)]
fn make_root(buffer: &mut Buffer, root: usize, stop: usize) {
    let (direction, positions) = (buffer.direction, &mut buffer.positions);
    let (mut index, mut links) = (root, SmallVec::<[(usize, usize); 16]>::new());
    while let link @ Attachment::Cursive(_) = positions[index].attachment
        && links.len() < MAX_LINKS_REVERSED
        && buffer.limits.spend(1)
    {
        positions[index].attachment = Attachment::None;
        let parent = link.parent(index).filter(|&next| next != stop && next < positions.len());
        let Some(parent) = parent else { break };
        links.push((mem::replace(&mut index, parent), parent));
    }
    // Start from the far end. That matters if lookups have joined the chain into a cycle.
    for &(child, parent) in links.iter().rev() {
        let offset = positions[child].cross_offset_mut(direction).saturating_neg();
        *positions[parent].cross_offset_mut(direction) = offset;
        positions[parent].attachment =
            Attachment::distance(parent, child).map_or(Attachment::None, Attachment::Cursive);
    }
}
