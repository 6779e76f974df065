//! Subtables that move one glyph or a pair by stated amounts.

use core::cmp::Ordering;

use crate::GlyphId;
use crate::parse::{Offset16, Stream, read_at};
use crate::tables::layout::{ClassDef, Device};

/// A bit for each field that a value record has.
#[derive(Clone, Copy, Debug)]
struct ValueFormat(u16);

impl ValueFormat {
    #[inline]
    fn size(self) -> usize {
        2 * self.0.count_ones() as usize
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
    let mut stream = Stream::at(subtable, 4)?;
    let format = ValueFormat(stream.read()?);
    match read_at::<u16>(subtable, 0)? {
        1 => {}
        2 => {
            stream.read::<u16>().filter(|&count| coverage_index < count.into())?;
            stream.skip(coverage_index * format.size())?;
        }
        _ => return None,
    }
    format.read(&mut stream, subtable)
}

/// A pair adjustment subtable.
#[derive(Clone, Copy, Debug)]
pub struct PairAdjustment<'a> {
    bytes: &'a [u8],
    by_class: bool,
    formats: [ValueFormat; 2],
}

impl<'a> PairAdjustment<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let format = read_at::<u16>(bytes, 0).filter(|format| (1..=2).contains(format))?;
        let formats = [ValueFormat(read_at(bytes, 4)?), ValueFormat(read_at(bytes, 6)?)];
        Some(Self { bytes, by_class: format == 2, formats })
    }

    /// The records for two glyphs, of which the first is covered.
    #[inline]
    pub fn values(
        &self,
        [first, second]: [GlyphId; 2],
        coverage_index: usize,
    ) -> Option<[ValueRecord<'a>; 2]> {
        let (parent, position) = if self.by_class {
            (self.bytes, self.find_by_class(first, second)?)
        } else {
            let sets = Stream::at(self.bytes, 8)?.array16::<Offset16>()?;
            let set = sets.get(coverage_index)?.resolve(self.bytes)?;
            (set, self.find_in_set(set, second)?)
        };
        let mut stream = Stream::at(parent, position)?;
        Some([
            self.formats[0].read(&mut stream, parent)?,
            self.formats[1].read(&mut stream, parent)?,
        ])
    }

    #[inline]
    fn find_by_class(&self, first: GlyphId, second: GlyphId) -> Option<usize> {
        let (rows, columns): (u16, u16) = (read_at(self.bytes, 12)?, read_at(self.bytes, 14)?);
        let row = ClassDef::field(self.bytes, 8).class(first);
        let column = ClassDef::field(self.bytes, 10).class(second);
        let cell = usize::from(row) * usize::from(columns) + usize::from(column);
        (row < rows && column < columns).then_some(cell.checked_mul(self.size())?.checked_add(16)?)
    }

    #[inline]
    fn find_in_set(&self, set: &[u8], second: GlyphId) -> Option<usize> {
        let (mut low, mut end) = (0, usize::from(read_at::<u16>(set, 0)?));
        while low < end {
            let middle = (low + end - 1) / 2;
            let position = 2 + middle * (2 + self.size());
            match read_at::<GlyphId>(set, position)?.cmp(&second) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => end = middle,
                Ordering::Equal => return Some(position + 2),
            }
        }
        None
    }

    #[inline]
    fn size(&self) -> usize {
        self.formats[0].size() + self.formats[1].size()
    }
}
