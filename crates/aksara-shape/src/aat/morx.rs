//! Applies the subtables of `morx` or `mort` in order, 32 to a window.

use alloc::boxed::Box;
use alloc::vec;
use core::cell::Cell;
use core::mem;

use aksara_font::GlyphId;
use aksara_font::tables::aat::DELETED_GLYPH;
use aksara_font::tables::aat::lookup::Lookup;
use aksara_font::tables::aat::morx::{Morx, Subtable};
use aksara_font::tables::layout::TableKind;
use aksara_unicode::GeneralCategory;

use super::features::{Enabled, FlagRanges, Request, Settings};
use super::index::{MorxTable, Remembered, WINDOW};
use super::machine::{Drive, Machine};
use super::{contextual, insertion, ligature, rearrangement};
use crate::buffer::{Buffer, CharFlags, Slot};
use crate::font::{IndexedFace, ScaledFont};
use crate::plan::PlanKey;
use crate::script::Context;
use crate::trace::StepKind;

/// In a longer run, HarfBuzz lets a glyph wake subtables even after it has been replaced.
const SHORT_RUN: usize = 3;

/// The subtables that a plan applies.
#[derive(Debug)]
pub(crate) struct Substitution {
    /// A bit for each, by window.
    windows: Box<[u32]>,
    /// The caller's features, if any has a range. Each run then narrows `windows` down.
    ranged_requests: Option<Box<[Request]>>,
}

impl Substitution {
    /// `None` if the font has no such table, or GSUB is to be used.
    pub fn new(font: &ScaledFont, key: &PlanKey<'_>) -> Option<Self> {
        let (indexed, face) = (font.indexed(), font.face());
        let (morx, features) = (&indexed.aat.morx(face)?.morx, key.features);
        // Fonts that have both tend to keep their vertical forms in GSUB alone.
        if !key.direction.is_horizontal() && indexed.table(TableKind::Gsub).is_present() {
            return None;
        }
        let requests: Box<[_]> = Request::all(face, features).collect();
        let has_ranges = requests.iter().any(|request| !request.feature(features).is_global());
        let settings = Settings { face, requests: &requests, features, language: key.language };
        let flags = |chain| if has_ranges { u32::MAX } else { settings.flags(chain, 0) };
        let flags: Box<[_]> = morx.chains.iter().map(flags).collect();
        let mut windows = vec![0; morx.subtables.len().div_ceil(WINDOW)];
        for (index, header) in morx.subtables.iter().enumerate() {
            let is_on = header.flags & flags[header.chain] != 0;
            let applies = is_on && header.suits(key.direction.is_horizontal());
            windows[index / WINDOW] |= u32::from(applies) << (index % WINDOW);
        }
        Some(Self { windows: windows.into(), ranged_requests: has_ranges.then_some(requests) })
    }

    pub fn apply(&self, context: &mut Context<'_>) {
        let face = context.font.indexed();
        let Some(table) = face.aat.morx(&face.face) else { return };
        context.buffer.unsafe_to_concat(0..context.buffer.len());
        let (mut is_reversed, mut ranges, mut ranged_chain) = (false, FlagRanges::new(), None);
        let is_short = context.buffer.len() <= SHORT_RUN;
        let mut read_backward = |buffer: &mut Buffer, backward: bool| {
            if mem::replace(&mut is_reversed, backward) != backward {
                buffer.reverse(0..buffer.len());
            }
        };
        for (number, &wanted) in self.windows.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            if !context.buffer.limits.spend(context.buffer.len() * WINDOW) {
                break;
            }
            let window = Window::open(table, face, number, context.buffer);
            let mut remaining = wanted;
            while let Some(offset) = lowest_bit(remaining & window.awake.get()) {
                remaining &= !1 << offset;
                if is_short
                    && context.buffer.slots().iter().all(|slot| slot.candidates >> offset & 1 == 0)
                {
                    continue;
                }
                let (index, buffer) = (number * WINDOW + offset, &mut *context.buffer);
                let header = &table.morx.subtables[index];
                let mut enabled = Enabled::Everywhere;
                if let Some(requests) = &self.ranged_requests {
                    if ranged_chain.replace(header.chain) != Some(header.chain) {
                        let (options, face) = (context.options, &*face.face);
                        let (features, language) = (&*options.features, options.language.as_ref());
                        let settings = Settings { face, requests, features, language };
                        let chain = &table.morx.chains[header.chain];
                        settings.flag_ranges(chain, &mut ranges, &mut buffer.limits);
                    }
                    enabled = Enabled::Where { ranges: &ranges, flags: header.flags };
                }
                read_backward(buffer, header.reads_backward(buffer.direction.is_forward()));
                let machines = &table.machines;
                window.apply(Drive { face, machines, index, bit: 1 << offset, enabled }, buffer);
                if context.is_traced() {
                    read_backward(context.buffer, false);
                    let (table, subtable_type) = (table.morx.tag(), header.description());
                    context.report(|| StepKind::Subtable {
                        table,
                        index: index as u32,
                        subtable_type,
                    });
                }
            }
        }
        read_backward(context.buffer, false);
    }
}

