//! Subtables that move one glyph or a pair by stated amounts.

use crate::GlyphId;
use crate::parse::{Offset16, Offset32, Stream, search};
use crate::tables::layout::{ClassDef, Device, Width};

/// A bit for each field that a value record has.
#[derive(Clone, Copy, Debug)]
struct ValueFormat(u16);

impl ValueFormat {
    /// Nearly all kerning has this format for the first glyph, and none for the second.
    const X_ADVANCE: u16 = 4;

    #[inline]
    fn size(self) -> usize {
        match self.0 {
            0 | Self::X_ADVANCE => usize::from(self.0) / 2,
            fields => 2 * fields.count_ones() as usize,
        }
    }

    /// Reads a record whose device offsets count from `parent`.
    #[inline]
    fn read<'a>(self, stream: &mut Stream<'a>, parent: &'a [u8]) -> Option<ValueRecord<'a>> {
        Some(ValueRecord { format: self, bytes: stream.bytes(self.size())?, parent })
    }
}

/// One of the four amounts in a value record.
#[derive(Clone, Copy, Debug, Default)]
pub struct Adjustment<'a> {
    pub units: i16,
    /// The bytes of its device table, which are none if there is no such table.
    device: &'a [u8],
}

impl<'a> Adjustment<'a> {
    #[inline]
    pub fn has_device(&self) -> bool {
        !self.device.is_empty()
    }

    #[inline]
    pub fn device(&self) -> Option<Device<'a>> {
        Device::parse(self.device)
    }
}

/// A [value record](https://learn.microsoft.com/typography/opentype/spec/gpos#value-record).
#[derive(Clone, Copy, Debug)]
pub struct ValueRecord<'a> {
    format: ValueFormat,
    bytes: &'a [u8],
    parent: &'a [u8],
}

impl<'a> ValueRecord<'a> {
    /// Whether the record has no fields at all, which is not the same as having zeros.
    #[inline]
    pub fn is_absent(&self) -> bool {
        self.format.0 == 0
    }

    /// The x offset, y offset, x advance and y advance.
    #[inline]
    pub fn adjustments(&self) -> [Adjustment<'a>; 4] {
        let mut adjustments = [Adjustment::default(); 4];
        let mut stream = Stream::new(self.bytes);
        if self.format.0 == ValueFormat::X_ADVANCE {
            adjustments[2].units = stream.read().unwrap_or(0);
            return adjustments;
        }
        for (bit, adjustment) in adjustments.iter_mut().enumerate() {
            if self.format.0 & 1 << bit != 0 {
                adjustment.units = stream.read().unwrap_or(0);
            }
        }
        for (bit, adjustment) in adjustments.iter_mut().enumerate() {
            if self.format.0 & 0x10 << bit != 0 {
                let device = stream.read().and_then(|to: Offset16| to.resolve(self.parent));
                adjustment.device = device.unwrap_or_default();
            }
        }
        adjustments
    }
}

/// What a single adjustment subtable does to a covered glyph.
#[inline]
pub fn single_adjustment(subtable: &[u8], coverage_index: usize) -> Option<ValueRecord<'_>> {
    let (subtable_format, width) = Width::of_format(subtable, 2)?;
    let mut stream = width.after_links(subtable, 1)?;
    let format = ValueFormat(stream.read()?);
    if subtable_format == 2 {
        stream.number(width).filter(|&count| coverage_index < count as usize)?;
        stream.skip(coverage_index * format.size())?;
    }
    format.read(&mut stream, subtable)
}

/// A pair adjustment subtable.
#[derive(Clone, Copy, Debug)]
pub struct PairAdjustment<'a> {
    bytes: &'a [u8],
    by_class: bool,
    width: Width,
    formats: [ValueFormat; 2],
}

