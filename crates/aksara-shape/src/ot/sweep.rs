//! A *sweep* moves one lookup over the run, and tries it at each slot where it may start.

use core::mem;

use aksara_font::internal::tables::layout::LookupKind;

use super::applier::{Applier, ApplierScratch};
use super::gpos::{KnownMarks, known_pairs};
use super::gsub::substitute_multiple;
use super::lookup::{LookupIndex, Lookups};
use super::matching::needs_plain_matcher;
use super::substitutes::Substitute;
use super::survey::Survey;
use crate::api::APPLICATION_COST;
use crate::buffer::{Buffer, EditedSpan, IndexSet, Slot};
use crate::features::LookupStep;
use crate::font::RunFont;
use crate::kern::Pairing;

/// One step's pass over the run.
pub(super) struct Sweep<'a> {
    pub lookups: &'a Lookups<'a>,
    pub lookup: &'a LookupIndex,
    pub step: LookupStep,
    /// The slots at which the lookup can match, until it edits the run.
    pub starts: &'a IndexSet,
    /// The survey to notify of each edit.
    pub survey: &'a mut Survey,
}

impl Sweep<'_> {
    /// Applies the lookup wherever it matches.
    ///
    /// Three kinds of lookup touch most glyphs of a text, so they have specialized loops that use
    /// an index. All others go through [`Applier::apply`].
    #[inline(always)]
    pub fn run(self, buffer: &mut Buffer, font: &RunFont<'_>, scratch: &mut ApplierScratch) {
        buffer.limits.spend(buffer.len());
        let has_substitutes = self.lookup.kind.has_substitutes();
        match has_substitutes {
            true => sweep_substitutes(buffer, self),
            false => self.run_applier(buffer, font, scratch),
        }
        buffer.rewind();
        if has_substitutes || !buffer.positions.is_empty() {
            buffer.note_state();
        }
    }

    #[inline(never)]
    fn run_applier(self, buffer: &mut Buffer, font: &RunFont<'_>, scratch: &mut ApplierScratch) {
        let Self { lookups, lookup, step, starts, survey } = self;
        let applier = &mut Applier::new(buffer, font, lookups, (step, lookup), scratch);
        match lookup.kind {
            LookupKind::ReverseSubstitution => sweep_backward(applier, starts, survey),
            LookupKind::PairAdjustment
                if let Some(known) = known_pairs(applier.buffer, font, lookup) =>
            {
                let filter = &lookup.filter;
                sweep_known(applier, |applier, from| {
                    let pairing = Pairing {
                        mask: step.mask,
                        skip_bits: filter.doubtful_classes(),
                        sees: |slot: &Slot| filter.sees(slot),
                    };
                    known.apply::<false>(applier.buffer, starts, from, pairing)
                });
            }
            LookupKind::MarkToBase | LookupKind::MarkToLigature | LookupKind::MarkToMark
                if let Some(known) =
                    KnownMarks::new(applier.buffer, font, lookups, lookup, step.mask) =>
            {
                sweep_known(applier, |applier, from| {
                    known.apply(applier.buffer, &applier.gpos.heights, starts, from)
                });
            }
            _ => sweep_forward(applier, starts, survey),
        }
    }
}

/// Whether an edit just before a slot could let the lookup start there.
#[inline]
fn looks_back(applier: &Applier<'_>, slot: &Slot) -> bool {
    match applier.lookup.compiled().filter(|_| !needs_plain_matcher(applier.buffer)) {
        Some(rules) => rules.looks_back && rules.can_start_at(slot.glyph),
        _ => applier.lookup.may_start_at(slot.glyph),
    }
}

