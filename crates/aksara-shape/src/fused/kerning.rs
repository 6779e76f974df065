//! Kerns the glyphs of the fused pass, which are all next to each other and in order.

use core::hint::select_unpredictable;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::TableKind;

use super::FusedPass;
use crate::api::{APPLICATION_COST, Glyph, GlyphFlags};
use crate::kern::{KnownPairs, PairKern};
use crate::ot::{find_pair, summarize_pair};

impl FusedPass<'_> {
    /// Gives up if a pair is irregular.
    #[inline]
    pub(super) fn kern(&mut self, mut glyphs: &mut [Glyph]) -> Option<()> {
        let Some(topic) = self.index.kerning_topic else { return Some(()) };
        let known = KnownPairs::for_gpos(self.font, topic, glyphs.len())?;
        let mut flags = GlyphFlags::empty();
        while let Some(first) = kern_known(known, glyphs, &mut flags) {
            glyphs = &mut glyphs[first..];
            self.learn_pair(known, [glyphs[0].id, glyphs[1].id])?;
        }
        Some(())
    }

    /// Puts what the plan's lookups do to a pair in the memo, unless that is there already.
    #[cold]
    fn learn_pair(&mut self, known: KnownPairs<'_>, glyphs: [GlyphId; 2]) -> Option<()> {
        known.get(glyphs).is_none().then_some(())?;
        let lookups = self.index.layout.lookups(TableKind::Gpos, self.font.indexed());
        let mut kern = PairKern::NO_MATCH;
        for &number in &self.index.kerning {
            let records = find_pair(self.buffer, &lookups, lookups.get(number)?, glyphs);
            kern = kern.and(summarize_pair(records.as_ref(), self.font, known.is_in_font_units));
        }
        self.buffer.limits.spend(APPLICATION_COST).then(|| known.set(glyphs, kern))
    }
}

/// Kerns up to a pair that is new or irregular, and returns its index. `first_flags` are for the
/// first glyph, and become those for the first of that pair.
#[inline(never)]
fn kern_known(
    known: KnownPairs<'_>,
    glyphs: &mut [Glyph],
    first_flags: &mut GlyphFlags,
) -> Option<usize> {
    let (mut first, rest) = glyphs.split_first_mut()?;
    let mut flags = *first_flags;
    for (index, second) in rest.iter_mut().enumerate() {
        let kern = known.probe([first.id, second.id].map(|id| u32::from(id) as u16));
        let kern = select_unpredictable(first.flags.is_empty(), PairKern::NO_MATCH, kern);
        if kern.is_irregular() {
            *first_flags = flags;
            return Some(index);
        }
        let (x_offset, advance) = known.shift(kern);
        (first.x_offset, first.x_advance, first.flags) =
            (x_offset, first.x_advance.wrapping_add(advance), flags);
        flags = select_unpredictable(
            kern.is_stated(),
            GlyphFlags::UNSAFE_TO_BREAK,
            GlyphFlags::empty(),
        );
        first = second;
    }
    first.flags = flags;
    None
}
