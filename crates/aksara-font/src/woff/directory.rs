//! The table directory of WOFF2, as far as it must be read to mend what the decoder would refuse.

use alloc::vec::Vec;
use core::ops::Range;

use super::{TABLE_COUNT, UNPACKED_SIZE};
use crate::parse::{Stream, read_at};

const LENGTH: usize = 8;
const PACKED_SIZE: usize = 20;
/// The offsets and lengths of the metadata and the private data, which end the header.
const EXTRA_BLOCKS: Range<usize> = 28..48;

/// The numbers that stand for tags.
const HMTX: u8 = 3;
const GLYF: u8 = 10;
const LOCA: u8 = 11;
const SPELT_OUT: u8 = 63;

pub(super) struct Directory {
    entries: Vec<Entry>,
}

struct Entry {
    table: u8,
    is_transformed: bool,
    /// Where the entry is in the file, and where its last number is.
    place: Range<usize>,
    packed_size_start: usize,
    size: u32,
}

impl Directory {
    pub fn parse(file: &[u8]) -> Option<Self> {
        let mut stream = Stream::at(file, EXTRA_BLOCKS.end)?;
        let entries =
            (0..read_at::<u16>(file, TABLE_COUNT)?).map(|_| Entry::read(&mut stream, file));
        Some(Self { entries: entries.collect::<Option<_>>()? })
    }

    /// The size of the tables once they are unpacked.
    pub fn size(&self) -> u64 {
        self.entries.iter().map(|entry| u64::from(entry.size)).sum()
    }

    /// The decoder can restore `hmtx` only from a `glyf` that it has just restored.
    pub fn has_lone_hmtx_transform(&self) -> bool {
        let has = |table, is_transformed| {
            self.entries
                .iter()
                .any(|own| (own.table, own.is_transformed) == (table, is_transformed))
        };
        has(HMTX, true) && has(GLYF, false)
    }

    /// A file of one font, with its `hmtx` declared plain so that the decoder leaves it as it is.
    pub fn with_plain_hmtx(&self, file: &[u8]) -> Option<Vec<u8>> {
        let hmtx = self.entries.iter().find(|entry| entry.table == HMTX)?;
        let packed_size = read_at::<u32>(file, PACKED_SIZE)? as usize;
        let end = self.entries.last()?.place.end.checked_add(packed_size)?;
        let mut mended =
            [&file[..hmtx.place.start], &[HMTX], file.get(hmtx.packed_size_start..end)?].concat();
        mended.resize(mended.len().next_multiple_of(4), 0);
        let length = u32::try_from(mended.len()).ok()?;
        mended[LENGTH..][..4].copy_from_slice(&length.to_be_bytes());
        mended[EXTRA_BLOCKS].fill(0);
        Some(mended)
    }
}

/// The header's total is only a hint, but the decoder refuses one of zero.
pub(super) fn with_some_size(file: &[u8]) -> Option<Vec<u8>> {
    let mut mended = (read_at::<u32>(file, UNPACKED_SIZE)? == 0).then(|| file.to_vec())?;
    mended[UNPACKED_SIZE + 3] = 1;
    Some(mended)
}

impl Entry {
    fn read(stream: &mut Stream<'_>, file: &[u8]) -> Option<Self> {
        let position = |stream: &Stream<'_>| file.len() - stream.rest().len();
        let (start, flags) = (position(stream), stream.read::<u8>()?);
        let table = match flags & SPELT_OUT {
            SPELT_OUT => match &stream.read::<[u8; 4]>()? {
                b"glyf" => GLYF,
                b"hmtx" => HMTX,
                b"loca" => LOCA,
                _ => SPELT_OUT,
            },
            known => known,
        };
        let is_transformed = match table {
            GLYF | LOCA => flags >> 6 == 0,
            _ => flags >> 6 != 0,
        };
        let size = read_base_128(stream)?;
        let packed_size_start = position(stream);
        let packed_size = if is_transformed { read_base_128(stream)? } else { size };
        let (place, size) = (start..position(stream), size.max(packed_size));
        Some(Self { table, is_transformed, place, packed_size_start, size })
    }
}

fn read_base_128(stream: &mut Stream<'_>) -> Option<u32> {
    let mut number = 0_u32;
    for _ in 0..5 {
        let byte: u8 = stream.read()?;
        number = number.checked_mul(128)? | u32::from(byte & 0x7F);
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}
