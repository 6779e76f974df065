//! Unpacks [WOFF](https://www.w3.org/TR/WOFF/) and [WOFF2](https://www.w3.org/TR/WOFF2/) files.

mod directory;
mod hmtx;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use self::directory::Directory;
use crate::FontError::DamagedWebFont;
use crate::parse::{Stream, read_at, record};
use crate::{FontData, FontError};

/// Real fonts unpack to less than 20 times their size. The WOFF2 decoder has the same two limits,
/// and holds to them whatever the header says.
const MAX_EXPANSION: u64 = 100;
const MAX_SIZE: u64 = 128 << 20;
/// The most tables for which the search fields of a table directory can be written.
const MAX_TABLES: u16 = 4095;

const FLAVOR: usize = 4;
const TABLE_COUNT: usize = 12;
const UNPACKED_SIZE: usize = 16;
const WOFF1_DIRECTORY: usize = 44;

record! {
    struct Woff1Table {
        _tag: u32,
        _offset: u32,
        packed_size: u32,
        size: u32,
        _checksum: u32,
    }
}

/// The font inside a web font. Any other file is returned as it is.
pub(crate) fn unpack(data: FontData) -> Result<FontData, FontError> {
    let file = data.as_ref();
    let font = match file.first_chunk() {
        Some(b"wOFF") => unpack_woff1(file),
        Some(b"wOF2") => unpack_woff2(file),
        _ => return Ok(data),
    };
    font.map(FontData::from)
}

fn unpack_woff1(file: &[u8]) -> Result<Vec<u8>, FontError> {
    let size = || {
        let count = read_at::<u16>(file, TABLE_COUNT)?;
        let tables = Stream::at(file, WOFF1_DIRECTORY)?.array::<Woff1Table>(count.into())?;
        Some(tables.iter().map(|table| u64::from(table.size.max(table.packed_size))).sum())
    };
    check_size(file, size().ok_or(DamagedWebFont)?)?;
    wuff::decompress_woff1(file).or(Err(DamagedWebFont))
}

fn unpack_woff2(file: &[u8]) -> Result<Vec<u8>, FontError> {
    let directory = Directory::parse(file).ok_or(DamagedWebFont)?;
    check_size(file, directory.size())?;
    let decode = |file: &[u8]| {
        wuff::decompress_woff2(directory::with_some_size(file).as_deref().unwrap_or(file)).ok()
    };
    if let Some(font) = decode(file) {
        return Ok(font);
    }
    if directory.has_reserved_transform() {
        return Err(FontError::UnsupportedWebFont);
    }
    // The decoder can restore `hmtx` only from a `glyf` that it has just restored: not from a plain
    // one, nor from one that is shared with an earlier face.
    let font = directory.with_plain_hmtx(file).and_then(|file| decode(&file));
    hmtx::restore(font.ok_or(DamagedWebFont)?, directory.transformed_metrics(), size_limit(file))
}

fn size_limit(file: &[u8]) -> u64 {
    MAX_SIZE.min(MAX_EXPANSION * file.len() as u64)
}

/// `size` comes from the tables' entries, which the decoder believes. The header's total may be wrong.
fn check_size(file: &[u8], size: u64) -> Result<(), FontError> {
    read_at::<u16>(file, TABLE_COUNT).filter(|&count| count <= MAX_TABLES).ok_or(DamagedWebFont)?;
    if size > size_limit(file) {
        return Err(FontError::WebFontTooLarge);
    }
    Ok(())
}
