//! Shapes runs in memory that it keeps, and counts their work.

use alloc::vec::Vec;

use aksara_font::GlyphId;

use crate::api::{EditGlyph, FontCallbacks, Glyph, Options, Run, ShapeError, Step, Tally, Text};
use crate::buffer::{Buffer, make_room, write_glyphs};
use crate::context::{Context, Tracer};
use crate::face::{PlanCache, ShapingFont};
use crate::font::RunFont;
use crate::fused::{JointCache, shape_fused};
use crate::pipeline::{PassScratch, run_passes};
use crate::plan::PlanKey;
use crate::script::SelectShaper;
use crate::text::{decode, remap_slots};

/// Up to this many code units, the fused pass takes each for a character if it has the room.
const SHORT_TEXT: usize = 4096;

/// The glyphs of the latest run. Those of earlier runs are overwritten and never dropped, so a
/// loop that writes glyphs need not test for room.
#[derive(Debug, Default)]
pub(crate) struct Output {
    room: Vec<Glyph>,
    count: usize,
}

impl Output {
    #[inline]
    pub fn glyphs(&self) -> &[Glyph] {
        &self.room[..self.count]
    }

    pub fn replace(&mut self, glyphs: Vec<Glyph>) {
        (self.count, self.room) = (glyphs.len(), glyphs);
    }

    #[inline(always)]
    fn resize(&mut self, count: usize) -> &mut [Glyph] {
        if self.room.len() < count {
            self.grow(count);
        }
        self.count = count;
        &mut self.room[..count]
    }

    #[cold]
    fn grow(&mut self, count: usize) {
        make_room(&mut self.room, count);
        self.room.resize(self.room.capacity(), Glyph::blank(GlyphId::NOTDEF));
    }
}

/// The memory that shaping works in.
#[derive(Debug)]
pub struct Engine {
    pub(crate) select: SelectShaper,
    pub(crate) plans: PlanCache,
    pub(crate) buffer: Buffer,
    scratch: PassScratch,
    joints: JointCache,
    pub(crate) output: Output,
    /// Of the runs that have been parts of longer texts.
    pub(crate) tally: Tally,
    /// The tally when the current batch began.
    batch_start: Tally,
}

impl Engine {
    pub fn new(select: SelectShaper) -> Self {
        let (plans, buffer, scratch, joints, output, tally, batch_start) = Default::default();
        Self { select, plans, buffer, scratch, joints, output, tally, batch_start }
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

    pub fn took_fused_pass(&self) -> bool {
        self.buffer.is_empty() && self.output.count != 0
    }

    /// Shapes a run of a batch into a list that the caller keeps.
    pub fn shape_owned(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Vec<Glyph>, ShapeError> {
        self.check_batch()?;
        let glyphs = self.shape_counted(font, text, options)?.glyphs.to_vec();
        self.check_batch().map(|()| glyphs)
    }

    /// Shapes a part of a longer text, and adds it to the tally.
    pub(crate) fn shape_counted(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        let outcome =
            self.shape(font, text, options, None, None).map(|run| (run.script, run.direction));
        self.tally.add(&self.buffer.limits, self.output.count);
        outcome.map(|(script, direction)| Run { glyphs: self.output.glyphs(), script, direction })
    }

    pub fn shape(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
        callbacks: Option<&dyn FontCallbacks>,
        trace: Option<&mut dyn FnMut(&Step<'_>)>,
    ) -> Result<Run<'_>, ShapeError> {
        if text.is_too_long() {
            return Err(ShapeError::TextTooLong);
        }
        let key @ PlanKey { script, direction, .. } =
            PlanKey { callbacks, ..font.plan_key(text, options) };
        let plan = self.plans.get(font, &key, self.select);
        if plan.features.is_too_large {
            return Err(ShapeError::TooManyLookups);
        }

        let font = &RunFont { own: font, callbacks };
        self.buffer.pace.start_run(text.unit_count());
        plan.schedule.wear.serve(text.unit_count());
        if let Some(fused) = plan.fused.as_ref().filter(|_| {
            trace.is_none()
                && (plan.strategy.lent_kerning.is_none()
                    || !callbacks.is_some_and(|lent| lent.kerning(&[], &mut [])))
        }) && let Some(index) =
            fused.index(&plan.schedule, font.indexed(), text.unit_count(), &mut self.buffer.pace)
        {
            let length = if text.unit_count() <= self.output.room.len().min(SHORT_TEXT) {
                text.unit_count()
            } else {
                text.character_count()
            };
            if let Some(count) = shape_fused(
                (index, &plan.schedule),
                (font, options),
                text,
                (&mut self.buffer, &mut self.joints),
                self.output.resize(length),
            ) {
                let glyphs = self.output.resize(count);
                if !direction.is_forward() {
                    glyphs.reverse();
                }
                return Ok(Run { glyphs: self.output.glyphs(), script, direction });
            }
        }

        let mask = plan.features.initial_mask | plan.font_mirroring;
        self.buffer.start(options, direction, |slots| {
            let flags = decode(text, slots, font.characters(), mask);
            callbacks.map_or(flags, |callbacks| flags | remap_slots(slots, font, callbacks))
        });
        let mut is_backward = false;
        if !self.buffer.is_empty() {
            let tracer = trace.map(|callback| Tracer::new(callback));
            let context = &mut Context { buffer: &mut self.buffer, font, options, tracer };
            is_backward = run_passes(context, plan, &mut self.scratch);
            self.buffer.pace.end_run(self.buffer.limits.work_done());
            self.buffer.limits.check()?;
        }
        write_glyphs(&self.buffer, is_backward, self.output.resize(self.buffer.len()));
        Ok(Run { glyphs: self.output.glyphs(), script, direction })
    }
}
