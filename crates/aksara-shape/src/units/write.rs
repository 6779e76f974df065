//! The second pass: copies out the glyphs of a run's units, and kerns them.

use aksara_font::GlyphId;

use super::joints::KerningId;
use super::place::Placed;
use super::sizes::{Drawing, Shift, Size};
use super::solo::Shaping;
use super::table::UnitTable;
use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::buffer::{Notes, Output};
use crate::font::ScaledFont;

/// How far the pass has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Written {
    pub units: usize,
    pub glyphs: usize,
    /// The flags that the last joint gives to the next unit.
    flags: GlyphFlags,
    /// The union of the notes of all the units so far.
    pub notes: Notes,
}

impl Written {
    /// Takes back the glyphs of the units from `index` on, if there are any.
    #[inline(always)]
    pub fn go_back_to(&mut self, index: usize, placed: &[Placed], storage: &[Glyph], size: &Size) {
        let Placed { offset, kerning, .. } = placed[index];
        self.glyphs -=
            storage[..self.glyphs].iter().rev().take_while(|own| own.cluster >= offset).count();
        (self.units, self.flags) = (
            index,
            size.shifts
                .get(usize::from(kerning.0))
                .map_or_else(GlyphFlags::empty, |shift| shift.flags),
        );
    }
}

/// Writes the rest of the glyphs, in the order of the text. After the run's units, `placed` has one with no
/// kerning.
#[inline(always)]
pub(super) fn write(
    table: &mut UnitTable,
    placed: &[Placed],
    run: &mut Shaping<'_>,
    output: &mut Output,
    written: &mut Written,
) -> Option<()> {
    loop {
        let is_forward = run.plan.direction.is_forward();
        write_known(&table.sizes.current, placed, output.storage(), is_forward, written);
        let &[own, next, ref rest @ ..] = &placed[written.units..] else { return Some(()) };
        table.draw_shift(next.kerning, run)?;
        let count = table.draw(own.unit, run)?.glyph_count;
        output.reserve(written.glyphs + usize::from(count) + rest.len());
    }
}

/// Writes units until it meets one that has not been drawn at this size, or does not fit in the output.
#[inline(never)]
fn write_known(
    size: &Size,
    placed: &[Placed],
    storage: &mut [Glyph],
    is_forward: bool,
    written: &mut Written,
) {
    let (drawings, shifts, length) =
        (size.drawings.as_slice(), size.shifts.as_slice(), storage.len());
    let (mut rest, mut storage) = (&placed[written.units..], &mut storage[written.glyphs..]);
    let (mut flags, mut notes) = (written.flags, written.notes);
    while let [own, next, ..] = rest
        && let Some(drawing) = drawings.get(own.unit.index())
        && let Some(shift) = shifts.get(usize::from(next.kerning.0)).filter(|own| own.is_known())
    {
        if drawing.is_simple {
            let Some(glyph) = storage.split_off_first_mut() else { break };
            *glyph = simple_glyph(drawing, own.offset, flags, shift);
        } else {
            let Some(source) = size.glyphs.get(drawing.range()) else { break };
            let Some(glyphs) = storage.split_off_mut(..source.len()) else { break };
            for (glyph, stored) in glyphs.iter_mut().zip(source) {
                *glyph = stored.at(own.offset);
            }
            if !flags.is_empty() {
                flag_first_cluster(glyphs, flags);
            }
            if shift.advance | shift.offset != 0 {
                match glyphs.last_mut().filter(|_| shift.is_simple()) {
                    Some(last) => shift.apply(last),
                    None => kern(glyphs, shift, is_forward),
                }
            }
        }
        (flags, notes, rest) = (shift.flags, notes | drawing.notes, &rest[1..]);
    }
    *written =
        Written { units: placed.len() - rest.len(), glyphs: length - storage.len(), flags, notes };
}

/// Writes a run at a size that the table does not keep, straight from the font's advances. It gives up
/// unless every unit is [plain](super::inventory::Unit::plain_glyph). `placed` ends as for [`write`].
#[inline(never)]
pub(super) fn write_plain(
    table: &UnitTable,
    placed: &[Placed],
    font: &ScaledFont,
    storage: &mut [Glyph],
) -> Option<Written> {
    match font.has_plain_advances() {
        true => write_measured(table, placed, (font, font.plain_h_advances()), storage),
        false => write_measured(table, placed, (font, font.remembered_h_advances()), storage),
    }
}

#[inline(always)]
fn write_measured(
    table: &UnitTable,
    placed: &[Placed],
    (font, advance_of): (&ScaledFont, impl Fn(GlyphId) -> i32),
    storage: &mut [Glyph],
) -> Option<Written> {
    let (mut flags, mut notes) = Default::default();
    for ([own, next], glyph) in placed.array_windows().zip(storage) {
        let drawing = table.plain_drawing(own.unit, &advance_of)?;
        let shift = match next.kerning {
            KerningId(0) => Shift::NONE,
            kerning => table.scaled_shift(kerning, font)?,
        };
        *glyph = simple_glyph(&drawing, own.offset, flags, &shift);
        (flags, notes) = (shift.flags, drawing.notes | notes);
    }
    Some(Written { units: placed.len() - 1, glyphs: placed.len() - 1, flags, notes })
}

/// `flags` are from the joint before the unit, and `shift` is from the one after it.
#[inline(always)]
fn simple_glyph(drawing: &Drawing, cluster: u32, flags: GlyphFlags, shift: &Shift) -> Glyph {
    Glyph {
        cluster,
        x_advance: drawing.advance.wrapping_add(shift.advance),
        x_offset: shift.offset,
        flags: drawing.flags | flags,
        ..Glyph::blank(drawing.glyph.into())
    }
}

#[inline(always)]
fn flag_first_cluster(glyphs: &mut [Glyph], flags: GlyphFlags) {
    let first = glyphs.first().map_or(0, |glyph| glyph.cluster);
    glyphs.iter_mut().take_while(|own| own.cluster == first).for_each(|own| own.flags |= flags);
}

/// Applies the kerning after a unit. Its marks stay where they are on their base.
#[inline(never)]
fn kern(glyphs: &mut [Glyph], shift: &Shift, is_forward: bool) {
    let start = glyphs.len().wrapping_sub(1 + usize::from(shift.distance));
    let Some([site, later @ ..]) = glyphs.get_mut(start..) else { return };
    shift.apply(site);
    let (moved, mut dependents) =
        (shift.offset - if is_forward { shift.advance } else { 0 }, shift.dependents);
    for glyph in later {
        glyph.x_offset = glyph.x_offset.wrapping_add(moved * i32::from(dependents & 1));
        dependents >>= 1;
    }
}
