//! What happens where two glyphs meet.

use core::hash::BuildHasher;
use core::hint::select_unpredictable;

use aksara_font::internal::Scale;
use aksara_font::internal::tables::layout::TableKind;
use foldhash::fast::FixedState;

use super::FusedPass;
use super::edges::EdgeKerning;
use super::record::Record;
use crate::api::{APPLICATION_COST, Glyph, GlyphFlags, READING_COST};
use crate::buffer::sum;
use crate::cache::{Budget, Id, Kept, Owner, PairTable, Recent};
use crate::font::ScaledFont;
use crate::kern::{KnownPairs, PairKern};
use crate::ot::{find_pair, summarize_pair};

/// Twelve bits of kerning, and four flags.
#[derive(Clone, Copy, Debug)]
pub(super) struct Joint(pub u16);

impl Joint {
    /// See [`PairKern::is_stated`].
    const STATED: u16 = 1;
    /// Nothing but kerning happens here, and that moves the first glyph only in right-to-left text.
    pub const ORDINARY: u16 = 1 << 1;
    /// The first glyph's offset changes as its advance does.
    const MOVES: u16 = 1 << 2;
    /// It is ordinary, and has no device table.
    pub const STEADY: u16 = 1 << 3;
    const FLAG_BITS: u32 = 4;

    fn new(kern: PairKern, is_ordinary: bool) -> Option<Self> {
        let amount = i16::try_from(kern.amount() << Self::FLAG_BITS)
            .ok()
            .filter(|_| !kern.is_irregular())?;
        let flags = [
            (Self::STATED, kern.is_stated()),
            (Self::ORDINARY, is_ordinary),
            (Self::MOVES, kern.moves()),
            (Self::STEADY, is_ordinary && !kern.varies()),
        ];
        Some(Self(flags.iter().fold(amount.cast_unsigned(), |bits, &(flag, holds)| {
            bits | if holds { flag } else { 0 }
        })))
    }

    /// Kerns the first glyph, and returns the flags of the second. Unless it `SCALES`, the advance and
    /// the amount have at most 16 bits each.
    #[inline(always)]
    pub fn apply<const MAY_MOVE: bool, const SCALES: bool>(
        self,
        first: &mut Glyph,
        scale: Scale,
    ) -> GlyphFlags {
        let amount = scale.apply(i32::from(self.0) << 16 >> (16 + Self::FLAG_BITS));
        first.x_advance =
            if SCALES { sum(first.x_advance, amount) } else { first.x_advance + amount };
        if MAY_MOVE {
            first.x_offset = select_unpredictable(self.0 & Self::MOVES != 0, amount, 0);
        }
        if self.0 & Self::STATED != 0 { GlyphFlags::UNSAFE_TO_BREAK } else { GlyphFlags::empty() }
    }
}

impl FusedPass<'_> {
    /// The joint of two glyphs and what scales it, unless their kerning is irregular.
    #[inline(always)]
    pub(super) fn joint(
        &mut self,
        [first, second]: [Record; 2],
        scale: Scale,
    ) -> Option<(Joint, Scale)> {
        let joint = match self.joints.0.get(first.joint_with(second)) {
            0 => self.learn_joint([first, second])?,
            known => Joint(known),
        };
        if self.usable == Joint::STEADY && joint.0 & Joint::STEADY == 0 {
            return Some((
                Joint::new(self.find_kerning([first, second], false, false)?, false)?,
                Scale::ONE,
            ));
        }
        Some((joint, scale))
    }

    #[cold]
    fn learn_joint(&mut self, [first, second]: [Record; 2]) -> Option<Joint> {
        let (index, (table, budget)) = (self.index, self.joints);
        let (row, column) = (first.trailing_class(), second.leading_class());
        let own = index.trailing.kerning(row);
        let is_classed = own == EdgeKerning::UNNAMED
            || ![own, index.leading.kerning(column)].contains(&EdgeKerning::UNCLASSED);
        let kern = self.find_kerning([first, second], self.is_in_font_units, !is_classed)?;
        let joint = Joint::new(
            kern,
            index.live_steps(first, second) == 0 && (index.is_backward() || !kern.moves()),
        )?;
        if !is_classed || table.set(first.joint_with(second), joint.0, budget).is_none() {
            self.schedule.budget.note_refusals(1);
            // With many such joints the pipeline is quicker.
            self.misses_left = self.misses_left.checked_sub(1)?;
        }
        Some(joint)
    }

    /// What the plan's lookups do to a pair. One that has no joint of its own `uses_memo`.
    #[inline(never)]
    fn find_kerning(
        &mut self,
        pair: [Record; 2],
        in_font_units: bool,
        uses_memo: bool,
    ) -> Option<PairKern> {
        let (index, font, glyphs) = (self.index, self.font, pair.map(Record::glyph));
        let mut kern = PairKern::NO_MATCH;
        if index.trailing.kerning(pair[0].trailing_class()) == EdgeKerning::UNNAMED {
            return Some(kern);
        }
        let lookups = index.layout.lookups(TableKind::Gpos, font.indexed());
        for &number in &index.kerning {
            let lookup = lookups.get(number)?;
            if !lookup.may_start_at(glyphs[0]) {
                continue;
            }
            let topic = lookup.topic.filter(|_| uses_memo);
            let memo = topic.and_then(|topic| KnownPairs::for_gpos(font, topic, self.buffer));
            let memo = memo.filter(|memo| memo.is_in_font_units == in_font_units);
            kern = kern.and(memo.and_then(|memo| memo.get(glyphs)).or_else(|| {
                let kern = summarize_pair(
                    &find_pair(self.buffer, &lookups, lookup, glyphs),
                    font,
                    in_font_units,
                );
                self.buffer.limits.spend(APPLICATION_COST).then_some(())?;
                memo.inspect(|memo| memo.set(glyphs, kern));
                Some(kern)
            })?);
        }
        self.buffer.limits.spend(READING_COST).then_some(kern)
    }
}

/// The joints of a plan in an instance where device tables count, which a shaper keeps.
#[derive(Debug)]
struct InstanceJoints {
    /// Of the instance and of the plan.
    ids: [Id; 2],
    table: Option<PairTable>,
    budget: Budget,
}

impl Kept for InstanceJoints {
    fn bytes(&self) -> Option<usize> {
        Some(size_of::<Self>() + self.budget.bytes_taken())
    }
}

/// The joints that instances have no room for.
#[derive(Debug, Default)]
pub(crate) struct JointCache(Recent<InstanceJoints>);

impl JointCache {
    /// A plan's joints in output units, and what pays for them.
    pub(super) fn get<'a>(
        &'a mut self,
        font: &'a ScaledFont,
        plan: Id,
    ) -> Option<(&'a PairTable, &'a Budget)> {
        let budget = font.pairs_budget();
        for slot in &font.joints {
            let (owner, table) = slot.get_or_build(|| Some((plan, PairTable::new(budget)?)))?;
            if *owner == plan {
                return Some((table, budget));
            }
        }
        let (ids, allowance) = ([font.id, plan], font.indexed().allowance);
        self.0.tick();
        let joints = self.0.get_or_make(
            FixedState::default().hash_one(ids),
            |joints| joints.ids == ids,
            || {
                let budget = allowance.budget(Owner::Pairs);
                InstanceJoints { ids, table: PairTable::new(&budget), budget }
            },
        );
        Some((joints.table.as_ref()?, &joints.budget))
    }
}
