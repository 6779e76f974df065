//! Sweeps one lookup over the run, and finds the subtable that applies at each place.

use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::tables::layout::{Coverage, LookupKind, RuleSubtable, TableKind};

use super::compiled::{Compiled, Targets};
use super::gpos::BaseSearch;
use super::walk::{Filter, Walk};
use super::{LookupIndex, Lookups, Step};
use crate::buffer::{Buffer, Mask, Slot};
use crate::font::ScaledFont;
use crate::index::{Budget, GlyphSet};
use crate::plan::FeatureFlags;

/// Knows where a step could start.
pub(super) trait Guide {
    fn picks(&self, slot: &Slot) -> bool;

    /// Hears that the glyphs in `range` are new.
    fn revise(&mut self, _buffer: &mut Buffer, _range: Range<usize>) {}
}

/// Picks the glyphs in a set, or all if there is none.
impl Guide for Option<&GlyphSet> {
    #[inline]
    fn picks(&self, slot: &Slot) -> bool {
        self.is_none_or(|set| set.contains(slot.glyph))
    }
}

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

/// The slots at each end of the run that substitutions have left alone.
#[derive(Clone, Copy, Debug)]
pub(super) struct Untouched {
    pub front: usize,
    pub back: usize,
}

impl Untouched {
    const ALL: Self = Self { front: usize::MAX, back: usize::MAX };
}

/// The state of one step.
pub(super) struct Applier<'a> {
    pub buffer: &'a mut Buffer,
    pub font: &'a ScaledFont,
    pub budget: &'a Budget,
    pub lookups: Lookups<'a>,
    pub step: Step,
    /// The step's lookup, or the nested one that is being applied.
    pub lookup: &'a LookupIndex,
    pub filter: Filter<'a>,
    pub depth: u32,
    pub untouched: Untouched,
    pub base_search: BaseSearch,
    /// The most slots that have been ahead of the cursor in this sweep.
    pub most_ahead: usize,
}

impl<'a> Applier<'a> {
    #[inline]
    pub fn new(
        buffer: &'a mut Buffer,
        font: &'a ScaledFont,
        lookups: Lookups<'a>,
        step: Step,
        lookup: &'a LookupIndex,
    ) -> Self {
        Self {
            most_ahead: buffer.len(),
            buffer,
            font,
            budget: &font.indexed().budget,
            lookups,
            step,
            lookup,
            filter: Filter::new(lookup.flags, lookup.mark_set, font.indexed()),
            depth: 0,
            untouched: Untouched::ALL,
            base_search: BaseSearch::default(),
        }
    }

    /// Applies the lookup wherever it matches.
    #[inline]
    pub fn sweep(&mut self, guide: &mut impl Guide) {
        self.buffer.limits.spend(self.buffer.len());
        let kind = self.lookup.kind;
        match kind {
            LookupKind::ReverseSubstitution => self.sweep_backward(guide),
            LookupKind::PairAdjustment if self.sweep_pairs(guide) => {}
            _ => self.sweep_forward(guide),
        }
        self.buffer.rewind();
    }

    #[inline]
    fn sweep_forward(&mut self, guide: &mut impl Guide) {
        while let Some(distance) = self.buffer.ahead().iter().position(|s| self.starts_at(s, guide))
        {
            self.buffer.advance(distance);
            if !self.apply() {
                self.buffer.step();
            } else {
                self.report_edits(guide);
            }
            if !self.buffer.limits.spend(1) {
                break;
            }
        }
    }

    fn sweep_backward(&mut self, guide: &mut impl Guide) {
        self.buffer.seek(self.buffer.len());
        while let Some(index) = self.buffer.behind().iter().rposition(|s| self.starts_at(s, guide))
        {
            self.buffer.seek(index);
            if self.apply() {
                self.buffer.seek(index);
                self.report_edits(guide);
            }
            if !self.buffer.limits.hold() {
                break;
            }
        }
    }

    #[inline]
    pub fn starts_at(&self, slot: &Slot, guide: &impl Guide) -> bool {
        guide.picks(slot) && slot.mask.intersects(self.step.mask) && self.filter.sees(slot)
    }

    #[inline]
    fn report_edits(&mut self, guide: &mut impl Guide) {
        let Untouched { front, back } = core::mem::replace(&mut self.untouched, Untouched::ALL);
        if front != usize::MAX {
            let end = self.buffer.len() - back;
            guide.revise(self.buffer, front..end);
        }
    }

    /// Applies the lookup at the cursor, which then moves past what it used. If it does not match,
    /// nothing moves.
    pub fn apply(&mut self) -> bool {
        let Some(&Slot { glyph, .. }) = self.buffer.current() else { return false };
        match self.lookup.compiled() {
            Some(Compiled::Single(substitutes)) => self.substitute_compiled(substitutes, glyph),
            // The flags for joining runs depend on how far each failed rule got.
            Some(Compiled::Rules(rules)) if !self.buffer.wants_concat_flags() => {
                self.match_compiled(rules, glyph)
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
        let (lookup, lookups) = (self.lookup, self.lookups);
        if let Some(Compiled::Coverages(coverages)) = lookup.compiled() {
            return coverages.of(glyph, lookups.table).find_map(|covering| {
                self.buffer.limits.spend(1);
                attempt(self, covering)
            });
        }
        let work_before = self.buffer.limits.work_left();
        let answer = lookups.subtables(lookup).find_map(|subtable| {
            self.buffer.limits.spend(1);
            let index = lookup.kind.coverage(subtable).index(glyph)?;
            attempt(self, Covering { subtable, index, targets: None })
        });
        let work = work_before.abs_diff(self.buffer.limits.work_left()) as usize;
        let compile = || Compiled::new(lookup.kind, lookups.subtables(lookup), self.font.indexed());
        Lookups::warm(lookup, work, self.budget, compile);
        answer
    }

    fn apply_subtable(&mut self, covering: Covering<'a>, glyph: GlyphId) -> bool {
        let Covering { subtable, index, .. } = covering;
        match self.lookup.kind {
            LookupKind::SingleSubstitution => self.substitute_single(subtable, glyph, index),
            LookupKind::MultipleSubstitution => self.substitute_multiple(subtable, index),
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

    /// The way through a rule's input from the current slot.
    #[inline]
    pub fn input_walk(&self) -> Walk<'_> {
        let own = self.step.flags & FeatureFlags::SEES_ZWJ;
        // A non-joiner always parts a ligature, and never a kerned pair.
        let joiners = if self.is_substituting() { own | FeatureFlags::SEES_ZWNJ } else { own };
        Walk { mask: self.step.mask, joiners, ..self.context_walk() }
    }

    /// The way through a rule's backtrack and lookahead.
    #[inline]
    pub fn context_walk(&self) -> Walk<'_> {
        let heeds_blockers = self.is_substituting();
        let flags = if heeds_blockers { self.step.flags } else { FeatureFlags::empty() };
        let syllable = self.buffer.current().map(|slot| slot.syllable);
        let is_confined = flags.contains(FeatureFlags::PER_SYLLABLE);
        Walk {
            filter: &self.filter,
            mask: Mask::ALL,
            syllable: syllable.filter(|syllable| is_confined && syllable.serial != 0),
            joiners: flags & FeatureFlags::SEES_ZWNJ,
            heeds_blockers,
        }
    }
}
