//! Runs a plan's steps in order, with the script shaper's pauses between them.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::internal::tables::layout::TableKind;

use super::window::{STEPS_PER_WINDOW, Survey, Window};
use super::{Applier, Lookups, Step};
use crate::buffer::{Buffer, Mask};
use crate::index::{Budget, Heat, Lazy};
use crate::plan::{EVERYWHERE, Stage};
use crate::script::{Context, Glyphs, Pause, ScriptShaper};
use crate::trace::StepKind;

/// The slots that a plan's two tables sweep before it makes windows.
const WINDOW_PRICE: u32 = 1200;

/// Steps of one window that run with no pause between them, and the pause after them.
#[derive(Debug)]
struct Leg {
    window: usize,
    /// A bit for each of the steps.
    bits: u32,
    pause: Option<Pause>,
}

/// The steps of GSUB and then of GPOS. A window can have some of each, so that one survey serves
/// both tables.
#[derive(Debug)]
pub(crate) struct Schedule {
    steps: Vec<Step>,
    first_gpos_step: usize,
    /// Those of GSUB and of GPOS.
    legs: [Vec<Leg>; 2],
    budget: Arc<Budget>,
    heat: Heat,
    windows: Lazy<Vec<Window>>,
}

impl Schedule {
    pub fn new(gsub: &[Stage], gpos: &[Stage], budget: Arc<Budget>) -> Self {
        let mut steps = Vec::new();
        let gsub_legs = add_stages(&mut steps, gsub);
        let first_gpos_step = steps.len();
        let legs = [gsub_legs, add_stages(&mut steps, gpos)];
        Self {
            steps,
            first_gpos_step,
            legs,
            budget,
            heat: Heat::default(),
            windows: Lazy::default(),
        }
    }

    #[inline]
    pub fn run(&self, table: TableKind, context: &mut Context<'_>, shaper: &dyn ScriptShaper) {
        // Flags for joining runs come from rules that fail, which windows would never try.
        let is_ordinary = !context.is_traced() && !context.buffer.wants_concat_flags();
        let windows = self.windows.get().or_else(|| self.make_windows(context));
        let windows = windows.filter(|_| is_ordinary);
        let mut masks = RunMasks::default();
        for leg in &self.legs[table as usize] {
            match windows {
                _ if leg.bits == 0 => {}
                Some(windows) => {
                    let window = &windows[leg.window];
                    if leg.bits & 1 != 0 {
                        context.buffer.survey = Survey::None;
                    }
                    if window.may_have_work(leg.bits, context.buffer, context.font.indexed()) {
                        self.run_live_steps(table, window, leg, context, &mut masks);
                    }
                }
                None => self.run_every_step(table, leg, context, &mut masks),
            }
            if let Some(pause) = leg.pause.filter(|_| context.buffer.limits.hold()) {
                masks = RunMasks::default();
                if shaper.pause(pause, context) == Glyphs::Changed {
                    context.buffer.survey = Survey::None;
                }
                context.report(|| StepKind::Pass("script rules"));
            }
        }
    }

    #[inline(never)]
    fn make_windows(&self, context: &Context<'_>) -> Option<&Vec<Window>> {
        self.heat.warm(context.buffer.len(), WINDOW_PRICE, &self.budget).then_some(())?;
        self.windows.get_or_build(|| {
            context.font.indexed().budget.make_eager();
            let table = |number| {
                if number < self.first_gpos_step { TableKind::Gsub } else { TableKind::Gpos }
            };
            let steps: Vec<_> =
                self.steps.iter().enumerate().map(|(n, &step)| (table(n), step)).collect();
            let window = |steps| Window::new(steps, context.font.indexed(), &self.budget);
            steps.chunks(STEPS_PER_WINDOW).map(window).collect()
        })
    }

