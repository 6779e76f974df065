//! Insertion: adds glyphs beside the current glyph and a marked one.

use core::cell::Cell;
use core::ops::Range;

use aksara_font::internal::tables::aat::state::{Entry, StateTable};
use aksara_font::internal::tables::aat::substitutions::{Insertion, Insertions};

use super::group::SubtableGroup;
use super::machine::{Machine, MachineRunner};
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

    /// Even an empty insertion at the marked glyph ties it to the current one.
    fn ignores(&self, entry: Entry) -> bool {
        entry.flags == 0 && Self::at_marked(entry).is_none()
    }
}

pub(super) fn apply(
    machine: &Insertions<'_>,
    runner: MachineRunner<'_>,
    group: &SubtableGroup<'_>,
    buffer: &mut Buffer,
) {
    let (inserter, mut mark) = (Inserter { machine, group, surplus: Cell::new(0) }, 0);
    let flag = |buffer: &mut Buffer, range| inserter.flag(buffer, range);
    runner.run_flagging(machine, buffer, &flag, &mut |buffer, entry| {
        let cursor = buffer.cursor();
        if let Some(insertion) = Insertions::at_marked(entry) {
            inserter.seek(buffer, mark);
            let count = inserter.insert(buffer, insertion);
            inserter.seek(buffer, cursor + count);
            inserter.flag(buffer, mark..buffer.len().min(cursor + count + 1));
        }
        if entry.marks() {
            mark = cursor;
        }
        if let Some(insertion) = Insertions::at_current(entry) {
            let cursor = buffer.cursor();
            let count = inserter.insert(buffer, insertion);
            // A machine that does not advance goes on to read what it has inserted.
            inserter.seek(buffer, if entry.stays() { cursor } else { cursor + count });
        }
    });
}

struct Inserter<'a> {
    machine: &'a Insertions<'a>,
    group: &'a SubtableGroup<'a>,
    /// How many more slots lie behind the cursor than the machine has consumed.
    surplus: Cell<usize>,
}

impl Inserter<'_> {
    /// Adds glyphs beside the one at the cursor, in its cluster. Returns how many.
    fn insert(&self, buffer: &mut Buffer, insertion: Insertion) -> usize {
        let length = buffer.len();
        let mut slot = buffer[buffer.cursor().min(length - 1)];
        if !insertion.before && buffer.current().is_some() {
            buffer.step();
        }
        for glyph in self.machine.glyphs(insertion).iter() {
            self.group.set_glyph(&mut slot, glyph);
            buffer.insert(slot);
        }
        // In HarfBuzz, glyphs inserted before another pass their class to it, and delete it if they
        // are deleted glyphs.
        if let Some(current) = buffer.ahead_mut().first_mut().filter(|_| insertion.before) {
            (current.class, current.info) = (slot.class, slot.info);
        }
        let count = buffer.len() - length;
        self.surplus.update(|surplus| surplus + count);
        count
    }

    fn seek(&self, buffer: &mut Buffer, index: usize) {
        buffer.limits.spend(buffer.cursor().abs_diff(index));
        buffer.seek(index);
        self.surplus.update(|surplus| surplus.min(index));
    }

    /// HarfBuzz counts a range's start in slots written and its end in slots consumed, and sets no
    /// flags once the start has overtaken the end.
    fn flag(&self, buffer: &mut Buffer, range: Range<usize>) {
        if range.len() >= self.surplus.get() {
            buffer.unsafe_to_break_around_cursor(range);
        }
    }
}
