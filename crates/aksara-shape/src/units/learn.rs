//! Learns the characters, units and sizes that a table has not met.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::TableKind;

use super::callbacks::Recorder;
use super::characters::{Bonds, Character};
use super::credit::Expense;
use super::edges::{Contact, EdgeClass, Edges};
use super::inventory::{Unit, UnitId};
use super::joints::{Joint, KerningId};
use super::kerning::Site;
use super::looks::Looks;
use super::sizes::{Drawing, Shift};
use super::solo::{Shaping, Solo};
use super::stand_ins::choose_stand_in;
use super::table::UnitTable;
use crate::api::{BuiltInData, Glyph, GlyphFlags, UnicodeData};
use crate::buffer::{CharFlags, MOST_UNIT_GLYPHS, Notes, Sighting, Slot, is_safe_length};
use crate::cache::pair;
use crate::font::{RunFont, ScaledFont};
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
        if Character::affects_distant_glyphs(character, binding) {
            self.characters.insert(code, Character::REFUSED)?;
            return None;
        }
        let own =
            Character::new(self.inventory.add_character(character)?, character, slot.info, binding);
        self.characters.insert(code, own)?;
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
            choose_stand_in(&mut self.inventory, (unit, edges), self.settings.encoding);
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

    #[inline(always)]
    pub(super) fn joint(&mut self, edges: [EdgeClass; 2], run: &mut Shaping<'_>) -> Option<Joint> {
        self.joints.known.get(pair(edges[0].0, edges[1].0)).or_else(|| {
            self.afford(Expense::Lookup)?;
            self.joints.learn(edges, &self.rules, run)
        })
    }

    /// The trailing class of a unit, with the rules that the joint before it leaves open.
    #[inline(always)]
    pub(super) fn trailing_after(&mut self, joint: Joint, own: EdgeClass) -> Option<EdgeClass> {
        self.joints.known_trailing_after(joint, own).or_else(|| {
            self.afford(Expense::Lookup)?;
            self.joints.add_carried(joint.carried(), own)
        })
    }

    /// Shapes a unit that has not been met, and finds its edges.
    #[inline(never)]
    pub(super) fn learn_unit(&mut self, unit: UnitId, run: &mut Shaping<'_>) -> Option<()> {
        let notes = self.shape_alone(unit, run, true)?;
        if self.sizes.is_current(run.font) {
            self.sizes.current.set_glyphs(unit, &self.glyphs, notes);
        }
        self.note_unit(unit, run)?;
        self.inventory.units[unit.index()].plain_glyph = self.find_plain_glyph(run);
        Some(())
    }

    /// The glyph of a unit that has just been shaped, if it is a plain one, such as most ligatures.
    fn find_plain_glyph(&mut self, run: &Shaping<'_>) -> Option<u16> {
        let (UnitKind::Characters, &[Glyph { id, cluster: 0, flags, .. }]) =
            (self.kind, &*self.glyphs)
        else {
            return None;
        };
        let slot = run.buffer.slots().first()?;
        let rows =
            self.rules.meet(Sighting::of(slot), &run.plan.schedule.layout, run.font.indexed())?;
        let is_plain = flags == self.plain_flags(run.buffer.probe.notes)
            && !run.buffer.probe.notes.contains(Notes::NEEDS_RUN)
            && !self.rules.applies_alone(rows)
            && !slot.class.is_mark()
            && !slot.info.is(CharFlags::MARK)
            && !run.buffer.has(CharFlags::STAND_IN | CharFlags::IGNORABLE);
        u32::from(id).try_into().ok().filter(|_| is_plain)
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

    /// Shapes a unit at the run's size and returns its notes. If it `is_new`, this also finds the contacts
    /// of its rules.
    #[inline(never)]
    fn shape_alone(&mut self, unit: UnitId, run: &mut Shaping<'_>, is_new: bool) -> Option<Notes> {
        let (characters, Unit { form, notes: known, .. }) =
            (self.inventory.characters(unit), self.inventory[unit]);
        let (length, words) = (characters.len(), usize::from(self.rules.word_count()));
        // Where units are joined groups, the pipeline takes several times as long for a character.
        let words = if self.uniting.contains(Bonds::JOINS) { words / 4 } else { words };
        self.afford(Expense::Shaping { length, words })?;
        let Shaping { plan, font, options, .. } = *run;
        let recorder = self.settings.has_callbacks().then(|| Recorder::new(font));
        let font = &RunFont::new(font.own, recorder.as_ref().map(|own| own as _));
        run.buffer.is_hot = self.kind != UnitKind::Characters
            || self.extremes.total_work > PIPELINE_PRICE
            || font.indexed().allowance.is_eager;

        let Self { rules, pairs, contacts, callbacks, glyphs, settings, extremes, .. } = self;
        contacts.iter_mut().for_each(Vec::clear);
        let solo = Solo { characters: &characters, form, encoding: settings.encoding, font };
        solo.shape(run, glyphs, |buffer| {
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

        let (buffer, glyph_count) = (&mut *run.buffer, glyphs.len());
        if let Some(recorder) = &recorder
            && (recorder.has_uncheckable_query()
                || is_new && !callbacks.note_questions(unit, recorder, glyph_count))
        {
            buffer.probe.notes |= Notes::NEEDS_RUN;
        }
        let (work, notes) = (buffer.limits.work_done(), buffer.probe.notes | known);
        extremes.total_work += work;
        if !notes.contains(Notes::NEEDS_RUN) {
            let lengths = buffer.probe.states.iter().map(|state| state.glyphs.len());
            let most_work = &mut self.inventory.units[unit.index()].work;
            *most_work = work.try_into().unwrap_or(u16::MAX).max(*most_work);
            extremes.most_work = extremes.most_work.max(*most_work);
            extremes.most_glyphs =
                lengths.fold(extremes.most_glyphs.max(characters.len()), usize::max);
        }
        Some(notes)
    }

    /// The flags of a plain unit, before those of its joints.
    #[inline(always)]
    fn plain_flags(&self, notes: Notes) -> GlyphFlags {
        match notes.contains(Notes::STARTS_UNFLAGGED) {
            true => GlyphFlags::empty(),
            false => self.settings.wanted_flags & GlyphFlags::UNSAFE_TO_CONCAT,
        }
    }

    /// The drawing of a unit, if it is plain.
    #[inline(always)]
    pub(super) fn plain_drawing(
        &self,
        unit: UnitId,
        advance_of: impl Fn(GlyphId) -> i32,
    ) -> Option<Drawing> {
        let Unit { plain_glyph, notes, .. } = self.inventory[unit];
        let advance = Some(advance_of(plain_glyph?.into())).filter(|&own| is_safe_length(own))?;
        Some(Drawing::simple(plain_glyph?, self.plain_flags(notes), advance, notes))
    }

    /// A unit at the current size. It is drawn if it is not yet.
    #[inline(always)]
    pub(super) fn draw(&mut self, unit: UnitId, run: &mut Shaping<'_>) -> Option<&Drawing> {
        if self.sizes.current.drawing(unit).is_none() {
            self.draw_anew(unit, run)?;
        }
        self.sizes.current.drawings.get(unit.index())
    }

    #[inline(never)]
    fn draw_anew(&mut self, unit: UnitId, run: &mut Shaping<'_>) -> Option<()> {
        let has_callbacks = self.settings.has_callbacks();
        let advance_of = |glyph| if has_callbacks { 0 } else { run.font.own.h_advance(glyph) };
        match self.plain_drawing(unit, advance_of) {
            Some(drawing) => self.sizes.current.set_drawing(unit, drawing),
            None => {
                let notes = self.shape_alone(unit, run, false)?;
                self.sizes.current.set_glyphs(unit, &self.glyphs, notes);
            }
        }
        Some(())
    }

    /// A kerning at the size of a font, unless it is too long to add safely.
    #[inline]
    pub(super) fn scaled_shift(&self, id: KerningId, font: &ScaledFont) -> Option<Shift> {
        let kerning = self.joints.kerning(id)?;
        let [offset, advance] = kerning.scaled(font);
        let flags = kerning.flags & (self.settings.wanted_flags.shown() | GlyphFlags::IN_DOUBT);
        let Site { distance, dependents, .. } = kerning.site;
        (is_safe_length(offset) && is_safe_length(advance)).then_some(Shift {
            flags,
            distance,
            dependents,
            offset,
            advance,
        })
    }

    /// Scales a kerning to the current size, if it is not yet.
    #[inline]
    pub(super) fn draw_shift(&mut self, id: KerningId, run: &Shaping<'_>) -> Option<()> {
        if !self.sizes.current.has_shift(id) {
            let shift = self.scaled_shift(id, run.font)?;
            self.sizes.current.set_shift(id, shift);
        }
        Some(())
    }
}
