//! Runs a plan's steps in order, with the script shaper's pauses between them.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::tables::layout::TableKind;

use super::window::{Lookout, STEPS_PER_WINDOW, Window};
use super::{Applier, Step};
use crate::buffer::Mask;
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
                self.budget.reserve(size_of_val(self.steps.as_slice()))?;
                let window = |steps| Window::new(steps, context.font.indexed(), &self.budget);
                Some(self.steps.chunks(STEPS_PER_WINDOW).map(window).collect())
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
                let mut starts = lookups.starts(lookup, &font.indexed().budget);
                Applier::new(context.buffer, font, lookups, step, lookup).sweep(&mut starts);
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
        let (face, budget) = (font.indexed(), &*self.budget);
        let lookups = face.lookups(self.table);
        // The window that the slots' candidates are for, and their union.
        let mut surveyed = None;
        let mut masks = RunMasks::default();
        for Leg { steps, pause } in &self.legs {
            if !steps.is_empty() {
                let number = steps.start / STEPS_PER_WINDOW;
                let first = number * STEPS_PER_WINDOW;
                let window = &windows[number];
                let mut lookout = Lookout { window, face, lookups, budget, live: 0, bit: 0 };
                match surveyed {
                    Some((surveyed, live)) if surveyed == number => lookout.live = live,
                    _ => lookout.survey(context.buffer),
                }
                let mut pending = (1 << (steps.end - first)) - (1 << (steps.start - first));
                while pending & lookout.live != 0 && context.buffer.limits.hold() {
                    let bit = (pending & lookout.live).trailing_zeros();
                    (lookout.bit, pending) = (1 << bit, pending & u32::MAX << bit << 1);
                    let step = self.steps[first + bit as usize];
                    if masks.have(step.mask, context)
                        && let Some(lookup) = lookups.get(step.lookup)
                    {
                        Applier::new(context.buffer, font, lookups, step, lookup)
                            .sweep(&mut lookout);
                    }
                }
                surveyed = Some((number, lookout.live));
            }
            if !context.buffer.limits.spend(context.buffer.len()) {
                return;
            }
            if let Some(pause) = *pause {
                masks = RunMasks::default();
                if shaper.pause(pause, context) == Glyphs::Changed {
                    surveyed = None;
                }
            }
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
