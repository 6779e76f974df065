//! Kerning from the `kern` or `kerx` table.
//!
//! Neighbouring subtables that only space out pairs make one pass, which asks the face's memo
//! once for each pair, however many subtables there are.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use aksara_font::internal::Face;
use aksara_font::internal::tables::kern::{Kern, Pairs, Subtable, SubtableHeader};
use aksara_font::{GlyphId, Tag};

use crate::aat;
use crate::buffer::{Attachment, Buffer, GlyphFlags, Mask, Position, Slot};
use crate::font::ScaledFont;
use crate::index::{PairKey, PairMemo};
use crate::limits::APPLICATION_COST;
use crate::options::Direction;
use crate::script::Context;
use crate::trace::StepKind;

/// In the memo, a pair that has values in several subtables. Each is rounded by itself.
const SEVERAL: u32 = 1 << 16;

/// A face's kerning table: `kerx` if it has one, or else `kern`.
#[derive(Debug)]
pub(crate) struct KernTable {
    tag: &'static [u8; 4],
    kern: Kern,
}

impl KernTable {
    pub fn of(face: &Face) -> Option<Self> {
        let kerx = Kern::parse_kerx(face.table_data(b"kerx")).map(|kerx| (b"kerx", kerx));
        let (tag, kern) =
            kerx.or_else(|| Some((b"kern", Kern::parse(face.table_data(b"kern"))?)))?;
        Some(Self { tag, kern })
    }

    pub fn is_kerx(&self) -> bool {
        self.tag == b"kerx"
    }

    pub fn headers(&self) -> &[SubtableHeader] {
        &self.kern.subtables
    }

    pub fn subtable<'a>(&self, face: &'a Face, index: usize) -> Option<Subtable<'a>> {
        self.kern.subtable(face.table_data(self.tag), index, face.glyph_count())
    }

    fn pairs<'a>(&self, face: &'a Face, index: usize) -> Option<Pairs<'a>> {
        self.subtable(face, index)?.pairs().filter(|_| !self.headers()[index].descending)
    }
}

/// The subtables that a plan applies.
#[derive(Debug)]
pub(crate) struct Kerning {
    /// Where the caller wants kerning.
    mask: Mask,
    passes: Box<[Range<usize>]>,
}

impl Kerning {
    pub fn new(table: &KernTable, direction: Direction, mask: Mask) -> Self {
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
        Self { mask, passes: passes.into() }
    }

