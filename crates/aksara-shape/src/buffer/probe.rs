//! Records what happens to a unit while it is shaped alone: its glyphs after each edit, and every
//! way in which surrounding text could have changed the result.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::GlyphId;
use bitflags::bitflags;

use super::class::{GlyphClass, LigaturePart};
use super::flags::LONGEST_RANGE;
use super::{Buffer, Slot};
use crate::api::GlyphFlags;

/// The most glyphs that a unit may have at any time.
pub(crate) const MOST_UNIT_GLYPHS: usize = 64;
const MOST_STATES: usize = 96;

/// Lengths below this cannot overflow when kerning and a caller's advances are added to them.
const SAFE_LENGTH: u32 = 1 << 28;

pub(crate) fn is_safe_length(length: i32) -> bool {
    length.unsigned_abs() < SAFE_LENGTH
}

bitflags! {
    /// Facts about a unit.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Notes: u16 {
        /// The unit must be shaped together with any text before it.
        const REACHES_BACK = 1;
        /// The unit must be shaped together with any text after it.
        const REACHES_ON = 1 << 1;
        /// The unit's glyphs may depend on any part of the run.
        const NEEDS_RUN = 1 << 2;
        /// The unit has a mark, which makes normalization recompose the whole run.
        const HAS_MARKS = 1 << 3;
        /// The unit was normalized as if its run had a mark.
        const ASSUMES_MARKS = 1 << 4;
        /// The unit would be shaped differently after one that [ends in a
        /// word](Self::ENDS_IN_WORD).
        const ASKS_FOR_WORD = 1 << 5;
        /// The unit's last glyph is part of a word.
        const ENDS_IN_WORD = 1 << 6;
        /// The unit always flags the glyph before it as unsafe to concat.
        const LOOKS_BACK = 1 << 7;
        /// The unit always flags the glyph after it as unsafe to concat.
        const LOOKS_ON = 1 << 8;
        /// The unit's first cluster has no concat flag of its own.
        const STARTS_UNFLAGGED = 1 << 9;
        /// The unit is a single cluster from the first pass on.
        const ONE_CLUSTER = 1 << 10;
        /// Some of the unit's glyphs are cursively attached.
        const HAS_CURSIVE = 1 << 11;
        /// A contextual rule has changed the unit's length.
        const RESIZES = 1 << 12;
        /// A chained rule has set a flag in the unit.
        const FLAGS_CONTEXT = 1 << 13;
        /// A caller's advances cannot simply be added to the unit's glyphs.
        const HAS_ANCHORING = 1 << 14;
        /// Some rule's backtrack skips the unit's first glyph.
        const STARTS_PASSED = 1 << 15;
    }
}

impl Notes {
    /// The notes that require a check of the whole run, once its units are known.
    pub(crate) const ABOUT_RUN: Self = Self::NEEDS_RUN
        .union(Self::ASSUMES_MARKS)
        .union(Self::RESIZES)
        .union(Self::FLAGS_CONTEXT)
        .union(Self::HAS_ANCHORING);
}

/// The record of a unit that is being shaped alone. It is unused in an ordinary run.
#[derive(Debug, Default)]
pub struct Probe {
    pub(crate) is_on: bool,
    /// Whether the unit joins, or continues the word of, a unit before it.
    pub is_tied: bool,
    pub notes: Notes,
    /// The kinds of character that the unit starts with. The script shaper assigns these to the low
    /// 60 bits.
    pub first_kinds: u64,
    /// The kinds of character that would continue the unit's last syllable, in the same bits.
    pub continuing_kinds: u64,
    pub(crate) ligatures: u32,
    /// Whether its first slot has ever been outside its first cluster.
    pub(crate) starts_out_of_order: bool,
    /// The number of the step that is running.
    pub(crate) step: u32,
    pub(crate) states: Vec<State>,
    pub(crate) glyphs: Vec<Sighting>,
    pub(crate) resizing: Resizing,
}

