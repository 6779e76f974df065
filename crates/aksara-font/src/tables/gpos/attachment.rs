//! Subtables that join glyphs at anchor points.

use crate::parse::{Offset32, Stream, read_at};
use crate::tables::layout::{Coverage, Device, Width};

/// An [anchor](https://learn.microsoft.com/typography/opentype/spec/gpos#anchor-tables).
#[derive(Clone, Copy, Debug, Default)]
pub struct Anchor<'a> {
    pub x: i16,
    pub y: i16,
    format: u16,
    bytes: &'a [u8],
}

impl<'a> Anchor<'a> {
    /// An anchor in an unknown format is at the origin.
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (format, x, y): (u16, _, _) = (stream.read()?, stream.read()?, stream.read()?);
        let anchor = Self { x, y, format, bytes };
        Some(if (1..=3).contains(&format) { anchor } else { Self::default() })
    }

    #[inline]
    pub fn device(&self, vertical: bool) -> Option<Device<'a>> {
        let bytes = (self.format == 3).then_some(self.bytes)?;
        Device::at(bytes, read_at(bytes, if vertical { 8 } else { 6 })?)
    }

    /// The point of the glyph's hinted outline that stands for the anchor.
    #[inline]
    pub fn contour_point(&self) -> Option<u16> {
        read_at((self.format == 2).then_some(self.bytes)?, 6)
    }

    #[inline]
    fn at(parent: &'a [u8], offset: u32) -> Option<Self> {
        Self::parse(Offset32(offset).resolve(parent)?)
    }
}

/// One of the records that follow a count, if all of them are there.
#[inline]
fn record(mut list: Stream<'_>, width: Width, size: usize, index: usize) -> Option<Stream<'_>> {
    let count = list.number(width).filter(|&count| index < count as usize)?;
    Stream::at(list.bytes(count as usize * size)?, index * size)
}

/// Where a glyph joins the one before it and the one after.
#[derive(Clone, Copy, Debug)]
pub struct CursiveAnchors<'a> {
    subtable: &'a [u8],
    entry: u32,
    exit: u32,
}

impl<'a> CursiveAnchors<'a> {
    #[inline]
    pub fn of(subtable: &'a [u8], coverage_index: usize) -> Option<Self> {
        let (_, width) = Width::of_format(subtable, 1)?;
        let list = width.after_links(subtable, 1)?;
        let mut offsets = record(list, width, 2 * width.size(), coverage_index)?;
        Some(Self { subtable, entry: offsets.number(width)?, exit: offsets.number(width)? })
    }

    #[inline]
    pub fn entry(&self) -> Option<Anchor<'a>> {
        Anchor::at(self.subtable, self.entry)
    }

    #[inline]
    pub fn exit(&self) -> Option<Anchor<'a>> {
        Anchor::at(self.subtable, self.exit)
    }
}

/// A subtable that attaches marks to a target: a base, a ligature or another mark.
#[derive(Clone, Copy, Debug)]
pub struct MarkAttachment<'a> {
    bytes: &'a [u8],
    width: Width,
    class_count: u16,
    marks: &'a [u8],
    targets: &'a [u8],
}

impl<'a> MarkAttachment<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        match read_at::<u16>(bytes, 0)? {
            1 => Self::parse_header(bytes, Width::Narrow),
            2 => Self::parse_header(bytes, Width::Wide),
            _ => None,
        }
    }

    /// Inlined so that each field is at a constant place.
    #[inline(always)]
    fn parse_header(bytes: &'a [u8], width: Width) -> Option<Self> {
        let link = width.link_size();
        Some(Self {
            bytes,
            width,
            targets: width.follow(bytes, 4 + 3 * link)?,
            marks: width.follow(bytes, 4 + 2 * link)?,
            class_count: read_at(bytes, 2 + 2 * link)?,
        })
    }

    #[inline]
    pub fn target_coverage(&self) -> Coverage<'a> {
        Coverage::linked(self.bytes, 2 + self.width.link_size(), self.width)
    }

    /// A mark's class and anchor.
    #[inline]
    pub fn mark(&self, coverage_index: usize) -> Option<(u16, Anchor<'a>)> {
        let width = self.width;
        let mut mark = record(Stream::new(self.marks), width, 2 + width.size(), coverage_index)?;
        Some((mark.read()?, Anchor::at(self.marks, mark.number(width)?).unwrap_or_default()))
    }

    /// Where a base takes marks of a class.
    #[inline]
    pub fn base_anchor(&self, coverage_index: usize, class: u16) -> Option<Anchor<'a>> {
        self.matrix_anchor(self.targets, self.width, coverage_index, class)
    }

    /// Where a mark takes marks of a class.
    #[inline]
    pub fn mark_anchor(&self, coverage_index: usize, class: u16) -> Option<Anchor<'a>> {
        self.matrix_anchor(self.targets, Width::Narrow, coverage_index, class)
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
        let ligatures = Stream::new(self.targets).counted::<Offset32>(self.width)?;
        let matrix = ligatures.get(coverage_index)?.resolve(self.targets)?;
        let count = usize::from(read_at::<u16>(matrix, 0)?);
        let row = component.unwrap_or(count).min(count).checked_sub(1)?;
        self.matrix_anchor(matrix, Width::Narrow, row, class)
    }

    /// Only the matrix of bases has a wide count of rows.
    #[inline]
    fn matrix_anchor(
        &self,
        matrix: &'a [u8],
        count_width: Width,
        row: usize,
        class: u16,
    ) -> Option<Anchor<'a>> {
        let mut stream = Stream::new(matrix);
        stream
            .number(count_width)
            .filter(|&rows| row < rows as usize && class < self.class_count)?;
        let cell = row.checked_mul(self.class_count.into())?.checked_add(class.into())?;
        Anchor::at(matrix, self.width.read(stream.rest(), cell.checked_mul(self.width.size())?)?)
    }
}
