//! What happens where two glyphs meet.

use core::hint::select_unpredictable;

use aksara_font::internal::Scale;
use aksara_font::internal::tables::layout::TableKind;

use super::FusedPass;
use super::edges::EdgeKerning;
use super::record::Record;
use crate::api::{APPLICATION_COST, Glyph, GlyphFlags};
use crate::kern::PairKern;
use crate::ot::{find_pair, summarize_pair};

/// Thirteen bits of kerning, and three flags.
#[derive(Clone, Copy, Debug)]
pub(super) struct Joint(pub u16);

impl Joint {
    /// See [`PairKern::is_stated`].
    const STATED: u16 = 1;
    /// Nothing but kerning happens here, and that moves the first glyph only in right-to-left text.
    const ORDINARY: u16 = 1 << 1;
    /// The first glyph's offset changes as its advance does.
    const MOVES: u16 = 1 << 2;
    const FLAG_BITS: u32 = 3;

    fn new(kern: PairKern, is_ordinary: bool) -> Option<Self> {
        let amount = i16::try_from(kern.amount() << Self::FLAG_BITS)
            .ok()
            .filter(|_| !kern.is_irregular())?;
        let flags = [
            (Self::STATED, kern.is_stated()),
            (Self::ORDINARY, is_ordinary),
            (Self::MOVES, kern.moves()),
        ];
        Some(Self(flags.iter().fold(amount.cast_unsigned(), |bits, &(flag, holds)| {
            bits | if holds { flag } else { 0 }
        })))
    }

    #[inline(always)]
    pub fn is_ordinary(self) -> bool {
        self.0 & Self::ORDINARY != 0
    }

    /// Kerns the first glyph, and returns the flags of the second.
    #[inline(always)]
    pub fn apply<const MAY_MOVE: bool>(self, first: &mut Glyph, scale: Scale) -> GlyphFlags {
        let amount = scale.apply(i32::from(self.0) << 16 >> (16 + Self::FLAG_BITS));
        first.x_advance = first.x_advance.wrapping_add(amount);
        if MAY_MOVE {
            first.x_offset = select_unpredictable(self.0 & Self::MOVES != 0, amount, 0);
        }
        if self.0 & Self::STATED != 0 { GlyphFlags::UNSAFE_TO_BREAK } else { GlyphFlags::empty() }
    }
}

impl FusedPass<'_> {
    /// The joint of two glyphs, unless their kerning is irregular.
    #[inline(always)]
    pub(super) fn joint(&mut self, [first, second]: [Record; 2]) -> Option<Joint> {
        match self.joints.0.get(first.trailing_class(), second.leading_class()) {
            0 => self.learn_joint([first, second]),
            known => Some(Joint(known)),
        }
    }

    #[cold]
    fn learn_joint(&mut self, [first, second]: [Record; 2]) -> Option<Joint> {
        let (index, (table, budget)) = (self.index, self.joints);
        let (row, column) = (first.trailing_class(), second.leading_class());
        let (mut kern, own) = (PairKern::NO_MATCH, index.trailing.kerning(row));
        if own != EdgeKerning::UNNAMED {
            let lookups = index.layout.lookups(TableKind::Gpos, self.font.indexed());
            for &number in &index.kerning {
                let records = find_pair(
                    self.buffer,
                    &lookups,
                    lookups.get(number)?,
                    [first.glyph(), second.glyph()],
                );
                kern = kern.and(summarize_pair(records.as_ref(), self.font, self.is_in_font_units));
            }
        }
        self.buffer.limits.spend(APPLICATION_COST).then_some(())?;
        let joint = Joint::new(
            kern,
            index.live_steps(first, second) == 0 && (index.is_backward() || !kern.moves()),
        )?;
        if own == EdgeKerning::UNNAMED
            || ![own, index.leading.kerning(column)].contains(&EdgeKerning::UNCLASSED)
        {
            table.set(row, column, joint.0, budget)?;
        }
        Some(joint)
    }
}
