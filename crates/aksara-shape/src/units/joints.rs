//! What happens where two edges meet.

use alloc::vec::Vec;

use super::edges::{Contact, EdgeClass, Edges, Effect};
use super::kerning::{Kerning, PairOutcome};
use super::looks::Looks;
use super::pair_rows::PairRows;
use super::rules::RuleAutomaton;
use super::solo::Shaping;
use crate::cache::{IntMap, Interner, pair};

/// The number of a [`Kerning`], or zero for none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct KerningId(pub u16);

/// A [`KerningId`], and above it the class of the rules that stay open through the second unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Joint(pub u32);

impl Joint {
    /// The units must be shaped together. No class has this number, or that of the next.
    pub const MERGE: Self = Self(0xFFFF << 16);
    /// The second unit must take its tied form.
    pub const TIE: Self = Self(0xFFFE << 16);

    #[inline(always)]
    pub fn kerning(self) -> KerningId {
        KerningId(self.0 as u16)
    }

    /// The class of the rules that stay open through the second unit, or zero if there are none.
    #[inline(always)]
    pub fn carried(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

#[derive(Clone, Debug)]
pub(super) struct Joints {
    leading: Interner<Contact>,
    trailing: Interner<Contact>,
    kernings: Interner<Kerning>,
    /// The [`Joint`] of a trailing class and a leading one.
    pub known: IntMap<Joint>,
    /// Maps the rules that stay open through a unit, and its own trailing class, to the class of their union.
    pub with_carried: IntMap<EdgeClass>,
    pairs: PairRows,
    scratch: Vec<Contact>,
}

impl Default for Joints {
    fn default() -> Self {
        let mut trailing = Interner::default();
        let start = trailing.add(&[]);
        debug_assert_eq!(start, Some(EdgeClass::START.0));
        let (leading, kernings, known, with_carried, pairs, scratch) = Default::default();
        Self { leading, trailing, kernings, known, with_carried, pairs, scratch }
    }
}

impl Joints {
    pub fn classify(&mut self, [leading, trailing]: &[Vec<Contact>; 2]) -> Option<Edges> {
        let (leading, trailing) = (self.leading.add(leading)?, self.trailing.add(trailing)?);
        Some(Edges { leading: EdgeClass(leading), trailing: EdgeClass(trailing) })
    }

    pub fn kerning(&self, id: KerningId) -> Option<&Kerning> {
        self.kernings.get(id.0).first()
    }

    #[inline(never)]
    pub fn learn(
        &mut self,
        [trailing, leading]: [EdgeClass; 2],
        rules: &RuleAutomaton,
        run: &mut Shaping<'_>,
    ) -> Option<Joint> {
        let joint = self.work_out([trailing, leading], rules, run)?;
        self.known.insert(pair(trailing.0, leading.0), joint).map(|()| joint)
    }

    #[inline(always)]
    fn work_out(
        &mut self,
        [trailing, leading]: [EdgeClass; 2],
        rules: &RuleAutomaton,
        run: &mut Shaping<'_>,
    ) -> Option<Joint> {
        let (mut firsts, carried, mut kerning) =
            (self.trailing.get(trailing.0), &mut self.scratch, None);
        let seconds = self.leading.get(leading.0);
        let looks = [firsts, seconds].map(Looks::of);
        let awaits_look = looks[0].contains(Looks::UNFLAGGED) && !looks[1].contains(Looks::SURE);
        carried.clear();
        for second in seconds {
            while let [first, rest @ ..] = firsts
                && first.word < second.word
            {
                firsts = rest;
            }
            let first =
                firsts.first().filter(|first| first.word == second.word).map(|first| first.bits);
            let shared = first.unwrap_or(0) & second.bits;
            match second.effect {
                Effect::Merge if shared != 0 => return Some(Joint::MERGE),
                Effect::Tie if shared != 0 => return Some(Joint::TIE),
                Effect::Merge | Effect::Tie | Effect::Nothing => {}
                Effect::Carry(moves) => {
                    let looking = if awaits_look {
                        rules.far_backtrack(second.word) & second.bits
                    } else {
                        0
                    };
                    let bits = (shared | looking).unbounded_shl(moves.into());
                    Contact { word: second.word, effect: Effect::Merge, bits }.add_to(carried);
                }
                Effect::Kern => {
                    let Some(first) = first else { continue };
                    let step = rules.kerning[usize::from(second.word - rules.word_count())];
                    match PairOutcome::of(step, [first, second.bits], &mut self.pairs, run)? {
                        PairOutcome::Nothing => {}
                        PairOutcome::Kerns(own) if kerning.is_none() => kerning = Some(own),
                        _ => return Some(Joint::MERGE),
                    }
                }
            }
        }
        if !looks[1].is_empty() {
            let flags = Looks::flags_of_joint(looks[0], looks[1]);
            kerning.get_or_insert_default().flags |= flags;
            if carried.iter().any(|contact| rules.has_forward_bits(contact)) {
                carried.push(Looks::POSSIBLE.to_contact());
            }
        }
        let carried = if carried.is_empty() { 0 } else { self.trailing.add(carried)? };
        let kerning = kerning.map_or(Some(0), |kerning| self.kernings.add(&[kerning]))?;
        Some(Joint(u32::from(carried) << 16 | u32::from(kerning)))
    }

    /// The trailing class of a unit, with the rules that the joint before it leaves open.
    #[inline]
    pub fn known_trailing_after(&self, joint: Joint, own: EdgeClass) -> Option<EdgeClass> {
        if joint.carried() == 0 {
            Some(own)
        } else {
            self.with_carried.get(pair(joint.carried(), own.0))
        }
    }

    #[inline(never)]
    pub fn add_carried(&mut self, carried: u16, own: EdgeClass) -> Option<EdgeClass> {
        self.scratch.clear();
        self.scratch.extend_from_slice(self.trailing.get(own.0));
        self.trailing.get(carried).iter().for_each(|contact| contact.add_to(&mut self.scratch));
        let class = EdgeClass(self.trailing.add(&self.scratch)?);
        self.with_carried.insert(pair(carried, own.0), class).map(|()| class)
    }

    #[inline]
    pub fn leading(&self, class: EdgeClass) -> &[Contact] {
        self.leading.get(class.0)
    }

    #[inline]
    pub fn trailing(&self, class: EdgeClass) -> &[Contact] {
        self.trailing.get(class.0)
    }

    pub fn bytes(&self) -> usize {
        self.leading.bytes()
            + self.trailing.bytes()
            + self.kernings.bytes()
            + self.known.bytes()
            + self.pairs.bytes()
            + self.with_carried.bytes()
    }
}
