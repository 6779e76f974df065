//! Learns the characters, units and sizes that a table has not met.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::TableKind;

use super::callbacks::Recorder;
use super::characters::{Bonds, Character};
use super::credit::Expense;
use super::edges::{Contact, Edges};
use super::inventory::{Unit, UnitId};
use super::joints::KerningId;
use super::looks::Looks;
use super::sizes::{Drawing, Shift};
use super::solo::{Shaping, Solo};
use super::table::UnitTable;
use crate::api::{BuiltInData, GlyphFlags, UnicodeData};
use crate::buffer::{CharFlags, MOST_UNIT_GLYPHS, Notes, Sighting, Slot, is_safe_length};
use crate::font::RunFont;
use crate::ot::flag_looks_of_step;
use crate::script::UnitKind;
use crate::text::stays_missing;

/// The work of shaping units after which the pipeline builds its own indexes. Simple text needs so few
/// units shaped that it may never pay for them.
const PIPELINE_PRICE: u64 = 1500;

/// The kinds of unkerned glyph whose edges are remembered.
const MOST_UNKERNED: usize = 16;

impl UnitTable {
    /// A character, unless no unit can hold it.
    #[inline(always)]
    pub(super) fn character(&mut self, code: u32, run: &mut Shaping<'_>) -> Option<Character> {
        let known = self.characters.get(code);
        if known.unit == UnitId::NONE { self.learn_character(code, run) } else { Some(known) }
    }

    #[inline(never)]
    fn learn_character(&mut self, code: u32, run: &mut Shaping<'_>) -> Option<Character> {
        let Some(character) = char::from_u32(code) else {
            return self.character(char::REPLACEMENT_CHARACTER.into(), run);
        };
        (!self.characters.get(code).leading.contains(Bonds::IS_REFUSED)).then_some(())?;
        self.afford(Expense::Lookup)?;
        let slot = run.font.characters().look_up(character).put_in(Slot::default(), character);
        let binding = run.plan.shaper.binding(character, slot.info);
        if Character::acts_from_afar(character, binding) {
            self.characters.set(code, Character::REFUSED);
            return None;
        }
        let own =
            Character::new(self.inventory.add_character(character)?, character, slot.info, binding);
        self.characters.set(code, own)?;
        if binding.is_empty() && self.is_left_alone(&slot, run) {
            self.learn_plain(own.unit, Slot { mask: run.plan.initial_mask(), ..slot }, run);
        }
        Some(own)
    }

    /// Whether the passes over text leave a character alone, if it has no marks.
    fn is_left_alone(&self, slot: &Slot, run: &Shaping<'_>) -> bool {
        let (info, plan) = (slot.info, run.plan);
        let is_notdef = || {
            run.options.missing_glyph == GlyphId::NOTDEF
                && stays_missing(slot.character, run.font)
                && !(self.settings.has_callbacks()
                    && BuiltInData.decompose(slot.character).is_some())
        };
        self.kind == UnitKind::Characters
            && !info.is(CharFlags::CONTINUATION | CharFlags::IGNORABLE)
            && !slot.class.is_mark()
            && (plan.direction.is_forward() || !info.is(CharFlags::MIRRORS))
            && (!info.is(CharFlags::MISSING) || is_notdef())
    }

    /// Learns a character without shaping it, if no step can apply to its glyph.
    fn learn_plain(&mut self, unit: UnitId, slot: Slot, run: &mut Shaping<'_>) -> Option<()> {
        let Shaping { plan, font, .. } = *run;
        let (layout, face) = (&*plan.schedule.layout, font.indexed());
        let rows = self.rules.meet(Sighting::of(&slot), layout, face)?;
        (!self.rules.applies_alone(rows)).then_some(())?;
        // Thousands of ideographs have the same edges.
        let is_unkerned =
            self.pairs.ignores(&slot, &self.rules.kerning, &layout.lookups(TableKind::Gpos, face));
        let is_shared = is_unkerned && !self.settings.wants_concat_flags();
        let edges = match self.unkerned.iter().find(|own| is_shared && own.0 == rows) {
            Some(&(_, edges)) => edges,
            None => {
                self.find_plain_contacts(slot, run)?;
                let edges = self.note_unit(unit, run)?;
                self.unkerned.extend(
                    (is_shared && self.unkerned.len() < MOST_UNKERNED).then_some((rows, edges)),
                );
                edges
            }
        };
        self.inventory.edges[unit.index()] = edges;
        self.inventory.units[unit.index()].plain_glyph = u32::from(slot.glyph).try_into().ok();
        if self.settings.has_callbacks() {
            let recorder = Recorder::new(font);
            recorder.ask_about(slot.character, !plan.direction.is_forward());
            self.callbacks.note_questions(unit, &recorder, 1);
        }
        if is_unkerned
            && self.rules.is_only_context(rows)
            && !slot.info.is(CharFlags::MISSING)
            && plan.strategy.fallback_marks.is_none()
            && !self.rules.takes_marks(slot.glyph, face)
        {
            self.choose_stand_in(unit, edges);
        }
        Some(())
    }

