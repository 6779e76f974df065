//! A machine's entries, with their consequences precomputed.

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::internal::tables::aat::state::{Class, Entry, State};

use super::machine::Machine;
use crate::cache::Budget;

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub entry: Entry,
    /// See [`Machine::acts`].
    pub acts: bool,
    /// Whether it is unsafe to break before this glyph.
    pub binds: bool,
    /// Whether the entry only changes the state and advances.
    pub is_plain: bool,
}

impl Transition {
    #[inline(never)]
    pub fn read(machine: &dyn Machine, state: State, class: Class) -> Option<Self> {
        let entry = machine.states().entry(state, class)?;
        let quiet_entry =
            |state, class| machine.states().entry(state, class).filter(|&e| !machine.acts(e));
        // A break is safe if the first half ends without an action, and the second half behaves the
        // same from the start state.
        let restarts = state == State::START || entry.stays() && entry.next == State::START;
        let rejoins = |fresh: Entry| (fresh.next, fresh.stays()) == (entry.next, entry.stays());
        let acts = machine.acts(entry);
        let binds = acts
            || quiet_entry(state, Class::END_OF_TEXT).is_none()
            || !(restarts || quiet_entry(State::START, class).is_some_and(rejoins));
        Some(Self { entry, acts, binds, is_plain: !binds && machine.ignores(entry) })
    }
}

/// The transitions from the start state, and from each later state that can be reached.
#[derive(Debug)]
pub(super) struct Transitions {
    class_count: usize,
    cells: Box<[Transition]>,
}

impl Transitions {
    #[cold]
    pub fn build(machine: &dyn Machine, budget: &Budget) -> Option<Self> {
        let class_count = machine.states().classes().count();
        let (mut cells, mut state, mut last) = (Vec::new(), 0, 0);
        while state <= last {
            budget.reserve(class_count * size_of::<Transition>())?;
            for class in machine.states().classes() {
                let transition = Transition::read(machine, State(state), class)?;
                last = last.max(transition.entry.next.0);
                cells.push(transition);
            }
            state += 1;
        }
        Some(Self { class_count, cells: cells.into() })
    }

    #[inline]
    pub fn get(&self, state: State, class: Class) -> Option<&Transition> {
        let row = usize::from(u16::try_from(state.0).ok()?);
        self.cells.get(row * self.class_count + usize::from(class.0))
    }
}
