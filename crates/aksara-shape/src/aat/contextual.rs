//! Contextual substitution: replaces the current glyph and a marked one.

use aksara_font::internal::tables::aat::state::{Entry, StateTable};
use aksara_font::internal::tables::aat::substitutions::Contextual;

use super::group::SubtableGroup;
use super::machine::{Machine, MachineRunner};
use crate::buffer::Buffer;

impl Machine for Contextual<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        self.for_marked(entry).or(self.for_current(entry)).is_some()
    }
}

pub(super) fn apply(
    machine: &Contextual<'_>,
    runner: MachineRunner<'_>,
    group: &SubtableGroup<'_>,
    buffer: &mut Buffer,
) {
    let mut mark = None;
    runner.run(machine, buffer, |buffer, entry| {
        // Until a glyph is marked, the first glyph acts as the mark. But Core Text does nothing at
        // the end of the text.
        if mark.is_none() && buffer.current().is_none() {
            return;
        }
        let (marked, current) = (mark.unwrap_or(0), buffer.cursor().min(buffer.len() - 1));
        if let Some(table) = machine.for_marked(entry)
            && let Some(glyph) = machine.replacement(table, buffer[marked].glyph)
        {
            buffer.unsafe_to_break(marked..current + 1);
            group.replace(buffer, marked, glyph);
        }
        if let Some(table) = machine.for_current(entry)
            && let Some(glyph) = machine.replacement(table, buffer[current].glyph)
        {
            group.replace(buffer, current, glyph);
        }
        if entry.marks() {
            mark = Some(current);
        }
    });
}
