//! Positions marks from their bounding boxes and combining classes, for a font with no rules for
//! them.

use core::num::Saturating;
use core::ops::Range;

use aksara_font::GlyphExtents;
use aksara_unicode::internal::GeneralCategory;

use crate::api::Direction;
use crate::buffer::{Buffer, CharFlags, Slot};
use crate::context::{Context, Phase};
use crate::font::RunFont;

/// Sizes come from the font and the caller, and may overflow.
type Length = Saturating<i32>;

/// The combining classes that name a place. Unicode fixes their numbers.
mod class {
    pub const ATTACHED_BELOW_LEFT: u8 = 200;
    pub const ATTACHED_BELOW: u8 = 202;
    pub const ATTACHED_ABOVE: u8 = 214;
    pub const ATTACHED_ABOVE_RIGHT: u8 = 216;
    pub const BELOW_LEFT: u8 = 218;
    pub const BELOW: u8 = 220;
    pub const BELOW_RIGHT: u8 = 222;
    pub const ABOVE_LEFT: u8 = 228;
    pub const ABOVE: u8 = 230;
    pub const ABOVE_RIGHT: u8 = 232;
    pub const DOUBLE_BELOW: u8 = 233;
    pub const DOUBLE_ABOVE: u8 = 234;
}

/// A plan's settings for fallback mark positioning.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FallbackMarks {
    /// Whether the first component of a ligature is its leftmost.
    pub components_run_rightward: bool,
    /// Whether to move a mark back over a base that has no bounding box.
    pub hang: bool,
}

impl FallbackMarks {
    #[inline]
    pub(crate) fn apply(self, context: &mut Context<'_>) {
        let followers = CharFlags::MARK | CharFlags::IGNORABLE | CharFlags::DELETED;
        if context.buffer.has(followers) {
            self.place_all(context.buffer, context.font);
            context.report_end_of(Phase::Offsets, "fallback mark positions");
        }
    }

    #[inline(never)]
    fn place_all(self, buffer: &mut Buffer, font: &RunFont<'_>) {
        let is_mark = |slot: &Slot| slot.info.is(CharFlags::MARK);
        let clings = CharFlags::MARK | CharFlags::BLOCKING | CharFlags::DELETED;
        let follows_base = |slot: &&Slot| slot.info.is(clings) || slot.is_ignorable();
        let mut start = buffer.slots().iter().take_while(|slot| is_mark(slot)).count();
        while start < buffer.len() {
            let end =
                start + 1 + buffer.slots()[start + 1..].iter().take_while(follows_base).count();
            if end - start > 1 {
                buffer.unsafe_to_break(start..end);
                match font.extents(buffer[start].glyph) {
                    Some(extents) => self.place_on_base(buffer, font, start..end, extents),
                    None => self.zero_advances(buffer, start + 1..end),
                }
            }
            start = end;
        }
    }

    /// `cluster` is a base with these extents, and its marks.
    fn place_on_base(
        self,
        buffer: &mut Buffer,
        font: &RunFont<'_>,
        cluster: Range<usize>,
        extents: GlyphExtents,
    ) {
        let direction = buffer.direction;
        let (slots, positions) = buffer.slots_and_positions();
        let (base, base_position) = (slots[cluster.start], positions[cluster.start]);
        // The advance centres marks better than the ink does, and a blank base has one too.
        let mut whole = Bounds::of(extents);
        (whole.left, whole.width) = (Saturating(0), Saturating(font.h_advance(base.glyph)));
        whole.top += base_position.y_offset;

        // From the pen back to the base's origin.
        let (mut back_x, mut back_y) = (Saturating(0), Saturating(0));
        let sign = Saturating(if direction.is_forward() { -1 } else { 1 });
        if direction.is_forward() {
            back_x -= base_position.x_advance;
            back_y -= base_position.y_advance;
        }
        let (mut stack, mut stacked_on) = (whole, None);
        let marks = cluster.start + 1..cluster.end;
        for (mark, position) in slots[marks.clone()].iter().zip(&mut positions[marks]) {
            let class = place_class(mark);
            if class == 0 {
                back_x += sign * Saturating(position.x_advance);
                back_y += sign * Saturating(position.y_advance);
                continue;
            }
            let column = self.column(&base, mark);
            if stacked_on.replace((column, class)) != Some((column, class)) {
                stack = whole.column(column, base.component_count());
            }
            let (x, y) = match font.extents(mark.glyph).map(Bounds::of) {
                Some(mark) => {
                    let gap = Saturating(font.instance().y_scale() / 16);
                    (stack.align(mark, class, direction), stack.stack(mark, class, gap))
                }
                None => (Saturating(position.x_offset), Saturating(position.y_offset)),
            };
            (position.x_offset, position.y_offset) = ((x + back_x).0, (y + back_y).0);
            (position.x_advance, position.y_advance) = (0, 0);
        }
    }

    /// Which component of `base` a mark is on, counted from the left.
    fn column(self, base: &Slot, mark: &Slot) -> u32 {
        let last = base.component_count().saturating_sub(1);
        let is_own = base.ligature.id() != 0 && base.ligature.id() == mark.ligature.id();
        let component =
            if is_own { mark.ligature.component().wrapping_sub(1).min(last) } else { last };
        if self.components_run_rightward { component } else { last - component }
    }

