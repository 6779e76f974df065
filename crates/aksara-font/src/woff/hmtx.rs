//! Undoes the [transform of `hmtx`](https://www.w3.org/TR/WOFF2/#hmtx_table_format), which leaves
//! out side bearings that equal the glyphs' left edges.

use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::vec::Vec;

use crate::FontError::DamagedWebFont;
use crate::assemble::{append_table, assemble};
use crate::container::Container;
use crate::directory::Directory;
use crate::parse::{LazyArray, Stream};
use crate::tables::glyf::Glyf;
use crate::tables::head::Head;
use crate::tables::hhea::Hhea;
use crate::tables::maxp;
use crate::{FontError, GlyphId, Tag};

const OMITS_PAIRED_BEARINGS: u8 = 1;
const OMITS_LONE_BEARINGS: u8 = 2;

const HMTX: Tag = Tag::new(b"hmtx");

/// Restores the metrics in a font or a collection, which may grow to `limit` bytes.
///
/// `transformed` has an item for each face: a number for its `hmtx`, if that is still transformed.
/// Faces with the same number share the table.
pub(super) fn restore(
    mut file: Vec<u8>,
    transformed: &[Option<u16>],
    limit: u64,
) -> Result<Vec<u8>, FontError> {
    let mut records = BTreeMap::new();
    for (face, number) in (0..).zip(transformed).filter_map(|(face, &own)| Some((face, own?))) {
        let directory = directory(&file, face).ok_or(DamagedWebFont)?;
        let record = match records.entry(number) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let table = restored_table(|tag| directory.table(&file, Tag::new(tag)));
                *new.insert(append_table(&mut file, HMTX, &table.ok_or(DamagedWebFont)?))
            }
        };
        if file.len() as u64 > limit {
            return Err(FontError::WebFontTooLarge);
        }
        let place = directory.record_position(&file, HMTX).ok_or(DamagedWebFont)?;
        file[place..][..record.len()].copy_from_slice(&record);
    }
    if !matches!(Container::parse(&file), Ok(Container::Single)) {
        return Ok(file);
    }
    // A lone font has a checksum of the whole file in `head`, which a collection does without.
    let directory = directory(&file, 0).ok_or(DamagedWebFont)?;
    let tags = directory.records(&file).iter().map(|record| record.tag);
    assemble(tags.map(|tag| (tag, directory.table(&file, tag))).collect())
}

fn directory(file: &[u8], face: u32) -> Option<Directory> {
    Directory::parse(file, Container::parse(file).ok()?.locate(face).ok()?)
}

/// `table` gives a table's bytes.
fn restored_table<'a>(table: impl Fn(&[u8; 4]) -> &'a [u8]) -> Option<Vec<u8>> {
    let glyph_count = maxp::glyph_count(table(b"maxp"), false)?;
    let has_long_offsets = Head::parse(table(b"head"))?.index_to_loc_format == 1;
    let glyf = Glyf::new(table(b"glyf"), table(b"loca"), has_long_offsets, glyph_count);
    let (mut stream, advance_count) =
        (Stream::new(table(b"hmtx")), Hhea::parse(table(b"hhea"), false)?.1);
    let flags: u8 = stream.read()?;
    let advances: LazyArray<'_, u16> = stream.array(advance_count as usize)?;
    let mut restored = Vec::new();
    for glyph in 0..glyph_count {
        let advance = advances.get(glyph as usize);
        let omits = if advance.is_some() { OMITS_PAIRED_BEARINGS } else { OMITS_LONE_BEARINGS };
        let bearing = match flags & omits {
            0 => stream.read()?,
            _ => glyf.glyph(GlyphId::new(glyph))?.0.x_min,
        };
        restored
            .extend(advance.into_iter().flat_map(u16::to_be_bytes).chain(bearing.to_be_bytes()));
    }
    Some(restored)
}
