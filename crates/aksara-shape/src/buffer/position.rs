//! Glyph positions and attachments.

use core::hint::cold_path;

use crate::api::Direction;

/// A saturating sum for the tightest loops. A branch that is never taken costs one instruction,
/// while `saturating_add` costs five.
#[inline(always)]
pub(crate) fn sum(length: i32, amount: i32) -> i32 {
    length.checked_add(amount).unwrap_or_else(|| {
        cold_path();
        if amount < 0 { i32::MIN } else { i32::MAX }
    })
}

/// A glyph's advance and offset, in scaled units with y upward.
///
/// A font can make these overflow, so arithmetic on them saturates, as in HarfBuzz.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Position {
    pub x_advance: i32,
    pub y_advance: i32,
    pub x_offset: i32,
    pub y_offset: i32,
    pub attachment: Attachment,
}

impl Position {
    /// Attaches a mark at an offset from a glyph whose own offset across the line is `height`.
    #[inline(always)]
    pub(crate) fn attach_as_mark(
        &mut self,
        distance: i16,
        [x, y]: [i32; 2],
        height: i32,
        direction: Direction,
    ) {
        let (across, up) = if direction.is_horizontal() { (0, height) } else { (height, 0) };
        (self.x_offset, self.y_offset) = (sum(x, across), sum(y, up));
        self.attachment = Attachment::Mark(distance);
    }

    /// The advance along the line.
    #[inline]
    pub fn advance_mut(&mut self, direction: Direction) -> &mut i32 {
        if direction.is_horizontal() { &mut self.x_advance } else { &mut self.y_advance }
    }

    /// The offset along the line.
    #[inline]
    pub fn offset_mut(&mut self, direction: Direction) -> &mut i32 {
        if direction.is_horizontal() { &mut self.x_offset } else { &mut self.y_offset }
    }

    /// The offset across the line.
    #[inline]
    pub fn cross_offset_mut(&mut self, direction: Direction) -> &mut i32 {
        if direction.is_horizontal() { &mut self.y_offset } else { &mut self.x_offset }
    }
}

/// The glyph that an offset is relative to until attachments are resolved, stored as a distance in
/// slots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Attachment {
    #[default]
    None,
    /// Both offsets are from the other glyph's origin.
    Mark(i16),
    /// The offset across the line is from the other glyph's.
    Cursive(i16),
}

impl Attachment {
    /// The distance from `child` to `parent`, if an attachment can span it.
    #[inline]
    pub fn distance(child: usize, parent: usize) -> Option<i16> {
        i16::try_from(parent as isize - child as isize).ok().filter(|&d| d != i16::MIN)
    }

    /// Returns the index of the glyph that the one at `child` is attached to.
    #[inline]
    pub fn parent(self, child: usize) -> Option<usize> {
        match self {
            Self::None => None,
            Self::Mark(distance) | Self::Cursive(distance) => {
                child.checked_add_signed(distance.into())
            }
        }
    }
}
