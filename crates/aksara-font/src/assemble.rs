//! Writes separate tables as one [font file](https://learn.microsoft.com/typography/opentype/spec/otff).

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crate::{FontError, Tag};

const HEADER_SIZE: usize = 12;
const RECORD_SIZE: usize = 16;

/// The most for which the directory's search fields can be written.
const MOST_TABLES: usize = 4095;

/// Where `head` has the number that brings the whole file's checksum to [`FILE_CHECKSUM`].
const ADJUSTMENT: core::ops::Range<usize> = 8..12;
const FILE_CHECKSUM: u32 = 0xB1B0_AFBA;

/// The size of a file whose tables have these lengths, if one file can hold them.
pub fn file_size(lengths: impl ExactSizeIterator<Item = usize>) -> Result<usize, FontError> {
    let count = lengths.len();
    let size = lengths.fold(HEADER_SIZE, |size, length| {
        size.saturating_add(RECORD_SIZE + length.next_multiple_of(4))
    });
    if count > MOST_TABLES || u32::try_from(size).is_err() {
        return Err(FontError::TablesTooLarge);
    }
    Ok(size)
}

/// A file of these tables, in the order of their tags. Of several with one tag, the first counts.
pub(crate) fn assemble(mut tables: Vec<(Tag, &[u8])>) -> Result<Vec<u8>, FontError> {
    tables.sort_by_key(|&(tag, _)| tag);
    assemble_in_order(tables)
}

/// A file that holds these tables in the order given. Its directory is sorted all the same.
pub(crate) fn assemble_in_order(mut tables: Vec<(Tag, &[u8])>) -> Result<Vec<u8>, FontError> {
    let mut seen = BTreeSet::new();
    tables.retain(|&(tag, _)| seen.insert(tag));
    let size = file_size(tables.iter().map(|(_, bytes)| bytes.len()))?;
    let mut file = Vec::with_capacity(size);
    write_header(&mut file, &tables);
    let directory = HEADER_SIZE..HEADER_SIZE + RECORD_SIZE * tables.len();
    file.resize(directory.end, 0);
    let (mut adjustment, mut records) = (None, Vec::new());
    for (tag, bytes) in tables {
        let mut bytes = Cow::from(bytes);
        if tag == Tag::new(b"head") && bytes.len() >= ADJUSTMENT.end {
            bytes.to_mut()[ADJUSTMENT].fill(0);
            adjustment = Some(file.len() + ADJUSTMENT.start..file.len() + ADJUSTMENT.end);
        }
        records.push(append_table(&mut file, tag, &bytes));
    }
    records.sort_unstable();
    file[directory].copy_from_slice(records.as_flattened());
    if let Some(place) = adjustment {
        let rest = FILE_CHECKSUM.wrapping_sub(checksum(&file));
        file[place].copy_from_slice(&rest.to_be_bytes());
    }
    Ok(file)
}

/// Writes a table at the end of a file, padded, and gives its record for the directory.
pub(crate) fn append_table(file: &mut Vec<u8>, tag: Tag, bytes: &[u8]) -> [u8; RECORD_SIZE] {
    let offset = file.len();
    file.extend_from_slice(bytes);
    file.resize(file.len().next_multiple_of(4), 0);
    let numbers = [checksum(&file[offset..]), offset as u32, bytes.len() as u32];
    let [checksum, offset, length] = numbers.map(u32::to_be_bytes);
    let fields = [tag.to_bytes(), checksum, offset, length];
    core::array::from_fn(|index| fields.as_flattened()[index])
}

fn write_header(file: &mut Vec<u8>, tables: &[(Tag, &[u8])]) {
    let has_cff = tables.iter().any(|(tag, _)| matches!(&tag.to_bytes(), b"CFF " | b"CFF2"));
    file.extend_from_slice(if has_cff { b"OTTO" } else { &[0, 1, 0, 0] });
    let steps = tables.len().checked_ilog2().unwrap_or(0) as usize;
    let (searched, all) = (RECORD_SIZE << steps, RECORD_SIZE * tables.len());
    for field in [tables.len(), searched, steps, all.saturating_sub(searched)] {
        file.extend_from_slice(&(field as u16).to_be_bytes());
    }
}

fn checksum(bytes: &[u8]) -> u32 {
    bytes.as_chunks().0.iter().fold(0, |sum, &word| sum.wrapping_add(u32::from_be_bytes(word)))
}
