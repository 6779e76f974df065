//! The passes that make glyphs of a text, in order.

use alloc::vec::Vec;

use aksara_font::tables::layout::TableKind;
use aksara_unicode::Script;

use crate::buffer::{Buffer, CharFlags};
use crate::font::ScaledFont;
use crate::limits::ShapeError;
use crate::options::{Direction, Options};
use crate::output::{self, Glyph};
use crate::plan::{EVERYWHERE, Plan, PlanCache, PlanKey};
use crate::position::position;
use crate::script::{Context, SelectShaper};
use crate::text::{Text, graphemes, ignorables, normalize, orientation};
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
}

impl Engine {
    pub fn new(select: SelectShaper) -> Self {
        Self { select, plans: PlanCache::default(), buffer: Buffer::default(), glyphs: Vec::new() }
    }

    /// Shapes into a list that the caller keeps, which saves copying the glyphs.
    pub fn shape_owned(
        &mut self,
        font: &ScaledFont,
        text: Text<'_>,
        options: &Options,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let kept = core::mem::take(&mut self.glyphs);
        let outcome = self.shape(font, text, options, None).map(drop);
        let glyphs = core::mem::replace(&mut self.glyphs, kept);
        outcome.map(|()| glyphs)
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

        let mask = plan.features.initial_mask | plan.font_mirroring;
        self.buffer.start(options, direction, |slots| text.fill(slots, font.characters(), mask));
        let mut is_backward = false;
        if !self.buffer.is_empty() {
            let tracer = trace.map(|callback| Tracer::new(callback));
            let context = &mut Context { buffer: &mut self.buffer, font, options, tracer };
            prepare_text(context, plan);
            set_masks(context, plan);
            substitute(context, plan);
            context.buffer.limits.check()?;
            position(context, plan);
            is_backward = finish(context, plan);
            context.buffer.limits.check()?;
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
    for feature in context.options.features.iter().filter(|feature| !feature.is_global()) {
        let field = plan.features.field(feature.tag());
        let (bits, range) = (field.encode(feature.value()), feature.range());
        context.buffer.limits.spend(context.buffer.len());
        // A later setting for the whole run has left the feature with no bit of its own.
        context.buffer.forbids_short_cuts |= field == EVERYWHERE;
        for slot in context.buffer.slots_mut().iter_mut().filter(|s| range.contains(&s.cluster)) {
            slot.mask = slot.mask & !field | bits;
        }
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
