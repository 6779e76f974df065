//! Runs a plan's steps in order, with the script shaper's pauses between them.

mod group;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};

use group::{LookupGroup, STEPS_PER_GROUP};

use super::applier::{Applier, ApplierScratch};
use super::fallback_lookups::FallbackLookups;
use super::first_looks::flag_looks_of_step;
use super::gsub::Counters;
use super::lookup::{LayoutIndex, Lookups};
use super::step_glyphs::StepGlyphs;
use super::survey::Survey;
use super::sweep::sweep;
use crate::api::StepKind;
use crate::buffer::{Buffer, IndexSet, Mask};
use crate::cache::{Allowance, Budget, GlyphSet, Heat, Lazy, Owner, Pace, Wear};
use crate::context::Context;
use crate::features::{Glyphs, LookupStep, Pause, Stage};
use crate::font::IndexedFace;

/// The slots that a plan's two tables sweep before it makes groups.
const GROUPS_PRICE: u32 = 1200;

/// Going through the steps costs as much as this many slots, however short the run.
const WORK_PER_RUN: usize = 8;

/// Steps of one group that run with no pause between them, and the pause after them.
#[derive(Debug)]
struct GroupPart {
    group: usize,
    /// A bit for each of the steps.
    bits: u32,
    /// Those of them that are not for fractions alone.
    usual_bits: u32,
    pause: Option<Pause>,
}

/// The memory that a run's lookups work in.
#[derive(Debug, Default)]
pub(crate) struct LookupScratch {
    survey: Survey,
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
        for step in fallback.steps() {
            flag_looks_of_step(context.buffer, &lookups, step);
            find_starts_unsurveyed(&mut self.starts, context.buffer, &lookups, step);
            self.run_step(context, &lookups, step);
        }
    }

    #[inline(always)]
    fn run_step(&mut self, context: &mut Context<'_>, lookups: &Lookups<'_>, step: LookupStep) {
        let Some(lookup) = lookups.get(step.lookup).filter(|_| !self.starts.is_empty()) else {
            return;
        };
        let buffer = &mut *context.buffer;
        let mut applier =
            Applier::new(buffer, context.font, lookups, (step, lookup), &mut self.applier);
        sweep(&mut applier, &mut self.starts, &mut self.survey);
    }
}

