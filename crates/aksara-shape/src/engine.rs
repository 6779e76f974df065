//! Shapes runs in memory that it keeps, and counts their work.

use aksara_font::Tag;

use crate::api::{
    CodeUnits, FontCallbacks, Glyph, Limits, Options, Questions, Run, ShapeError, Step, Tally, Text,
};
use crate::buffer::{Buffer, Output, write_glyphs};
use crate::context::Context;
use crate::face::{PlanCache, ShapingFont};
use crate::font::RunFont;
use crate::pipeline::{PassScratch, apply_rules, finish_run, start_run};
use crate::plan::{Choices, PlanKey};
use crate::script::SelectShaper;
use crate::text::number_clusters;
use crate::tracing::run_traced;
use crate::units::{Shaping, UnitScratch};

/// The heat of a character that has yet to be shaped. A long first run builds the indexes at once.
const HEAT_PER_CHARACTER: usize = 2;

/// The work that each feature setting counts as, in each run of a batch.
const FEATURE_WORK: u64 = 64;

/// The memory that shaping works in.
#[derive(Debug)]
pub struct Engine {
    pub(crate) select: SelectShaper,
    pub(crate) plans: PlanCache,
    buffer: Buffer,
    scratch: PassScratch,
    units: UnitScratch,
    /// The length of the latest run, if units served it. The buffer then says nothing about it.
    served: Option<usize>,
    output: Output,
    /// The work and growth of all the runs that have been shaped in batches.
    tally: Tally,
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

    fn check_batch(&self) -> Result<(), ShapeError> {
        self.tally.check_since(self.batch_start)
    }

    /// The work of the latest run and of the latest batch, in the units of its limit.
    pub fn work_done(&self) -> (u64, u64) {
        (self.limits().work_done(), self.tally.work - self.batch_start.work)
    }

    pub fn took_units(&self) -> bool {
        self.served.is_some()
    }

    /// What the latest run has left of its limits.
    fn limits(&self) -> Limits {
        self.served.map_or(self.buffer.limits, |length| {
            let mut limits = Limits::for_text(length);
            limits.spend(length.saturating_add(self.units.costly_work));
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
        let outcome = self.shape(font, text, options, None, None).map(drop);
        self.tally.add(&self.limits(), self.output.glyphs().len());
        self.tally.work += FEATURE_WORK * options.features.len() as u64;
        outcome.and_then(|()| self.check_batch()).map(|()| self.output.glyphs())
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
        let (buffer, scratch) = (&mut self.buffer, &mut self.scratch);
        let run = &mut Shaping { plan, font, options, buffer, scratch };
        if let Some(end) = plan.unit_kind.and(ascending_end)
            && trace.is_none()
            && !kerns_by_callbacks
            && is_hot
            && let Some(count) =
                store.shape(table, (&text, units), run, (&mut self.units, &mut self.output))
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

        (self.served, run.buffer.is_hot) = (None, is_hot);
        let end = run_pipeline(run, (&text, units), ascending_end, trace, &mut self.output)?;
        Ok(Run { glyphs: self.output.glyphs(), script, direction, end })
    }
}

/// Shapes a run with all the passes, and returns the end of its clusters. That is `ascending_end`, if
/// they ascend.
#[inline(never)]
fn run_pipeline(
    run: &mut Shaping<'_>,
    (text, units): (&Text<'_>, CodeUnits<'_>),
    ascending_end: Option<u32>,
    trace: Option<&mut dyn FnMut(&Step<'_>)>,
    output: &mut Output,
) -> Result<u32, ShapeError> {
    let Shaping { plan, font, options, .. } = *run;
    let buffer = &mut *run.buffer;
    start_run(buffer, units, plan, font, options);
    let (mut neighbours, mut greatest) = ([&options.before, &options.after], 0);
    let own_neighbours;
    if !text.is_plain() {
        own_neighbours = text.neighbours(options);
        neighbours = own_neighbours.each_ref();
        buffer.clusters.are_irregular = ascending_end.is_none();
        greatest = number_clusters(buffer.slots_mut(), text);
    }
    let mut is_backward = false;
    if !buffer.is_empty() {
        let context = &mut Context { buffer, font, options, neighbours, tracer: None };
        is_backward = match trace {
            None => {
                apply_rules(context, plan, run.scratch) && finish_run(context, plan, run.scratch)
            }
            Some(callback) => run_traced(context, plan, run.scratch, callback),
        };
        plan.add_heat(|| buffer.limits.work_done() as usize);
        buffer.limits.check()?;
    }
    write_glyphs(buffer, is_backward, output.resize(buffer.len()));
    Ok(ascending_end.unwrap_or(greatest.saturating_add(1)))
}
