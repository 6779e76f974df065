//! The formats of subtable that have a value for each pair of glyphs.

use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{LazyArray, Stream, read_at, record};
#[cfg(feature = "aat")]
use crate::tables::aat::kerx::Matrix;

/// A subtable that has a value for each pair of glyphs.
#[derive(Clone, Copy, Debug)]
pub struct Pairs<'a> {
    pub(super) values: Values<'a>,
    /// In a variable font each value is the offset of a list here, which starts with the default.
    pub(super) tuples: Option<&'a [u8]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Values<'a> {
    List(LazyArray<'a, Pair>),
    Grid(Grid<'a>),
    Palette(Palette<'a>),
    #[cfg(feature = "aat")]
    Matrix(Matrix<'a>),
}

record! {
    pub(super) struct Pair {
        left: GlyphId,
        right: GlyphId,
        value: i16,
    }
}

impl Pairs<'_> {
    /// Whether any pair starts with `left`.
    pub fn has_left(&self, left: GlyphId) -> bool {
        match &self.values {
            Values::List(pairs) => pairs.search(|pair| pair.left.cmp(&left)).is_some(),
            Values::Grid(grid) => Grid::offset(grid.rows, left).is_some(),
            Values::Palette(_) => true,
            #[cfg(feature = "aat")]
            Values::Matrix(matrix) => matrix.has_row(left),
        }
    }

    /// The adjustment in font units.
    pub fn get(&self, left: GlyphId, right: GlyphId) -> Option<i32> {
        let value = match &self.values {
            Values::List(pairs) => {
                pairs.search(|pair| (pair.left, pair.right).cmp(&(left, right)))?.1.value.into()
            }
            Values::Grid(grid) => grid.get(left, right)?.into(),
            Values::Palette(palette) => palette.get(left, right)?.into(),
            #[cfg(feature = "aat")]
            Values::Matrix(matrix) => matrix.get(left, right)?,
        };
        match self.tuples {
            Some(tuples) => read_at::<i16>(tuples, usize::try_from(value).ok()?).map(i32::from),
            None => Some(value),
        }
    }
}

/// Format 2 of `kern`: each glyph has an offset, and their sum is that of the pair's value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid<'a> {
    rows: &'a [u8],
    columns: &'a [u8],
    values: LazyArray<'a, i16>,
    values_offset: usize,
}

impl<'a> Grid<'a> {
    pub fn parse(mut stream: Stream<'_>, subtable: &'a [u8]) -> Option<Self> {
        stream.skip(2)?;
        let mut offset = || stream.read::<u16>().map(usize::from);
        let (rows, columns) = (subtable.get(offset()?..)?, subtable.get(offset()?..)?);
        let values_offset = offset()?;
        let values = LazyArray::new(subtable.get(values_offset..)?);
        Some(Self { rows, columns, values, values_offset })
    }

    fn offset(classes: &[u8], glyph: GlyphId) -> Option<usize> {
        let mut stream = Stream::new(classes);
        let index = glyph.index().checked_sub(stream.read::<u16>()?.into())?;
        stream.array16::<u16>()?.get(index).map(usize::from)
    }

    fn get(&self, left: GlyphId, right: GlyphId) -> Option<i16> {
        let offset = Self::offset(self.rows, left)? + Self::offset(self.columns, right)?;
        self.values.get(offset.checked_sub(self.values_offset)? / 2)
    }
}

/// Format 3 of `kern`: each pair of classes picks one of a few values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Palette<'a> {
    values: LazyArray<'a, i16>,
    left_classes: &'a [u8],
    right_classes: &'a [u8],
    columns: usize,
    picks: &'a [u8],
}

impl<'a> Palette<'a> {
    pub fn parse(mut stream: Stream<'a>) -> Option<Self> {
        let glyph_count = usize::from(stream.read::<u16>()?);
        let [value_count, rows, columns, _] = stream.read::<u32>()?.to_be_bytes().map(usize::from);
        Some(Self {
            values: stream.array(value_count)?,
            left_classes: stream.bytes(glyph_count)?,
            right_classes: stream.bytes(glyph_count)?,
            columns,
            picks: stream.bytes(rows * columns)?,
        })
    }

    fn get(&self, left: GlyphId, right: GlyphId) -> Option<i16> {
        let class = |classes: &[u8], glyph: GlyphId| {
            classes.get(glyph.index()).map_or(0, |&class| usize::from(class))
        };
        let column = Some(class(self.right_classes, right)).filter(|&c| c < self.columns)?;
        let pick = self.picks.get(class(self.left_classes, left) * self.columns + column)?;
        self.values.get((*pick).into())
    }
}
