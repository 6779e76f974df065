//! The subtables of `kerx`, and the state machine that it shares with Apple's `kern`.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6kerx.html>

use super::Generation;
use super::ankr::{Ankr, Point};
use super::lookup::Lookup;
use super::state::{Entry, StateTable};
use crate::GlyphId;
use crate::parse::{LazyArray, Stream, read_at};

/// Formats 2 and 6: a value for each class of left glyph and class of right glyph.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    rows: Lookup<'a>,
    columns: Lookup<'a>,
    values: &'a [u8],
    format: MatrixFormat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MatrixFormat {
    /// Format 2.
    Classes,
    /// Format 6.
    Indexes,
    /// Format 6, with indexes and values of 32 bits.
    WideIndexes,
}

impl<'a> Matrix<'a> {
    /// Reads the three offsets that both formats have.
    pub(crate) fn parse(
        stream: &mut Stream<'_>,
        subtable: &'a [u8],
        format: MatrixFormat,
        glyph_count: u32,
    ) -> Option<Self> {
        let mut part = || subtable.get(stream.read::<u32>()? as usize..);
        let (rows, columns) =
            (Lookup::new(part()?, glyph_count), Lookup::new(part()?, glyph_count));
        Some(Self { rows, columns, values: part()?, format })
    }

    pub(crate) fn has_row(&self, left: GlyphId) -> bool {
        self.index(self.rows, left).is_some()
    }

    pub(crate) fn get(&self, left: GlyphId, right: GlyphId) -> Option<i32> {
        let index = self.index(self.rows, left)?.checked_add(self.index(self.columns, right)?)?;
        if self.format == MatrixFormat::WideIndexes {
            LazyArray::new(self.values).get(index as usize)
        } else {
            LazyArray::<i16>::new(self.values).get(index as usize).map(i32::from)
        }
    }

    fn index(&self, lookup: Lookup<'_>, glyph: GlyphId) -> Option<u32> {
        match self.format {
            // In HarfBuzz every glyph that such a class table lists is of class 0.
            MatrixFormat::Classes if lookup.has_sized_values() => {
                lookup.get_index::<u16>(glyph).map(|_| 0)
            }
            MatrixFormat::Classes | MatrixFormat::Indexes => lookup.get_index::<u16>(glyph),
            MatrixFormat::WideIndexes => lookup.get_index::<u32>(glyph),
        }
    }
}

/// Format 1: a machine that pushes glyphs on a stack, then pops and moves them.
#[derive(Clone, Copy, Debug)]
pub struct ContextualKerning<'a> {
    pub states: StateTable<'a>,
    values: usize,
    /// The number of values for each glyph, of which the first is for the default instance.
    stride: usize,
}

impl<'a> ContextualKerning<'a> {
    #[inline]
    pub(crate) fn parse(
        mut stream: Stream<'a>,
        generation: Generation,
        tuple_count: u32,
        glyph_count: u32,
    ) -> Option<Self> {
        let argument_count = usize::from(generation == Generation::Extended);
        let states = StateTable::parse(&mut stream, generation, argument_count, glyph_count)?;
        Some(Self {
            states,
            values: states.part(&mut stream)?,
            stride: tuple_count.max(1) as usize,
        })
    }

    #[inline]
    pub fn clears_stack(&self, entry: Entry) -> bool {
        self.states.generation == Generation::Extended && entry.has(0x2000)
    }

    #[inline]
    pub fn has_values(&self, entry: Entry) -> bool {
        self.values_offset(entry).is_some()
    }

    /// A value for each of `count` glyphs from the top of the stack. An odd one ends the list.
    #[inline]
    pub fn values(
        &self,
        entry: Entry,
        count: usize,
    ) -> Option<impl Iterator<Item = i16> + use<'a>> {
        let offset = usize::from(self.values_offset(entry)?);
        let mut stream = Stream::new(self.states.item(self.values, 2, offset / 2, offset)?);
        Some(stream.array(count.checked_mul(self.stride)?)?.iter().step_by(self.stride))
    }

    #[inline]
    fn values_offset(&self, entry: Entry) -> Option<u16> {
        match self.states.generation {
            Generation::Classic => entry.packed_offset(),
            Generation::Extended => entry.argument(0),
        }
    }
}

/// Format 4: a machine that attaches the current glyph to a marked one.
#[derive(Clone, Copy, Debug)]
pub struct Attachments<'a> {
    pub states: StateTable<'a>,
    kind: u32,
    actions: &'a [u8],
}

impl<'a> Attachments<'a> {
    const CONTOUR_POINTS: u32 = 0;
    const ANCHOR_POINTS: u32 = 1;
    const COORDINATES: u32 = 2;

    #[inline]
    pub(crate) fn parse(mut stream: Stream<'a>, glyph_count: u32) -> Option<Self> {
        let states = StateTable::parse(&mut stream, Generation::Extended, 1, glyph_count)?;
        let flags: u32 = stream.read()?;
        let actions = states.bytes.get(flags as usize & 0xFF_FFFF..).unwrap_or_default();
        Some(Self { states, kind: flags >> 30, actions })
    }

    #[inline]
    pub fn attaches(entry: Entry) -> bool {
        entry.argument(0).is_some()
    }

    /// The points on the marked and the current glyph that are to meet. `None` too if they are
    /// points of hinted outlines.
    pub fn points(
        &self,
        entry: Entry,
        glyphs: [GlyphId; 2],
        anchors: Option<&Ankr<'_>>,
    ) -> Option<[Point; 2]> {
        let action = usize::from(entry.argument(0)?);
        let point = |side: usize| match self.kind {
            Self::ANCHOR_POINTS => {
                let index = read_at(self.actions, 4 * action + 2 * side)?;
                Some(anchors.and_then(|table| table.point(glyphs[side], index)).unwrap_or_default())
            }
            Self::COORDINATES => read_at(self.actions, 8 * action + 4 * side),
            _ => None,
        };
        Some([point(0)?, point(1)?])
    }

    /// The numbers of the two points, if they are on hinted outlines.
    pub fn contour_points(&self, entry: Entry) -> Option<[u16; 2]> {
        let action = usize::from(entry.argument(0).filter(|_| self.kind == Self::CONTOUR_POINTS)?);
        Some([read_at(self.actions, 4 * action)?, read_at(self.actions, 4 * action + 2)?])
    }
}
