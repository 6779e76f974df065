//! The subtables of `kern` and `kerx` that have a state machine.

use aksara_font::GlyphId;
use aksara_font::internal::tables::aat::ankr::Ankr;
use aksara_font::internal::tables::aat::kerx::{Attachments, ContextualKerning};
use aksara_font::internal::tables::aat::state::{Entry, StateTable};
use aksara_font::internal::tables::kern::Subtable;

use super::features::Enabled;
use super::index::{AatIndex, SUBTABLES_PER_GROUP};
use super::machine::{Machine, MachineRunner};
use crate::buffer::{Attachment, Buffer, Mask};
use crate::font::{KernTable, RunFont, ScaledFont};

/// The most glyphs that one list of values can move.
const STACK_SIZE: usize = 8;
/// The value that brings the glyphs from here on back to the baseline.
const BACK_TO_BASELINE: i16 = i16::MIN;

impl Machine for ContextualKerning<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        self.has_values(entry)
    }
}

impl Machine for Attachments<'_> {
    #[inline]
    fn states(&self) -> &StateTable<'_> {
        &self.states
    }

    #[inline]
    fn acts(&self, entry: Entry) -> bool {
        Self::attaches(entry)
    }
}

/// Applies the subtable at `index`, if some glyph wakes it. In that case `prepare` is called first,
/// and returns whether the run is reversed.
pub(crate) fn run_kerning_machine(
    buffer: &mut Buffer,
    font: &RunFont<'_>,
    table: &KernTable,
    aat: &AatIndex,
    index: usize,
    mask: Mask,
    prepare: impl FnOnce(&mut Buffer) -> bool,
) {
    let (face, bit) = (font.indexed(), 1 << (index % SUBTABLES_PER_GROUP));
    let Some(machines) = aat.kerning(table) else { return };
    let wakers = machines.wakers(index / SUBTABLES_PER_GROUP, face);
    let wakes = |index, glyph| match table.subtable(font.face(), index) {
        Some(Subtable::Contextual(machine)) => <dyn Machine>::is_woken_by(&machine, glyph),
        Some(Subtable::Attachments(machine)) => <dyn Machine>::is_woken_by(&machine, glyph),
        _ => false,
    };
    let first = index - index % SUBTABLES_PER_GROUP;
    let woken_by =
        |glyph| (0..SUBTABLES_PER_GROUP).map(|i| u32::from(wakes(first + i, glyph)) << i).sum();
    let mut awake = 0;
    for slot in buffer.slots_mut() {
        slot.wakes = wakers.get(slot.glyph, || woken_by(slot.glyph));
        awake |= slot.wakes;
    }
    if !buffer.limits.spend(buffer.len() * SUBTABLES_PER_GROUP) || awake & bit == 0 {
        return;
    }
    let is_reversed = prepare(buffer);
    let runner = MachineRunner { face, machines, index, bit, enabled: Enabled::Everywhere };
    match table.subtable(font.face(), index) {
        Some(Subtable::Contextual(machine)) if table.headers()[index].cross_stream => {
            pop_and_move(&machine, runner, buffer, &|buffer, index, value| {
                raise(buffer, font, index, value);
            });
        }
        Some(Subtable::Contextual(machine)) if !mask.is_empty() => {
            pop_and_move(&machine, runner, buffer, &|buffer, index, value| {
                if buffer[index].mask.intersects(mask) {
                    shift(buffer, font, index, value);
                }
            });
        }
        Some(Subtable::Attachments(machine)) => attach(&machine, runner, buffer, font, is_reversed),
        _ => {}
    }
}

fn pop_and_move(
    machine: &ContextualKerning<'_>,
    runner: MachineRunner<'_>,
    buffer: &mut Buffer,
    move_glyph: &dyn Fn(&mut Buffer, usize, i16),
) {
    let (mut stack, mut depth) = ([0; STACK_SIZE], 0);
    runner.run(machine, buffer, |buffer, entry| {
        if machine.clears_stack(entry) {
            depth = 0;
        }
        if entry.marks() {
            // A stack that overflows starts again.
            depth = stack.get_mut(depth).map_or(0, |top| {
                *top = buffer.cursor();
                depth + 1
            });
        }
        if !machine.has_values(entry) {
            return;
        }
        let Some(values) = machine.values(entry, depth) else { return depth = 0 };
        for value in values {
            depth -= 1;
            if stack[depth] < buffer.len() {
                move_glyph(buffer, stack[depth], value & !1);
                if value & 1 != 0 {
                    break;
                }
            }
        }
    });
}

/// Moves a glyph, and all that follow it, along the line.
fn shift(buffer: &mut Buffer, font: &ScaledFont, index: usize, value: i16) {
    let (direction, position) = (buffer.direction, &mut buffer.positions[index]);
    let amount = font.scale_along(direction, value.into());
    *position.advance_mut(direction) = position.advance_mut(direction).saturating_add(amount);
    *position.offset_mut(direction) = position.offset_mut(direction).saturating_add(amount);
}

/// Moves a glyph, and those chained to it, across the line.
fn raise(buffer: &mut Buffer, font: &ScaledFont, index: usize, value: i16) {
    let (direction, position) = (buffer.direction, &mut buffer.positions[index]);
    if value == BACK_TO_BASELINE {
        position.attachment = Attachment::None;
        *position.cross_offset_mut(direction) = 0;
    } else if position.attachment != Attachment::None {
        let (instance, value) = (font.instance(), value.into());
        let amount = if direction.is_horizontal() {
            instance.scale_y(value)
        } else {
            instance.scale_x(value)
        };
        let offset = position.cross_offset_mut(direction);
        *offset = offset.saturating_add(amount);
        buffer.contents.has_attachments = true;
    }
}

fn attach(
    machine: &Attachments<'_>,
    runner: MachineRunner<'_>,
    buffer: &mut Buffer,
    font: &RunFont<'_>,
    is_reversed: bool,
) {
    let (face, instance) = (font.face(), font.instance());
    let anchors = Ankr::parse(face.table_data(b"ankr"), face.glyph_count());
    let mut mark = None;
    runner.run(machine, buffer, |buffer, entry| {
        let current = buffer.cursor();
        if let Some(marked) = mark.filter(|_| machine.acts(entry) && current < buffer.len()) {
            let glyphs: [GlyphId; 2] = [marked, current].map(|index| buffer[index].glyph);
            let scale =
                |(x, y): (i16, i16)| [instance.scale_x(x.into()), instance.scale_y(y.into())];
            let points = machine
                .points(entry, glyphs, anchors.as_ref())
                .map(|points| points.map(|point| scale((point.x, point.y))))
                .or_else(|| {
                    let [to, from] = machine.contour_points(entry)?;
                    Some([font.contour_point(glyphs[0], to)?, font.contour_point(glyphs[1], from)?])
                });
            let Some([to, from]) = points else { return };
            let position = &mut buffer.positions[current];
            (position.x_offset, position.y_offset) =
                (to[0].saturating_sub(from[0]), to[1].saturating_sub(from[1]));
            let distance = Attachment::distance(current, marked).filter(|&distance| distance != 0);
            let distance = distance.map(|distance| if is_reversed { -distance } else { distance });
            position.attachment = distance.map_or(Attachment::None, Attachment::Mark);
            buffer.contents.has_attachments = true;
        }
        if entry.marks() {
            mark = Some(current);
        }
    });
}
