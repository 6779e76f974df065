//! Takes a run through a table: the two passes, and then what depends on the whole run.

use alloc::vec::Vec;

use super::callbacks::{find_advances, move_origins};
use super::codes::{Codes, Decoder};
use super::concat::settle_doubts;
use super::lone::place_and_write;
use super::place::{Placed, Placement, place};
use super::route::Route;
use super::solo::Shaping;
use super::stand_ins::restore_replaced;
use super::table::UnitTable;
use super::write::{Written, write, write_plain};
use crate::api::{CodeUnits, Glyph, GlyphFlags, LONGEST_RUN, Questions, Text, most_work};
use crate::buffer::{Notes, Output, Resizing};
use crate::script::UnitKind;

/// Up to this many code units, each is taken for a character.
const SHORT_TEXT: usize = 4096;

/// No run of so few units can pass a limit on work or on glyphs, since each unit has limits of its own.
const ALWAYS_WITHIN_LIMITS: usize = 1 << 15;

/// In a whole run, rules also look across joints in vain, which no unit's own work includes.
const WORK_MARGIN: u64 = 2;

/// Even the longest paragraph stays within its limit if no unit takes more work than this.
const CHEAP_WORK: u16 = 1 << 10;

/// The memory that the passes work in.
#[derive(Debug, Default)]
pub(crate) struct UnitScratch {
    placement: Placement,
    advances: Vec<i32>,
    /// The work that the latest run's costly units stand for. A paragraph must be charged it, or its limit
    /// would depend on which of its runs were served.
    pub costly_work: usize,
}

/// Writes a run's glyphs in the order of the text and returns their number, or gives up.
#[inline(always)]
pub(super) fn shape(
    table: &mut UnitTable,
    text: (&Text<'_>, CodeUnits<'_>),
    run: &mut Shaping<'_>,
    UnitScratch { placement, advances, costly_work }: &mut UnitScratch,
    output: &mut Output,
) -> Option<usize> {
    let length = Some(text.1.unit_count()).filter(|&length| length <= SHORT_TEXT);
    let length = length.unwrap_or_else(|| text.1.character_count());
    let route = choose_route(table, length, run)?;
    placement.start(length);
    table.credit.borrow_against(0, table.kind);
    if table.kind == UnitKind::Characters {
        output.reserve(length);
    }
    let outcome = take_passes(table, text, route, run, (placement, output)).and_then(|written| {
        let glyphs = &mut output.storage()[..written.glyphs];
        finish(table, placement, (glyphs, written.notes), run, advances)?;
        let has_costly_units = table.extremes.most_work > CHEAP_WORK;
        *costly_work = if has_costly_units { sum_costly_work(table, placement.units()) } else { 0 };
        if table.kind == UnitKind::Characters {
            table.router.note_success(route, written.units, written.glyphs);
        }
        Some(written.glyphs)
    });
    if table.kind == UnitKind::Syllables {
        table.credit.pay_for_merges(placement.merges);
    }
    if outcome.is_none() {
        table.credit.pay_for_waste(placement.count, table.kind);
        table.router.note_failure(route, length);
        table.is_full |= table.rules.is_outgrown;
    }
    outcome
}

#[inline(never)]
fn sum_costly_work(table: &UnitTable, placed: &[Placed]) -> usize {
    let works = placed.iter().map(|own| table.inventory[own.unit].work);
    works.filter(|&work| work > CHEAP_WORK).map(usize::from).fold(0, usize::saturating_add)
}

/// Also makes the run's size the current one, if the table keeps it.
#[inline(always)]
fn choose_route(table: &mut UnitTable, length: usize, run: &Shaping<'_>) -> Option<Route> {
    let is_simple = table.kind == UnitKind::Characters;
    if !table.sizes.choose(run.font, length, || table.credit.price_of_size(table.kind)) {
        (is_simple && !table.settings.has_callbacks()).then_some(())?;
        return table.router.for_other_size(length);
    }
    Some(if is_simple { table.router.for_kept_size() } else { Route::TwoPasses })
}