    /// Sweeps each step, at the glyphs that its lookup covers.
    #[inline(never)]
    fn run_every_step(
        &self,
        table: TableKind,
        leg: &Leg,
        context: &mut Context<'_>,
        masks: &mut RunMasks,
    ) {
        let font = context.font;
        let lookups = font.indexed().lookups(table);
        let steps =
            &self.steps[leg.window * STEPS_PER_WINDOW + leg.bits.trailing_zeros() as usize..];
        for &step in &steps[..leg.bits.count_ones() as usize] {
            if context.buffer.limits.hold()
                && masks.have(step.mask, context.buffer)
                && let Some(lookup) = lookups.get(step.lookup)
            {
                Applier::new(context.buffer, font, &lookups, step, lookup).sweep_unguided();
                context.report(|| StepKind::lookup(table, &step, lookup.kind));
            }
        }
    }

    /// Sweeps only the steps that some slot is a candidate for.
    #[inline(never)]
    fn run_live_steps(
        &self,
        table: TableKind,
        window: &Window,
        leg: &Leg,
        context: &mut Context<'_>,
        masks: &mut RunMasks,
    ) {
        let (font, buffer) = (context.font, &mut *context.buffer);
        let lookups: Lookups<'_> = font.indexed().lookups(table);
        let step_at = |bit: u32| self.steps[leg.window * STEPS_PER_WINDOW + bit as usize];
        let mut pending = leg.bits;
        while pending != 0 && buffer.limits.hold() {
            let is_blind = window.needs_no_survey(pending, buffer);
            let blind = is_blind
                .then(|| lookups.substitutes(step_at(pending.trailing_zeros()).lookup))
                .flatten();
            let live =
                if blind.is_some() { pending } else { window.live_steps(buffer, lookups.face) };
            if pending & live == 0 {
                return;
            }
            let bit = (pending & live).trailing_zeros();
            pending &= u32::MAX << bit << 1;
            let step = step_at(bit);
            if masks.have(step.mask, buffer)
                && let Some(lookup) = lookups.get(step.lookup)
            {
                let mut applier = Applier::new(buffer, font, &lookups, step, lookup);
                match blind {
                    Some(map) => applier.sweep_substitutes(map, |_| true),
                    None => applier.sweep(1 << bit),
                }
                let edits = applier.edits;
                buffer.survey.note(edits);
            }
        }
    }
}

/// Appends the steps of some stages, and cuts them into legs.
fn add_stages(steps: &mut Vec<Step>, stages: &[Stage]) -> Vec<Leg> {
    let (mut legs, mut start) = (Vec::new(), steps.len());
    for (number, stage) in stages.iter().enumerate() {
        steps.extend_from_slice(&stage.steps);
        if stage.pause.is_none() && number + 1 < stages.len() {
            continue;
        }
        while start < steps.len() {
            let end = steps.len().min((start + 1).next_multiple_of(STEPS_PER_WINDOW));
            legs.push(Leg::of(start..end));
            start = end;
        }
        match legs.last_mut().filter(|leg| leg.pause.is_none()) {
            Some(leg) => leg.pause = stage.pause,
            None => {
                legs.extend(stage.pause.map(|pause| Leg { pause: Some(pause), ..Leg::of(0..0) }))
            }
        }
    }
    legs
}

impl Leg {
    fn of(steps: Range<usize>) -> Self {
        let bits = ((1 << steps.len()) - 1) << (steps.start % STEPS_PER_WINDOW);
        Self { window: steps.start / STEPS_PER_WINDOW, bits, pause: None }
    }
}

/// The union of the slots' masks, found when first needed. Lookups add no bits to it.
#[derive(Default)]
struct RunMasks(Option<Mask>);

impl RunMasks {
    #[inline]
    fn have(&mut self, mask: Mask, buffer: &Buffer) -> bool {
        let union = || buffer.slots().iter().fold(Mask::NONE, |all, slot| all | slot.mask);
        mask.intersects(EVERYWHERE) || self.0.get_or_insert_with(union).intersects(mask)
    }
}
