//! Groups characters into graphemes.
//!
//! This is the part of [Unicode's rules](https://www.unicode.org/reports/tr29/) that HarfBuzz
//! follows: marks, emoji sequences and flags, but not Hangul jamo or Indic conjuncts.

use core::ops::Range;

use aksara_unicode::internal::Properties;

use crate::buffer::{Buffer, CharFlags, DOTTED_CIRCLE, Slot, ZWJ, is_regional_indicator};
use crate::context::Context;

/// Makes a cluster of each grapheme, or forbids breaks within it, as the cluster level says.
#[inline]
pub(crate) fn form_clusters(context: &mut Context<'_>) {
    let buffer = &mut *context.buffer;
    if buffer.has(CharFlags::SEQUENCE) {
        continue_emoji(buffer);
    }
    if !buffer.has(CharFlags::CONTINUATION) {
        return;
    }
    if context.options.starts_text && context.text_before().is_empty() {
        add_leading_dotted_circle(context);
    }
    let buffer = &mut *context.buffer;
    if !buffer.cluster_level().groups_graphemes() {
        for_each(buffer, Buffer::unsafe_to_break);
    } else if buffer.clusters.are_irregular {
        for_each(buffer, Buffer::unite_clusters);
        buffer.rewind();
    } else {
        // The slots are still in the text's order, so the base has the least cluster.
        let mut cluster = buffer[0].cluster;
        for slot in buffer.slots_mut() {
            let continues = slot.info.is(CharFlags::CONTINUATION);
            cluster = core::hint::select_unpredictable(continues, cluster, slot.cluster);
            slot.cluster = cluster;
        }
    }
}

/// Visits the range of each grapheme. `visit` may reorder the slots within it.
pub(crate) fn for_each(buffer: &mut Buffer, mut visit: impl FnMut(&mut Buffer, Range<usize>)) {
    let mut start = 0;
    while start < buffer.len() {
        let rest = buffer.slots()[start + 1..].iter();
        let end = start + 1 + rest.take_while(|slot| slot.info.is(CharFlags::CONTINUATION)).count();
        visit(buffer, start..end);
        start = end;
    }
}

/// Marks the pictograph after a joiner, and the second half of each flag.
fn continue_emoji(buffer: &mut Buffer) {
    let mut previous = Slot::default();
    let mut found = CharFlags::empty();
    for slot in buffer.slots_mut() {
        let continues = if previous.character == ZWJ {
            Properties::of(slot.character).is_extended_pictographic()
        } else {
            is_regional_indicator(slot.character)
                && is_regional_indicator(previous.character)
                && !previous.info.is(CharFlags::CONTINUATION)
        };
        if continues {
            slot.info.set(CharFlags::CONTINUATION, true);
            found = CharFlags::CONTINUATION;
        }
        previous = *slot;
    }
    buffer.contents.characters |= found;
}

/// Inserts a dotted circle before a mark at the very start of a paragraph.
fn add_leading_dotted_circle(context: &mut Context<'_>) {
    let first = context.buffer[0];
    let circle = context.with_character(first, DOTTED_CIRCLE);
    let is_possible = context.allows_dotted_circles() && !circle.info.is(CharFlags::MISSING);
    if is_possible && first.info.is(CharFlags::MARK) {
        context.buffer.insert(circle);
        context.buffer.rewind();
    }
}