impl<'a> PairAdjustment<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let (format, width) = Width::of_format(bytes, 2)?;
        let mut stream = width.after_links(bytes, 1)?;
        let formats = [ValueFormat(stream.read()?), ValueFormat(stream.read()?)];
        Some(Self { bytes, by_class: format == 2, width, formats })
    }

    /// The records for two glyphs, of which the first is covered.
    #[inline]
    pub fn values(
        &self,
        glyphs: [GlyphId; 2],
        coverage_index: usize,
    ) -> Option<[ValueRecord<'a>; 2]> {
        self.values_at(self.row(glyphs[0], coverage_index), self.column(glyphs[1]))
    }

    /// What the subtable knows a covered first glyph by: its class, or its coverage index.
    #[inline]
    pub fn row(&self, first: GlyphId, coverage_index: usize) -> u32 {
        let class = || ClassDef::linked(self.bytes, self.body(), self.width).class(first);
        if self.by_class { class() } else { coverage_index as u32 }
    }

    /// What the subtable knows a second glyph by: its class, or its id.
    #[inline]
    pub fn column(&self, second: GlyphId) -> u32 {
        self.second_classes().map_or(second.into(), |classes| classes.class(second))
    }

    /// The records for a [`row`](Self::row) and a [`column`](Self::column).
    #[inline]
    pub fn values_at(&self, row: u32, column: u32) -> Option<[ValueRecord<'a>; 2]> {
        // The usual subtable gets a copy of the code in which every size is a constant.
        match (self.width, self.formats) {
            (Width::Narrow, [ValueFormat(ValueFormat::X_ADVANCE), ValueFormat(0)]) => {
                let formats = [ValueFormat(ValueFormat::X_ADVANCE), ValueFormat(0)];
                Self { width: Width::Narrow, formats, ..*self }.read_values(row, column)
            }
            _ => self.read_values(row, column),
        }
    }

    #[inline(always)]
    fn read_values(&self, row: u32, column: u32) -> Option<[ValueRecord<'a>; 2]> {
        let (parent, position) = if self.by_class {
            (self.bytes, self.find_by_class(row, column)?)
        } else {
            let sets = Stream::at(self.bytes, self.body())?.counted::<Offset32>(self.width)?;
            let set = sets.get(row as usize)?.resolve(self.bytes)?;
            (set, self.find_in_set(set, GlyphId::new(column))?)
        };
        let mut stream = Stream::at(parent, position)?;
        Some([
            self.formats[0].read(&mut stream, parent)?,
            self.formats[1].read(&mut stream, parent)?,
        ])
    }

    /// The classes of second glyphs, in a subtable that goes by class.
    #[inline]
    pub fn second_classes(&self) -> Option<ClassDef<'a>> {
        self.by_class
            .then(|| ClassDef::linked(self.bytes, self.body() + self.width.link_size(), self.width))
    }

    /// The second glyphs of each set of pairs, in a subtable that goes by glyph.
    pub fn second_glyphs(&self) -> impl Iterator<Item = impl Iterator<Item = GlyphId>> {
        let (width, stride) = (self.width, self.width.size() + self.size());
        let sets = Stream::at(self.bytes, self.body())
            .and_then(|mut list| list.counted::<Offset32>(width));
        sets.filter(|_| !self.by_class).into_iter().flat_map(|sets| sets.iter()).map(
            move |offset| {
                let set = offset.resolve(self.bytes).unwrap_or_default();
                let records = set.get(width.size()..).unwrap_or_default().chunks(stride);
                let count = width.read(set, 0).unwrap_or(0) as usize;
                records
                    .take(count)
                    .filter_map(move |record| width.read(record, 0).map(GlyphId::new))
            },
        )
    }

    #[inline(always)]
    fn find_by_class(&self, row: u32, column: u32) -> Option<usize> {
        let (body, link) = (self.body(), self.width.link_size());
        let mut stream = Stream::at(self.bytes, body + 2 * link)?;
        let (rows, columns): (u16, u16) = (stream.read()?, stream.read()?);
        (row < rows.into() && column < columns.into()).then_some(())?;
        let cell = row as usize * usize::from(columns) + column as usize;
        cell.checked_mul(self.size())?.checked_add(body + 2 * link + 4)
    }

    #[inline(always)]
    fn find_in_set(&self, set: &[u8], second: GlyphId) -> Option<usize> {
        let (width, stride) = (self.width, self.width.size() + self.size());
        let glyph = |index| width.read(set, width.size() + index * stride).map(GlyphId::new);
        let (index, _) = search(width.read(set, 0)? as usize, glyph, |glyph| glyph.cmp(&second))?;
        Some(2 * width.size() + index * stride)
    }

    /// Where the two formats start to differ.
    #[inline]
    fn body(&self) -> usize {
        6 + self.width.link_size()
    }

    #[inline]
    fn size(&self) -> usize {
        self.formats[0].size() + self.formats[1].size()
    }
}
