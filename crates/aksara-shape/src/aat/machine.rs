//! Runs a state machine over the glyphs.

use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::tables::aat::state::{Class, Entry, State, StateTable};

use super::features::Enabled;
use super::index::{MachineCaches, MachineIndex};
use super::transitions::Transition;
use crate::buffer::{Buffer, Slot};
use crate::font::IndexedFace;

/// The work charged for reading a glyph again, which a machine can do for ever.
const STAY_COST: usize = 16;

/// One kind of subtable that has a state table. All kinds share one copy of the code that runs
/// them, which calls these methods only to build its caches.
pub(super) trait Machine {
    fn states(&self) -> &StateTable<'_>;

    /// Whether an entry may change glyphs, as opposed to only marking them.
    fn acts(&self, entry: Entry) -> bool;

    /// Whether a non-acting entry has no other effect either.
    fn ignores(&self, entry: Entry) -> bool {
        entry.flags == 0
    }
}

impl dyn Machine + '_ {
    /// Whether a glyph takes the machine out of its start state, or makes it do anything there.
    pub fn is_woken_by(&self, glyph: GlyphId) -> bool {
        self.states().listed_class(glyph).is_some_and(|class| self.is_woken_by_class(class))
    }

    fn is_woken_by_class(&self, class: Class) -> bool {
        let entry = self.states().entry(State::START, class);
        entry.is_some_and(|entry| entry.next != State::START || entry.marks() || self.acts(entry))
    }

    /// Whether the glyphs that do not wake the machine have no effect at all in its start state.
    pub fn sleeps(&self) -> bool {
        self.states().classes().all(|class| match self.is_woken_by_class(class) {
            true => class != Class::END_OF_TEXT && class != Class::OUT_OF_BOUNDS,
            false => {
                self.states().entry(State::START, class).is_some_and(|entry| self.ignores(entry))
            }
        })
    }
}

/// The settings for running one subtable's machine.
#[derive(Clone, Copy)]
pub(super) struct MachineRunner<'a> {
    pub face: &'a IndexedFace,
    pub machines: &'a MachineIndex,
    pub index: usize,
    /// The bit in a slot's `wakes` that says it wakes this machine.
    pub bit: u32,
    pub enabled: Enabled<'a>,
}

impl MachineRunner<'_> {
    /// Runs the machine. Calls `perform` with each entry, with the cursor on its glyph or at the
    /// end of the text.
    #[inline]
    pub fn run(
        self,
        machine: &dyn Machine,
        buffer: &mut Buffer,
        mut perform: impl FnMut(&mut Buffer, Entry),
    ) {
        self.run_flagging(machine, buffer, &Buffer::unsafe_to_break, &mut perform);
    }

    /// Like `run`, but calls `flag` with each range of slots that is unsafe to break.
    pub fn run_flagging(
        self,
        machine: &dyn Machine,
        buffer: &mut Buffer,
        flag: &dyn Fn(&mut Buffer, Range<usize>),
        perform: &mut dyn FnMut(&mut Buffer, Entry),
    ) {
        let known = self.machines.machine(self.index, self.face, machine, buffer.len());
        let (mut machine_state, mut is_enabled) = (MachineState::AT_REST, self.enabled.at(0));
        buffer.limits.start_lap(buffer.len());
        while buffer.limits.hold() {
            let passed =
                self.skip_plain_transitions(machine, known, buffer.ahead(), &mut machine_state);
            buffer.advance(passed);
            let current = buffer.current().map(|slot| (slot.glyph, slot.cluster));
            let class = current.map_or(Class::END_OF_TEXT, |(glyph, cluster)| {
                is_enabled = self.enabled.at(cluster);
                class(machine, known, glyph)
            });
            let mut stays = false;
            if is_enabled {
                let state = machine_state.state;
                let built = known.transitions.and_then(|table| table.get(state, class).copied());
                let transition = built.or_else(|| Transition::read(machine, state, class));
                let Some(Transition { entry, acts, binds, .. }) = transition else { break };
                // HarfBuzz passes the end of the text to a resting machine only if it acts there.
                if current.is_none() && machine_state.rests && self.enabled.is_everywhere() && !acts
                {
                    break;
                }
                let cursor = buffer.cursor();
                if binds && cursor > 0 && current.is_some() {
                    flag(buffer, cursor - 1..cursor + 1);
                }
                perform(buffer, entry);
                machine_state.go_to(entry.next);
                machine_state.rests &= !acts;
                stays = entry.stays();
            } else {
                machine_state = MachineState::AT_REST;
            }
            if buffer.current().is_none() {
                break;
            } else if stays {
                buffer.attempt(STAY_COST);
            } else {
                buffer.step();
            }
        }
        buffer.rewind();
    }

    /// A fast path that advances over slots as long as only the state changes. Returns how many it
    /// passed.
    #[inline]
    fn skip_plain_transitions(
        self,
        machine: &dyn Machine,
        known: MachineCaches<'_>,
        slots: &[Slot],
        machine_state: &mut MachineState,
    ) -> usize {
        let table = known.transitions.filter(|_| self.enabled.is_everywhere());
        let mut passed = 0;
        loop {
            if known.sleeps && machine_state.state == State::START {
                let asleep =
                    slots[passed..].iter().take_while(|slot| slot.wakes & self.bit == 0).count();
                machine_state.rests |= asleep > 0;
                passed += asleep;
            }
            let Some((table, slot)) = table.zip(slots.get(passed)) else { return passed };
            match table.get(machine_state.state, class(machine, known, slot.glyph)) {
                Some(transition) if transition.is_plain => {
                    machine_state.go_to(transition.entry.next)
                }
                _ => return passed,
            }
            passed += 1;
        }
    }
}

/// The current state of a running machine.
#[derive(Clone, Copy)]
struct MachineState {
    state: State,
    /// Whether the machine was in its start state both before and after the last glyph, and took no
    /// action.
    rests: bool,
}

impl MachineState {
    const AT_REST: Self = Self { state: State::START, rests: true };

    #[inline]
    fn go_to(&mut self, next: State) {
        *self = Self { state: next, rests: self.state == State::START && next == State::START };
    }
}

#[inline]
fn class(machine: &dyn Machine, known: MachineCaches<'_>, glyph: GlyphId) -> Class {
    Class(known.classes.get(glyph, || machine.states().class(glyph).0.into()) as u16)
}
