//! The passes that make glyphs of a text, in order.

use alloc::vec::Vec;

use aksara_font::internal::tables::layout::TableKind;
use aksara_unicode::Script;

use crate::buffer::{Buffer, CharFlags};
use crate::font::ScaledFont;
use crate::limits::{ShapeError, Tally};
use crate::options::{Direction, Feature, Options};
use crate::output;
use crate::output::Glyph;
use crate::plan::{Plan, PlanCache, PlanKey};
use crate::position::position;
use crate::script::{Context, SelectShaper};
use crate::text::{Text, feature_ranges, graphemes, ignorables, normalize, orientation};
use crate::trace::{Step, StepKind, Tracer};

/// A shaped run.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    pub(crate) glyphs: &'a [Glyph],
    pub(crate) script: Script,
    pub(crate) direction: Direction,
}

impl<'a> Run<'a> {
    /// The glyphs in the order that they are drawn: from the left, or from the top. In
    /// right-to-left text, the first is therefore from the end of the text.
    #[inline]
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
    }

    /// The script that was given or guessed: `Script::UNKNOWN` if the text has none.
    pub fn script(&self) -> Script {
        self.script
    }

    /// The direction that was given or guessed.
    pub fn direction(&self) -> Direction {
        self.direction
    }
}

/// The memory that shaping works in.
#[derive(Debug)]
pub struct Engine {
    pub(crate) select: SelectShaper,
    pub(crate) plans: PlanCache,
    pub(crate) buffer: Buffer,
    pub(crate) glyphs: Vec<Glyph>,
    /// Of the runs that have been parts of longer texts.
    pub(crate) tally: Tally,
    /// The tally when the current batch began.
    batch_start: Tally,
}

impl Engine {
    pub fn new(select: SelectShaper) -> Self {
        let (plans, buffer, glyphs, tally, batch_start) = Default::default();
        Self { select, plans, buffer, glyphs, tally, batch_start }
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
        font: &ScaledFont,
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
        font: &ScaledFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        let outcome = self.shape(font, text, options, None).map(|run| (run.script, run.direction));
        self.tally.add(&self.buffer.limits, self.buffer.len());
        outcome.map(|(script, direction)| Run { glyphs: &self.glyphs, script, direction })
    }

    pub fn shape(
        &mut self,
        font: &ScaledFont,
        text: Text<'_>,
        options: &Options,
        trace: Option<&mut dyn FnMut(&Step<'_>)>,
    ) -> Result<Run<'_>, ShapeError> {
        if text.is_too_long() {
            return Err(ShapeError::TextTooLong);
        }
        let key @ PlanKey { script, direction, .. } = PlanKey::new(font, text, options);
        let plan = self.plans.get(font, &key, self.select);
        if plan.features.is_too_large {
            return Err(ShapeError::TooManyLookups);
        }

        let mask = plan.features.initial_mask | plan.font_mirroring;
        self.buffer.start(options, direction, |slots| text.fill(slots, font.characters(), mask));
        let mut is_backward = false;
        if !self.buffer.is_empty() {
            let tracer = trace.map(|callback| Tracer::new(callback));
            let context = &mut Context { buffer: &mut self.buffer, font, options, tracer };
            prepare_text(context, plan);
            set_masks(context, plan);
            substitute(context, plan);
            if context.buffer.limits.hold() {
                position(context, plan);
                is_backward = finish(context, plan);
            }
            self.buffer.limits.check()?;
        }
        output::write(&self.buffer, is_backward, &mut self.glyphs);
        Ok(Run { glyphs: &self.glyphs, script, direction })
    }
}

#[inline]
fn prepare_text(context: &mut Context<'_>, plan: &Plan) {
    graphemes::form_clusters(context);
    if plan.is_against_script {
        orientation::turn_to_script_direction(context.buffer);
    }
    plan.shaper.preprocess(context);
    if !plan.direction.is_forward() && context.buffer.summary.contains(CharFlags::MIRRORS) {
        orientation::mirror_characters(context, plan.font_mirroring);
    }
    if plan.uses_vertical_forms {
        orientation::use_vertical_forms(context);
    }
    normalize::normalize(context, &*plan.shaper, &plan.conventions);
    context.report(|| StepKind::Pass("character map"));
}

#[inline]
fn set_masks(context: &mut Context<'_>, plan: &Plan) {
    if context.buffer.summary.contains(CharFlags::SEQUENCE) {
        plan.fractions.inspect(|fractions| fractions.apply(context.buffer));
    }
    plan.shaper.set_masks(context);
    if !context.options.features.iter().all(Feature::is_global) {
        feature_ranges::apply(context.buffer, &context.options.features, &plan.features);
    }
}

#[inline]
fn substitute(context: &mut Context<'_>, plan: &Plan) {
    let Some(morx) = &plan.strategy.morx else {
        return plan.schedule.run(TableKind::Gsub, context, &*plan.shaper);
    };
    morx.apply(context);
    // Apple's kerning tables expect to see where glyphs were deleted, and GPOS does not.
    if plan.strategy.gpos {
        context.buffer.remove_deleted();
    }
}

/// Returns whether the slots are left in the reverse of visual order.
#[inline]
fn finish(context: &mut Context<'_>, plan: &Plan) -> bool {
    let is_backward = !context.buffer.direction.is_forward();
    let summary = context.buffer.summary;
    let unfinished = CharFlags::IGNORABLE | CharFlags::STAND_IN | CharFlags::DELETED;
    if !plan.postprocesses && !summary.intersects(unfinished) {
        return is_backward;
    }
    if is_backward {
        context.buffer.reverse(0..context.buffer.len());
    }
    context.buffer.remove_deleted();
    if let Some(glyph) = context.options.missing_selector_glyph {
        ignorables::show_idle_selectors(context.buffer, glyph);
    }
    if summary.contains(CharFlags::IGNORABLE) {
        ignorables::hide(context);
    }
    plan.shaper.postprocess(context);
    false
}
