//! Breaks up sequences that imitate an independent vowel.
//!
//! Devanagari A with the sign AA looks just like the letter AA, but is different text. Unicode
//! forbids such spellings, and a dotted circle before the last character shows the reader the
//! difference.

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_shape::internal::{Buffer, CharFlags, CharInfo, Context, DOTTED_CIRCLE, Slot};
use aksara_unicode::Script;
use once_cell::race::OnceBox;

use super::edges::WITHIN_FORBIDDEN;
use crate::generated::forbidden_sequences;

/// The forbidden sequences of one script.
#[derive(Debug)]
pub(crate) struct ForbiddenSequences {
    /// Sorted, and none starts with another.
    sequences: &'static [&'static [char]],
    /// A filter on the first two characters: the low bits of one pick a row, and those of the
    /// other a bit.
    openings: [u64; 64],
    pairs_that_can_be_cut: OnceBox<Vec<[char; 2]>>,
}

fn low_bits(character: char) -> usize {
    character as usize % 64
}

impl ForbiddenSequences {
    pub(crate) fn of(script: Script) -> Self {
        let sequences = forbidden_sequences::of(script);
        let mut openings = [0; 64];
        for sequence in sequences {
            openings[low_bits(sequence[0])] |= 1 << low_bits(sequence[1]);
        }
        Self { sequences, openings, pairs_that_can_be_cut: OnceBox::new() }
    }

    /// Inserts the circles. This is for a shaper's `preprocess`.
    pub(crate) fn break_up(&self, context: &mut Context<'_>) {
        if self.sequences.is_empty() || !context.allows_dotted_circles() {
            return;
        }
        if context.buffer.probe.is_on() {
            self.note_edges(context.buffer);
        }
        while let Some(last) = self.next_end(context.buffer.ahead()) {
            context.buffer.advance(last);
            let circle = circle_before(context.buffer.ahead()[0], context);
            context.buffer.insert(circle);
            context.buffer.step();
        }
        context.buffer.rewind();
    }

    /// Notes whether a sequence could go on into a unit, or out of it.
    fn note_edges(&self, buffer: &mut Buffer) {
        let (first, last) = (buffer[0].character, buffer[buffer.len() - 1].character);
        let find = || {
            let pairs =
                self.sequences.iter().flat_map(|sequence| sequence.array_windows().copied());
            Box::new(pairs.filter(|&[_, after]| !CharInfo::of(after).is(CharFlags::MARK)).collect())
        };
        // No unit starts with a mark, and so nearly all sequences are within one.
        for &[before, after] in self.pairs_that_can_be_cut.get_or_init(find) {
            buffer.probe.first_kinds |= if after == first { WITHIN_FORBIDDEN } else { 0 };
            buffer.probe.continuing_kinds |= if before == last { WITHIN_FORBIDDEN } else { 0 };
        }
    }

    /// The index of the last character of the first forbidden sequence.
    #[inline]
    fn next_end(&self, slots: &[Slot]) -> Option<usize> {
        let mut row = 0;
        for (second, slot) in slots.iter().enumerate() {
            let bits = low_bits(slot.character);
            if row >> bits & 1 != 0
                && let Some(sequence) = self.sequence_at(&slots[second - 1..])
            {
                return Some(second + sequence.len() - 2);
            }
            row = self.openings[bits];
        }
        None
    }

    #[inline(never)]
    fn sequence_at(&self, slots: &[Slot]) -> Option<&[char]> {
        let text = |length| slots.iter().take(length).map(|slot| &slot.character);
        let found =
            self.sequences.binary_search_by(|sequence| sequence.iter().cmp(text(sequence.len())));
        Some(self.sequences[found.ok()?])
    }
}

/// The circle has the category of the character after it, so it belongs to the same run of marks.
fn circle_before(next: Slot, context: &Context<'_>) -> Slot {
    let mut circle = context.with_character(next, DOTTED_CIRCLE);
    circle.info.set_general_category(next.info.general_category());
    circle.info.set_combining_class(next.info.combining_class());
    circle.class = context.font.characters().class(circle.glyph, circle.info);
    circle
}
