//! The table directory of WOFF2, read just far enough to repair what the decoder would reject.

use alloc::vec::Vec;
use core::ops::Range;

use super::{FLAVOR, TABLE_COUNT, UNPACKED_SIZE};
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
    /// For each face, the entry of its `hmtx` if that is transformed.
    transformed_metrics: Vec<Option<u16>>,
    /// Where the compressed tables start.
    end: usize,
}

struct Entry {
    table: u8,
    is_transformed: bool,
    has_reserved_transform: bool,
    /// Where the entry starts in the file, and where its last number does.
    start: usize,
    packed_size_start: usize,
    size: u32,
}

impl Directory {
    pub fn parse(file: &[u8]) -> Option<Self> {
        let mut stream = Stream::at(file, EXTRA_BLOCKS.end)?;
        let count = read_at::<u16>(file, TABLE_COUNT)?;
        let entries: Vec<_> =
            (0..count).map(|_| Entry::read(&mut stream, file)).collect::<Option<_>>()?;
        let is_sought =
            |&entry: &u16| entries.get(usize::from(entry)).is_some_and(Entry::is_transformed_hmtx);
        let mut transformed_metrics = Vec::new();
        if read_at(file, FLAVOR) == Some(*b"ttcf") {
            let _version: u32 = stream.read()?;
            for _ in 0..read_short(&mut stream)? {
                let (count, _flavor) = (read_short(&mut stream)?, stream.read::<u32>()?);
                let own: Option<Vec<_>> = (0..count).map(|_| read_short(&mut stream)).collect();
                transformed_metrics.push(own?.into_iter().find(is_sought));
            }
        } else {
            transformed_metrics.push((0..count).find(is_sought));
        }
        Some(Self { entries, transformed_metrics, end: position(&stream, file) })
    }

    /// The size of the tables once they are unpacked.
    pub fn size(&self) -> u64 {
        self.entries.iter().map(|entry| u64::from(entry.size)).sum()
    }

    pub fn has_reserved_transform(&self) -> bool {
        self.entries.iter().any(|entry| entry.has_reserved_transform)
    }

    pub fn transformed_metrics(&self) -> &[Option<u16>] {
        &self.transformed_metrics
    }

    /// The file with each `hmtx` declared plain, so that the decoder leaves it as it is. There is none
    /// if they are all plain already.
    pub fn with_plain_hmtx(&self, file: &[u8]) -> Option<Vec<u8>> {
        self.transformed_metrics.iter().flatten().next()?;
        let (mut mended, mut copied) = (Vec::with_capacity(file.len()), 0);
        for hmtx in self.entries.iter().filter(|entry| entry.is_transformed_hmtx()) {
            mended.extend_from_slice(&file[copied..hmtx.start]);
            mended.push(HMTX);
            copied = hmtx.packed_size_start;
        }
        let end = self.end.checked_add(read_at::<u32>(file, PACKED_SIZE)? as usize)?;
        mended.extend_from_slice(file.get(copied..end)?);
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
        let (start, flags) = (position(stream, file), stream.read::<u8>()?);
        let table = match flags & SPELT_OUT {
            SPELT_OUT => match &stream.read::<[u8; 4]>()? {
                b"glyf" => GLYF,
                b"hmtx" => HMTX,
                b"loca" => LOCA,
                _ => SPELT_OUT,
            },
            known => known,
        };
        let transform = flags >> 6;
        let (is_transformed, has_reserved_transform) = match table {
            GLYF | LOCA => (transform == 0, matches!(transform, 1 | 2)),
            HMTX => (transform != 0, transform > 1),
            _ => (transform != 0, transform != 0),
        };
        let size = read_base_128(stream)?;
        let packed_size_start = position(stream, file);
        let packed_size = if is_transformed { read_base_128(stream)? } else { size };
        let size = size.max(packed_size);
        Some(Self { table, is_transformed, has_reserved_transform, start, packed_size_start, size })
    }

    fn is_transformed_hmtx(&self) -> bool {
        self.table == HMTX && self.is_transformed
    }
}

fn position(stream: &Stream<'_>, file: &[u8]) -> usize {
    file.len() - stream.rest().len()
}

/// The specification's `255UInt16`.
fn read_short(stream: &mut Stream<'_>) -> Option<u16> {
    match stream.read::<u8>()? {
        253 => stream.read(),
        254 => Some(u16::from(stream.read::<u8>()?) + 506),
        255 => Some(u16::from(stream.read::<u8>()?) + 253),
        number => Some(number.into()),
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
