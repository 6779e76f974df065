//! Runs a plan's steps in order, with the script shaper's pauses between them.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::tables::layout::TableKind;

use super::window::{STEPS_PER_WINDOW, Window};
use super::{Applier, Lookups, Step};
use crate::buffer::{Buffer, Mask};
use crate::index::{Budget, Heat, Lazy};
use crate::plan::{EVERYWHERE, Stage};
use crate::script::{Context, Glyphs, Pause, ScriptShaper};
use crate::trace::StepKind;

/// The glyphs that a plan shapes before it makes windows.
const WINDOW_PRICE: u32 = 600;

/// Steps of one window that run with no pause between them, and the pause after them.
#[derive(Debug)]
struct Leg {
    steps: Range<usize>,
    pause: Option<Pause>,
}

#[derive(Debug)]
pub(crate) struct Schedule {
    table: TableKind,
    steps: Vec<Step>,
    legs: Vec<Leg>,
    budget: Arc<Budget>,
    heat: Heat,
    windows: Lazy<Box<[Window]>>,
}

impl Schedule {
    pub fn new(table: TableKind, stages: &[Stage], budget: Arc<Budget>) -> Self {
        let (mut steps, mut legs, mut start) = (Vec::new(), Vec::new(), 0_usize);
        for (number, stage) in stages.iter().enumerate() {
            steps.extend_from_slice(&stage.steps);
            if stage.pause.is_none() && number + 1 < stages.len() {
                continue;
            }
            loop {
                let end = steps.len().min((start + 1).next_multiple_of(STEPS_PER_WINDOW));
                let is_last = end == steps.len();
                legs.push(Leg { steps: start..end, pause: stage.pause.filter(|_| is_last) });
                start = end;
                if is_last {
                    break;
                }
            }
        }
        Self { table, steps, legs, budget, heat: Heat::default(), windows: Lazy::default() }
    }

    #[inline]
    pub fn run(&self, context: &mut Context<'_>, shaper: &dyn ScriptShaper) {
        // Flags for joining runs come from rules that fail, which windows would never try.
        let is_ordinary = !context.is_traced() && !context.buffer.wants_concat_flags();
        match is_ordinary.then(|| self.windows(context)).flatten() {
            Some(windows) => self.run_by_window(windows, context, shaper),
            None => self.run_by_step(context, shaper),
        }
    }

    #[inline]
    fn windows(&self, context: &Context<'_>) -> Option<&[Window]> {
        let windows = self.windows.get().or_else(|| {
            self.heat.warm(context.buffer.len(), WINDOW_PRICE, &self.budget).then_some(())?;
            self.windows.get_or_build(|| {
                let lookups = context.font.indexed().lookups(self.table);
                let window = |steps| Window::new(steps, lookups, &self.budget);
                self.steps.chunks(STEPS_PER_WINDOW).map(window).collect()
            })
        });
        windows.map(|windows| &**windows)
    }

    /// Sweeps every step, at the glyphs that its lookup covers.
    #[inline(never)]
    fn run_by_step(&self, context: &mut Context<'_>, shaper: &dyn ScriptShaper) {
        let font = context.font;
        let lookups = font.indexed().lookups(self.table);
        for leg in &self.legs {
            let mut masks = RunMasks::default();
            for &step in &self.steps[leg.steps.clone()] {
                let is_wanted = context.buffer.limits.hold() && masks.have(step.mask, context);
                let Some(lookup) = is_wanted.then(|| lookups.get(step.lookup)).flatten() else {
                    continue;
                };
                Applier::new(context.buffer, font, &lookups, step, lookup).sweep_unguided();
                context.report(|| StepKind::lookup(self.table, &step, lookup.kind));
            }
            if let Some(pause) = leg.pause.filter(|_| context.buffer.limits.hold()) {
                let (Glyphs::Changed | Glyphs::Unchanged) = shaper.pause(pause, context);
                context.report(|| StepKind::Pass("script rules"));
            }
        }
    }

    /// Sweeps only the steps that some slot is a candidate for.
    fn run_by_window(
        &self,
        windows: &[Window],
        context: &mut Context<'_>,
        shaper: &dyn ScriptShaper,
    ) {
        let font = context.font;
        let lookups = font.indexed().lookups(self.table);
        let (mut survey, mut masks) = (Survey::None, RunMasks::default());
        for Leg { steps, pause } in &self.legs {
            let (number, start) = (steps.start / STEPS_PER_WINDOW, steps.start % STEPS_PER_WINDOW);
            let mut pending: u32 = ((1 << steps.len()) - 1) << start;
            if start == 0 {
                survey = Survey::None;
            }
            while pending != 0 && context.buffer.limits.hold() {
                let window = &windows[number];
                // Surveys between a row of such steps would cost more than the steps.
                let next = pending.trailing_zeros();
                let blind = match survey {
                    Survey::Current { .. } => None,
                    _ if window.masked_singles >> next & 1 == 0 => None,
                    _ => lookups
                        .substitutes(self.steps[number * STEPS_PER_WINDOW + next as usize].lookup),
                };
                let live = if blind.is_some() {
                    pending
                } else {
                    survey.update(window, context.buffer, &lookups)
                };
                if pending & live == 0 {
                    break;
                }
                let bit = (pending & live).trailing_zeros();
                pending &= u32::MAX << bit << 1;
                let step = self.steps[number * STEPS_PER_WINDOW + bit as usize];
                let lookup = masks.have(step.mask, context).then(|| lookups.get(step.lookup));
                let Some(lookup) = lookup.flatten() else { continue };
                let mut applier = Applier::new(context.buffer, font, &lookups, step, lookup);
                match blind {
                    Some(map) => applier.sweep_substitutes(map, |_| true),
                    None => applier.sweep(1 << bit),
                }
                survey.note(applier.edits);
            }
            if !context.buffer.limits.spend(context.buffer.len()) {
                return;
            }
            if let Some(pause) = *pause {
                masks = RunMasks::default();
                if shaper.pause(pause, context) == Glyphs::Changed {
                    survey = Survey::None;
                }
            }
        }
    }
}

/// How far the slots' candidates can be trusted.
#[derive(Clone, Copy)]
enum Survey {
    None,
    /// They are right, but where edits have unsettled them.
    Edited {
        edits: usize,
    },
    /// They are right, and this is their union.
    Current {
        live: u32,
    },
}

impl Survey {
    /// Brings the candidates up to date, and returns their union.
    #[inline]
    fn update(&mut self, window: &Window, buffer: &mut Buffer, lookups: &Lookups<'_>) -> u32 {
        let live = match *self {
            Self::None => window.survey(buffer, lookups),
            Self::Edited { edits } => window.resurvey(buffer, lookups, edits),
            Self::Current { live } => live,
        };
        *self = Self::Current { live };
        live
    }

    #[inline]
    fn note(&mut self, more: usize) {
        match self {
            Self::Edited { edits } => *edits += more,
            Self::Current { .. } if more != 0 => *self = Self::Edited { edits: more },
            _ => {}
        }
    }
}

/// The union of the slots' masks, found when first needed. Lookups add no bits to it.
#[derive(Default)]
struct RunMasks(Option<Mask>);

impl RunMasks {
    #[inline]
    fn have(&mut self, mask: Mask, context: &Context<'_>) -> bool {
        let union = || context.buffer.slots().iter().fold(Mask::NONE, |all, slot| all | slot.mask);
        mask.intersects(EVERYWHERE) || self.0.get_or_insert_with(union).intersects(mask)
    }
}
