//! The passes that turn text into glyphs, in order.

use alloc::vec::Vec;

use crate::api::{CodeUnits, Feature, GlyphFlags, Ignorables, Options, Questions, StepKind};
use crate::buffer::{Buffer, CharFlags, IndexSet, Slot};
use crate::context::{Context, Phase};
use crate::fallback::size_stand_ins;
use crate::font::RunFont;
use crate::kern::kern_by_callbacks;
use crate::ot::{LookupScratch, apply_maximum};
use crate::plan::Plan;
use crate::position::{
    add_horizontal_origins, resolve_attachments, slant, start_from_metrics, zero_mark_advances,
};
use crate::script::{Conventions, MarkAdvances};
use crate::text::{
    decode, feature_ranges, graphemes, ignorables, normalize, orientation, remap_slots,
};

/// The scratch memory of the passes, other than the buffer.
#[derive(Debug, Default)]
pub(crate) struct PassScratch {
    lookups: LookupScratch,
    places: IndexSet,
    pens: Vec<i64>,
}

/// Fills the buffer with a slot for each character.
#[inline(always)]
pub(crate) fn start_run(
    buffer: &mut Buffer,
    text: CodeUnits<'_>,
    plan: &Plan,
    font: &RunFont<'_>,
    options: &Options,
) {
    buffer.start(options, plan.direction, |slots| {
        let flags = decode(text, slots, font.characters(), plan.initial_mask());
        let deferred = || plan.conventions.normalization.always_splits();
        font.callbacks.map_or(flags, |_| flags | remap_slots(slots, font, deferred()))
    });
}

/// Applies the script's and the font's rules to a non-empty run. Returns whether the run is within
/// its limits, and so can be finished.
#[inline(never)]
pub(crate) fn apply_rules(
    context: &mut Context<'_>,
    plan: &Plan,
    scratch: &mut PassScratch,
) -> bool {
    scratch.lookups.start_run();
    prepare_text(context, plan);
    set_masks(context, plan);
    substitute(context, plan, &mut scratch.lookups);
    context.buffer.limits.hold().then(|| position(context, plan, scratch)).is_some()
}

/// Computes the glyphs' final positions. Returns whether the slots are left in reverse visual
/// order.
#[inline(never)]
pub(crate) fn finish_run(
    context: &mut Context<'_>,
    plan: &Plan,
    scratch: &mut PassScratch,
) -> bool {
    settle_offsets(context, scratch);
    if let Some(fallback) = plan.strategy.fallback_marks {
        fallback.apply(context);
    }
    let is_backward = settle_glyphs(context, plan);
    if plan.postprocesses {
        plan.shaper.postprocess(context);
        context.report_end_of(Phase::Finished, "script rules");
    }
    is_backward
}

/// Finishes a run that is in `phase`, and leaves out every pass that a trace would show as a later
/// step. Returns whether the slots are left in the reverse of visual order.
pub(crate) fn finish_early(
    context: &mut Context<'_>,
    plan: &Plan,
    phase: Phase,
    scratch: &mut PassScratch,
) -> bool {
    if phase <= Phase::Substitution {
        take_metrics(context);
    }
    if phase <= Phase::Advances
        && plan.strategy.mark_advances == MarkAdvances::ZeroBeforePositioning
    {
        zero_marks(context, plan);
    }
    if phase <= Phase::Positioning {
        settle_advances(context, plan);
        settle_offsets(context, scratch);
    }
    settle_glyphs(context, plan)
}

#[inline]
fn prepare_text(context: &mut Context<'_>, plan: &Plan) {
    graphemes::form_clusters(context);
    if plan.is_against_script {
        orientation::turn_to_script_direction(context.buffer);
    }
    plan.shaper.preprocess(context);
    if !plan.direction.is_forward() && context.buffer.has(CharFlags::MIRRORS) {
        orientation::mirror_characters(context, plan.font_mirroring);
    }
    if plan.uses_vertical_forms {
        orientation::use_vertical_forms(context);
    }
    let Conventions { normalization, reorders_lone_marks, .. } = plan.conventions;
    normalize(context, &plan.shaper, normalization, reorders_lone_marks);
    context.report(|| StepKind::Pass("character map"));
}

#[inline]
fn set_masks(context: &mut Context<'_>, plan: &Plan) {
    if context.buffer.has(CharFlags::SEQUENCE) {
        plan.fractions.inspect(|fractions| fractions.apply(context.buffer));
    }
    plan.shaper.set_masks(context);
    if !context.options.features.iter().all(Feature::is_global) {
        feature_ranges::apply(context.buffer, &context.options.features, &plan.features);
    }
}