/// The glyphs of a unit at one time.
#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The steps that can see this state.
    pub steps: Range<u32>,
    /// A range of [`Probe::glyphs`].
    pub glyphs: Range<usize>,
}

/// The properties of a slot that decide whether a rule matches or skips it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sighting {
    pub glyph: GlyphId,
    pub class: GlyphClass,
    pub is_ignorable: bool,
}

impl Sighting {
    #[inline]
    pub fn of(slot: &Slot) -> Self {
        Self {
            glyph: slot.glyph,
            class: slot.class.without_history(),
            is_ignorable: slot.is_ignorable(),
        }
    }
}

/// How sweeps have changed the run's length, which decides whether a chained rule sets its flags.
/// Steps that are 32 apart share a bit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Resizing {
    resizing_steps: u32,
    flagging_steps: u32,
    gained: u8,
    lost: u8,
    /// The shortest range that a rule has flagged, or zero.
    shortest: u8,
}

impl Resizing {
    /// Whether these units get the same flags when shaped as one run as they did when shaped alone.
    pub fn keep_flags(units: impl Iterator<Item = Self> + Clone) -> bool {
        let union = |steps: fn(Self) -> u32| units.clone().map(steps).fold(0, |all, own| all | own);
        let steps = union(|unit| unit.resizing_steps) & union(|unit| unit.flagging_steps);
        let resizing = units.clone().filter(|unit| unit.resizing_steps & steps != 0);
        let (gained, lost) = resizing.fold((0, 0), |(gained, lost), unit| {
            (gained + usize::from(unit.gained), lost + usize::from(unit.lost))
        });
        let mut flagging = units.filter(|unit| unit.flagging_steps & steps != 0);
        flagging.all(|unit| gained <= unit.shortest.into())
            && gained + lost + MOST_UNIT_GLYPHS <= LONGEST_RANGE
    }
}

impl Probe {
    /// Whether the run is a unit.
    #[inline]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// Forgets the last unit.
    pub(crate) fn clear(&mut self) {
        self.states.clear();
        self.glyphs.clear();
        self.starts_out_of_order = false;
        (self.notes, self.first_kinds, self.continuing_kinds, self.ligatures, self.resizing) =
            Default::default();
    }

    /// Adds a state that is visible from `first_step` on, unless it equals the previous state. The
    /// previous state stays visible up to `end_of_last`.
    #[inline(always)]
    pub(crate) fn add_state(&mut self, parts: [&[Slot]; 2], first_step: u32, end_of_last: u32) {
        let start = self.glyphs.len();
        let (mut is_solid, mut ligatures) = (false, 0);
        self.glyphs.resize(start + parts[0].len() + parts[1].len(), Sighting::default());
        let (head, tail) = self.glyphs[start..].split_at_mut(parts[0].len());
        for (room, part) in [(head, parts[0]), (tail, parts[1])] {
            for (own, slot) in room.iter_mut().zip(part) {
                *own = Sighting::of(slot);
                is_solid |= !(own.class.is_mark() | own.is_ignorable);
                ligatures |= slot.ligature.id();
            }
        }
        let first = parts[0].first().or(parts[1].first());
        // Most lookups can skip marks, and a ligature component belongs to an earlier glyph.
        if !is_solid || first.is_some_and(|slot| slot.ligature.component() != 0) {
            self.notes |= Notes::REACHES_BACK;
        }
        // Ligature ids wrap around, so two in one unit may be equal in one run and differ in
        // another.
        if ligatures != 0 && self.ligatures > 1 && self.ids_may_clash(parts) {
            self.notes |= Notes::NEEDS_RUN;
        }
        self.starts_out_of_order |= first.is_some_and(|slot| slot.cluster != 0);
        if let Some(last) = self.states.last_mut() {
            if self.glyphs[last.glyphs.clone()] == self.glyphs[start..] {
                return self.glyphs.truncate(start);
            }
            last.steps.end = end_of_last;
        }
        self.states.push(State { steps: first_step..u32::MAX, glyphs: start..self.glyphs.len() });
    }

