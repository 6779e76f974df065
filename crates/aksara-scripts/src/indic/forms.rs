//! Asks the font which special forms its consonants have.
//!
//! Unicode does not say which consonants are subjoined or become a reph: that is up to each font.
//! The answer is whether a feature has a rule for the consonant beside a halant.

use alloc::vec::Vec;

use aksara_font::{GlyphId, Tag};
use aksara_shape::internal::{Budget, FeatureMap, GlyphCache, RunFont, WouldSubstitute};
use bitflags::bitflags;

use crate::syllable::Position;

/// Enough for a few thousand glyphs. It is not charged to the font's budget, which outlives the
/// plan.
const CACHE_BYTES: usize = 32 << 10;

#[derive(Debug, Default)]
pub(super) struct Forms {
    pub halant: Option<GlyphId>,
    /// Whether a rule that needs context is taken not to apply.
    without_context: bool,
    reph: Vec<u16>,
    pre_base: Vec<u16>,
    below_base: Vec<u16>,
    post_base: Vec<u16>,
    answers: Option<(GlyphCache, Budget)>,
}

bitflags! {
    /// Which forms the font gives one glyph next to a halant.
    #[derive(Clone, Copy)]
    struct Answers: u32 {
        const REPH = 1;
        const PRE_BASE_HALANT_FIRST = 1 << 1;
        const PRE_BASE_HALANT_LAST = 1 << 2;
        const BELOW_BASE = 1 << 3;
        const POST_BASE = 1 << 4;
    }
}

impl Forms {
    pub fn new(
        features: &FeatureMap,
        font: &RunFont<'_>,
        halant: char,
        without_context: bool,
    ) -> Self {
        let lookups = |tag| features.stage_lookups(Tag::new(tag));
        let budget = Budget::new(CACHE_BYTES);
        Self {
            halant: font.glyph(halant),
            without_context,
            reph: lookups(b"rphf").collect(),
            pre_base: lookups(b"pref").collect(),
            below_base: lookups(b"blwf").chain(lookups(b"vatu")).collect(),
            post_base: lookups(b"pstf").collect(),
            answers: Some((GlyphCache::new(font.face().glyph_count(), &budget), budget)),
        }
    }

    /// Where a consonant goes if it follows the base. One with no special form would be the base.
    #[inline]
    pub fn position(&self, font: &WouldSubstitute<'_>, consonant: GlyphId) -> Position {
        let answers = self.answers(font, consonant);
        if answers.contains(Answers::BELOW_BASE) {
            Position::BelowBase
        } else if answers.contains(Answers::POST_BASE) {
            Position::PostBase
        } else {
            Position::Base
        }
    }

    #[inline]
    pub fn makes_reph(&self, font: &WouldSubstitute<'_>, glyphs: &[GlyphId]) -> bool {
        match *glyphs {
            [ra, last] if Some(last) == self.halant => {
                self.answers(font, ra).contains(Answers::REPH)
            }
            _ => self.has_rule(font, &self.reph, glyphs),
        }
    }

    #[inline]
    pub fn makes_pre_base_form(
        &self,
        font: &WouldSubstitute<'_>,
        [first, last]: [GlyphId; 2],
    ) -> bool {
        if Some(first) == self.halant {
            self.answers(font, last).contains(Answers::PRE_BASE_HALANT_FIRST)
        } else if Some(last) == self.halant {
            self.answers(font, first).contains(Answers::PRE_BASE_HALANT_LAST)
        } else {
            self.has_rule(font, &self.pre_base, &[first, last])
        }
    }

    #[inline]
    fn answers(&self, font: &WouldSubstitute<'_>, glyph: GlyphId) -> Answers {
        self.answers.as_ref().map_or(Answers::empty(), |(cache, budget)| {
            Answers::from_bits_retain(cache.get(glyph, budget, || self.ask(font, glyph).bits()))
        })
    }

    #[cold]
    fn ask(&self, font: &WouldSubstitute<'_>, glyph: GlyphId) -> Answers {
        let mut answers = Answers::empty();
        let Some(halant) = self.halant else { return answers };
        let halant_first = |lookups| self.has_rule(font, lookups, &[halant, glyph]);
        let halant_last = |lookups| self.has_rule(font, lookups, &[glyph, halant]);
        // The new model puts the halant first and the old one last, but fonts mix them up.
        let either_way = |lookups| halant_first(lookups) || halant_last(lookups);
        answers.set(Answers::REPH, halant_last(&self.reph));
        answers.set(Answers::PRE_BASE_HALANT_FIRST, halant_first(&self.pre_base));
        answers.set(Answers::PRE_BASE_HALANT_LAST, halant_last(&self.pre_base));
        answers.set(Answers::BELOW_BASE, either_way(&self.below_base));
        answers.set(Answers::POST_BASE, either_way(&self.post_base) || either_way(&self.pre_base));
        if font.has_run_out() { Answers::from_bits_retain(GlyphCache::UNKNOWN) } else { answers }
    }

    fn has_rule(&self, font: &WouldSubstitute<'_>, lookups: &[u16], glyphs: &[GlyphId]) -> bool {
        font.has_rule(lookups, glyphs, self.without_context)
    }
}
