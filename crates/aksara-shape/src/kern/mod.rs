//! Kerning from the `kern` or `kerx` table.
//!
//! Consecutive subtables that only adjust pair spacing are combined into one pass. That pass reads
//! the face's memo once for each pair, however many subtables it has.

mod callbacks;
mod known_pairs;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::tables::kern::{Pairs, Subtable, SubtableHeader};

pub(crate) use callbacks::kern_by_callbacks;
use known_pairs::share;
pub(crate) use known_pairs::{KnownPairs, PairKern, Pairing};

use crate::aat::{AatIndex, run_kerning_machine};
use crate::api::{APPLICATION_COST, Direction, StepKind};
use crate::buffer::{Attachment, Buffer, GlyphClass, IndexSet, Mask, Slot};
use crate::cache::PairTopic;
use crate::context::Context;
use crate::font::{KernTable, ScaledFont};

/// The subtables that a plan applies.
#[derive(Debug)]
pub(crate) struct Kerning {
    aat: Arc<AatIndex>,
    /// Where the caller wants kerning.
    mask: Mask,
    passes: Box<[Range<usize>]>,
}

impl Kerning {
    pub fn new(table: &KernTable, aat: Arc<AatIndex>, direction: Direction, mask: Mask) -> Self {
        let only_spaces = |index: usize| {
            let header = &table.headers()[index];
            !header.cross_stream && !header.has_state_machine()
        };
        let mut passes: Vec<Range<usize>> = Vec::new();
        for (index, header) in table.headers().iter().enumerate() {
            match passes.last_mut() {
                _ if header.horizontal != direction.is_horizontal() || header.is_variation => {}
                Some(pass) if pass.end == index && only_spaces(index - 1) && only_spaces(index) => {
                    pass.end += 1;
                }
                _ => passes.push(index..index + 1),
            }
        }
        Self { aat, mask, passes: passes.into() }
    }

    /// `firsts` is scratch.
    pub fn apply(&self, context: &mut Context<'_>, firsts: &mut IndexSet) {
        let indexed = context.font.indexed();
        let Some(table) = indexed.kern_table() else { return };
        let length = context.buffer.len();
        context.buffer.unsafe_to_concat_anywhere();
        let mut order = Order::default();
        for pass in &self.passes {
            if context.is_traced() {
                for index in pass.clone() {
                    self.apply_pass(context, table, index..index + 1, &mut order, firsts);
                    order.restore(context.buffer);
                    context.report(|| describe(table, index));
                }
            } else if context
                .buffer
                .limits
                .spend(length.saturating_mul(pass.len() * APPLICATION_COST))
            {
                self.apply_pass(context, table, pass.clone(), &mut order, firsts);
            }
        }
        order.restore(context.buffer);
    }

    #[inline]
    fn apply_pass(
        &self,
        context: &mut Context<'_>,
        table: &KernTable,
        pass: Range<usize>,
        order: &mut Order,
        firsts: &mut IndexSet,
    ) {
        let (font, header) = (context.font, &table.headers()[pass.start]);
        let is_traced = context.is_traced();
        let buffer = &mut *context.buffer;
        if header.has_state_machine() {
            run_kerning_machine(buffer, font, table, &self.aat, pass.start, self.mask, |buffer| {
                order.prepare(buffer, header)
            });
        } else if header.cross_stream {
            let Some(pairs) = table.subtable(font.face(), pass.start).and_then(Subtable::pairs)
            else {
                return;
            };
            if buffer.slots().iter().any(|slot| pairs.has_left(slot.glyph)) {
                order.prepare(buffer, header);
                if !header.descending {
                    find_firsts(buffer.slots(), self.mask, firsts);
                    raise_pairs(buffer, firsts, &pairs, self.mask, font);
                }
            }
        } else if !self.mask.is_empty() {
            order.read_backward(buffer, !buffer.direction.is_forward());
            // The memo is keyed by a pass's first subtable, which the shorter passes of a trace
            // would share.
            let topic = PairTopic::of_kern_subtable(pass.start).filter(|_| !is_traced);
            let known = topic.and_then(|topic| KnownPairs::in_font_units(font, topic, buffer));
            let known = known.filter(|_| buffer.direction.is_horizontal());
            find_firsts(buffer.slots(), self.mask, firsts);
            Spacing { table, font, pass, known, mask: self.mask }.apply(buffer, firsts);
        }
    }
}

fn describe(table: &KernTable, index: usize) -> StepKind {
    let subtable_type = table.headers()[index].description();
    StepKind::Subtable { table: table.tag(), index: index as u32, subtable_type }
}

/// What the subtables so far have done to the run as a whole.
#[derive(Default)]
struct Order {
    is_reversed: bool,
    is_chained: bool,
}