#[inline(always)]
fn sweep_forward(applier: &mut Applier<'_>, starts: &IndexSet, survey: &mut Survey) {
    let length = applier.buffer.len();
    // `starts` is still valid for this many slots at the end of the run. All the other slots are
    // tried.
    let mut intact = length;
    for start in starts.iter_from(0) {
        let Some(distance) = applier.buffer.remaining().checked_sub(length - start) else {
            continue;
        };
        applier.buffer.advance(distance);
        while let Some(slot) = applier.buffer.current() {
            let applies = applier.matcher.may_start_at(slot) && applier.apply().is_some();
            applier.matcher.skips.pay(&mut applier.buffer.limits);
            if !applier.buffer.limits.spend(APPLICATION_COST) {
                return;
            }
            if applies
                && let edited = applier.take_edits()
                && !edited.is_none()
            {
                // A contextual rule has already recorded the state after each of its nested
                // lookups.
                if !matches!(applier.lookup.kind, LookupKind::Context | LookupKind::ChainedContext)
                {
                    applier.buffer.note_state();
                }
                survey.note_edit(edited, applier.buffer.len());
                let is_next = edited.after == applier.buffer.remaining();
                let margin = applier
                    .buffer
                    .current()
                    .is_some_and(|next| !is_next || looks_back(applier, next));
                intact = intact.min(edited.after.saturating_sub(margin.into()));
            } else if !applies && applier.buffer.remaining() > intact {
                applier.buffer.step();
            }
            if applier.buffer.remaining() <= intact {
                break;
            }
        }
    }
}

/// A substitute depends on no other slot, so the cursor is moved only to slots where the length
/// changes.
#[inline(never)]
fn sweep_substitutes(buffer: &mut Buffer, sweep: Sweep<'_>) {
    let Sweep { lookups, lookup, step, starts, survey } = sweep;
    let may_start = |slot: &&mut Slot| slot.mask.intersects(step.mask) && lookup.filter.sees(slot);
    let length = buffer.len();
    for start in starts.iter_from(0) {
        let after = length - 1 - start;
        let Some(&mut Slot { glyph, .. }) = buffer.before_last_mut(after).filter(may_start) else {
            continue;
        };
        let edited = match lookups.substitute(lookup, glyph, &mut buffer.limits) {
            None => EditedSpan::NONE,
            Some(Substitute::One(glyph, class)) => {
                buffer
                    .before_last_mut(after)
                    .into_iter()
                    .for_each(|slot| slot.substitute(glyph, class));
                if survey.is_stale() {
                    continue;
                }
                EditedSpan { before: buffer.len() - 1 - after, after }
            }
            Some(Substitute::Sequence(glyphs)) => {
                buffer.advance(buffer.remaining() - 1 - after);
                substitute_multiple(buffer, lookups.face, glyphs);
                buffer.take_edits()
            }
        };
        survey.note_edit(edited, buffer.len());
        if !buffer.limits.hold() {
            break;
        }
    }
}

#[inline(never)]
fn sweep_backward(applier: &mut Applier<'_>, starts: &IndexSet, survey: &mut Survey) {
    let length = applier.buffer.len();
    applier.buffer.limits.start_lap(0);
    // An edit can let a rule start at the slot before it.
    let mut follows_edit = false;
    for index in (0..length).rev() {
        if (mem::take(&mut follows_edit) || starts.contains(index))
            && applier.matcher.may_start_at(&applier.buffer[index])
        {
            applier.buffer.seek(index);
            follows_edit = applier.apply().is_some();
            applier.buffer.note_state();
            survey.note_edit(applier.take_edits(), length);
            if !applier.buffer.limits.spend(APPLICATION_COST) {
                return;
            }
        }
    }
}

/// Handles as many slots as possible from a memo. `apply_known` runs from an index until it reaches
/// a slot that needs the lookup itself.
#[inline(always)]
fn sweep_known(
    applier: &mut Applier<'_>,
    apply_known: impl Fn(&mut Applier<'_>, usize) -> Option<usize>,
) {
    let mut from = 0;
    while let Some(index) = apply_known(applier, from)
        && applier.buffer.limits.spend(APPLICATION_COST)
    {
        applier.buffer.seek(index);
        let applies =
            applier.matcher.may_start_at(&applier.buffer[index]) && applier.apply().is_some();
        from = if applies { applier.buffer.cursor() } else { index + 1 };
    }
}
