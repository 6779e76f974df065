//! The order of Arabic marks for display, from [UAX #53](https://www.unicode.org/reports/tr53/).
//!
//! Sorting by combining class leaves a hamza outside the vowel that belongs on top of it. Marks
//! that modify the letter itself therefore move back next to it.

use core::ops::Range;

use aksara_shape::internal::{Buffer, Slot};

/// The combining classes of modifiers below and above the letter, each with the class that it gets
/// when moved. The new classes are lower than any Arabic mark's, so the marks stay sorted. They
/// belong to two Hebrew points that fallback positioning also puts below and above.
const CLASSES: [(u8, u8); 2] = [(220, 25), (230, 26)];

pub(super) fn move_modifiers_first(buffer: &mut Buffer, marks: Range<usize>) {
    if !buffer.slots()[marks.clone()].iter().any(is_modifier) {
        return;
    }
    let mut front = marks.start;
    for (class, new_class) in CLASSES {
        let rest = &buffer.slots()[front..marks.end];
        let passed = rest.iter().take_while(|slot| slot.info.combining_class() < class).count();
        let moves = |slot: &&Slot| slot.info.combining_class() == class && is_modifier(slot);
        let count = rest[passed..].iter().take_while(moves).count();
        if count == 0 {
            continue;
        }
        let affected = front..front + passed + count;
        buffer.merge_clusters(affected.clone());
        let slots = &mut buffer.slots_mut()[affected];
        slots.rotate_right(count);
        for slot in &mut slots[..count] {
            slot.info.set_combining_class(new_class);
        }
        front += count;
    }
}

/// Unicode's `Modifier_Combining_Mark`, less the three marks of Unicode 18 that HarfBuzz leaves
/// where they are (U+10EF4, U+10EF6 and U+10EF9).
#[inline]
fn is_modifier(slot: &Slot) -> bool {
    matches!(
        u32::from(slot.character),
        0x0654 | 0x0655 | 0x0658 | 0x06DC | 0x06E3 | 0x06E7 | 0x06E8 | 0x08CA | 0x08CB | 0x08CD
            ..=0x08CF | 0x08D3 | 0x08F3
    )
}
