//! Shapes runs in memory that it keeps, and counts their work.

use alloc::vec::Vec;

use aksara_font::{GlyphId, Tag};

use crate::api::{
    EditGlyph, FontCallbacks, Glyph, Limits, Options, Questions, Run, ShapeError, Step, Tally, Text,
};
use crate::buffer::{Buffer, make_room, write_glyphs};
use crate::context::{Context, Tracer};
use crate::face::{PlanCache, ShapingFont};
use crate::font::RunFont;
use crate::pipeline::{PassScratch, apply_rules, finish_run, start_run};
use crate::plan::{Choices, PlanKey};
use crate::script::SelectShaper;
use crate::text::number_clusters;
use crate::units::{Shaping, UnitScratch};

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

/// The heat of a character that has yet to be shaped. A long first run builds the indexes at once.
const HEAT_PER_CHARACTER: usize = 2;

/// The work that each feature setting counts as, in each run of a batch.
const FEATURE_WORK: u64 = 64;

/// The memory that shaping works in.
#[derive(Debug)]
pub struct Engine {
    pub(crate) select: SelectShaper,
    pub(crate) plans: PlanCache,
    pub(crate) buffer: Buffer,
    scratch: PassScratch,
    units: UnitScratch,
    /// The length of the latest run, if units served it. The buffer then says nothing about it.
    served: Option<usize>,
    pub(crate) output: Output,
    /// Of the runs that have been parts of longer texts.
    pub(crate) tally: Tally,
    /// The tally when the current batch began.
    batch_start: Tally,
}

impl Engine {
    pub fn new(select: SelectShaper) -> Self {
        let (plans, buffer, scratch, units, output, tally, batch_start) = Default::default();
        Self { select, plans, buffer, scratch, units, served: None, output, tally, batch_start }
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
        (self.limits().work_done(), self.tally.work - self.batch_start.work)
    }

    pub fn took_units(&self) -> bool {
        self.served.is_some()
    }

    /// Whether the latest run has dependencies that its flags do not show.
    pub(crate) fn is_entangled(&self) -> bool {
        self.served.is_none() && self.buffer.clusters.is_entangled
    }

    /// What the latest run has left of its limits.
    fn limits(&self) -> Limits {
        self.served.map_or(self.buffer.limits, |length| {
            let mut limits = Limits::for_text(length);
            limits.spend(length);
            limits
        })
    }

    /// What the plan for a run chooses, and makes of some features.
    pub fn choices(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
        tags: &[Tag],
    ) -> Choices {
        let key = font.plan_key(text.units().validated(), options);
        self.plans.get(font, &key, self.select).choices(font, &key, tags)
    }

    /// Shapes a run of a batch, and fails if the batch is over its limits.
    pub fn shape_in_batch(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<&[Glyph], ShapeError> {
        self.check_batch()?;
        self.shape_counted(font, text, options)?;
        self.check_batch().map(|()| self.output.glyphs())
    }

    /// Shapes a part of a longer text, and adds it to the tally.
    pub(crate) fn shape_counted(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        let outcome =
            self.shape(font, text, options, None, None).map(|run| Run { glyphs: &[], ..run });
        self.tally.add(&self.limits(), self.output.count);
        self.tally.work += FEATURE_WORK * options.features.len() as u64;
        outcome.map(|run| Run { glyphs: self.output.glyphs(), ..run })
    }

    pub fn shape(
        &mut self,
        font: &ShapingFont,
        text: Text<'_>,
        options: &Options,
        callbacks: Option<&dyn FontCallbacks>,
        trace: Option<&mut dyn FnMut(&Step<'_>)>,
    ) -> Result<Run<'_>, ShapeError> {
        let units = text.units().validated();
        let end = text.end().filter(|_| !units.is_too_long()).ok_or(ShapeError::TextTooLong)?;
        let ascending_end =
            if text.is_plain() { Some(end) } else { text.end_of_ascending_clusters() };
        let key @ PlanKey { script, direction, .. } =
            PlanKey { callbacks, ..font.plan_key(units, options) };
        let (plan, store, table) = self.plans.get_with_units(font, &key, self.select);
        if plan.features.is_too_large {
            return Err(ShapeError::TooManyLookups);
        }

        let font = &RunFont::new(font, callbacks);
        let is_hot = plan.add_heat(|| units.character_count() * HEAT_PER_CHARACTER);
        let kerns_by_callbacks = plan.strategy.callback_kerning.is_some()
            && font.answering(Questions::KERNING).is_some();
        if let Some(end) = plan.unit_kind.and(ascending_end)
            && trace.is_none()
            && !kerns_by_callbacks
            && is_hot
            && let (buffer, scratch) = (&mut self.buffer, &mut self.scratch)
            && let run = &mut (Shaping { plan, font, options, buffer, scratch })
            && let Some(count) =
                store.shape(table, (&text, units), run, (&mut self.units, &mut self.output.room))
        {
            self.served = Some(units.unit_count());
            let glyphs = self.output.resize(count);
            if !text.is_plain() {
                let cluster = text.numbering();
                glyphs.iter_mut().for_each(|glyph| glyph.cluster = cluster(glyph.cluster));
            }
            if !direction.is_forward() {
                glyphs.reverse();
            }
            return Ok(Run { glyphs, script, direction, end });
        }

        (self.served, self.buffer.is_hot) = (None, is_hot);
        start_run(&mut self.buffer, units, plan, font, options);
        let (mut neighbours, mut end) = ([&options.before, &options.after], end);
        let own_neighbours;
        if !text.is_plain() {
            own_neighbours = text.neighbours(options);
            neighbours = own_neighbours.each_ref();
            self.buffer.clusters.are_irregular = ascending_end.is_none();
            let greatest = number_clusters(self.buffer.slots_mut(), &text);
            end = ascending_end.unwrap_or(greatest.saturating_add(1));
        }
        let mut is_backward = false;
        if !self.buffer.is_empty() {
            let tracer = trace.map(|callback| Tracer::new(callback));
            let context =
                &mut Context { buffer: &mut self.buffer, font, options, neighbours, tracer };
            is_backward = apply_rules(context, plan, &mut self.scratch)
                && finish_run(context, plan, &mut self.scratch);
            plan.add_heat(|| self.buffer.limits.work_done() as usize);
            self.buffer.limits.check()?;
        }
        write_glyphs(&self.buffer, is_backward, self.output.resize(self.buffer.len()));
        Ok(Run { glyphs: self.output.glyphs(), script, direction, end })
    }
}