    /// Leaves in the probe and the contacts what shaping a plain character would.
    fn find_plain_contacts(&mut self, slot: Slot, run: &mut Shaping<'_>) -> Option<()> {
        let Shaping { plan, font, options, .. } = *run;
        let (layout, face, buffer) = (&*plan.schedule.layout, font.indexed(), &mut *run.buffer);
        buffer.start(options, plan.direction, |slots| {
            slots.push(slot);
            slot.info.flags()
        });
        buffer.probe.clear();
        buffer.probe.add_state([&[slot], &[]], 0, 0);
        if buffer.wants_concat_flags() {
            buffer.probe.is_on = true;
            for (table, step) in plan.schedule.steps() {
                let lookups = layout.lookups(table, face);
                let glyphs = lookups
                    .get(step.lookup)
                    .filter(|_| slot.mask.intersects(step.mask))
                    .and_then(|own| lookups.glyphs(own));
                if glyphs.is_none_or(|glyphs| glyphs.may_start_at(slot.glyph)) {
                    flag_looks_of_step(buffer, &lookups, step);
                }
            }
            buffer.probe.is_on = false;
            buffer.probe.notes |= Notes::ONE_CLUSTER;
            buffer.probe.notes.set(Notes::STARTS_UNFLAGGED, buffer[0].flags.is_empty());
        }
        self.contacts.iter_mut().for_each(Vec::clear);
        let is_passed = self.rules.find_edges(&buffer.probe, (layout, face), &mut self.contacts)?;
        buffer.probe.notes.set(Notes::STARTS_PASSED, is_passed);
        let kerning = (self.rules.kerning.as_slice(), self.rules.word_count());
        self.pairs.add_contacts(kerning, buffer, (plan, font), &mut self.contacts)?;
        buffer.limits.hold().then_some(())
    }

    /// Shapes a unit that has not been met, and returns its edges.
    #[inline(never)]
    pub(super) fn learn_unit(&mut self, unit: UnitId, run: &mut Shaping<'_>) -> Option<Edges> {
        self.shape_alone(unit, run, true)?;
        self.note_unit(unit, run)
    }

    /// Keeps what the probe has noted of a unit, and classifies its edges.
    fn note_unit(&mut self, unit: UnitId, run: &Shaping<'_>) -> Option<Edges> {
        let (probe, own) = (&run.buffer.probe, &mut self.inventory.units[unit.index()]);
        (own.notes, own.resizing) = (probe.notes, probe.resizing);
        Contact::add_for_script(probe, own.form.is_tied(), &mut self.contacts);
        if self.settings.wants_concat_flags() {
            if probe.notes & (Notes::STARTS_UNFLAGGED | Notes::NEEDS_RUN) == Notes::STARTS_UNFLAGGED
            {
                self.rules.open_backtracks(
                    probe,
                    (&run.plan.schedule.layout, run.font.indexed()),
                    &mut self.contacts[1],
                )?;
            }
            let looks = Looks::of_unit(
                probe.notes,
                self.contacts.each_ref().map(Vec::as_slice),
                &self.rules,
            );
            self.contacts
                .iter_mut()
                .zip(looks)
                .for_each(|(edge, looks)| edge.push(looks.to_contact()));
        }
        let edges = self.joints.classify(&self.contacts);
        self.is_full |= edges.is_none();
        self.inventory.edges[unit.index()] = edges?;
        edges
    }