/// The steps of GSUB and then of GPOS. A group can have some of each, so that one survey serves
/// both tables.
#[derive(Debug)]
pub(crate) struct Schedule {
    pub layout: Arc<LayoutIndex>,
    steps: Vec<LookupStep>,
    first_gpos_step: usize,
    /// Those of GSUB and of GPOS.
    parts: [Vec<GroupPart>; 2],
    /// For all of the plan's indexes.
    pub budget: Budget,
    pub wear: Wear,
    heat: Heat,
    /// How many steps have what a survey needs to know of their glyphs.
    prepared: AtomicUsize,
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
        let mut steps = Vec::new();
        let gsub_parts = add_stages(&mut steps, gsub);
        let first_gpos_step = steps.len();
        let mut parts = [gsub_parts, add_stages(&mut steps, gpos)];
        for part in parts.iter_mut().flatten() {
            for (bit, step) in
                steps.iter().skip(part.group * STEPS_PER_GROUP).take(STEPS_PER_GROUP).enumerate()
            {
                part.usual_bits &= !(u32::from(!step.mask.intersects(!fraction_masks)) << bit);
            }
        }
        Self {
            layout,
            steps,
            first_gpos_step,
            parts,
            budget: allowance.budget(Owner::Plan),
            wear: Wear::new(allowance),
            heat: Heat::default(),
            prepared: 0.into(),
            groups: Lazy::default(),
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = (TableKind, LookupStep)> {
        let table =
            |number| if number < self.first_gpos_step { TableKind::Gsub } else { TableKind::Gpos };
        self.steps.iter().enumerate().map(move |(number, &step)| (table(number), step))
    }

    /// Adds to the heat of one of the plan's indexes, and says whether to build it now. Its price
    /// is for the index itself, and for what all the plans of a face share. Once that is reached,
    /// each call prepares some steps until all are ready.
    #[inline(never)]
    pub fn is_due(
        &self,
        heat: &Heat,
        work: usize,
        [own_price, shared_price]: [u32; 2],
        face: &IndexedFace,
        pace: &mut Pace,
    ) -> bool {
        let price = own_price + if face.budget.is_in_earnest() { 0 } else { shared_price };
        if !heat.add(work + WORK_PER_RUN, if face.allowance.is_eager { 0 } else { price }) {
            return false;
        }
        for (number, (table, step)) in self.steps().enumerate().skip(self.prepared.load(Relaxed)) {
            if !face.budget.builds_now(pace) {
                return false;
            }
            pace.charge(&face.budget, || {
                StepGlyphs::of(&self.layout.lookups(table, face), step.lookup)
            });
            self.prepared.store(number + 1, Relaxed);
        }
        face.budget.begin_in_earnest();
        heat.claim()
    }

    /// Stops counting the runs so far toward the groups, since the fused pass may take all others.
    pub fn put_off_groups(&self) {
        self.heat.cool();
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
        for part in &self.parts[TableKind::Gsub as usize] {
            self.run_part(&lookups, part, groups, context, scratch);
            let Some(pause) = part.pause.filter(|_| context.buffer.limits.hold()) else { continue };
            if hook(pause, context) == Glyphs::Changed {
                scratch.survey.discard();
            }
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
        while let ready @ 1.. = pending & scratch.survey.live_steps().unwrap_or(u32::MAX)
            && context.buffer.limits.hold()
        {
            // The steps before the first live one are passed over for good.
            let bit = ready & ready.wrapping_neg();
            pending &= bit.wrapping_neg();
            let step = self.steps[number * STEPS_PER_GROUP + bit.trailing_zeros() as usize];
            let (LookupScratch { survey, starts, .. }, buffer) =
                (&mut *scratch, &mut *context.buffer);
            match (group, survey.live_steps()) {
                (None, _) => {
                    flag_looks_of_step(buffer, lookups, step);
                    find_starts_unsurveyed(starts, buffer, lookups, step);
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
                    group.update(survey, buffer, starts, &self.layout, lookups.face);
                    continue;
                }
            }
            // Until glyphs change, the flags of many steps can wait for one pass.
            if scratch.unflagged != 0
                && !scratch.starts.is_empty()
                && lookups.table.kind() == TableKind::Gsub
                && let Some(group) = group
            {
                let so_far = bit | (bit - 1);
                group.flag_looks(scratch.unflagged & so_far, context.buffer, self, lookups.face);
                scratch.unflagged &= !so_far;
            }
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
        // A slot with every feature off is context only if it has a flag, so no flag may wait.
        groups.filter(|_| {
            !(context.buffer.contents.has_features_off && context.buffer.wants_concat_flags())
        })
    }

    #[inline(never)]
    fn make_groups(&self, context: &mut Context<'_>) -> Option<&Vec<LookupGroup>> {
        let (length, pace) = (context.buffer.len(), &mut context.buffer.pace);
        self.is_due(
            &self.heat,
            length,
            [64 + context.font.face().glyph_count() / 128, GROUPS_PRICE],
            context.font.indexed(),
            pace,
        )
        .then_some(())?;
        self.groups.get_or_build(|| {
            let steps: Vec<_> = self.steps().collect();
            let group =
                |steps| LookupGroup::new(steps, &self.layout, context.font.indexed(), &self.budget);
            steps.chunks(STEPS_PER_GROUP).map(group).collect()
        })
    }
}

/// Appends the steps of some stages, and cuts them into parts.
fn add_stages(steps: &mut Vec<LookupStep>, stages: &[Stage]) -> Vec<GroupPart> {
    let (mut parts, mut start) = (Vec::new(), steps.len());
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
                stage.pause.map(|pause| GroupPart { pause: Some(pause), ..GroupPart::of(0..0) }),
            ),
        }
    }
    parts
}

impl GroupPart {
    fn of(steps: Range<usize>) -> Self {
        let bits = ((1 << steps.len()) - 1) << (steps.start % STEPS_PER_GROUP);
        Self { group: steps.start / STEPS_PER_GROUP, bits, usual_bits: bits, pause: None }
    }
}

fn describe(table: TableKind, step: &LookupStep, kind: LookupKind) -> StepKind {
    let table = Tag::new(if table == TableKind::Gsub { b"GSUB" } else { b"GPOS" });
    StepKind::Lookup { table, index: step.lookup, feature: step.feature, lookup_type: kind.name() }
}

/// Finds the glyphs that a step's lookup covers.
#[inline(never)]
fn find_starts_unsurveyed(
    starts: &mut IndexSet,
    buffer: &mut Buffer,
    lookups: &Lookups<'_>,
    step: LookupStep,
) {
    buffer.limits.spend(buffer.len());
    // A lookup that no slot's mask calls for is never opened.
    let is_wanted = buffer.slots().iter().any(|slot| slot.mask.intersects(step.mask));
    match is_wanted.then(|| lookups.get(step.lookup)).flatten() {
        Some(lookup) => {
            let covered = lookups.starts(lookup).map(GlyphSet::test);
            starts.fill(buffer.slots(), |slot| covered.as_ref().is_none_or(|has| has(slot.glyph)));
        }
        None => starts.clear(),
    }
}
