//! Both passes in one loop, for scripts in which most characters are units by themselves.

use aksara_font::GlyphId;

use super::characters::Bonds;
use super::codes::Codes;
use super::edges::{EdgeClass, Edges};
use super::inventory::Form;
use super::joints::Joint;
use super::place::{Pending, Placed, Placement, edge_after, push};
use super::sizes::{Drawing, Lone};
use super::solo::Shaping;
use super::table::UnitTable;
use super::write::{Written, write};
use crate::api::{EditGlyph, Glyph, GlyphFlags};
use crate::buffer::{Notes, Output};
use crate::cache::pair;

/// Places and writes the units of a text.
#[inline(always)]
pub(super) fn place_and_write(
    table: &mut UnitTable,
    mut codes: impl Codes,
    run: &mut Shaping<'_>,
    (placement, output): (&mut Placement, &mut Output),
    written: &mut Written,
) -> Option<()> {
    loop {
        write_lone(table, &mut codes, &mut placement.storage, output.storage(), written);
        placement.count = written.units;
        let Some((_, code)) = codes.clone().next() else {
            return (written.units != 0).then_some(());
        };
        table.credit.borrow_against(placement.count, table.kind);
        let edge = edge_after(&placement.storage, placement.count);
        if !prepare_lone(table, code, edge, run)? || output.storage().len() == written.glyphs {
            write_unit(table, &mut codes, run, (placement, output), written)?;
        }
    }
}

/// Learns what the loop needs to write a character after an edge, and returns whether it now can.
#[inline(never)]
fn prepare_lone(
    table: &mut UnitTable,
    code: u32,
    edge: EdgeClass,
    run: &mut Shaping<'_>,
) -> Option<bool> {
    let mut own = table.sizes.current.lone.get(code);
    if !own.is_known() {
        own = learn_lone(table, code, run)?;
    }
    if !own.is_known() {
        return Some(false);
    }
    let joint = table.joint([edge, own.leading], run)?;
    if joint == Joint::MERGE {
        return Some(false);
    }
    table.trailing_after(joint, own.trailing)?;
    table.draw_shift(joint.kerning(), run)?;
    Some(table.sizes.current.shifts[usize::from(joint.kerning().0)].is_simple())
}

/// Learns a character. The result is unknown unless that is a unit of one simple glyph.
#[inline(never)]
fn learn_lone(table: &mut UnitTable, code: u32, run: &mut Shaping<'_>) -> Option<Lone> {
    let character = table.character(code, run)?;
    let (unit, Edges { leading, trailing }) =
        (character.unit, table.inventory.edges[character.unit.index()]);
    if !character.can_stand_alone()
        || leading == EdgeClass::UNKNOWN
        || char::from_u32(code).is_none()
    {
        return Some(Lone::default());
    }
    let Drawing { is_simple, glyph, flags, advance, notes, .. } = *table.draw(unit, run)?;
    if !is_simple
        || notes.intersects(Notes::ABOUT_RUN)
        || !GlyphFlags::UNSAFE_TO_CONCAT.contains(flags)
    {
        return Some(Lone::default());
    }
    let own = Lone { leading, glyph, unit, trailing, advance };
    table.sizes.current.lone.insert(code, own).map(|()| own)
}

/// Places and writes the unit of the character that the loop has stopped at.
#[inline(never)]
fn write_unit(
    table: &mut UnitTable,
    rest: &mut impl Codes,
    run: &mut Shaping<'_>,
    (placement, output): (&mut Placement, &mut Output),
    written: &mut Written,
) -> Option<()> {
    let (offset, code) = rest.next()?;
    let first = table.character(code, run)?;
    let mut pending = Pending::new(first, offset, false);
    match placement.units().last() {
        Some(last) if first.leading.contains(Bonds::CONTINUES) => {
            (pending.unit, pending.offset, pending.bonds) =
                (last.unit, last.offset, Bonds::empty());
            pending.extend(first, table)?;
            placement.count -= 1;
        }
        None if first.leading.contains(Bonds::CANNOT_START) => return None,
        _ => {}
    }
    loop {
        let mut later = rest.clone();
        let Some((_, code)) = later.next() else { break };
        let next = table.character(code, run)?;
        if !(pending.bonds & next.leading).intersects(Bonds::UNITING) {
            break;
        }
        pending.extend(next, table)?;
        *rest = later;
    }
    push(table, &pending, Form::empty(), run, placement)?;

    // The unit before it may now be kerned otherwise, so that is written again too.
    let (index, placed) = (placement.count.saturating_sub(2), placement.terminated());
    written.go_back_to(index, placed, output.storage(), &table.sizes.current);
    write(table, placed, run, output, written)
}

/// Places and writes [`Lone`] characters. It stops before any other, or at a joint that is new or out of
/// the ordinary. It calls nothing, so its state stays in registers.
#[inline(never)]
fn write_lone(
    table: &UnitTable,
    codes: &mut impl Codes,
    placed: &mut [Placed],
    storage: &mut [Glyph],
    written: &mut Written,
) {
    let (joint_of, size) = (table.joints.known.getter(), &table.sizes.current);
    let (lone, shifts) = (size.lone.getter(), size.shifts.as_slice());
    let Some(ascii) = size.lone.ascii() else { return };
    let (done, storage) = storage.split_at_mut(written.glyphs);
    let mut spare = Glyph::blank(GlyphId::NOTDEF);
    let mut last = done.last_mut().unwrap_or(&mut spare);
    let (mut edge, mut rest) = (edge_after(placed, written.units), codes.clone());
    let (length, mut places, mut storage) =
        (placed.len(), placed[written.units..].iter_mut(), storage.iter_mut());
    loop {
        let mut later = rest.clone();
        let (offset, own) = if let Some((offset, code)) = later.next_ascii() {
            (offset, &ascii[code as usize])
        } else if let Some((offset, code)) = later.next()
            && let Some(own) = lone(code)
        {
            (offset, own)
        } else {
            break;
        };
        let Some(&joint) = joint_of(pair(edge.0, own.leading.0)) else { break };
        let mut trailing = own.trailing;
        // The number of a joint that carries rules is beyond those of the shifts.
        let shift = shifts.get(joint.0 as usize).or_else(|| {
            trailing = table.joints.with_carried.get(pair(joint.carried(), trailing.0))?;
            shifts.get(usize::from(joint.kerning().0))
        });
        let Some(shift) = shift.filter(|shift| shift.is_simple()) else { break };
        let Some(glyph) = storage.next() else { break };
        let Some(place) = places.next() else { break };
        let (cluster, flags) = (offset as u32, shift.flags);
        shift.apply(last);
        *glyph = Glyph { cluster, x_advance: own.advance, flags, ..Glyph::blank(own.glyph.into()) };
        *place = Placed { unit: own.unit, trailing, kerning: joint.kerning(), offset: cluster };
        (last, edge, rest) = (glyph, trailing, later);
    }
    let units = length - places.len();
    (written.glyphs, written.units, *codes) = (written.glyphs + units - written.units, units, rest);
}
