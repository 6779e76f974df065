//! Runs a plan's steps in order, with the script shaper's pauses between them.

mod group;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};

use group::{LookupGroup, STEPS_PER_GROUP};

use super::applier::ApplierScratch;
use super::fallback_lookups::FallbackLookups;
use super::first_looks::flag_looks_of_step;
use super::gsub::Counters;
use super::lookup::{LayoutIndex, Lookups};
use super::plain_starts::PlainStarts;
use super::survey::Survey;
use super::sweep::Sweep;
use crate::api::StepKind;
use crate::buffer::{IndexSet, Mask};
use crate::cache::{Allowance, Budget, Claim, Lazy, Owner};
use crate::context::Context;
use crate::features::{Glyphs, LookupStep, Pause, Stage};

/// Consecutive steps of one group with no pause between them, and the pause that follows them.
#[derive(Debug)]
struct GroupPart {
    group: usize,
    /// A bit for each of the steps.
    bits: u32,
    /// The bits of the steps that are not only for fractions.
    usual_bits: u32,
    pause: Option<Pause>,
    /// The number of the step after it.
    end: usize,
}

/// The scratch memory for applying a run's lookups.
#[derive(Debug, Default)]
pub(crate) struct LookupScratch {
    survey: Survey,
    plain_starts: PlainStarts,
    /// Where the current step may start.
    starts: IndexSet,
    /// The steps of the current part whose first looks have yet to be flagged.
    unflagged: u32,
    applier: ApplierScratch,
}

impl LookupScratch {
    #[inline]
    pub fn start_run(&mut self) {
        self.survey.discard();
        self.applier.counters = Counters::default();
    }

    #[inline(never)]
    fn run_fallback(&mut self, context: &mut Context<'_>, fallback: &FallbackLookups) {
        let lookups = fallback.lookups(context.font.indexed());
        self.survey.discard();
        self.plain_starts.discard();
        for step in fallback.steps() {
            flag_looks_of_step(context.buffer, &lookups, step);
            self.plain_starts.find(&mut self.starts, context.buffer, &lookups.table, step);
            self.run_step(context, &lookups, step);
        }
    }

    #[inline(always)]
    fn run_step(&mut self, context: &mut Context<'_>, lookups: &Lookups<'_>, step: LookupStep) {
        let lookup = (!self.starts.is_empty()).then(|| lookups.get(step.lookup));
        let Some(lookup) = lookup.flatten() else { return };
        let sweep = Sweep { lookups, lookup, step, starts: &self.starts, survey: &mut self.survey };
        sweep.run(context.buffer, context.font, &mut self.applier);
    }
}

/// The steps of GSUB followed by those of GPOS. A group can span both tables, so that one survey
/// serves both.
#[derive(Debug)]
pub(crate) struct Schedule {
    pub layout: Arc<LayoutIndex>,
    steps: Vec<LookupStep>,
    first_gpos_step: usize,
    /// The masks that only the digits around a fraction slash get.
    pub fraction_masks: Mask,
    /// The parts for GSUB, then those for GPOS.
    parts: [Vec<GroupPart>; 2],
    /// The budget for all of the plan's indexes.
    pub budget: Budget,
    grouping: Claim,
    groups: Lazy<Vec<LookupGroup>>,
}

