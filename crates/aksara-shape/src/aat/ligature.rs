//! Ligature formation: joins the glyphs on a stack.

use aksara_font::internal::tables::aat::state::{Entry, StateTable};
use aksara_font::internal::tables::aat::substitutions::Ligatures;

use super::group::SubtableGroup;
use super::machine::{Machine, MachineRunner};
use crate::buffer::Buffer;

/// The stack keeps only this many components, since fonts push glyphs that they never pop.
const STACK_SIZE: usize = 64;

impl Machine for Ligatures<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        self.has_actions(entry)
    }
}

/// The slot indexes of the components, in a ring buffer.
struct Stack {
    ring: [u32; STACK_SIZE],
    depth: usize,
}

impl Stack {
    #[inline]
    fn get(&self, level: usize) -> usize {
        self.ring[level % STACK_SIZE] as usize
    }

    /// A glyph that the machine visits twice is pushed only once.
    #[inline]
    fn push(&mut self, index: usize) {
        if self.depth == 0 || self.get(self.depth - 1) != index {
            self.ring[self.depth % STACK_SIZE] = index as u32;
            self.depth += 1;
        }
    }
}

pub(super) fn apply(
    machine: &Ligatures<'_>,
    runner: MachineRunner<'_>,
    group: &SubtableGroup<'_>,
    buffer: &mut Buffer,
) {
    let mut stack = Stack { ring: [0; STACK_SIZE], depth: 0 };
    runner.run(machine, buffer, |buffer, entry| {
        if entry.marks() {
            stack.push(buffer.cursor());
        }
        if machine.has_actions(entry) && buffer.current().is_some() {
            ligate(machine, entry, &mut stack, group, buffer);
        }
    });
}

/// Performs an action for each component, from the top of the stack down. A ligature replaces its
/// lowest component, and stays on the stack.
fn ligate(
    machine: &Ligatures<'_>,
    entry: Entry,
    stack: &mut Stack,
    group: &SubtableGroup<'_>,
    buffer: &mut Buffer,
) -> Option<()> {
    let (mut actions, mut sum) = (machine.actions(entry), 0_usize);
    for level in (0..stack.depth).rev() {
        let (action, index) = (actions.next()?, stack.get(level));
        buffer.limits.spend(1).then_some(())?;
        sum = sum.saturating_add(machine.component(action, buffer[index].glyph)?);
        if action.stores() {
            group.replace(buffer, index, machine.ligature(&mut sum)?);
            let end = stack.get(stack.depth - 1) + 1;
            for above in level + 1..stack.depth {
                group.delete(buffer, stack.get(above));
            }
            stack.depth = level + 1;
            if buffer.cluster_level().is_monotone() {
                buffer.unite_clusters(index..end);
            }
        }
        if action.is_last() {
            return Some(());
        }
    }
    // The actions wanted more components than there were.
    stack.depth = 0;
    None
}
