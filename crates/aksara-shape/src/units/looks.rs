//! The concat flags that rules set when they look across a joint and fail to match.
//!
//! Most clusters have such a flag from their own unit, and most others get one from a neighbour that is
//! sure to look at them. A backtrack that may reach a cluster with neither makes its units merge. If
//! another rule may, the run needs the pipeline.

use bitflags::bitflags;

use super::edges::{Contact, Effect};
use super::rules::RuleAutomaton;
use crate::api::GlyphFlags;
use crate::buffer::Notes;

bitflags! {
    /// What an edge says about concat flags. It is the edge's last contact.
    #[derive(Clone, Copy, Debug)]
    pub(super) struct Looks: u64 {
        /// A rule is sure to look across the edge, out of the unit.
        const SURE = 1;
        /// A rule may do so, depending on other units.
        const POSSIBLE = 1 << 1;
        /// The unit's first cluster has a flag of its own.
        const FLAGGED = 1 << 2;
        const UNFLAGGED = 1 << 3;
        /// A rule that matches across this trailing edge may then look back at that unflagged cluster.
        const MAY_RETURN = 1 << 4;
    }
}

impl Looks {
    const WORD: u16 = u16::MAX;

    #[inline]
    pub fn of(edge: &[Contact]) -> Self {
        let own = edge.last().filter(|contact| contact.word == Self::WORD);
        Self::from_bits_retain(own.map_or(0, |contact| contact.bits))
    }

    pub fn to_contact(self) -> Contact {
        Contact { word: Self::WORD, effect: Effect::Nothing, bits: self.bits() }
    }

    /// Finds the looks of the leading and the trailing edge of a unit that has been shaped.
    pub fn of_unit(
        notes: Notes,
        [leading, trailing]: [&[Contact]; 2],
        rules: &RuleAutomaton,
    ) -> [Self; 2] {
        let is_unflagged = notes.contains(Notes::STARTS_UNFLAGGED);
        let [mut before, mut after] =
            [if is_unflagged { Self::UNFLAGGED } else { Self::FLAGGED }; 2];
        before.set(Self::SURE, notes.contains(Notes::LOOKS_BACK));
        before.set(
            Self::POSSIBLE,
            notes.contains(Notes::STARTS_PASSED)
                && leading.iter().any(|own| rules.carries_backtrack(own)),
        );
        after.set(Self::SURE, notes.contains(Notes::LOOKS_ON));
        // How far other rules get does not depend on the text before the unit.
        let may_look_on = trailing.iter().any(|own| rules.has_bits_awaiting_backtrack(own));
        after.set(Self::POSSIBLE, may_look_on);
        after.set(
            Self::MAY_RETURN,
            may_look_on && is_unflagged && !notes.contains(Notes::ONE_CLUSTER),
        );
        [before, after]
    }

    /// The flags that a joint gives to the first cluster after it.
    #[inline]
    pub fn flags_of_joint(trailing: Self, leading: Self) -> GlyphFlags {
        let is_flagged = leading.contains(Self::FLAGGED) || trailing.contains(Self::SURE);
        let is_in_doubt = !is_flagged && trailing.contains(Self::POSSIBLE)
            || trailing.contains(Self::UNFLAGGED)
                && leading.intersects(Self::SURE | Self::POSSIBLE)
            || trailing.contains(Self::MAY_RETURN);
        let mut flags = GlyphFlags::empty();
        flags.set(GlyphFlags::UNSAFE_TO_CONCAT, is_flagged);
        flags.set(GlyphFlags::IN_DOUBT, is_in_doubt);
        flags
    }
}
