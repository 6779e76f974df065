//! Sweeps one lookup over the run, and finds the subtable that applies at each place.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gsub;
use aksara_font::internal::tables::layout::{Coverage, LookupKind, RuleSubtable, TableKind};

use super::compiled::{Compiled, Targets};
use super::gpos::BaseSearch;
use super::stretches::FarScans;
use super::walk::Walk;
use super::window::{Survey, find_candidate};
use super::{LookupIndex, Lookups, Step};
use crate::buffer::{Buffer, Mask, Slot, SyllableId};
use crate::font::ScaledFont;
use crate::index::Budget;
use crate::limits::{APPLICATION_COST, READING_COST};
use crate::plan::FeatureFlags;

/// A subtable that covers the current glyph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Covering<'a> {
    pub subtable: &'a [u8],
    /// The glyph's coverage index.
    pub index: usize,
    pub targets: Option<&'a Targets>,
}

impl Covering<'_> {
    /// The index of the glyph that an attachment is to, in the subtable's coverage of those.
    #[inline]
    pub fn target_index(
        &self,
        coverage: Coverage<'_>,
        glyph: GlyphId,
        budget: &Budget,
    ) -> Option<usize> {
        match self.targets {
            Some(targets) => targets.index(coverage, glyph, budget),
            None => coverage.index(glyph),
        }
    }
}

/// The state of one step.
pub(super) struct Applier<'a> {
    pub buffer: &'a mut Buffer,
    pub font: &'a ScaledFont,
    pub lookups: &'a Lookups<'a>,
    pub step: Step,
    /// The step's lookup, or the nested one that is being applied.
    pub lookup: &'a LookupIndex,
    pub depth: u32,
    /// How many substitutions have been made.
    pub edits: usize,
    /// The subtables and slots that the plain matcher has looked at, which compiling would save.
    pub searched: u64,
    pub base_search: BaseSearch,
    pub far_scans: FarScans,
    /// The most slots that have been ahead of the cursor in this sweep.
    pub most_ahead: usize,
}

impl<'a> Applier<'a> {
    #[inline]
    pub fn new(
        buffer: &'a mut Buffer,
        font: &'a ScaledFont,
        lookups: &'a Lookups<'a>,
        step: Step,
        lookup: &'a LookupIndex,
    ) -> Self {
        buffer.findings.stretches.clear();
        buffer.findings.heights.clear();
        buffer.limits.start_lap(buffer.len());
        let (most_ahead, base_search) = (buffer.len(), BaseSearch::default());
        Self {
            buffer,
            font,
            lookups,
            step,
            lookup,
            depth: 0,
            edits: 0,
            searched: 0,
            base_search,
            far_scans: FarScans::new(most_ahead),
            most_ahead,
        }
    }