    fn zero_advances(self, buffer: &mut Buffer, marks: Range<usize>) {
        let hang = self.hang && buffer.direction.is_forward();
        let (slots, positions) = buffer.slots_and_positions();
        for index in marks.filter(|&index| is_nonspacing(&slots[index])) {
            crate::position::zero_advance(&mut positions[index], hang);
        }
    }
}

fn is_nonspacing(slot: &Slot) -> bool {
    slot.info.general_category() == GeneralCategory::NonspacingMark
}

/// Returns a combining class that describes the mark's position, for scripts whose own classes do
/// not.
fn place_class(mark: &Slot) -> u8 {
    let order = mark.info.combining_class();
    if order >= class::ATTACHED_BELOW_LEFT || !is_nonspacing(mark) {
        return order;
    }
    // These are the classes that marks are sorted by, not Unicode's.
    match (order, mark.character) {
        // Hebrew: the shin dot; the sin dot and holam; rafe; vowels and meteg; varika.
        (10, _) => class::ABOVE_RIGHT,
        (11 | 14, _) => class::ABOVE_LEFT,
        (13, _) => class::ATTACHED_ABOVE,
        (15..=25, _) => class::BELOW,
        (26, _) => class::ABOVE,
        // Arabic and Syriac: kasratan and kasra; the rest.
        (30 | 33, _) => class::BELOW,
        (27..=36, _) => class::ABOVE,
        // Thai.
        (3, _) | (1.., '\u{E3A}') => class::BELOW_RIGHT,
        (107, _) | (0, '\u{E31}' | '\u{E34}'..='\u{E37}' | '\u{E47}' | '\u{E4C}'..='\u{E4E}') => {
            class::ABOVE_RIGHT
        }
        // Lao.
        (118, _) | (0, '\u{EBC}') => class::BELOW,
        (122, _) | (0, '\u{EB1}' | '\u{EB4}'..='\u{EB7}' | '\u{EBB}' | '\u{ECC}' | '\u{ECD}') => {
            class::ABOVE
        }
        // Tibetan.
        (129 | 131, _) => class::BELOW,
        (132, _) => class::ABOVE,
        _ => order,
    }
}

/// The bounding box of a mark, or of a base together with the marks stacked on it so far.
#[derive(Clone, Copy)]
struct Bounds {
    left: Length,
    width: Length,
    top: Length,
    /// From the top to the bottom, and so negative.
    height: Length,
}

impl Bounds {
    fn of(extents: GlyphExtents) -> Self {
        let GlyphExtents { x_bearing, y_bearing, width, height, .. } = extents;
        let [left, width, top, height] = [x_bearing, width, y_bearing, height].map(Saturating);
        Self { left, width, top, height }
    }

    fn bottom(self) -> Length {
        self.top + self.height
    }

    /// One of `count` equal parts, from the left.
    fn column(self, index: u32, count: u32) -> Self {
        let [index, count] = [index, count.max(1)].map(|number| Saturating(number as i32));
        Self { left: self.left + index * self.width / count, width: self.width / count, ..self }
    }

    /// The mark's horizontal offset.
    fn align(self, mark: Self, class: u8, direction: Direction) -> Length {
        let (room, two) = (self.width - mark.width, Saturating(2));
        let is_double = matches!(class, class::DOUBLE_BELOW | class::DOUBLE_ABOVE);
        let indent = match (class, direction) {
            (_, Direction::LeftToRight) if is_double => self.width - mark.width / two,
            (_, Direction::RightToLeft) if is_double => -(mark.width / two),
            (class::ATTACHED_BELOW_LEFT | class::BELOW_LEFT | class::ABOVE_LEFT, _) => {
                Saturating(0)
            }
            (class::ATTACHED_ABOVE_RIGHT | class::BELOW_RIGHT | class::ABOVE_RIGHT, _) => room,
            _ => room / two,
        };
        self.left + indent - mark.left
    }

    /// Stacks the mark on this box, and returns the mark's vertical offset. The sign of `gap` says
    /// which way is up.
    fn stack(&mut self, mark: Self, class: u8, gap: Length) -> Length {
        use class::*;
        let is_upward = |shift: Length| (shift.0 > 0) == (gap.0 > 0);
        let gap = if class <= ATTACHED_ABOVE_RIGHT { Saturating(0) } else { gap };
        match class {
            ATTACHED_BELOW_LEFT | ATTACHED_BELOW | BELOW_LEFT | BELOW | BELOW_RIGHT
            | DOUBLE_BELOW => {
                // A mark that is drawn low enough stays where it is.
                self.height -= gap;
                let shift = self.bottom() - mark.top;
                let shift = if is_upward(shift) { Saturating(0) } else { shift };
                self.height = mark.bottom() + shift - self.top;
                shift
            }
            ATTACHED_ABOVE | ATTACHED_ABOVE_RIGHT | ABOVE_LEFT | ABOVE | ABOVE_RIGHT
            | DOUBLE_ABOVE => {
                // A mark that is drawn too high is moved only halfway down.
                let shift = self.top + gap - mark.bottom();
                let shift = if is_upward(shift) { shift } else { shift - shift / Saturating(2) };
                let top = mark.top + shift;
                (self.top, self.height) = (top, self.bottom() - top);
                shift
            }
            _ => Saturating(0),
        }
    }
}