#[inline(always)]
fn take_passes(
    table: &mut UnitTable,
    (text, units): (&Text<'_>, CodeUnits<'_>),
    route: Route,
    run: &mut Shaping<'_>,
    (placement, output): (&mut Placement, &mut Output),
) -> Option<Written> {
    let mut written = Written::default();
    let (memory, progress) = ((&mut *placement, &mut *output), &mut written);
    match units {
        CodeUnits::Utf8(own) => {
            read(table, (text, Decoder::new(own.as_bytes())), route, run, memory, progress)
        }
        CodeUnits::Utf16(own) => {
            read(table, (text, Decoder::new(own)), route, run, memory, progress)
        }
        CodeUnits::Utf32(own) => {
            read(table, (text, Decoder::new(own)), route, run, memory, progress)
        }
        CodeUnits::Chars(own) => {
            read(table, (text, Decoder::new(own)), route, run, memory, progress)
        }
        CodeUnits::Bytes(_) => None,
    }?;
    match route {
        Route::OnePass => {}
        Route::TwoPasses => write(table, placement.terminated(), run, output, &mut written)?,
        Route::Measured => {
            placement.replaced.is_empty().then_some(())?;
            written = write_plain(table, placement.terminated(), run.font, output.storage())?;
        }
    }
    Some(written)
}

#[inline(always)]
fn read(
    table: &mut UnitTable,
    (text, codes): (&Text<'_>, impl Codes),
    route: Route,
    run: &mut Shaping<'_>,
    (placement, output): (&mut Placement, &mut Output),
    written: &mut Written,
) -> Option<()> {
    match route {
        Route::OnePass => place_and_write(table, codes, run, (placement, output), written),
        _ => place(table, (text, codes), run, placement),
    }
}

/// Does what depends on the whole run, or finds that it needs the pipeline after all.
#[inline(always)]
fn finish(
    table: &mut UnitTable,
    placement: &Placement,
    (glyphs, notes): (&mut [Glyph], Notes),
    run: &mut Shaping<'_>,
    advances: &mut Vec<i32>,
) -> Option<()> {
    let is_unusual = notes.intersects(Notes::ABOUT_RUN) || placement.count > ALWAYS_WITHIN_LIMITS;
    (!is_unusual || are_independent_of_run(table, placement.units(), notes)).then_some(())?;
    if table.settings.wants_concat_flags() {
        settle_doubts(table, placement.units(), glyphs)?;
    }
    if !placement.replaced.is_empty() {
        restore_replaced(table, &placement.replaced, glyphs, run)?;
    }
    if table.settings.has_callbacks() {
        consult_callbacks(table, placement, (glyphs, notes), run, advances)?;
    }
    if table.settings.wanted_flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL) {
        let shown = table.settings.wanted_flags.shown();
        glyphs.iter_mut().for_each(|glyph| glyph.flags = glyph.flags.settled() & shown);
    }
    Some(())
}

/// Whether some units, whose joints are settled, have in one run the glyphs that they have alone.
#[inline(never)]
fn are_independent_of_run(table: &UnitTable, placed: &[Placed], notes: Notes) -> bool {
    let UnitTable { inventory, extremes, .. } = table;
    let resizings = placed.iter().map(|own| inventory[own.unit].resizing);
    let work: u64 = placed.iter().map(|own| u64::from(inventory[own.unit].work) + 1).sum();
    !notes.contains(Notes::NEEDS_RUN)
        && (!notes.contains(Notes::ASSUMES_MARKS) || notes.contains(Notes::HAS_MARKS))
        && (!notes.contains(Notes::RESIZES | Notes::FLAGS_CONTEXT) || Resizing::keep_flags(resizings))
        // Only the pipeline can tell whether a run that comes near a limit passes it.
        && work * WORK_MARGIN <= most_work(placed.len()).unsigned_abs()
        && placed.len() * extremes.most_glyphs <= LONGEST_RUN
}

#[inline(never)]
fn consult_callbacks(
    UnitTable { callbacks, sizes, .. }: &UnitTable,
    placement: &Placement,
    (glyphs, notes): (&mut [Glyph], Notes),
    run: &Shaping<'_>,
    advances: &mut Vec<i32>,
) -> Option<()> {
    let units = placement.units().iter().map(|own| own.unit);
    let replaced = placement.replaced.iter().map(|own| own.unit);
    callbacks.agrees(units.clone().chain(replaced), run).then_some(())?;
    find_advances(glyphs, run.font, advances)?;
    if notes.contains(Notes::HAS_ANCHORING) {
        let drawings = &sizes.current.drawings;
        let units = units.map(|unit| (unit, drawings[unit.index()].glyph_count.into()));
        callbacks.anchor(units, (glyphs, advances), run.plan.direction.is_forward())?;
    }
    glyphs.iter_mut().zip(&*advances).for_each(|(glyph, advance)| glyph.x_advance += advance);
    let origins = run.font.answering(Questions::HORIZONTAL_ORIGINS);
    // A hidden character would need the origin of the glyph that it had before.
    let has_moved = origins.is_some_and(|own| move_origins(glyphs, own));
    (!(has_moved && notes.contains(Notes::HAS_ANCHORING))).then_some(())
}