impl Schedule {
    pub fn new(
        layout: Arc<LayoutIndex>,
        gsub: &[Stage],
        gpos: &[Stage],
        fraction_masks: Mask,
        allowance: Allowance,
    ) -> Self {
        let mut steps =
            Vec::with_capacity(gsub.iter().chain(gpos).map(|stage| stage.steps.len()).sum());
        let gsub_parts = add_stages(&mut steps, gsub);
        let first_gpos_step = steps.len();
        let mut parts = [gsub_parts, add_stages(&mut steps, gpos)];
        for (number, _) in
            steps.iter().enumerate().filter(|(_, step)| !step.mask.intersects(!fraction_masks))
        {
            for part in
                parts.iter_mut().flatten().filter(|part| part.group == number / STEPS_PER_GROUP)
            {
                part.usual_bits &= !(1 << (number % STEPS_PER_GROUP));
            }
        }
        Self {
            layout,
            steps,
            first_gpos_step,
            fraction_masks,
            parts,
            budget: allowance.budget(Owner::Plan),
            grouping: Claim::default(),
            groups: Lazy::default(),
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = (TableKind, LookupStep)> {
        let table =
            |number| if number < self.first_gpos_step { TableKind::Gsub } else { TableKind::Gpos };
        self.steps.iter().enumerate().map(move |(number, &step)| (table(number), step))
    }

    /// Whether a step applies only to the digits around a fraction slash.
    pub fn is_for_fractions(&self, step: LookupStep) -> bool {
        !step.mask.intersects(!self.fraction_masks)
    }

    /// Runs the steps of GSUB. `hook` is the script shaper's.
    #[inline]
    pub fn substitute(
        &self,
        context: &mut Context<'_>,
        scratch: &mut LookupScratch,
        fallback: Option<&FallbackLookups>,
        hook: impl Fn(Pause, &mut Context<'_>) -> Glyphs,
    ) {
        let (groups, lookups) =
            (self.groups(context), self.layout.lookups(TableKind::Gsub, context.font.indexed()));
        context.buffer.note_state_before(0);
        for part in &self.parts[TableKind::Gsub as usize] {
            self.run_part(&lookups, part, groups, context, scratch);
            let Some(pause) = part.pause.filter(|_| context.buffer.limits.hold()) else { continue };
            if hook(pause, context) == Glyphs::Changed {
                scratch.survey.discard();
                context.buffer.note_state_before(part.end);
            }
            debug_assert!(!context.buffer.limits.hold() || context.buffer.is_as_noted());
            if let Some(fallback) = fallback.filter(|fallback| fallback.pause == pause) {
                scratch.run_fallback(context, fallback);
            }
            context.report(|| StepKind::Pass("script rules"));
        }
    }

    /// Runs the steps of GPOS.
    #[inline]
    pub fn position(&self, context: &mut Context<'_>, scratch: &mut LookupScratch) {
        let (groups, lookups) =
            (self.groups(context), self.layout.lookups(TableKind::Gpos, context.font.indexed()));
        for part in &self.parts[TableKind::Gpos as usize] {
            self.run_part(&lookups, part, groups, context, scratch);
        }
    }

    #[inline]
    fn run_part(
        &self,
        lookups: &Lookups<'_>,
        part: &GroupPart,
        groups: Option<&Vec<LookupGroup>>,
        context: &mut Context<'_>,
        scratch: &mut LookupScratch,
    ) {
        if part.bits & 1 != 0 {
            scratch.survey.discard();
        }
        let steps = if context.buffer.contents.has_fractions { part.bits } else { part.usual_bits };
        let group = groups.and_then(|groups| groups.get(part.group));
        scratch.unflagged = if context.buffer.wants_concat_flags() { steps } else { 0 };
        if steps & scratch.survey.live_steps().unwrap_or(u32::MAX) != 0 {
            self.run_steps(lookups, (part.group, steps), group, context, scratch);
        }
        if let Some(group) = group {
            group.flag_looks(scratch.unflagged, context.buffer, self, lookups.face);
        }
    }

    #[inline(never)]
    fn run_steps(
        &self,
        lookups: &Lookups<'_>,
        (number, mut pending): (usize, u32),
        group: Option<&LookupGroup>,
        context: &mut Context<'_>,
        scratch: &mut LookupScratch,
    ) {
        scratch.plain_starts.discard();
        while let ready @ 1.. = pending & scratch.survey.live_steps().unwrap_or(u32::MAX)
            && context.buffer.limits.hold()
        {
            // Steps before the first live one are skipped for good.
            let bit = ready & ready.wrapping_neg();
            pending &= bit.wrapping_neg();
            let index = number * STEPS_PER_GROUP + bit.trailing_zeros() as usize;
            let step = self.steps[index];
            let (LookupScratch { survey, plain_starts, starts, .. }, buffer) =
                (&mut *scratch, &mut *context.buffer);
            match (group, survey.live_steps()) {
                (None, _) => {
                    flag_looks_of_step(buffer, lookups, step);
                    plain_starts.find(starts, buffer, &lookups.table, step);
                }
                (_, Some(_)) => {
                    starts.fill_from_bits(survey.column(), bit.trailing_zeros());
                    if !step.mask.is_shared() {
                        starts.retain(|index| buffer.slots()[index].mask.intersects(step.mask));
                    }
                }
                (Some(group), None) if group.masked_singles & bit != 0 => {
                    buffer.limits.spend(buffer.len());
                    starts.fill(buffer.slots(), |slot| slot.mask.intersects(step.mask));
                }
                (Some(group), None) => {
                    group.update(survey, buffer, starts, lookups.face);
                    continue;
                }
            }
            // Flagging can be deferred until the glyphs change, so that one pass covers many steps.
            if scratch.unflagged != 0
                && !scratch.starts.is_empty()
                && lookups.table.kind() == TableKind::Gsub
                && let Some(group) = group
            {
                let so_far = bit | (bit - 1);
                group.flag_looks(scratch.unflagged & so_far, context.buffer, self, lookups.face);
                scratch.unflagged &= !so_far;
            }
            context.buffer.probe.step = index as u32;
            scratch.run_step(context, lookups, step);
            pending ^= bit;
            if context.is_traced()
                && let Some(lookup) = lookups.get(step.lookup)
            {
                context.report(|| describe(lookups.table.kind(), &step, lookup.kind));
            }
        }
    }

    #[inline]
    fn groups(&self, context: &mut Context<'_>) -> Option<&Vec<LookupGroup>> {
        let groups = self.groups.get().or_else(|| self.make_groups(context));
        // A slot with every feature off is context only if it has a flag, so flagging cannot be
        // deferred.
        groups.filter(|_| {
            !(context.buffer.contents.has_features_off && context.buffer.wants_concat_flags())
        })
    }

    #[inline(never)]
    fn make_groups(&self, context: &mut Context<'_>) -> Option<&Vec<LookupGroup>> {
        (context.buffer.is_hot && self.grouping.take()).then_some(())?;
        self.groups.get_or_build(|| {
            let steps: Vec<_> = self.steps().collect();
            let group = |steps| LookupGroup::new(steps, self, context.font.indexed());
            steps.chunks(STEPS_PER_GROUP).map(group).collect()
        })
    }
}

/// Appends the steps of some stages, and cuts them into parts.
fn add_stages(steps: &mut Vec<LookupStep>, stages: &[Stage]) -> Vec<GroupPart> {
    let (mut parts, mut start) = (Vec::with_capacity(stages.len()), steps.len());
    for (number, stage) in stages.iter().enumerate() {
        steps.extend_from_slice(&stage.steps);
        if stage.pause.is_none() && number + 1 < stages.len() {
            continue;
        }
        while start < steps.len() {
            let end = steps.len().min((start + 1).next_multiple_of(STEPS_PER_GROUP));
            parts.push(GroupPart::of(start..end));
            start = end;
        }
        match parts.last_mut().filter(|part| part.pause.is_none()) {
            Some(part) => part.pause = stage.pause,
            None => parts.extend(
                stage
                    .pause
                    .map(|pause| GroupPart { pause: Some(pause), ..GroupPart::of(start..start) }),
            ),
        }
    }
    parts
}

impl GroupPart {
    fn of(steps: Range<usize>) -> Self {
        let bits = ((1 << steps.len()) - 1) << (steps.start % STEPS_PER_GROUP);
        Self {
            group: steps.start / STEPS_PER_GROUP,
            bits,
            usual_bits: bits,
            pause: None,
            end: steps.end,
        }
    }
}

fn describe(table: TableKind, step: &LookupStep, kind: LookupKind) -> StepKind {
    let table = Tag::new(if table == TableKind::Gsub { b"GSUB" } else { b"GPOS" });
    StepKind::Lookup { table, index: step.lookup, feature: step.feature, lookup_type: kind.name() }
}