#[inline]
fn lowest_bit(bits: u32) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize)
}

/// Some subtables in a row, and which of them the run's glyphs can wake.
pub(super) struct Window<'a> {
    morx: &'a Morx,
    bytes: &'a [u8],
    face: &'a IndexedFace,
    first: usize,
    wakers: Remembered<'a>,
    /// The union of the candidates that the slots have or have had.
    awake: Cell<u32>,
}

impl<'a> Window<'a> {
    #[inline]
    fn open(
        table: &'a MorxTable,
        face: &'a IndexedFace,
        number: usize,
        buffer: &mut Buffer,
    ) -> Self {
        let (morx, wakers) = (&table.morx, table.machines.wakers(number, face));
        let (bytes, first) = (morx.bytes(&face.face), number * WINDOW);
        let window = Self { morx, bytes, face, first, wakers, awake: Cell::new(0) };
        let mut awake = 0;
        for slot in buffer.slots_mut() {
            slot.candidates = window.woken_by(slot.glyph);
            awake |= slot.candidates;
        }
        window.awake.set(awake);
        window
    }

    #[inline]
    fn subtable(&self, index: usize) -> Option<Subtable<'a>> {
        self.morx.subtable(self.bytes, index, self.face.face.glyph_count())
    }

    #[inline]
    fn woken_by(&self, glyph: GlyphId) -> u32 {
        let wakes = |offset| match self.subtable(self.first + offset) {
            Some(Subtable::Rearrangement(machine)) => machine.is_woken_by(glyph),
            Some(Subtable::Contextual(machine)) => machine.is_woken_by(glyph),
            Some(Subtable::Ligatures(machine)) => machine.is_woken_by(glyph),
            Some(Subtable::Noncontextual(lookup)) => lookup.get::<u16>(glyph).is_some(),
            Some(Subtable::Insertions(machine)) => machine.is_woken_by(glyph),
            None => false,
        };
        self.wakers
            .get(glyph, || (0..WINDOW).map(|offset| u32::from(wakes(offset)) << offset).sum())
    }

    #[inline]
    fn apply(&self, drive: Drive<'_>, buffer: &mut Buffer) {
        match self.subtable(drive.index).filter(|_| buffer.limits.spend(buffer.len())) {
            Some(Subtable::Rearrangement(machine)) => rearrangement::apply(&machine, drive, buffer),
            Some(Subtable::Contextual(machine)) => contextual::apply(&machine, drive, self, buffer),
            Some(Subtable::Ligatures(machine)) => ligature::apply(&machine, drive, self, buffer),
            Some(Subtable::Noncontextual(lookup)) => self.replace_all(lookup, drive, buffer),
            Some(Subtable::Insertions(machine)) => insertion::apply(&machine, drive, self, buffer),
            None => {}
        }
    }

    fn replace_all(&self, lookup: Lookup<'_>, drive: Drive<'_>, buffer: &mut Buffer) {
        let replacements = drive.machines.replacements(drive.index, self.face);
        for index in 0..buffer.len() {
            let Slot { glyph, cluster, candidates, .. } = buffer.slots()[index];
            if candidates & drive.bit != 0 && drive.enabled.at(cluster) {
                let find = || lookup.get::<u16>(glyph).map_or(glyph.into(), u32::from);
                self.replace(buffer, index, replacements.get(glyph, find).into());
            }
        }
    }

    /// Gives a slot another glyph and its class. The deleted glyph has none.
    #[inline]
    pub fn replace(&self, buffer: &mut Buffer, index: usize, glyph: GlyphId) {
        if glyph == DELETED_GLYPH {
            self.delete(buffer, index);
            self.classify(&mut buffer[index]);
        } else {
            self.set_glyph(&mut buffer[index], glyph);
        }
    }

    /// Leaves the deleted glyph in a slot, with the class that the slot had.
    #[inline]
    pub fn delete(&self, buffer: &mut Buffer, index: usize) {
        self.set_glyph(&mut buffer[index], DELETED_GLYPH);
        buffer.summary |= CharFlags::DELETED;
    }

    #[inline]
    pub fn set_glyph(&self, slot: &mut Slot, glyph: GlyphId) {
        (slot.glyph, slot.candidates) = (glyph, self.woken_by(glyph));
        self.awake.update(|awake| awake | slot.candidates);
        if glyph == DELETED_GLYPH {
            slot.info.set_general_category(GeneralCategory::Format);
            slot.info.set(CharFlags::DELETED, true);
        } else {
            self.classify(slot);
        }
    }

    #[inline]
    fn classify(&self, slot: &mut Slot) {
        slot.class = self.face.glyph_class(slot.glyph).unwrap_or(slot.class);
    }
}
