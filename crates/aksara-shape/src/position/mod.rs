//! Gives each glyph its advance and offset.

mod attachments;
pub(crate) mod fallback_marks;
pub(crate) mod kern;

use aksara_font::internal::round;
use aksara_font::internal::tables::layout::TableKind;

use crate::buffer::{Buffer, CharFlags, GlyphClass, Position};
use crate::layout::apply_maximum;
use crate::options::Ignorables;
use crate::plan::Plan;
use crate::script::{Context, MarkAdvances};
use crate::text::{ignorables, spaces};
use crate::trace::StepKind;

#[inline]
pub(crate) fn position(context: &mut Context<'_>, plan: &Plan) {
    let strategy = &plan.strategy;
    start_from_metrics(context);
    if context.buffer.summary.contains(CharFlags::STAND_IN) {
        spaces::size_stand_ins(context);
    }
    context.report(|| StepKind::Pass("advances"));

    let marks_hang = strategy.marks_hang && context.buffer.direction.is_forward();
    if strategy.mark_advances == MarkAdvances::ZeroBeforePositioning {
        zero_mark_advances(context.buffer, marks_hang);
        context.report(|| StepKind::Pass("mark advances"));
    }
    if strategy.gpos {
        plan.schedule.run(TableKind::Gpos, context, &*plan.shaper);
    }
    if let Some(kerning) = &strategy.kerning {
        kerning.apply(context);
    }
    if let Some(tracking) = strategy.tracking {
        tracking.apply(context);
    }
    if let Some(suggestions) = &plan.justification {
        suggestions.lookups(context.font).iter().for_each(|lookup| apply_maximum(context, lookup));
        context.report(|| StepKind::Pass("justification"));
    }
    if strategy.mark_advances == MarkAdvances::ZeroAfterPositioning {
        zero_mark_advances(context.buffer, marks_hang);
    }
    let hides = context.options.ignorables == Ignorables::Hide;
    if hides && context.buffer.summary.contains(CharFlags::IGNORABLE) {
        ignorables::zero_widths(context.buffer);
    }
    if context.buffer.has_attachments {
        attachments::resolve(context.buffer);
    }
    if context.font.instance().synthetic_slant() != 0.0 {
        slant(context);
    }
    if let Some(fallback) = strategy.fallback_marks {
        fallback.apply(context);
    }
}

#[inline(never)]
fn start_from_metrics(context: &mut Context<'_>) {
    let (font, direction) = (context.font, context.buffer.direction);
    let (slots, positions) = context.buffer.slots_and_positions();
    let mut classes = GlyphClass::UNCLASSIFIED;
    let glyphs = slots.iter().map(|slot| {
        classes = classes.union(slot.class);
        slot.glyph
    });
    let advancing = |x_advance| Position { x_advance, ..Position::default() };
    if !direction.is_horizontal() {
        positions.extend(glyphs.map(|glyph| {
            let (x, y) = font.v_origin(glyph);
            let (x_offset, y_offset) = (x.wrapping_neg(), y.wrapping_neg());
            Position { y_advance: font.v_advance(glyph), x_offset, y_offset, ..Position::default() }
        }));
    } else if font.has_plain_advances() {
        let (advances, scale) = (font.face().hmtx().advances(), font.instance().horizontal_scale());
        positions.extend(glyphs.map(|glyph| advancing(scale.apply(advances(glyph).into()))));
    } else {
        let advances = font.remembered_h_advances();
        positions.extend(glyphs.map(|glyph| advancing(advances(glyph))));
    }
    context.buffer.classes = classes;
}

#[inline]
fn zero_mark_advances(buffer: &mut Buffer, hang: bool) {
    if !buffer.classes.is_mark() {
        return;
    }
    let (slots, positions) = buffer.slots_and_positions();
    for (_, position) in slots.iter().zip(positions).filter(|(slot, _)| slot.class.is_mark()) {
        zero_advance(position, hang);
    }
}

/// A mark that is to `hang` is drawn where its advance would have ended at the pen.
#[inline]
fn zero_advance(position: &mut Position, hang: bool) {
    if hang {
        position.x_offset = position.x_offset.wrapping_sub(position.x_advance);
        position.y_offset = position.y_offset.wrapping_sub(position.y_advance);
    }
    (position.x_advance, position.y_advance) = (0, 0);
}

/// Moves raised glyphs sideways, so that they stay on their slanted bases.
fn slant(context: &mut Context<'_>) {
    if context.buffer.direction.is_horizontal() {
        let slant = context.font.instance().slant_xy();
        for position in &mut context.buffer.positions {
            let shift = round(slant * position.y_offset as f32);
            position.x_offset = position.x_offset.wrapping_add(shift);
        }
    }
}