    #[inline]
    pub fn budget(&self) -> &'a Budget {
        &self.lookups.face.budget
    }

    /// Applies the lookup wherever it matches. It overwrites the slots' candidates.
    pub fn sweep_unguided(&mut self) {
        let starts = self.lookups.starts(self.lookup);
        let can_start = |slot: &Slot| starts.is_none_or(|starts| starts.contains(slot.glyph));
        if self.buffer.limits.spend(self.buffer.len()) && self.buffer.slots().iter().any(can_start)
        {
            self.buffer.slots_mut().iter_mut().for_each(|s| s.candidates = can_start(s).into());
            self.buffer.survey = Survey::None;
            self.sweep(1);
        }
    }

    /// Applies the lookup wherever it matches, among the slots whose candidates have `bit`.
    pub fn sweep(&mut self, bit: u32) {
        self.buffer.limits.spend(self.buffer.len());
        self.lookups.warm(self.lookup, 0);
        match (self.lookup.kind, self.lookup.compiled()) {
            (LookupKind::ReverseSubstitution, _) => self.sweep_backward(bit),
            (LookupKind::PairAdjustment, _) if self.sweep_pairs(bit) => {}
            (_, Some(Compiled::Rules(rules))) if !self.buffer.forbids_short_cuts => {
                self.sweep_rules(rules, bit);
            }
            (_, Some(Compiled::Substitutes(map))) => {
                self.sweep_substitutes(map, |slot| slot.candidates & bit != 0);
            }
            (LookupKind::MarkToBase | LookupKind::MarkToLigature, _) => {
                self.sweep_subtables(
                    bit,
                    #[inline(always)]
                    |this, covering| this.attach_to_base(covering),
                );
            }
            (LookupKind::CursiveAttachment, _) => self.sweep_subtables(bit, Self::attach_cursively),
            _ => self.sweep_forward(bit, Self::apply),
        }
        self.buffer.rewind();
    }

    /// A loop of its own for one common kind of subtable, which saves choosing at each glyph.
    #[inline(never)]
    fn sweep_subtables(
        &mut self,
        bit: u32,
        apply: impl Fn(&mut Self, Covering<'a>) -> Option<()> + Copy,
    ) {
        self.sweep_forward(bit, |this| {
            this.find_in_subtables(this.buffer.ahead()[0].glyph, apply).is_some()
        });
    }

    #[inline(always)]
    pub fn sweep_forward(&mut self, bit: u32, apply: impl Fn(&mut Self) -> bool) {
        let is_start = self.start_test(bit);
        while let Some(distance) = find_candidate(self.buffer.ahead(), bit, &is_start) {
            self.buffer.advance(distance);
            if !apply(self) {
                self.buffer.step();
            }
            if !self.buffer.limits.spend(APPLICATION_COST) {
                break;
            }
        }
    }

    #[inline(never)]
    fn sweep_backward(&mut self, bit: u32) {
        let is_start = self.start_test(bit);
        self.buffer.seek(self.buffer.len());
        self.buffer.limits.start_lap(0);
        while let Some(index) = self.buffer.behind().iter().rposition(&is_start) {
            self.buffer.seek(index);
            self.apply();
            self.buffer.seek(index);
            if !self.buffer.limits.spend(APPLICATION_COST) {
                break;
            }
        }
    }

    #[inline]
    fn start_test(&self, bit: u32) -> impl Fn(&Slot) -> bool + use<'a> {
        let (mask, filter) = (self.step.mask, &self.lookup.filter);
        move |slot| slot.candidates & bit != 0 && slot.mask.intersects(mask) && filter.sees(slot)
    }

    /// Applies the lookup at the cursor, which then moves past what it used. If it does not match,
    /// nothing moves.
    pub fn apply(&mut self) -> bool {
        let Some(&Slot { glyph, .. }) = self.buffer.current() else { return false };
        match self.lookup.compiled() {
            Some(Compiled::Substitutes(map)) => self.substitute_compiled(map),
            Some(Compiled::Rules(rules)) if !self.buffer.forbids_short_cuts => {
                self.match_compiled(rules)
            }
            _ if self.lookup.kind == LookupKind::PairAdjustment => self.adjust_pair(),
            _ => self
                .find_in_subtables(glyph, |this, covering| {
                    this.apply_subtable(covering, glyph).then_some(())
                })
                .is_some(),
        }
    }

    /// Offers each subtable that covers `glyph` to `attempt`, until it has an answer.
    #[inline]
    pub fn find_in_subtables<T>(
        &mut self,
        glyph: GlyphId,
        mut attempt: impl FnMut(&mut Self, Covering<'a>) -> Option<T>,
    ) -> Option<T> {
        let Some(Compiled::Coverages(coverages)) = self.lookup.compiled() else {
            return self.find_in_order(glyph, &mut attempt);
        };
        coverages.of(glyph, self.lookups.table).find_map(|covering| {
            // One that applies is paid for by the sweep or the call.
            attempt(self, covering).or_else(|| {
                self.pass_over(1);
                None
            })
        })
    }

    #[inline(never)]
    fn find_in_order<T>(
        &mut self,
        glyph: GlyphId,
        attempt: &mut dyn FnMut(&mut Self, Covering<'a>) -> Option<T>,
    ) -> Option<T> {
        let (lookup, lookups) = (self.lookup, self.lookups);
        let (searched_before, mut passed) = (self.searched, 0);
        let answer = lookups.subtables(lookup).find_map(|subtable| {
            passed += 1;
            let index = lookup.kind.coverage(subtable).index(glyph)?;
            self.buffer.limits.hold().then_some(())?;
            attempt(self, Covering { subtable, index, targets: None })
        });
        self.pass_over(passed);
        self.searched += passed as u64;
        lookups.warm(lookup, (self.searched - searched_before) as usize);
        answer
    }

    /// Counts the work of reading some subtables or rules. Returns whether to go on.
    #[inline]
    pub fn pass_over(&mut self, count: usize) -> bool {
        self.buffer.limits.spend(count * READING_COST);
        self.buffer.attempt(count)
    }

    fn apply_subtable(&mut self, covering: Covering<'a>, glyph: GlyphId) -> bool {
        let Covering { subtable, index, .. } = covering;
        match self.lookup.kind {
            LookupKind::SingleSubstitution => self.substitute_single(subtable, glyph, index),
            LookupKind::MultipleSubstitution => {
                gsub::glyph_list(subtable, index).map(|glyphs| self.substitute_multiple(glyphs))
            }
            LookupKind::AlternateSubstitution => self.substitute_alternate(subtable, index),
            LookupKind::SingleAdjustment => self.adjust_single(subtable, index),
            LookupKind::CursiveAttachment => self.attach_cursively(covering),
            LookupKind::MarkToBase | LookupKind::MarkToLigature => self.attach_to_base(covering),
            LookupKind::MarkToMark => self.attach_to_mark(covering),
            kind => RuleSubtable::parse(kind, subtable)
                .and_then(|rules| self.match_in_order(rules, rules.set_for(glyph, index))),
        }
        .is_some()
    }

    #[inline]
    pub fn is_substituting(&self) -> bool {
        self.lookups.table.kind() == TableKind::Gsub
    }

    /// The syllable that a rule which starts at `first` must stay within.
    #[inline]
    pub fn confinement(&self, first: &Slot) -> Option<SyllableId> {
        let is_confined =
            self.step.flags.contains(FeatureFlags::PER_SYLLABLE) && self.is_substituting();
        (is_confined && first.syllable.serial != 0).then_some(first.syllable)
    }

    /// The way through a rule's input from the current slot.
    #[inline]
    pub fn input_walk(&self) -> Walk<'a> {
        let own = self.step.flags & FeatureFlags::SEES_ZWJ;
        // A non-joiner always parts a ligature, and never a kerned pair.
        let joiners = if self.is_substituting() { own | FeatureFlags::SEES_ZWNJ } else { own };
        Walk { mask: self.step.mask, joiners, ..self.context_walk() }
    }

    /// The way through a rule's backtrack and lookahead.
    #[inline]
    pub fn context_walk(&self) -> Walk<'a> {
        let heeds_blockers = self.is_substituting();
        let flags = if heeds_blockers { self.step.flags } else { FeatureFlags::empty() };
        Walk {
            filter: &self.lookup.filter,
            mask: Mask::ALL,
            syllable: self.buffer.current().and_then(|slot| self.confinement(slot)),
            joiners: flags & FeatureFlags::SEES_ZWNJ,
            heeds_blockers,
        }
    }
}