    /// Draws a unit at the current size. If it `is_new`, this also finds the contacts of its rules.
    #[inline(never)]
    fn shape_alone(&mut self, unit: UnitId, run: &mut Shaping<'_>, is_new: bool) -> Option<()> {
        let (characters, Unit { form, notes: known, is_merged, .. }) =
            (self.inventory.characters(unit), self.inventory[unit]);
        let (length, words) = (characters.len(), self.rules.word_count().into());
        self.afford(Expense::Shaping { length, words, is_merged })?;
        let Shaping { plan, font, options, .. } = *run;
        let recorder = self.settings.has_callbacks().then(|| Recorder::new(font));
        let font = &RunFont::new(font.own, recorder.as_ref().map(|own| own as _));
        run.buffer.is_hot = self.kind != UnitKind::Characters
            || self.extremes.total_work > PIPELINE_PRICE
            || font.indexed().allowance.is_eager;

        let Self { rules, pairs, contacts, callbacks, sizes, settings, extremes, .. } = self;
        let start = sizes.current.glyphs.len();
        contacts.iter_mut().for_each(Vec::clear);
        let solo = Solo { characters: &characters, form, encoding: settings.encoding, font };
        solo.shape(run, &mut sizes.current.glyphs, |buffer| {
            if !is_new || buffer.len() > MOST_UNIT_GLYPHS {
                return;
            }
            let found =
                rules.find_edges(&buffer.probe, (&plan.schedule.layout, font.indexed()), contacts);
            buffer.probe.notes.set(Notes::STARTS_PASSED, found == Some(true));
            let kerning = (rules.kerning.as_slice(), rules.word_count());
            if found
                .and_then(|_| pairs.add_contacts(kerning, buffer, (plan, font), contacts))
                .is_none()
            {
                buffer.probe.notes |= Notes::NEEDS_RUN;
            }
            if recorder.is_some() {
                callbacks.note_anchorings(unit, buffer, plan, options);
            }
        });

        let (buffer, glyph_count) = (&mut *run.buffer, sizes.current.glyphs.len() - start);
        if let Some(recorder) = &recorder
            && (recorder.is_stumped()
                || is_new && !callbacks.note_questions(unit, recorder, glyph_count))
        {
            buffer.probe.notes |= Notes::NEEDS_RUN;
        }
        let (work, notes) = (buffer.limits.work_done(), buffer.probe.notes | known);
        extremes.total_work += work;
        if !notes.contains(Notes::NEEDS_RUN) {
            let lengths = buffer.probe.states.iter().map(|state| state.glyphs.len());
            extremes.most_work = extremes.most_work.max(work);
            extremes.most_glyphs =
                lengths.fold(extremes.most_glyphs.max(characters.len()), usize::max);
        }
        sizes.current.set_glyphs(unit, start, notes);
        Some(())
    }

    fn draw_plain(&mut self, unit: UnitId, run: &Shaping<'_>) -> Option<()> {
        let Unit { plain_glyph, notes, .. } = self.inventory[unit];
        let advance = match self.settings.has_callbacks() {
            true => 0,
            false => run.font.own.h_advance(plain_glyph?.into()),
        };
        is_safe_length(advance).then_some(())?;
        let flags = match notes.contains(Notes::STARTS_UNFLAGGED) {
            true => GlyphFlags::empty(),
            false => self.settings.wanted_flags & GlyphFlags::UNSAFE_TO_CONCAT,
        };
        self.sizes.current.set_drawing(unit, Drawing::simple(plain_glyph?, flags, advance, notes));
        Some(())
    }

    /// Draws a unit at the current size, if it is not yet.
    #[inline]
    pub(super) fn draw(&mut self, unit: UnitId, run: &mut Shaping<'_>) -> Option<()> {
        if !self.sizes.current.has_drawing(unit) {
            self.draw_plain(unit, run).or_else(|| self.shape_alone(unit, run, false))?;
        }
        Some(())
    }

    /// Scales a kerning to the current size, if it is not yet.
    #[inline]
    pub(super) fn draw_shift(&mut self, id: KerningId, run: &Shaping<'_>) -> Option<()> {
        if !self.sizes.current.has_shift(id) {
            let kerning = self.joints.kerning(id)?;
            let [offset, advance] = kerning.scaled(run.font);
            (is_safe_length(offset) && is_safe_length(advance)).then_some(())?;
            let shown =
                self.settings.wanted_flags | GlyphFlags::UNSAFE_TO_BREAK | GlyphFlags::IN_DOUBT;
            let flags = kerning.flags & shown;
            let shift = Shift {
                is_known: true,
                is_simple: kerning.site.distance == 0,
                flags,
                site: kerning.site,
                offset,
                advance,
            };
            self.sizes.current.set_shift(id, shift);
        }
        Some(())
    }
}