#[inline]
fn substitute(context: &mut Context<'_>, plan: &Plan, scratch: &mut LookupScratch) {
    let Some(morx) = &plan.strategy.morx else {
        let pause = |pause, context: &mut Context<'_>| plan.shaper.pause(pause, context);
        return plan.schedule.substitute(context, scratch, plan.shaper.fallback_lookups(), pause);
    };
    morx.apply(context);
    // Apple's kerning tables expect to see where glyphs were deleted, and GPOS does not.
    if plan.strategy.gpos {
        context.buffer.remove_deleted();
    }
}

#[inline]
fn position(context: &mut Context<'_>, plan: &Plan, scratch: &mut PassScratch) {
    let strategy = &plan.strategy;
    take_metrics(context);
    context.report_end_of(Phase::Advances, "advances");

    if strategy.mark_advances == MarkAdvances::ZeroBeforePositioning {
        zero_marks(context, plan);
        context.report(|| StepKind::Pass("mark advances"));
    }
    if strategy.gpos {
        plan.schedule.position(context, &mut scratch.lookups);
    }
    if let Some(kerning) = &strategy.kerning {
        kerning.apply(context, &mut scratch.places);
    }
    if let Some((callbacks, mask)) =
        context.font.answering(Questions::KERNING).zip(strategy.callback_kerning)
    {
        kern_by_callbacks(context.buffer, callbacks, mask, &mut scratch.places);
        context.report(|| StepKind::Pass("kerning"));
    }
    if let Some(tracking) = strategy.tracking {
        tracking.apply(context);
    }
    if let Some(suggestions) = &plan.justification {
        suggestions.lookups(context.font).iter().for_each(|lookup| apply_maximum(context, lookup));
        context.report(|| StepKind::Pass("justification"));
    }
    settle_advances(context, plan);
}

#[inline(always)]
fn take_metrics(context: &mut Context<'_>) {
    start_from_metrics(context);
    if context.buffer.has(CharFlags::STAND_IN) {
        size_stand_ins(context);
    }
}

#[inline(always)]
fn zero_marks(context: &mut Context<'_>, plan: &Plan) {
    let hang = plan.strategy.marks_hang && context.buffer.direction.is_forward();
    zero_mark_advances(context.buffer, hang);
}

#[inline(always)]
fn settle_advances(context: &mut Context<'_>, plan: &Plan) {
    if plan.strategy.mark_advances == MarkAdvances::ZeroAfterPositioning {
        zero_marks(context, plan);
    }
    let hides = context.options.ignorables == Ignorables::Hide;
    if hides && context.buffer.has(CharFlags::IGNORABLE) {
        ignorables::zero_widths(context.buffer);
    }
}

#[inline(always)]
fn settle_offsets(context: &mut Context<'_>, scratch: &mut PassScratch) {
    if context.buffer.contents.has_attachments {
        resolve_attachments(context.buffer, &mut scratch.places, &mut scratch.pens);
    }
    if context.font.instance().synthetic_slant() != 0.0 {
        slant(context);
    }
    if let Some(callbacks) = context.font.answering(Questions::HORIZONTAL_ORIGINS) {
        add_horizontal_origins(context.buffer, callbacks, -1);
    }
}

#[inline(always)]
fn settle_glyphs(context: &mut Context<'_>, plan: &Plan) -> bool {
    let mut is_backward = !context.buffer.direction.is_forward();
    let has_ignorables = context.buffer.has(CharFlags::IGNORABLE);
    if has_ignorables && context.buffer.wants_concat_flags() {
        // Nearly any rule looks past them, and which rules do can depend on distant text.
        ignorables::for_each(context.buffer, |slot, _| slot.flags |= GlyphFlags::UNSAFE_TO_CONCAT);
    }
    let blank = has_ignorables.then(|| ignorables::blank_glyph(context)).flatten();
    let deletes_ignorables =
        has_ignorables && blank.is_none() && context.options.ignorables != Ignorables::Preserve;
    // Which neighbour takes over a deleted glyph's text depends on the order.
    if is_backward
        && (plan.postprocesses || deletes_ignorables || context.buffer.has(CharFlags::DELETED))
    {
        context.buffer.reverse(0..context.buffer.len());
        is_backward = false;
    }
    context.buffer.remove_deleted();
    if let Some(glyph) = context.options.missing_selector_glyph {
        ignorables::show_idle_selectors(context.buffer, glyph);
    }
    if let Some(blank) = blank {
        ignorables::for_each(context.buffer, |slot, _| slot.glyph = blank);
    } else if deletes_ignorables {
        context.buffer.delete_all(Slot::is_ignorable);
    }
    is_backward
}
