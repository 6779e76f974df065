//! Applies a lookup at the cursor: finds the subtable or rule that matches, and carries it out.

mod nested;

use aksara_font::internal::tables::gsub::glyph_list;
use aksara_font::internal::tables::layout::{LookupKind, RuleSubtable, TableKind};

use nested::Nesting;

use super::compiled::{NeighbourList, Rules, match_and_flag, match_compiled};
use super::gpos::{
    GposScratch, adjust_pair, adjust_single, attach_cursively, attach_to_base, attach_to_mark,
};
use super::gsub::{
    Counters, choose_alternate, ligate, replace, replace_with_class, substitute_multiple,
};
use super::lookup::{LookupIndex, Lookups};
use super::matching::{
    Effect, Input, Matcher, NearestGlyphs, RuleMatch, SkipCache, match_rule_set,
    needs_plain_matcher,
};
use super::substitutes::Substitute;
use super::subtables::Covering;
use crate::buffer::Buffer;
use crate::features::{FeatureFlags, LookupStep};
use crate::font::RunFont;

/// The scratch memory of an [`Applier`].
#[derive(Debug, Default)]
pub(crate) struct ApplierScratch {
    pub counters: Counters,
    skips: SkipCache,
    neighbours: [NeighbourList; 2],
    gpos: GposScratch,
}

/// The state of one step.
pub(super) struct Applier<'a> {
    pub buffer: &'a mut Buffer,
    pub font: &'a RunFont<'a>,
    pub lookups: &'a Lookups<'a>,
    /// The step's lookup, or the nested one that is being applied.
    pub lookup: &'a LookupIndex,
    pub matcher: Matcher<'a>,
    nesting: Nesting,
    pub counters: &'a mut Counters,
    neighbours: &'a mut [NeighbourList; 2],
    pub gpos: &'a mut GposScratch,
}

impl<'a> Applier<'a> {
    #[inline]
    pub fn new(
        buffer: &'a mut Buffer,
        font: &'a RunFont<'a>,
        lookups: &'a Lookups<'a>,
        (step, lookup): (LookupStep, &'a LookupIndex),
        scratch: &'a mut ApplierScratch,
    ) -> Self {
        let ApplierScratch { counters, skips, neighbours, gpos } = scratch;
        skips.start_sweep(buffer.len());
        gpos.start_sweep();
        buffer.limits.start_lap(buffer.len());
        let is_substituting = lookups.table.kind() == TableKind::Gsub;
        let is_confined = is_substituting && step.flags.contains(FeatureFlags::PER_SYLLABLE);
        let (matcher, nesting) = (
            Matcher { lookup, step, is_substituting, is_confined, is_nested: false, skips },
            Nesting::new(buffer.len()),
        );
        Self { buffer, font, lookups, lookup, matcher, nesting, counters, neighbours, gpos }
    }

    /// Applies the lookup at the cursor, and moves the cursor past the glyphs that it consumed. If
    /// it does not match, the cursor stays.
    #[inline(never)]
    pub fn apply(&mut self) -> Option<()> {
        self.buffer.current()?;
        let lookup = self.lookup;
        match (lookup.compiled(), lookup.kind) {
            (Some(rules), _) if !needs_plain_matcher(self.buffer) => {
                match self.buffer.wants_concat_flags() {
                    true => self.apply_rules_and_flag(rules),
                    false => self.apply_rules(rules),
                }
            }
            (_, kind) if kind.has_substitutes() => self.substitute(),
            (_, LookupKind::PairAdjustment) => adjust_pair(
                self.buffer,
                self.font,
                self.lookups,
                lookup,
                &mut self.matcher,
                &mut self.gpos.heights,
            ),
            (_, kind) if kind.has_rules() => self.apply_rules_plainly(),
            _ => self.apply_simple_subtable(),
        }
    }

    #[inline(always)]
    fn substitute(&mut self) -> Option<()> {
        let buffer = &mut *self.buffer;
        match self.lookups.substitute(self.lookup, buffer.current()?.glyph, &mut buffer.limits)? {
            Substitute::One(glyph, class) => replace_with_class(buffer, glyph, class),
            Substitute::Sequence(glyphs) => substitute_multiple(buffer, self.lookups.face, glyphs),
        }
        Some(())
    }

    #[inline(always)]
    fn apply_rules(&mut self, rules: &Rules) -> Option<()> {
        let mut input = Input::new();
        let found = match_compiled(
            rules,
            self.lookups,
            self.buffer,
            &mut self.matcher,
            self.neighbours,
            &mut input,
        )?;
        self.apply_effect(found, &mut input);
        Some(())
    }

    /// Applies compiled rules, and sets concat flags for the rules that fail.
    #[inline(never)]
    fn apply_rules_and_flag(&mut self, rules: &Rules) -> Option<()> {
        let mut input = Input::new();
        let found = match_and_flag(
            rules,
            self.lookups,
            self.buffer,
            &mut self.matcher,
            self.neighbours,
            &mut input,
        )?;
        self.apply_effect(found, &mut input);
        Some(())
    }

    #[inline(never)]
    fn apply_rules_plainly(&mut self) -> Option<()> {
        let (lookup, glyph) = (self.lookup, self.buffer.current()?.glyph);
        let (mut input, mut heat) = (Input::new(), 0);
        let nearest = NearestGlyphs::new(self.buffer, &self.matcher);
        let found =
            self.lookups.find_in_subtables(lookup, glyph, self.buffer, |buffer, covering| {
                let subtable = RuleSubtable::parse(lookup.kind, covering.subtable)?;
                let set = (subtable, subtable.set_for(glyph, covering.index));
                match_rule_set(buffer, &mut self.matcher, set, nearest, &mut input, &mut heat)
            });
        self.lookups.add_heat(lookup, heat);
        found.map(|found| self.apply_effect(found, &mut input))
    }

    #[inline(always)]
    fn apply_effect(&mut self, found: RuleMatch<'a>, input: &mut Input) {
        let face = self.lookups.face;
        match found.effect {
            Effect::Ligate(ligature) => ligate(self.buffer, face, self.counters, input, ligature),
            Effect::Lookups(lookups) => self.apply_nested(found.extent, lookups, input),
            Effect::Replace(glyph) => {
                self.buffer.unsafe_to_break(found.extent);
                replace(self.buffer, face, glyph);
            }
        }
    }

    #[inline]
    fn apply_simple_subtable(&mut self) -> Option<()> {
        let Self { buffer, font, lookups, lookup, matcher, counters, gpos, .. } = self;
        let (lookup, glyph, face) = (*lookup, buffer.current()?.glyph, lookups.face);
        lookups.find_in_subtables(lookup, glyph, buffer, |buffer, covering| {
            let Covering { subtable, index } = covering;
            match lookup.kind {
                LookupKind::AlternateSubstitution => {
                    let choice = choose_alternate(
                        buffer,
                        &matcher.step,
                        counters,
                        glyph_list(subtable, index)?,
                    );
                    choice.map(|new| replace(buffer, face, new))
                }
                LookupKind::SingleAdjustment => {
                    adjust_single(buffer, font, &mut gpos.heights, covering)
                }
                LookupKind::CursiveAttachment => {
                    attach_cursively(buffer, font, matcher, &mut gpos.heights, covering)
                }
                LookupKind::MarkToBase | LookupKind::MarkToLigature => {
                    attach_to_base(buffer, font, matcher, gpos, covering)
                }
                LookupKind::MarkToMark => {
                    attach_to_mark(buffer, font, matcher, &mut gpos.heights, covering)
                }
                _ => None,
            }
        })
    }
}