    pub(super) fn apply(&self, context: &mut Context<'_>) {
        let indexed = context.font.indexed();
        let Some(table) = indexed.kern_table() else { return };
        let length = context.buffer.len();
        context.buffer.unsafe_to_concat(0..length);
        let mut order = Order::default();
        for pass in &self.passes {
            if context.is_traced() {
                for index in pass.clone() {
                    self.apply_pass(context, table, index..index + 1, &mut order);
                    order.restore(context.buffer);
                    context.report(|| describe(table, index));
                }
            } else if context
                .buffer
                .limits
                .spend(length.saturating_mul(pass.len() * APPLICATION_COST))
            {
                self.apply_pass(context, table, pass.clone(), &mut order);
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
    ) {
        let (font, header) = (context.font, &table.headers()[pass.start]);
        let indexed = font.indexed();
        let is_traced = context.is_traced();
        let buffer = &mut *context.buffer;
        if header.has_state_machine() {
            aat::kern(buffer, font, table, pass.start, self.mask, |buffer| {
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
                    raise_pairs(buffer, &pairs, self.mask, font);
                }
            }
        } else if !self.mask.is_empty() {
            order.read_backward(buffer, !buffer.direction.is_forward());
            // The memo knows a pass by its start, which a trace's shorter passes share.
            let topic = u32::try_from(pass.start + 1).ok().filter(|_| !is_traced);
            let topic = topic.filter(|&topic| topic < PairKey::FIRST_LOOKUP).unwrap_or(0);
            let memo = indexed.pairs.memo(buffer.len(), &indexed.budget);
            Spacing { table, font, pass, memo, topic }.apply(buffer, self.mask);
        }
    }
}

fn describe(table: &KernTable, index: usize) -> StepKind {
    let subtable_type = table.headers()[index].description();
    StepKind::Subtable { table: Tag::new(table.tag), index: index as u32, subtable_type }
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

/// The next two glyphs to kern, from `start` on. Marks and invisible glyphs do not part them.
#[inline]
fn next_pair(slots: &[Slot], start: usize, mask: Mask) -> Option<[usize; 2]> {
    let is_kerned = |slot: &Slot| slot.mask.intersects(mask);
    let mut left = start;
    loop {
        left += slots.get(left..)?.iter().position(is_kerned)?;
        let right = left + 1 + slots[left + 1..].iter().position(|slot| !is_passed_over(slot))?;
        if is_kerned(&slots[right]) {
            return Some([left, right]);
        }
        left = right;
    }
}

#[inline]
fn is_passed_over(slot: &Slot) -> bool {
    slot.class.is_mark() || slot.is_ignorable()
}

/// Applies a subtable that moves the second glyph of a pair across the line.
fn raise_pairs(buffer: &mut Buffer, pairs: &Pairs<'_>, mask: Mask, font: &ScaledFont) {
    let (direction, mut start) = (buffer.direction, 0);
    while let Some([left, right]) = next_pair(buffer.slots(), start, mask) {
        if let Some(value) = pairs.get(buffer[left].glyph, buffer[right].glyph).filter(|&v| v != 0)
        {
            // HarfBuzz scales this as it would a length along the line.
            let shift = font.scale_along(direction, value);
            *buffer.positions[right].cross_offset_mut(direction) = shift;
            buffer.has_attachments = true;
            buffer.unsafe_to_break(left..right + 1);
        }
        start = right;
    }
}

/// One pass of subtables that move pairs together or apart.
struct Spacing<'a> {
    table: &'a KernTable,
    font: &'a ScaledFont,
    pass: Range<usize>,
    memo: Option<&'a PairMemo>,
    topic: u32,
}

impl Spacing<'_> {
    #[inline]
    fn apply(&self, buffer: &mut Buffer, mask: Mask) {
        let mut start = 0;
        loop {
            if let Some(memo) = self.memo.filter(|_| buffer.direction.is_horizontal()) {
                start = self.apply_while_plain(buffer, start, mask, memo);
            }
            let Some(pair) = next_pair(buffer.slots(), start, mask) else { return };
            self.apply_to_pair(buffer, pair);
            start = pair[1];
        }
    }

    /// Kerns for as long as the glyphs are next to each other and in the memo, with no branch on
    /// their values. Returns where it stopped.
    #[inline]
    fn apply_while_plain(
        &self,
        buffer: &mut Buffer,
        start: usize,
        mask: Mask,
        memo: &PairMemo,
    ) -> usize {
        let (slots, positions) = buffer.slots_and_positions();
        let mut rest = slots[start..].iter_mut().zip(&mut positions[start..]);
        let Some(mut previous) = rest.next() else { return start };
        let mut index = start;
        for (right, second) in rest {
            let (left, first) = previous;
            let value =
                PairKey::new(self.topic, [left.glyph, right.glyph]).and_then(|k| memo.get(k));
            let is_plain = (left.mask & right.mask).intersects(mask) && !is_passed_over(right);
            let Some(value) = value.filter(|&value| is_plain && value != SEVERAL) else { break };
            let shift = self.font.instance().scale_x((value as i16).into());
            share([first, &mut *second], shift, Direction::LeftToRight);
            let unsafe_if =
                |holds| select_unpredictable(holds, GlyphFlags::UNSAFE, GlyphFlags::empty());
            left.flags |= unsafe_if((value != 0) & (left.cluster > right.cluster));
            right.flags |= unsafe_if((value != 0) & (left.cluster < right.cluster));
            previous = (right, second);
            index += 1;
        }
        index
    }

    fn apply_to_pair(&self, buffer: &mut Buffer, [left, right]: [usize; 2]) {
        let (glyphs, direction) = ([buffer[left].glyph, buffer[right].glyph], buffer.direction);
        let mut apply = |value| {
            if let Ok(pair) = buffer.positions.get_disjoint_mut([left, right]) {
                share(pair, self.font.scale_along(direction, value), direction);
            }
            buffer.unsafe_to_break(left..right + 1);
        };
        let memo = self.memo.zip(PairKey::new(self.topic, glyphs));
        match memo.and_then(|(memo, key)| memo.get(key)) {
            Some(0) => {}
            Some(SEVERAL) => self.values(glyphs).for_each(apply),
            Some(value) => apply((value as i16).into()),
            None => {
                let summary = self.values(glyphs).fold(0, |summary, value| {
                    apply(value);
                    let short = i16::try_from(value).ok().filter(|_| summary == 0);
                    short.map_or(SEVERAL, |value| value.cast_unsigned().into())
                });
                memo.inspect(|(memo, key)| memo.set(*key, summary));
            }
        }
    }

    /// The pair's values that are not zero.
    fn values(&self, [left, right]: [GlyphId; 2]) -> impl Iterator<Item = i32> {
        let subtables = self.pass.clone().filter_map(|i| self.table.pairs(self.font.face(), i));
        subtables.filter_map(move |pairs| pairs.get(left, right)).filter(|&value| value != 0)
    }
}

/// Splits a shift between two glyphs, so that a caret falls midway between them.
#[inline]
fn share([first, second]: [&mut Position; 2], shift: i32, direction: Direction) {
    let add = |length: &mut i32, amount: i32| *length = length.wrapping_add(amount);
    let half = shift >> 1;
    add(first.advance_mut(direction), half);
    add(second.advance_mut(direction), shift - half);
    add(second.offset_mut(direction), shift - half);
}
