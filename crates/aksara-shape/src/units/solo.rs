//! Shapes a unit alone, in the pipeline.

use alloc::vec::Vec;

use aksara_font::GlyphId;

use super::inventory::Form;
use super::settings::Encoding;
use crate::api::{CodeUnits, EditGlyph, Glyph, GlyphFlags, Neighbours, Options};
use crate::buffer::{
    Buffer, CharFlags, MOST_UNIT_GLYPHS, Notes, Slot, ZWJ, is_safe_length, write_glyphs,
};
use crate::context::Context;
use crate::font::RunFont;
use crate::pipeline::{PassScratch, apply_rules, finish_run, start_run};
use crate::plan::Plan;
use crate::script::UnitKind;

/// The most work that a unit may take. No run of such units can fail the limit on a sweep's pace.
const MOST_UNIT_WORK: u64 = 1 << 15;

/// A run, and the pipeline's memory for any units that it has to learn.
pub(crate) struct Shaping<'a> {
    pub plan: &'a Plan,
    pub font: &'a RunFont<'a>,
    pub options: &'a Options,
    pub buffer: &'a mut Buffer,
    pub scratch: &'a mut PassScratch,
}

/// A unit to shape.
pub(super) struct Solo<'a> {
    pub characters: &'a [char],
    pub form: Form,
    pub encoding: Encoding,
    /// Used in place of the run's font, whose callbacks must not be remembered.
    pub font: &'a RunFont<'a>,
}

impl Solo<'_> {
    /// Puts the unit's glyphs in `glyphs`, in the order of the text, and leaves what was noted in the
    /// buffer's probe. `inspect` gets the buffer before attachments are resolved.
    pub fn shape(
        &self,
        run: &mut Shaping<'_>,
        glyphs: &mut Vec<Glyph>,
        inspect: impl FnOnce(&mut Buffer),
    ) {
        let Shaping { plan, options, .. } = *run;
        self.start(run);
        let neighbours = self.neighbours(plan);
        let (font, neighbours) = (self.font, neighbours.each_ref());
        let context = &mut Context { buffer: run.buffer, font, options, neighbours, tracer: None };
        let is_backward = apply_rules(context, plan, run.scratch).then(|| {
            inspect(context.buffer);
            let is_placed_on_base = |slot: &Slot| {
                plan.strategy.fallback_marks.is_some()
                    && slot.info.is(CharFlags::MARK | CharFlags::BLOCKING)
            };
            if context
                .buffer
                .slots()
                .first()
                .is_none_or(|slot| slot.is_ignorable() || is_placed_on_base(slot))
            {
                context.buffer.probe.notes |= Notes::REACHES_BACK;
            }
            finish_run(context, plan, run.scratch)
        });

        let buffer = &mut *run.buffer;
        glyphs.clear();
        if let Some(is_backward) = is_backward.filter(|_| !needs_run(buffer, options)) {
            glyphs.resize(buffer.len(), Glyph::blank(GlyphId::NOTDEF));
            write_glyphs(buffer, is_backward == plan.direction.is_forward(), glyphs);
            note_glyphs(glyphs, buffer);
        } else {
            buffer.probe.notes |= Notes::NEEDS_RUN;
        }
        (buffer.probe.is_on, buffer.probe.is_tied) = (false, false);
    }

    fn start(&self, run: &mut Shaping<'_>) {
        let buffer = &mut *run.buffer;
        start_run(buffer, CodeUnits::Chars(self.characters), run.plan, self.font, run.options);
        let mut offset = 0;
        for slot in buffer.slots_mut() {
            slot.cluster = offset;
            offset += self.encoding.length_of(slot.character);
        }
        let later = &buffer.slots()[1..];
        let is_one_cluster = later.iter().all(|slot| slot.info.is(CharFlags::CONTINUATION))
            && (later.is_empty() || buffer.cluster_level().groups_graphemes());
        let probe = &mut buffer.probe;
        probe.clear();
        (probe.is_on, probe.is_tied) = (true, self.form.is_tied());
        probe.notes.set(Notes::ONE_CLUSTER, is_one_cluster);
    }

    /// Text that gives the unit's letters their forms.
    fn neighbours(&self, plan: &Plan) -> [Neighbours; 2] {
        let is_cursive = plan.unit_kind == Some(UnitKind::CursiveLetters);
        let before = self.form.intersects(Form::TIED | Form::JOINS_CONTEXT).then_some(ZWJ);
        let after = if self.form.contains(Form::JOINS_NEXT) { ZWJ } else { ' ' };
        [before, Some(after).filter(|_| !self.form.contains(Form::IS_LAST))]
            .map(|own| Neighbours::new(own.into_iter().filter(|_| is_cursive)))
    }
}

/// Whether a unit that has been shaped could have come out otherwise because of distant text.
fn needs_run(buffer: &Buffer, options: &Options) -> bool {
    let probe = &buffer.probe;
    probe.notes.contains(Notes::NEEDS_RUN)
        || !buffer.limits.hold()
        || buffer.limits.work_done() > MOST_UNIT_WORK
        || buffer.len() > MOST_UNIT_GLYPHS
        || buffer.clusters.is_entangled
        || buffer.contents.has_features_off
        // One space that stands in changes the width of others.
        || buffer.has(CharFlags::STAND_IN) && options.invisible_glyph.is_some()
}

fn note_glyphs(glyphs: &mut [Glyph], buffer: &mut Buffer) {
    let mut needs_run =
        !glyphs.iter().flat_map(|glyph| [glyph.x_advance, glyph.x_offset]).all(is_safe_length);
    if buffer.wants_concat_flags() {
        let is_unflagged = |glyph: &Glyph| !glyph.is_unsafe_to_concat();
        let mut later = glyphs.iter().skip_while(|glyph| glyph.cluster == glyphs[0].cluster);
        let starts_unflagged = glyphs.first().is_some_and(is_unflagged);
        // A flag from outside is sure to last only on a first slot that has the least cluster.
        needs_run |=
            later.any(is_unflagged) || starts_unflagged && buffer.probe.starts_out_of_order;
        buffer.probe.notes.set(Notes::STARTS_UNFLAGGED, starts_unflagged);
    }
    // Kerning may still rule a tatweel out, so these flags are settled for the whole run.
    for glyph in glyphs.iter_mut().filter(|glyph| glyph.is_safe_to_insert_tatweel()) {
        glyph.flags.remove(GlyphFlags::UNSAFE_TO_BREAK);
    }
    buffer.probe.notes.set(Notes::NEEDS_RUN, needs_run);
}
