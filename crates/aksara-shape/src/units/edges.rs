//! How a unit can interact with the one before it (its leading edge), and with the one after it (its
//! trailing edge).
//!
//! An edge is a list of *contacts*, in the order of their words. Word 0 is for the script's rules. Then
//! come the words of the [automaton](super::rules), then one for each lookup that kerns, and last
//! one for concat flags.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::buffer::{Notes, Probe};

/// The number of an edge. Units whose edges are equal share it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct EdgeClass(pub u16);

impl EdgeClass {
    /// The class of a unit that has not been shaped. No joint is known for it.
    pub const UNKNOWN: Self = Self(0);
    /// The trailing edge that is before a run, and has no contacts.
    pub const START: Self = Self(1);
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(4))]
pub(super) struct Edges {
    pub leading: EdgeClass,
    pub trailing: EdgeClass,
}

/// One word of an edge. At a joint, its bits are compared with the same word of the other edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Contact {
    pub word: u16,
    /// The effect is used only if the contact is in a leading edge.
    pub effect: Effect,
    pub bits: u64,
}

/// What happens where two contacts meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    /// If they share a bit, the units must be shaped together.
    Merge,
    /// If they share a bit, the second unit takes its tied form.
    Tie,
    /// The bits that they share are rules that stay open, and move on by this many glyphs.
    Carry(u8),
    /// The bits are the two glyphs of a kerning pair.
    Kern,
    /// The bits have no effect on the joint, and are read separately.
    Nothing,
}

/// The bits of word 0 that the script shaper leaves free.
const ANYTHING_BEFORE: u64 = 1 << 60;
const ANYTHING_AFTER: u64 = 1 << 61;
const WORD_BEFORE: u64 = 1 << 62;

impl Contact {
    /// Adds its bits to an edge, if it has any.
    #[inline(always)]
    pub fn add_to(self, edge: &mut Vec<Self>) {
        match edge.last() {
            _ if self.bits == 0 => {}
            Some(last) if last.place() >= self.place() => self.insert_in(edge),
            _ => edge.push(self),
        }
    }

    #[inline(never)]
    fn insert_in(self, edge: &mut Vec<Self>) {
        let index =
            edge.len() - edge.iter().rev().take_while(|own| own.place() >= self.place()).count();
        match edge.get_mut(index) {
            Some(own) if own.place() == self.place() => own.bits |= self.bits,
            _ => edge.insert(index, self),
        }
    }

    /// What the contacts of an edge are sorted by.
    #[inline(always)]
    fn place(&self) -> u32 {
        let rank = if let Effect::Carry(moves) = self.effect { 1 + u32::from(moves) } else { 0 };
        u32::from(self.word) << 16 | rank
    }

    /// Adds the contacts of word 0 to the front of a unit's leading and trailing edge.
    pub fn add_for_script(probe: &Probe, is_tied: bool, [leading, trailing]: &mut [Vec<Self>; 2]) {
        let bit_if = |note, bit| if probe.notes.contains(note) { bit } else { 0 };
        let contact = |effect, bits| Self { word: 0, effect, bits };
        if probe.notes.contains(Notes::ASKS_FOR_WORD) && !is_tied {
            leading.insert(0, contact(Effect::Tie, WORD_BEFORE));
        }
        let first = ANYTHING_AFTER | bit_if(Notes::REACHES_BACK, ANYTHING_BEFORE);
        leading.insert(0, contact(Effect::Merge, probe.first_kinds | first));
        let last = ANYTHING_BEFORE
            | bit_if(Notes::REACHES_ON, ANYTHING_AFTER)
            | bit_if(Notes::ENDS_IN_WORD, WORD_BEFORE);
        trailing.insert(0, contact(Effect::Merge, probe.continuing_kinds | last));
    }
}

/// Hashes all the fields in one write, which is faster than the derived code.
impl Hash for Contact {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(u128::from(self.word) << 64 | u128::from(self.bits));
    }
}

#[test]
fn an_edge_is_sorted_and_has_one_contact_of_each_word_and_effect() {
    let contact = |word, effect, bits| Contact { word, effect, bits };
    let (merge, carry, mut edge) = (Effect::Merge, Effect::Carry(1), Vec::new());
    for (word, effect, bits) in
        [(2, merge, 1), (1, carry, 2), (3, merge, 0), (1, merge, 4), (2, merge, 8)]
    {
        contact(word, effect, bits).add_to(&mut edge);
    }
    assert_eq!(edge, [contact(1, merge, 4), contact(1, carry, 2), contact(2, merge, 9)]);
}
