//! A group of up to 32 subtables of `morx` or `mort`, and which of them the run's glyphs can wake.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::aat::DELETED_GLYPH;
use aksara_font::internal::tables::aat::lookup::Lookup;
use aksara_font::internal::tables::aat::morx::{Morx, Subtable};
use aksara_unicode::internal::GeneralCategory;

use super::index::{CachedValues, MorxTable, SUBTABLES_PER_GROUP};
use super::machine::{Machine, MachineRunner};
use super::{contextual, insertion, ligature, rearrangement};
use crate::api::APPLICATION_COST;
use crate::buffer::{Buffer, CharFlags, Slot};
use crate::font::IndexedFace;

pub(super) struct SubtableGroup<'a> {
    morx: &'a Morx,
    bytes: &'a [u8],
    face: &'a IndexedFace,
    first: usize,
    wakers: CachedValues<'a>,
    history: &'a History,
    /// The subtables that the run's current or former glyphs wake.
    awake: Cell<u32>,
}

impl<'a> SubtableGroup<'a> {
    #[inline]
    pub fn open(
        table: &'a MorxTable,
        face: &'a IndexedFace,
        number: usize,
        history: &'a History,
        buffer: &mut Buffer,
    ) -> Self {
        let (morx, wakers) = (&table.morx, table.machines.wakers(number, face));
        let (bytes, first) =
            (face.face.table_data(&morx.tag().to_bytes()), number * SUBTABLES_PER_GROUP);
        let group = Self { morx, bytes, face, first, wakers, history, awake: Cell::new(0) };
        let mut awake = 0;
        for slot in buffer.slots_mut() {
            slot.wakes = group.woken_by(slot.glyph);
            awake |= slot.wakes;
        }
        for glyph in history.glyphs().take_while(|_| buffer.limits.spend(SUBTABLES_PER_GROUP)) {
            awake |= group.woken_by(glyph);
        }
        group.awake.set(awake);
        group
    }

    /// Returns a bit for each subtable that a current or former glyph of the run wakes.
    #[inline]
    pub fn awake(&self) -> u32 {
        self.awake.get()
    }

    #[inline]
    fn subtable(&self, index: usize) -> Option<Subtable<'a>> {
        self.morx.subtable(self.bytes, index, self.face.face.glyph_count())
    }

    #[inline]
    fn woken_by(&self, glyph: GlyphId) -> u32 {
        self.wakers.get(glyph, || self.find_woken_by(glyph))
    }

    #[inline(never)]
    fn find_woken_by(&self, glyph: GlyphId) -> u32 {
        let wakes = |subtable: Subtable<'_>| match subtable {
            Subtable::Noncontextual(lookup) => lookup.get::<u16>(glyph).is_some(),
            _ => machine_of(&subtable).is_some_and(|machine| machine.is_woken_by(glyph)),
        };
        let is_woken = |offset| self.subtable(self.first + offset).is_some_and(wakes);
        (0..SUBTABLES_PER_GROUP).map(|offset| u32::from(is_woken(offset)) << offset).sum()
    }

    #[inline]
    pub fn apply(&self, runner: MachineRunner<'_>, buffer: &mut Buffer) {
        let may_go_on = buffer.limits.spend(buffer.len() * APPLICATION_COST);
        match self.subtable(runner.index).filter(|_| may_go_on) {
            Some(Subtable::Rearrangement(machine)) => {
                rearrangement::apply(&machine, runner, buffer)
            }
            Some(Subtable::Contextual(machine)) => {
                contextual::apply(&machine, runner, self, buffer)
            }
            Some(Subtable::Ligatures(machine)) => ligature::apply(&machine, runner, self, buffer),
            Some(Subtable::Noncontextual(lookup)) => self.replace_all(lookup, runner, buffer),
            Some(Subtable::Insertions(machine)) => insertion::apply(&machine, runner, self, buffer),
            None => {}
        }
    }

    fn replace_all(&self, lookup: Lookup<'_>, runner: MachineRunner<'_>, buffer: &mut Buffer) {
        let replacements = runner.machines.replacements(runner.index, self.face);
        for index in 0..buffer.len() {
            let Slot { glyph, cluster, wakes, .. } = buffer.slots()[index];
            if wakes & runner.bit != 0 && runner.enabled.at(cluster) {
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
        buffer.contents.characters |= CharFlags::DELETED;
    }

    #[inline]
    pub fn set_glyph(&self, slot: &mut Slot, glyph: GlyphId) {
        (slot.glyph, slot.wakes) = (glyph, self.woken_by(glyph));
        self.awake.update(|awake| awake | slot.wakes);
        self.history.add(glyph);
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

pub(super) fn machine_of<'a>(subtable: &'a Subtable<'_>) -> Option<&'a dyn Machine> {
    match subtable {
        Subtable::Rearrangement(machine) => Some(machine),
        Subtable::Contextual(machine) => Some(machine),
        Subtable::Ligatures(machine) => Some(machine),
        Subtable::Insertions(machine) => Some(machine),
        Subtable::Noncontextual(_) => None,
    }
}

/// A bit set of every glyph that the run has contained. The default value records nothing.
#[derive(Default)]
pub(super) struct History(Vec<Cell<u32>>);

impl History {
    /// Only glyphs with 16-bit ids wake anything.
    pub fn new(buffer: &Buffer) -> Self {
        let history = Self(vec![Cell::new(0); (1 << u16::BITS) / 32]);
        buffer.slots().iter().for_each(|slot| history.add(slot.glyph));
        history
    }

    #[inline]
    fn add(&self, glyph: GlyphId) {
        if let Some(word) = self.0.get(glyph.index() / 32) {
            word.update(|bits| bits | 1 << (glyph.index() % 32));
        }
    }

    fn glyphs(&self) -> impl Iterator<Item = GlyphId> {
        let words = (0..).step_by(32).zip(&self.0).filter(|(_, word)| word.get() != 0);
        words.flat_map(|(first, word)| {
            (0..32)
                .filter(|bit| word.get() >> bit & 1 != 0)
                .map(move |bit| GlyphId::new(first + bit))
        })
    }
}
