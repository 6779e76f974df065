//! Adds glyphs beside the current glyph and a marked one.

use aksara_font::tables::aat::state::{Entry, StateTable};
use aksara_font::tables::aat::substitutions::{Insertion, Insertions};

use super::machine::{Drive, Machine};
use super::morx::Window;
use crate::buffer::Buffer;

impl Machine for Insertions<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        Self::inserts(entry)
    }
}

pub(super) fn apply(
    machine: &Insertions<'_>,
    drive: Drive<'_>,
    window: &Window<'_>,
    buffer: &mut Buffer,
) {
    let mut mark = 0;
    drive.run(machine, buffer, |buffer, entry| {
        let cursor = buffer.cursor();
        if let Some(insertion) = Insertions::at_marked(entry) {
            buffer.limits.spend(cursor.abs_diff(mark));
            buffer.seek(mark);
            let count = insert(machine, insertion, window, buffer);
            buffer.seek(cursor + count);
            buffer.unsafe_to_break(mark..cursor + count + 1);
        }
        if entry.marks() {
            mark = cursor;
        }
        if let Some(insertion) = Insertions::at_current(entry) {
            let cursor = buffer.cursor();
            let count = insert(machine, insertion, window, buffer);
            // A machine that stays goes on to read what it has inserted.
            buffer.seek(if entry.stays() { cursor } else { cursor + count });
        }
    });
}

/// Adds glyphs beside the one at the cursor, in its cluster. Returns how many.
fn insert(
    machine: &Insertions<'_>,
    insertion: Insertion,
    window: &Window<'_>,
    buffer: &mut Buffer,
) -> usize {
    let length = buffer.len();
    let mut model = buffer.cursor().min(length - 1);
    if !insertion.before && buffer.current().is_some() {
        buffer.step();
    }
    for glyph in machine.glyphs(insertion).iter() {
        let mut slot = buffer[model];
        window.set_glyph(&mut slot, glyph);
        buffer.insert(slot);
        if !buffer.limits.spend(1) {
            break;
        }
        model = buffer.cursor() - 1;
        window.classify(buffer, model, glyph);
    }
    buffer.len() - length
}
