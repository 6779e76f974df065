//! The formats that map one code to one glyph.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::GlyphId;
use crate::directory::Span;
use crate::parse::{FromBytes, LazyArray, Stream, read_at, record, search_ranges};

record! {
    struct Group {
        first: u32,
        last: u32,
        glyph: u32,
    }
}

/// A subtable whose header has been read, so that a search goes straight to its arrays.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Subtable {
    format: Format,
    arrays: Span,
}

#[derive(Clone, Copy, Debug, Default)]
enum Format {
    /// Formats 2 and 8, which only the legacy maps read, and those not yet invented.
    #[default]
    Unsupported,
    /// Format 0.
    Bytes,
    /// Format 4.
    Segments { count: u16 },
    /// Formats 6 and 10.
    Trimmed { first: u32 },
    /// Format 12.
    SequentialGroups,
    /// Format 13.
    ConstantGroups,
}

impl Subtable {
    /// Reads the header at the start of `bytes`, which is a slice of `file`.
    pub(super) fn parse(bytes: &[u8], file: &[u8]) -> Option<Self> {
        let groups = || Some(Stream::at(bytes, 12)?.array32::<Group>()?.as_bytes());
        let (format, arrays) = match read_at::<u16>(bytes, 0)? {
            0 => (Format::Bytes, bytes.get(6..6 + 256)?),
            4 => {
                // Some fonts state a length that runs past the table's end.
                let length = usize::from(read_at::<u16>(bytes, 2)?).min(bytes.len());
                let count = read_at::<u16>(bytes, 6)? / 2;
                let arrays = bytes.get(14..length)?;
                (arrays.len() >= 2 + 8 * usize::from(count))
                    .then_some((Format::Segments { count }, arrays))?
            }
            6 => {
                let first = read_at::<u16>(bytes, 6)?.into();
                (Format::Trimmed { first }, Stream::at(bytes, 8)?.array16::<u16>()?.as_bytes())
            }
            10 => {
                let first = read_at(bytes, 12)?;
                (Format::Trimmed { first }, Stream::at(bytes, 16)?.array32::<u16>()?.as_bytes())
            }
            12 => (Format::SequentialGroups, groups()?),
            13 => (Format::ConstantGroups, groups()?),
            _ => return Some(Self::default()),
        };
        Some(Self { format, arrays: Span::of(arrays, file) })
    }

    /// Reads format 8, whose groups are those of format 12 after a bit for each 16-bit code.
    #[cfg(feature = "legacy-encodings")]
    pub(super) fn parse_mixed_groups(bytes: &[u8], file: &[u8]) -> Option<Self> {
        let groups = Stream::at(bytes, 12 + 0x10000 / 8)?.array32::<Group>()?;
        Some(Self { format: Format::SequentialGroups, arrays: Span::of(groups.as_bytes(), file) })
    }

    #[cfg(feature = "legacy-encodings")]
    pub(super) fn is_supported(&self) -> bool {
        !matches!(self.format, Format::Unsupported)
    }

    pub(super) fn glyph(&self, file: &[u8], code: u32) -> Option<GlyphId> {
        let arrays = self.arrays.bytes(file);
        let glyph = match self.format {
            Format::Unsupported => return None,
            Format::Bytes => (*arrays.get(code as usize)?).into(),
            Format::Segments { count } => {
                Segments::new(arrays, count)?.glyph(code.try_into().ok()?)?.into()
            }
            Format::Trimmed { first } => {
                LazyArray::<u16>::new(arrays).get(code.checked_sub(first)? as usize)?.into()
            }
            Format::SequentialGroups => {
                let group = find_group(arrays, code)?;
                group.glyph.wrapping_add(code - group.first)
            }
            Format::ConstantGroups => find_group(arrays, code)?.glyph,
        };
        (glyph != 0).then_some(GlyphId::new(glyph))
    }

    /// Adds the ranges of codes that it has entries for.
    pub(super) fn add_ranges(&self, file: &[u8], ranges: &mut Vec<RangeInclusive<u32>>) {
        let arrays = self.arrays.bytes(file);
        let mut add = |first: u32, last: u32| ranges.push(first..=last.min(char::MAX.into()));
        match self.format {
            Format::Unsupported => {}
            Format::Bytes => add(0, u8::MAX.into()),
            Format::Segments { count } => {
                let Some(Segments { firsts, lasts, .. }) = Segments::new(arrays, count) else {
                    return;
                };
                for (&first, &last) in firsts.iter().zip(lasts) {
                    add(u16::from_be_bytes(first).into(), u16::from_be_bytes(last).into());
                }
            }
            Format::Trimmed { first } => {
                add(first, first.saturating_add((arrays.len() / 2) as u32))
            }
            Format::SequentialGroups | Format::ConstantGroups => {
                LazyArray::<Group>::new(arrays)
                    .iter()
                    .for_each(|group| add(group.first, group.last));
            }
        }
    }
}

#[inline]
fn find_group(groups: &[u8], code: u32) -> Option<Group> {
    let ends = |_, group: &[u8; Group::SIZE]| {
        Group::from_bytes(group).map(|group| [group.first, group.last])
    };
    Group::from_bytes(search_ranges(groups.as_chunks().0, code, ends)?.1)
}

/// The parallel arrays of format 4.
struct Segments<'a> {
    lasts: &'a [[u8; 2]],
    firsts: &'a [[u8; 2]],
    deltas: &'a [[u8; 2]],
    /// An offset for each segment, and then the glyphs at which they point.
    offsets: &'a [[u8; 2]],
}

impl<'a> Segments<'a> {
    #[inline]
    fn new(arrays: &'a [u8], count: u16) -> Option<Self> {
        let count = usize::from(count);
        let (lasts, rest) = arrays.as_chunks().0.split_at_checked(count)?;
        let (firsts, rest) = rest.get(1..)?.split_at_checked(count)?;
        let (deltas, offsets) = rest.split_at_checked(count)?;
        Some(Self { lasts, firsts, deltas, offsets })
    }

    #[inline]
    fn glyph(&self, code: u16) -> Option<u16> {
        let word = |array: &[[u8; 2]], index| array.get(index).copied().map(u16::from_be_bytes);
        let ends = |index, &last: &[u8; 2]| {
            Some([word(self.firsts, index)?, u16::from_be_bytes(last)].map(u32::from))
        };
        let (segment, _) = search_ranges(self.lasts, code.into(), ends)?;
        let first = word(self.firsts, segment)?;
        let base = match usize::from(word(self.offsets, segment)?) {
            0 => code,
            offset => {
                let index = segment + offset / 2 + usize::from(code - first);
                word(self.offsets, index)
                    .filter(|&glyph| glyph != 0 && index >= self.lasts.len())?
            }
        };
        Some(base.wrapping_add(word(self.deltas, segment)?))
    }
}