    #[inline(never)]
    fn ids_may_clash(&self, parts: [&[Slot]; 2]) -> bool {
        let parts =
            parts.into_iter().flatten().map(|slot| slot.ligature).filter(|own| own.id() != 0);
        let ids = parts.clone().fold(0_u8, |ids, own| ids | 1 << own.id());
        parts.into_iter().any(|own| own.component() != 0)
            && (ids.count_ones() > 1 || self.ligatures > LigaturePart::LAST_ID.into())
    }

    /// Notes that a nested lookup has changed the length of the run.
    #[inline]
    pub(crate) fn note_resizing(&mut self, gained: usize, lost: usize) {
        if self.is_on {
            let add = |sum: u8, count: usize| sum.saturating_add(count.min(255) as u8);
            let own = &mut self.resizing;
            (own.gained, own.lost) = (add(own.gained, gained), add(own.lost, lost));
            own.resizing_steps |= 1 << (self.step % u32::BITS);
            self.notes |= Notes::RESIZES;
        }
    }
}

impl Buffer {
    /// Notes a unit's glyphs after an edit by the current step.
    #[inline]
    pub(crate) fn note_state(&mut self) {
        if self.probe.is_on {
            self.add_state(self.probe.step, self.probe.step + 1);
        }
    }

    /// Notes a unit's glyphs as a step will find them.
    #[inline]
    pub(crate) fn note_state_before(&mut self, step: usize) {
        if self.probe.is_on {
            self.add_state(step as u32, step as u32);
        }
    }

    /// Whether a unit's latest recorded state matches its slots, or no longer matters.
    pub(crate) fn is_as_noted(&self) -> bool {
        let Probe { is_on, notes, states, glyphs, .. } = &self.probe;
        let latest = states.last().map_or(&[][..], |state| &glyphs[state.glyphs.clone()]);
        !is_on
            || notes.contains(Notes::NEEDS_RUN)
            || self.slots().iter().map(Sighting::of).eq(latest.iter().copied())
    }

    #[inline(never)]
    fn add_state(&mut self, first_step: u32, end_of_last: u32) {
        let is_too_long = self.len() > MOST_UNIT_GLYPHS;
        let Self { probe, positions, .. } = self;
        if is_too_long || probe.states.len() == MOST_STATES {
            probe.notes |= Notes::NEEDS_RUN;
        } else if !positions.is_empty() {
            // A sum that saturates depends on the order of its terms.
            let bits = positions.iter().fold(0, |all, own| {
                all | own.x_advance.unsigned_abs() | own.x_offset.unsigned_abs()
            });
            if bits >= SAFE_LENGTH {
                probe.notes |= Notes::NEEDS_RUN;
            }
        } else {
            probe.add_state(
                [&self.slots[..self.behind], &self.slots[self.ahead..]],
                first_step,
                end_of_last,
            );
        }
    }

    /// Notes that a chained rule is about to flag some slots of a unit, unless that changes nothing.
    #[inline(never)]
    pub(crate) fn note_context(&mut self, range: Range<usize>) {
        let (cluster, is_sorted) = (self[range.start].cluster, self.cluster_level().is_monotone());
        let may_change = |slot: &Slot| {
            slot.cluster != cluster && !(is_sorted && slot.flags.contains(GlyphFlags::UNSAFE))
                || self.wants_concat_flags() && !slot.flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
        };
        if range.clone().any(|index| may_change(&self[index])) {
            let (own, length) = (&mut self.probe.resizing, range.len().min(255) as u8);
            own.shortest = if own.shortest == 0 { length } else { own.shortest.min(length) };
            own.flagging_steps |= 1 << (self.probe.step % u32::BITS);
            self.probe.notes |= Notes::FLAGS_CONTEXT;
        }
    }
}
