//! Shapes runs in memory that it keeps, and counts their work.

use alloc::vec::Vec;
use core::fmt::Debug;

use crate::api::{Glyph, Options, Run, ShapeError, Step, Tally, Text};
use crate::buffer::{Buffer, write_glyphs};
use crate::context::{Context, Tracer};
use crate::face::{PlanCache, ShapingFont};
use crate::pipeline::{PassScratch, run_passes};
use crate::plan::PlanKey;
use crate::script::SelectShaper;
use crate::text::decode;

/// The memory that shaping works in.
#[derive(Debug)]
pub struct Engine {
    pub(crate) select: SelectShaper,
    pub(crate) plans: PlanCache,
    pub(crate) buffer: Buffer,
    scratch: PassScratch,
    pub(crate) glyphs: Vec<Glyph>,
    /// Of the runs that have been parts of longer texts.
    pub(crate) tally: Tally,
    /// The tally when the current batch began.
    batch_start: Tally,
}

impl Engine {
    pub fn new(select: SelectShaper) -> Self {
        let (plans, buffer, scratch, glyphs, tally, batch_start) = Default::default();
        Self { select, plans, buffer, scratch, glyphs, tally, batch_start }
    }

    /// Starts a batch: runs that together have the limits of one, such as those of a paragraph.
    pub fn start_batch(&mut self) {
        self.batch_start = self.tally;
    }

    pub fn check_batch(&self) -> Result<(), ShapeError> {
        self.tally.check_since(self.batch_start)
    }

    /// The work of the latest run and of the latest batch, in the units of its limit.
    pub fn work_done(&self) -> (u64, u64) {
        (self.buffer.limits.work_done(), self.tally.work - self.batch_start.work)
    }

    /// Shapes a run of a batch into a list that the caller keeps, which saves copying the glyphs.
    pub fn shape_owned(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Vec<Glyph>, ShapeError> {
        self.check_batch()?;
        let kept = core::mem::take(&mut self.glyphs);
        let outcome = self.shape_counted(font, text, options).map(drop);
        let glyphs = core::mem::replace(&mut self.glyphs, kept);
        outcome.and(self.check_batch()).map(|()| glyphs)
    }

    /// Shapes a part of a longer text, and adds it to the tally.
    pub(crate) fn shape_counted(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        let outcome = self.shape(font, text, options, None).map(|run| (run.script, run.direction));
        self.tally.add(&self.buffer.limits, self.buffer.len());
        outcome.map(|(script, direction)| Run { glyphs: &self.glyphs, script, direction })
    }

    pub fn shape(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
        trace: Option<&mut dyn FnMut(&Step<'_>)>,
    ) -> Result<Run<'_>, ShapeError> {
        if text.is_too_long() {
            return Err(ShapeError::TextTooLong);
        }
        let key @ PlanKey { script, direction, .. } = font.plan_key(text, options);
        let plan = self.plans.get(font, &key, self.select);
        if plan.features.is_too_large {
            return Err(ShapeError::TooManyLookups);
        }

        let mask = plan.features.initial_mask | plan.font_mirroring;
        self.buffer.start(options, direction, |slots| decode(text, slots, font.characters(), mask));
        let mut is_backward = false;
        if !self.buffer.is_empty() {
            let tracer = trace.map(|callback| Tracer::new(callback));
            let context = &mut Context { buffer: &mut self.buffer, font, options, tracer };
            is_backward = run_passes(context, plan, &mut self.scratch);
            self.buffer.limits.check()?;
        }
        write_glyphs(&self.buffer, is_backward, &mut self.glyphs);
        Ok(Run { glyphs: &self.glyphs, script, direction })
    }
}