impl Order {
    /// Readies the run for a subtable that may act. Returns whether the slots are now reversed.
    fn prepare(&mut self, buffer: &mut Buffer, header: &SubtableHeader) -> bool {
        let forward = buffer.direction.is_forward();
        if header.cross_stream && !core::mem::replace(&mut self.is_chained, true) {
            // A shift across the line holds for all the glyphs after it.
            let attachment = Attachment::Cursive(if forward { -1 } else { 1 });
            buffer.positions.iter_mut().for_each(|position| position.attachment = attachment);
        }
        self.read_backward(buffer, header.descending == forward);
        self.is_reversed
    }

    #[inline]
    fn read_backward(&mut self, buffer: &mut Buffer, backward: bool) {
        if core::mem::replace(&mut self.is_reversed, backward) != backward {
            buffer.reverse(0..buffer.len());
        }
    }

    #[inline]
    fn restore(&mut self, buffer: &mut Buffer) {
        self.read_backward(buffer, false);
    }
}

/// Finds the slots that start pairs. A mark or an ignorable starts one only if no earlier glyph is
/// still waiting for its second.
#[inline]
pub(super) fn find_firsts(slots: &[Slot], mask: Mask, firsts: &mut IndexSet) {
    let mut is_waiting = false;
    firsts.fill(slots, |slot| {
        let is_within_pair = is_waiting & is_skipped(slot);
        let is_first = slot.mask.intersects(mask) & !is_within_pair;
        is_waiting = is_first | is_within_pair;
        is_first
    });
}

/// The glyph that the one at `first` is kerned against.
#[inline]
pub(super) fn find_second(slots: &[Slot], first: usize, mask: Mask) -> Option<usize> {
    let second = first + 1 + slots[first + 1..].iter().position(|slot| !is_skipped(slot))?;
    slots[second].mask.intersects(mask).then_some(second)
}

#[inline]
fn is_skipped(slot: &Slot) -> bool {
    slot.class.is_mark() | slot.is_ignorable()
}

/// Applies a subtable that moves the second glyph of a pair across the line.
fn raise_pairs(
    buffer: &mut Buffer,
    firsts: &IndexSet,
    pairs: &Pairs<'_>,
    mask: Mask,
    font: &ScaledFont,
) {
    let direction = buffer.direction;
    for left in firsts.iter_from(0) {
        let Some(right) = find_second(buffer.slots(), left, mask) else { continue };
        if let Some(value) = pairs.get(buffer[left].glyph, buffer[right].glyph).filter(|&v| v != 0)
        {
            // HarfBuzz scales this as it would a length along the line.
            let shift = font.scale_along(direction, value);
            *buffer.positions[right].cross_offset_mut(direction) = shift;
            buffer.contents.has_attachments = true;
            buffer.unsafe_to_break(left..right + 1);
        }
    }
}

/// One pass of subtables that move pairs together or apart.
struct Spacing<'a> {
    table: &'a KernTable,
    font: &'a ScaledFont,
    pass: Range<usize>,
    known: Option<KnownPairs<'a>>,
    mask: Mask,
}

impl Spacing<'_> {
    #[inline]
    fn apply(&self, buffer: &mut Buffer, firsts: &IndexSet) {
        let mut from = 0;
        while let Some(first) = match self.known {
            Some(known) => {
                let sees = |slot: &Slot| !slot.class.is_mark();
                known.apply::<true>(
                    buffer,
                    firsts,
                    from,
                    Pairing { mask: self.mask, skip_bits: GlyphClass::MARK, sees },
                )
            }
            None => firsts.first_from(from),
        } {
            if let Some(second) = find_second(buffer.slots(), first, self.mask) {
                self.apply_to_pair(buffer, [first, second]);
            }
            from = first + 1;
        }
    }

    fn apply_to_pair(&self, buffer: &mut Buffer, [left, right]: [usize; 2]) {
        let (glyphs, direction) = ([buffer[left].glyph, buffer[right].glyph], buffer.direction);
        let mut apply = |value| {
            if let Ok(pair) = buffer.positions.get_disjoint_mut([left, right]) {
                share(pair, self.font.scale_along(direction, value), direction);
            }
            buffer.unsafe_to_break(left..right + 1);
        };
        match self.known.and_then(|known| known.get(glyphs)) {
            Some(kern) if kern.is_irregular() => self.values(glyphs).for_each(apply),
            Some(kern) if kern.is_stated() => apply(kern.amount()),
            Some(_) => {}
            None => {
                let kern = self.values(glyphs).fold(PairKern::NO_MATCH, |earlier, value| {
                    apply(value);
                    earlier.and(PairKern::new(value, true, false))
                });
                self.known.inspect(|known| known.set(glyphs, kern));
            }
        }
    }

    /// The pair's values that are not zero.
    fn values(&self, [left, right]: [GlyphId; 2]) -> impl Iterator<Item = i32> {
        let subtables = self.pass.clone().filter_map(|i| self.table.pairs(self.font.face(), i));
        subtables.filter_map(move |pairs| pairs.get(left, right)).filter(|&value| value != 0)
    }
}
