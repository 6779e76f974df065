//! The finite state machines that drive contextual substitution and kerning.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6Tables.html>

use super::lookup::Lookup;
use super::{DELETED_GLYPH, Generation};
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{Stream, read_at};

/// A column of a state table: a set of glyphs that the machine treats alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub u16);

impl Class {
    pub const END_OF_TEXT: Self = Self(0);
    /// Every glyph that the table does not list.
    pub const OUT_OF_BOUNDS: Self = Self(1);
    pub const DELETED: Self = Self(2);
    /// The number of classes that every table has.
    const PREDEFINED: usize = 4;
}

/// A row of a state table. Classic tables can have rows before the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub i32);

impl State {
    pub const START: Self = Self(0);
}

/// What a machine does in one state on one class. Each kind of subtable gives the flags and
/// arguments its own meaning.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub next: State,
    pub flags: u16,
    arguments: [u16; 2],
}

impl Entry {
    /// Whether the machine looks at the same glyph again.
    #[inline]
    pub fn stays(self) -> bool {
        self.has(0x4000)
    }

    /// Whether the machine remembers this glyph, by marking it or pushing it on a stack.
    #[inline]
    pub fn marks(self) -> bool {
        self.has(0x8000)
    }

    #[inline]
    pub(super) fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline]
    pub(super) fn argument(self, index: usize) -> Option<u16> {
        Some(self.arguments[index]).filter(|&argument| argument != u16::MAX)
    }

    #[inline]
    pub(super) fn nonzero_argument(self, index: usize) -> Option<u16> {
        Some(self.arguments[index]).filter(|&argument| argument != 0)
    }

    /// The offset that classic tables keep among the flags.
    #[inline]
    pub(super) fn packed_offset(self) -> Option<u16> {
        Some(self.flags & 0x3FFF).filter(|&offset| offset != 0)
    }
}

/// The classes, states and entries of one machine.
#[derive(Clone, Copy, Debug)]
pub struct StateTable<'a> {
    pub(super) generation: Generation,
    /// All the offsets in a subtable count from the start of these.
    pub(super) bytes: &'a [u8],
    pub(super) glyph_count: u32,
    class_count: u32,
    classes: &'a [u8],
    first_row: usize,
    entries: &'a [u8],
    entry_size: usize,
}

impl<'a> StateTable<'a> {
    /// Reads the header of a table whose entries have `argument_count` arguments, at most two,
    /// and leaves `stream` just after it.
    #[inline]
    pub(super) fn parse(
        stream: &mut Stream<'a>,
        generation: Generation,
        argument_count: usize,
        glyph_count: u32,
    ) -> Option<Self> {
        let bytes = stream.rest();
        let class_count = generation.read(stream)?;
        let table = Self {
            generation,
            bytes,
            glyph_count,
            class_count: class_count as u32,
            classes: bytes.get(generation.read(stream)?..)?,
            first_row: generation.read(stream)?,
            entries: bytes.get(generation.read(stream)?..)?,
            entry_size: 4 + 2 * argument_count,
        };
        let room = bytes.len().checked_sub(table.first_row)?;
        (Class::PREDEFINED..=room).contains(&class_count).then_some(table)
    }

    /// The size of the whole subtable.
    pub fn byte_count(&self) -> usize {
        self.bytes.len()
    }

    /// Every class that the table has a column for.
    pub fn classes(&self) -> impl Iterator<Item = Class> + use<> {
        (0..=u16::MAX).take(self.class_count as usize).map(Class)
    }

    /// The class that the machine reads. In HarfBuzz a class table of format 10 decides whether the
    /// machine runs, and then leaves every glyph out of bounds.
    pub fn class(&self, glyph: GlyphId) -> Class {
        let is_unread = self.generation == Generation::Extended
            && glyph != DELETED_GLYPH
            && Lookup::new(self.classes, self.glyph_count).has_sized_values();
        self.listed_class(glyph).filter(|_| !is_unread).unwrap_or(Class::OUT_OF_BOUNDS)
    }

    /// The class that the font gives a glyph, if the table has a column for it.
    pub fn listed_class(&self, glyph: GlyphId) -> Option<Class> {
        if glyph == DELETED_GLYPH {
            return Some(Class::DELETED);
        }
        let class = match self.generation {
            Generation::Classic => {
                let mut stream = Stream::new(self.classes);
                let index = glyph.index().checked_sub(stream.read::<u16>()?.into())?;
                stream.array16::<u8>()?.get(index).map(|class| Class(class.into()))
            }
            Generation::Extended => {
                let class = Lookup::new(self.classes, self.glyph_count).get_index::<u16>(glyph)?;
                u16::try_from(class).ok().map(Class)
            }
        };
        class.filter(|class| u32::from(class.0) < self.class_count)
    }

    /// `None` if the table is cut short.
    #[inline]
    pub fn entry(&self, state: State, class: Class) -> Option<Entry> {
        let cell = i64::from(state.0) * i64::from(self.class_count) + i64::from(class.0);
        let place = |size: i64| usize::try_from(self.first_row as i64 + cell * size).ok();
        let index = match self.generation {
            Generation::Classic => usize::from(read_at::<u8>(self.bytes, place(1)?)?),
            Generation::Extended => usize::from(read_at::<u16>(self.bytes, place(2)?)?),
        };
        let entry = self.entries.get(index * self.entry_size..)?.get(..self.entry_size)?;
        let next = i32::from(read_at::<u16>(entry, 0)?);
        let next = match self.generation {
            Generation::Classic => (next - self.first_row as i32) / self.class_count as i32,
            Generation::Extended => next,
        };
        let arguments = [4, 6].map(|offset| read_at(entry, offset).unwrap_or(u16::MAX));
        Some(Entry { next: State(next), flags: read_at(entry, 2)?, arguments })
    }

    /// Reads the offset of another part of the subtable, and checks it.
    #[inline]
    pub(super) fn part(&self, stream: &mut Stream<'_>) -> Option<usize> {
        self.generation.read(stream).filter(|&offset| offset <= self.bytes.len())
    }

    /// The bytes from an item of the array at `part` on. An extended table names the item by its
    /// `index`, and a classic one by its `offset` in the subtable.
    #[inline]
    pub(super) fn item(
        &self,
        part: usize,
        size: usize,
        index: usize,
        offset: usize,
    ) -> Option<&'a [u8]> {
        let index = match self.generation {
            Generation::Classic => offset.checked_sub(part)? / size,
            Generation::Extended => index,
        };
        self.bytes.get(part..)?.get(index.checked_mul(size)?..)
    }
}
