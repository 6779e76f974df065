//! The second pass: copies out the glyphs of a run's units, and kerns them.

use alloc::vec::Vec;

use aksara_font::GlyphId;

use super::place::Placed;
use super::sizes::{Shift, Size};
use super::solo::Shaping;
use super::table::UnitTable;
use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::buffer::{Notes, make_room};

/// How far the pass has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Written {
    pub units: usize,
    pub glyphs: usize,
    /// Those that the last joint gives to the next unit.
    flags: GlyphFlags,
    /// Those of all the units.
    pub notes: Notes,
}

impl Written {
    /// Takes back the glyphs of the units from `index` on, if there are any.
    #[inline(always)]
    pub fn go_back_to(&mut self, index: usize, placed: &[Placed], room: &[Glyph], size: &Size) {
        let Placed { offset, kerning, .. } = placed[index];
        self.glyphs -=
            room[..self.glyphs].iter().rev().take_while(|own| own.cluster >= offset).count();
        (self.units, self.flags) = (
            index,
            size.shifts
                .get(usize::from(kerning.0))
                .map_or_else(GlyphFlags::empty, |shift| shift.flags),
        );
    }
}

impl UnitTable {
    /// Writes the rest of the glyphs, in the order of the text. After the run's units, `placed` has one with no kerning.
    #[inline(always)]
    pub(super) fn write(
        &mut self,
        placed: &[Placed],
        run: &mut Shaping<'_>,
        room: &mut Vec<Glyph>,
        written: &mut Written,
    ) -> Option<()> {
        loop {
            write_known(
                &self.sizes.current,
                placed,
                room,
                run.plan.direction.is_forward(),
                written,
            );
            let &[own, next, ref rest @ ..] = &placed[written.units..] else { return Some(()) };
            self.draw(own.unit, run)?;
            self.draw_shift(next.kerning, run)?;
            let count = self.sizes.current.drawings[own.unit.index()].glyph_count;
            if room.len() < written.glyphs + usize::from(count) {
                grow(room, written.glyphs + usize::from(count) + rest.len());
            }
        }
    }
}

/// Makes room for at least so many glyphs.
#[cold]
pub(super) fn grow(room: &mut Vec<Glyph>, count: usize) {
    make_room(room, count);
    room.resize(room.capacity(), Glyph::blank(GlyphId::NOTDEF));
}

/// Writes up to a unit that has not been drawn at this size, or has no room.
#[inline(never)]
fn write_known(
    size: &Size,
    placed: &[Placed],
    room: &mut [Glyph],
    is_forward: bool,
    written: &mut Written,
) {
    let (drawings, shifts, length) = (size.drawings.as_slice(), size.shifts.as_slice(), room.len());
    let (mut rest, mut room) = (&placed[written.units..], &mut room[written.glyphs..]);
    let (mut flags, mut notes) = (written.flags, written.notes);
    while let [own, next, ..] = rest
        && let Some(drawing) = drawings.get(own.unit.index())
        && let Some(shift) = shifts.get(usize::from(next.kerning.0)).filter(|shift| shift.is_known)
    {
        if drawing.is_simple {
            let Some(glyph) = room.split_off_first_mut() else { break };
            *glyph = Glyph {
                cluster: own.offset,
                x_advance: drawing.advance.wrapping_add(shift.advance),
                x_offset: shift.offset,
                flags: drawing.flags | flags,
                ..Glyph::blank(drawing.glyph.into())
            };
        } else {
            let Some(source) = drawing.range().and_then(|range| size.glyphs.get(range)) else {
                break;
            };
            let Some(glyphs) = room.split_off_mut(..source.len()) else { break };
            copy_unit(source, glyphs, own.offset, flags);
            if next.kerning.0 != 0 {
                match glyphs.last_mut().filter(|_| shift.is_simple) {
                    Some(last) => shift.apply(last),
                    None => kern(glyphs, shift, is_forward),
                }
            }
        }
        (flags, notes, rest) = (shift.flags, notes | drawing.notes, &rest[1..]);
    }
    *written =
        Written { units: placed.len() - rest.len(), glyphs: length - room.len(), flags, notes };
}

/// `flags` are for the first cluster.
#[inline(always)]
fn copy_unit(source: &[Glyph], glyphs: &mut [Glyph], offset: u32, mut flags: GlyphFlags) {
    let first = source.first().map_or(0, |glyph| glyph.cluster);
    for (glyph, own) in glyphs.iter_mut().zip(source) {
        flags = core::hint::select_unpredictable(own.cluster == first, flags, GlyphFlags::empty());
        *glyph = Glyph { cluster: own.cluster + offset, flags: own.flags | flags, ..*own };
    }
}

/// Applies the kerning after a unit. Its marks stay where they are on their base.
#[inline(never)]
fn kern(glyphs: &mut [Glyph], shift: &Shift, is_forward: bool) {
    let start = glyphs.len().wrapping_sub(1 + usize::from(shift.site.distance));
    let Some([site, later @ ..]) = glyphs.get_mut(start..) else { return };
    shift.apply(site);
    let (moved, mut dependents) =
        (shift.offset - if is_forward { shift.advance } else { 0 }, shift.site.dependents);
    for glyph in later {
        glyph.x_offset = glyph.x_offset.wrapping_add(moved * i32::from(dependents & 1));
        dependents >>= 1;
    }
}
