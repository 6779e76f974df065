//! Turns the states of a traced run into steps for the caller.

use alloc::vec::Vec;
use core::mem;

use crate::api::{Glyph, Options, Step, StepKind};
use crate::buffer::{Buffer, write_draft};
use crate::context::{Context, Phase, Tracer};
use crate::font::RunFont;
use crate::pipeline::{PassScratch, apply_rules, finish_early, finish_run};
use crate::plan::Plan;

/// Applies the rules and finishes the run, and calls `callback` with each step that changes it.
/// Returns whether the slots are left in the reverse of visual order.
#[cold]
pub(crate) fn run_traced(
    context: &mut Context<'_>,
    plan: &Plan,
    scratch: &mut PassScratch,
    callback: &mut dyn FnMut(&Step<'_>),
) -> bool {
    let Context { font, options, neighbours, .. } = *context;
    let mut recorder = Recorder::new(callback, plan, font, options);
    let tracer = Some(Tracer(&mut |kind, phase, buffer| recorder.record(kind, phase, buffer)));
    let context = &mut Context { buffer: context.buffer, font, options, neighbours, tracer };
    apply_rules(context, plan, scratch) && finish_run(context, plan, scratch)
}

/// Passes on the steps that change a run.
struct Recorder<'a> {
    callback: &'a mut dyn FnMut(&Step<'_>),
    plan: &'a Plan,
    font: &'a RunFont<'a>,
    options: &'a Options,
    /// A copy of the run, which is finished early to find where its glyphs stand.
    copy: Buffer,
    scratch: PassScratch,
    reported: Snapshot,
    latest: Snapshot,
}

/// The two forms of a step's glyphs.
#[derive(Default)]
struct Snapshot {
    raw: Vec<Glyph>,
    placed: Vec<Glyph>,
}

impl<'a> Recorder<'a> {
    fn new(
        callback: &'a mut dyn FnMut(&Step<'_>),
        plan: &'a Plan,
        font: &'a RunFont<'a>,
        options: &'a Options,
    ) -> Self {
        let (copy, scratch, reported, latest) = Default::default();
        Self { callback, plan, font, options, copy, scratch, reported, latest }
    }

    /// Calls the callback if the run has changed since the last call.
    fn record(&mut self, kind: StepKind, phase: Phase, buffer: &Buffer) {
        write_draft(buffer, &mut self.latest.raw);
        if phase == Phase::Finished {
            self.latest.placed.clone_from(&self.latest.raw);
            if !buffer.direction.is_forward() {
                self.latest.raw.reverse();
            }
        } else {
            self.place(phase, buffer);
        }
        let Snapshot { raw, placed } = &self.latest;
        // Resolving attachments changes the raw offsets, and moves nothing.
        let has_raw_change = phase < Phase::Offsets && *raw != self.reported.raw;
        if has_raw_change || *placed != self.reported.placed {
            (self.callback)(&Step { kind, glyphs: raw, placed });
            mem::swap(&mut self.latest, &mut self.reported);
        }
    }

    fn place(&mut self, phase: Phase, buffer: &Buffer) {
        let Self { plan, font, options, .. } = *self;
        self.copy.copy_run(buffer, options);
        let neighbours = [&options.before, &options.after];
        let context =
            &mut Context { buffer: &mut self.copy, font, options, neighbours, tracer: None };
        let is_backward = finish_early(context, plan, phase, &mut self.scratch);
        write_draft(&self.copy, &mut self.latest.placed);
        if is_backward {
            self.latest.placed.reverse();
        }
    }
}
