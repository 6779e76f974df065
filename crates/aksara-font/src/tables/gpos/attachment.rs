//! Subtables that join glyphs at anchor points.

use crate::parse::{Offset16, Stream, read_at, record};
use crate::tables::layout::{Coverage, Device};

/// An [anchor](https://learn.microsoft.com/typography/opentype/spec/gpos#anchor-tables). One that
/// names a contour point is at its stated coordinates, since nothing here runs hinting programs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Anchor<'a> {
    pub x: i16,
    pub y: i16,
    /// The table, if it is in the format that has devices.
    with_devices: Option<&'a [u8]>,
}

impl<'a> Anchor<'a> {
    /// An anchor in an unknown format is at the origin.
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (format, x, y): (u16, _, _) = (stream.read()?, stream.read()?, stream.read()?);
        let anchor = Self { x, y, with_devices: (format == 3).then_some(bytes) };
        Some(if (1..=3).contains(&format) { anchor } else { Self::default() })
    }

    #[inline]
    pub fn device(&self, vertical: bool) -> Option<Device<'a>> {
        let bytes = self.with_devices?;
        Device::at(bytes, read_at(bytes, if vertical { 8 } else { 6 })?)
    }

    #[inline]
    fn at(parent: &'a [u8], offset: Offset16) -> Option<Self> {
        Self::parse(offset.resolve(parent)?)
    }
}

record! {
    struct EntryExit {
        entry: Offset16,
        exit: Offset16,
    }
}

/// Where a glyph joins the one before it and the one after.
#[derive(Clone, Copy, Debug)]
pub struct CursiveAnchors<'a> {
    subtable: &'a [u8],
    offsets: EntryExit,
}

impl<'a> CursiveAnchors<'a> {
    #[inline]
    pub fn of(subtable: &'a [u8], coverage_index: usize) -> Option<Self> {
        read_at::<u16>(subtable, 0).filter(|&format| format == 1)?;
        Some(Self { subtable, offsets: Stream::at(subtable, 4)?.array16()?.get(coverage_index)? })
    }

    #[inline]
    pub fn entry(&self) -> Option<Anchor<'a>> {
        Anchor::at(self.subtable, self.offsets.entry)
    }

    #[inline]
    pub fn exit(&self) -> Option<Anchor<'a>> {
        Anchor::at(self.subtable, self.offsets.exit)
    }
}

record! {
    struct MarkRecord {
        class: u16,
        anchor: Offset16,
    }
}

/// A subtable that attaches marks to a target: a base, a ligature or another mark.
#[derive(Clone, Copy, Debug)]
pub struct MarkAttachment<'a> {
    bytes: &'a [u8],
    class_count: u16,
    marks: &'a [u8],
    targets: &'a [u8],
}

impl<'a> MarkAttachment<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let header = bytes.get(..12)?;
        read_at::<u16>(header, 0).filter(|&format| format == 1)?;
        let array = |position| read_at::<Offset16>(header, position)?.resolve(bytes);
        Some(Self {
            bytes,
            class_count: read_at(header, 6)?,
            marks: array(8)?,
            targets: array(10)?,
        })
    }

    #[inline]
    pub fn target_coverage(&self) -> Coverage<'a> {
        Coverage::field(self.bytes, 4)
    }

    /// A mark's class and anchor.
    #[inline]
    pub fn mark(&self, coverage_index: usize) -> Option<(u16, Anchor<'a>)> {
        let record = Stream::new(self.marks).array16::<MarkRecord>()?.get(coverage_index)?;
        Some((record.class, Anchor::at(self.marks, record.anchor).unwrap_or_default()))
    }

    /// Where a base or a mark takes marks of a class.
    #[inline]
    pub fn target_anchor(&self, coverage_index: usize, class: u16) -> Option<Anchor<'a>> {
        self.matrix_anchor(self.targets, coverage_index, class)
    }

    /// Where a ligature takes marks of a class. `component` counts from 1; without one, or past
    /// the last, the last is meant.
    #[inline]
    pub fn ligature_anchor(
        &self,
        coverage_index: usize,
        component: Option<usize>,
        class: u16,
    ) -> Option<Anchor<'a>> {
        let ligatures = Stream::new(self.targets).array16::<Offset16>()?;
        let matrix = ligatures.get(coverage_index)?.resolve(self.targets)?;
        let count = usize::from(read_at::<u16>(matrix, 0)?);
        self.matrix_anchor(matrix, component.unwrap_or(count).min(count).checked_sub(1)?, class)
    }

    #[inline]
    fn matrix_anchor(&self, matrix: &'a [u8], row: usize, class: u16) -> Option<Anchor<'a>> {
        read_at::<u16>(matrix, 0).filter(|&rows| row < rows.into() && class < self.class_count)?;
        let cell = row * usize::from(self.class_count) + usize::from(class);
        Anchor::at(matrix, read_at(matrix, cell.checked_add(1)?.checked_mul(2)?)?)
    }
}
