//! Both passes in one loop, for scripts in which most characters are units by themselves.

use alloc::vec::Vec;

use aksara_font::GlyphId;

use super::characters::Bonds;
use super::codes::{ASCII, Codes};
use super::edges::{EdgeClass, Edges};
use super::inventory::Form;
use super::joints::Joint;
use super::place::{Cursor, Placed};
use super::sizes::{Drawing, Lone};
use super::solo::Shaping;
use super::table::UnitTable;
use super::write::Written;
use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::buffer::Notes;
use crate::cache::pair;

impl UnitTable {
    /// Places and writes the units of a text. There must be room for one more than it has characters.
    #[inline(always)]
    pub(super) fn place_and_write(
        &mut self,
        mut codes: impl Codes,
        run: &mut Shaping<'_>,
        (placed, room): (&mut [Placed], &mut Vec<Glyph>),
        written: &mut Written,
    ) -> Option<()> {
        while let Some(code) = write_lone(self, &mut codes, (placed, room), written) {
            let edge = Cursor::after(&placed[..written.units]).edge;
            if !self.prepare_lone(code, edge, run)? || room.len() == written.glyphs {
                self.write_unit(&mut codes, run, (placed, room), written)?;
            }
        }
        (written.units != 0).then_some(())
    }

    /// Learns what the loop needs to write a character after an edge, and returns whether it now can.
    #[inline(never)]
    fn prepare_lone(&mut self, code: u32, edge: EdgeClass, run: &mut Shaping<'_>) -> Option<bool> {
        let Some(own) = self
            .sizes
            .current
            .lone(code)
            .map_or_else(|| self.learn_lone(code, run), |own| Some(Some(own)))?
        else {
            return Some(false);
        };
        let joint = self.joint([edge, own.leading], run)?;
        if joint == Joint::MERGE {
            return Some(false);
        }
        self.joints.trailing_after(joint, own.trailing)?;
        self.draw_shift(joint.kerning(), run)?;
        Some(self.sizes.current.shifts[usize::from(joint.kerning().0)].is_simple)
    }

    /// Learns a character, and whether it is a unit of one simple glyph.
    #[inline(never)]
    fn learn_lone(&mut self, code: u32, run: &mut Shaping<'_>) -> Option<Option<Lone>> {
        let character = self.character(code, run)?;
        let (unit, Edges { leading, trailing }) =
            (character.unit, self.inventory.edges[character.unit.index()]);
        if !character.can_stand_alone()
            || leading == EdgeClass::UNKNOWN
            || char::from_u32(code).is_none()
        {
            return Some(None);
        }
        self.draw(unit, run)?;
        let size = &mut self.sizes.current;
        let Drawing { is_simple, glyph, flags, advance, notes, .. } = size.drawings[unit.index()];
        if !is_simple
            || notes.intersects(Notes::ABOUT_RUN)
            || !GlyphFlags::UNSAFE_TO_CONCAT.contains(flags)
        {
            return Some(None);
        }
        let own = Lone { leading, glyph, unit, trailing, advance };
        size.set_lone(code, own).map(|()| Some(own))
    }

    /// Places and writes the unit of the character that the loop has stopped at.
    #[inline(never)]
    fn write_unit(
        &mut self,
        rest: &mut impl Codes,
        run: &mut Shaping<'_>,
        (placed, room): (&mut [Placed], &mut Vec<Glyph>),
        written: &mut Written,
    ) -> Option<()> {
        let (offset, code) = rest.next()?;
        let first = self.character(code, run)?;
        let mut cursor = Cursor::after(&placed[..written.units]);
        match placed[..written.units].split_last() {
            Some((last, earlier)) if first.leading.contains(Bonds::CONTINUES) => {
                cursor = Cursor::after(earlier);
                (cursor.unit, cursor.offset) = (last.unit, last.offset);
                self.continue_unit(&mut cursor, first)?;
            }
            None if first.leading.contains(Bonds::CANNOT_START) => return None,
            _ => cursor.start_unit(first, offset, false),
        }
        loop {
            let mut later = rest.clone();
            let Some((_, code)) = later.next() else { break };
            let next = self.character(code, run)?;
            if !(cursor.bonds & next.leading).intersects(Bonds::UNITING) {
                break;
            }
            self.continue_unit(&mut cursor, next)?;
            *rest = later;
        }
        self.push(Form::empty(), &mut cursor, run, placed)?;

        // The unit before it may now be kerned otherwise, so that is written again too.
        *placed.get_mut(cursor.count)? = Placed::default();
        written.go_back_to(cursor.count.saturating_sub(2), placed, room, &self.sizes.current);
        self.write(&placed[..=cursor.count], run, room, written)
    }
}

/// Places and writes [`Lone`] characters. It stops before any other, or at a joint that is new or out of
/// the ordinary, and returns that character. It calls nothing, so its state stays in registers.
#[inline(never)]
fn write_lone<Text: Codes>(
    table: &UnitTable,
    codes: &mut Text,
    (placed, room): (&mut [Placed], &mut [Glyph]),
    written: &mut Written,
) -> Option<u32> {
    const NONE_KNOWN: &[Lone; ASCII] = &[Lone::UNKNOWN; ASCII];
    let (joint_of, size) = (table.joints.known.getter(), &table.sizes.current);
    let ascii = size.lone_ascii.as_deref().unwrap_or(NONE_KNOWN);
    let (others, shifts) = (size.lone_others.getter(), &*size.shifts);
    let (done, room) = room.split_at_mut(written.glyphs);
    let (mut edge, mut spare) =
        (Cursor::after(&placed[..written.units]).edge, Glyph::blank(GlyphId::NOTDEF));
    let mut last = done.last_mut().unwrap_or(&mut spare);
    let (mut places, mut room) = (placed[written.units..].iter_mut(), room.iter_mut());
    let (mut rest, length) = (codes.clone(), room.len());
    let stop = loop {
        let mut later = rest.clone();
        let Some((offset, code)) = later.next() else { break None };
        let Some(own) = ascii.get(code as usize).or_else(|| others(code)) else { break Some(code) };
        let Some(&joint) = joint_of(pair(edge.0, own.leading.0)) else { break Some(code) };
        let mut trailing = own.trailing;
        // The number of a joint that carries rules is beyond those of the shifts.
        let shift = shifts.get(joint.0 as usize).or_else(|| {
            trailing = table.joints.with_carried.get(pair(joint.carried(), trailing.0))?;
            shifts.get(usize::from(joint.kerning().0))
        });
        let Some(shift) = shift.filter(|shift| shift.is_simple) else { break Some(code) };
        let Some(place) = places.next() else { break Some(code) };
        let Some(glyph) = room.next() else { break Some(code) };
        let (cluster, flags) = (offset as u32, shift.flags);
        shift.apply(last);
        *glyph = Glyph { cluster, x_advance: own.advance, flags, ..Glyph::blank(own.glyph.into()) };
        *place = Placed { unit: own.unit, trailing, kerning: joint.kerning(), offset: cluster };
        (last, edge, rest) = (glyph, trailing, later);
    };
    let count = length - room.len();
    (written.units, written.glyphs, *codes) = (written.units + count, written.glyphs + count, rest);
    stop
}
