//! Takes a run through a table: the two passes, and then what depends on the whole run.

use alloc::vec::Vec;

use super::callbacks::{find_advances, move_origins};
use super::codes::{Codes, Decoder};
use super::credit::Expense;
use super::place::{Cursor, Placed};
use super::solo::Shaping;
use super::table::UnitTable;
use super::write::{Written, grow};
use crate::api::{CodeUnits, Glyph, GlyphFlags, LONGEST_RUN, Questions, Text, most_work};
use crate::buffer::{Notes, Resizing, make_room};
use crate::script::UnitKind;

/// Up to this many code units, each is taken for a character.
const SHORT_TEXT: usize = 4096;

/// No run of so few units can pass a limit on work or on glyphs, since each unit has limits of its own.
const ALWAYS_WITHIN_LIMITS: usize = 1 << 15;

/// The memory that the passes work in.
#[derive(Debug, Default)]
pub(crate) struct UnitScratch {
    placed: Vec<Placed>,
    advances: Vec<i32>,
}

impl UnitTable {
    /// Writes a run's glyphs in the order of the text and returns their number, or gives up.
    #[inline(always)]
    pub(super) fn shape(
        &mut self,
        text: (&Text<'_>, CodeUnits<'_>),
        run: &mut Shaping<'_>,
        UnitScratch { placed, advances }: &mut UnitScratch,
        room: &mut Vec<Glyph>,
    ) -> Option<usize> {
        let length = Some(text.1.unit_count()).filter(|&length| length <= SHORT_TEXT);
        let length = length.unwrap_or_else(|| text.1.character_count());
        let price = || self.credit.price_of_size(self.kind, run.font.instance().is_varied());
        self.sizes.choose(run.font, length, price)?;
        if placed.len() <= length {
            make_room(placed, length + 1);
            placed.resize(placed.capacity(), Placed::default());
        }
        if room.len() < length && self.kind == UnitKind::Characters {
            grow(room, length);
        }
        self.replaced.clear();
        let (mut cursor, mut written) = (Cursor::after(&[]), Written::default());
        let (progress, memory) = ((&mut cursor, &mut written), (&mut placed[..], &mut *room));
        let outcome = match text.1 {
            CodeUnits::Utf8(own) => {
                self.read((text.0, Decoder::new(own.as_bytes())), run, memory, progress)
            }
            CodeUnits::Utf16(own) => self.read((text.0, Decoder::new(own)), run, memory, progress),
            CodeUnits::Utf32(own) => {
                self.read((text.0, own.iter().copied().enumerate()), run, memory, progress)
            }
            CodeUnits::Chars(own) => self.read(
                (text.0, own.iter().copied().map(u32::from).enumerate()),
                run,
                memory,
                progress,
            ),
            CodeUnits::Bytes(_) => None,
        };
        let (placed, glyphs) = (&placed[..written.units], &mut room[..written.glyphs]);
        if outcome
            .and_then(|()| self.finish(placed, (glyphs, written.notes), run, advances))
            .is_none()
        {
            self.credit.pay(Expense::Waste(cursor.count.max(written.units)));
            self.is_full |= self.rules.is_outgrown;
            return None;
        }
        Some(written.glyphs)
    }

    #[inline(always)]
    fn read(
        &mut self,
        (text, characters): (&Text<'_>, impl Codes),
        run: &mut Shaping<'_>,
        (placed, room): (&mut [Placed], &mut Vec<Glyph>),
        (cursor, written): (&mut Cursor, &mut Written),
    ) -> Option<()> {
        if self.kind == UnitKind::Characters {
            return self.place_and_write(characters, run, (placed, room), written);
        }
        self.place((text, characters), cursor, run, placed)?;
        placed[cursor.count] = Placed::default();
        self.write(&placed[..=cursor.count], run, room, written)
    }

    /// Does what depends on the whole run, or finds that it needs the pipeline after all.
    #[inline(always)]
    fn finish(
        &mut self,
        placed: &[Placed],
        (glyphs, notes): (&mut [Glyph], Notes),
        run: &mut Shaping<'_>,
        advances: &mut Vec<i32>,
    ) -> Option<()> {
        let is_unusual = notes.intersects(Notes::ABOUT_RUN) || placed.len() > ALWAYS_WITHIN_LIMITS;
        (!is_unusual || self.stand_together(placed, notes)).then_some(())?;
        if self.settings.wants_concat_flags() {
            self.settle_doubts(placed, glyphs)?;
        }
        if !self.replaced.is_empty() {
            self.restore_replaced(glyphs, run)?;
        }
        if self.settings.has_callbacks() {
            self.consult_callbacks(placed, (glyphs, notes), run, advances)?;
        }
        if self.settings.wanted_flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL) {
            let shown = self.settings.wanted_flags | GlyphFlags::UNSAFE_TO_BREAK;
            glyphs.iter_mut().for_each(|glyph| glyph.flags = glyph.flags.settled() & shown);
        }
        Some(())
    }

    /// Whether some units, whose joints are settled, have in one run the glyphs that they have alone.
    #[inline(never)]
    fn stand_together(&self, placed: &[Placed], notes: Notes) -> bool {
        let resizings = placed.iter().map(|own| self.inventory[own.unit].resizing);
        !notes.contains(Notes::NEEDS_RUN)
            && (!notes.contains(Notes::ASSUMES_MARKS) || notes.contains(Notes::HAS_MARKS))
            && (!notes.contains(Notes::RESIZES | Notes::FLAGS_CONTEXT) || Resizing::keep_flags(resizings))
            // Only the pipeline can tell whether a run that comes near a limit passes it.
            && placed.len() as u64 * self.extremes.most_work <= most_work(placed.len()).unsigned_abs()
            && placed.len() * self.extremes.most_glyphs <= LONGEST_RUN
    }

    #[inline(never)]
    fn consult_callbacks(
        &self,
        placed: &[Placed],
        (glyphs, notes): (&mut [Glyph], Notes),
        run: &Shaping<'_>,
        advances: &mut Vec<i32>,
    ) -> Option<()> {
        let units = placed.iter().map(|own| own.unit);
        let replaced = self.replaced.iter().map(|own| own.unit);
        self.callbacks.agrees(units.clone().chain(replaced), run).then_some(())?;
        find_advances(glyphs, run.font, advances)?;
        if notes.contains(Notes::HAS_ANCHORING) {
            let drawings = &self.sizes.current.drawings;
            let units = units.map(|unit| (unit, drawings[unit.index()].glyph_count.into()));
            self.callbacks.anchor(units, (glyphs, advances), run.plan.direction.is_forward())?;
        }
        glyphs.iter_mut().zip(&*advances).for_each(|(glyph, advance)| glyph.x_advance += advance);
        let origins = run.font.answering(Questions::HORIZONTAL_ORIGINS);
        // A hidden character would need the origin of the glyph that it had before.
        let has_moved = origins.is_some_and(|own| move_origins(glyphs, own));
        (!(has_moved && notes.contains(Notes::HAS_ANCHORING))).then_some(())
    }
}
