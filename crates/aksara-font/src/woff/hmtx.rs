//! Undoes the [transform of `hmtx`](https://www.w3.org/TR/WOFF2/#hmtx_table_format), which leaves
//! out side bearings that equal the glyphs' left edges.

use alloc::vec::Vec;

use crate::assemble::assemble;
use crate::face::Face;
use crate::parse::{LazyArray, Stream};
use crate::tables::hhea::Hhea;
use crate::{GlyphId, Tag};

const OMITS_PAIRED_BEARINGS: u8 = 1;
const OMITS_LONE_BEARINGS: u8 = 2;

/// The file of a face whose `hmtx` is still transformed, with that table restored.
pub(super) fn restore(face: &Face) -> Option<Vec<u8>> {
    let table = restored_table(face)?;
    let mut tables = Vec::from([(Tag::new(b"hmtx"), &table[..])]);
    tables.extend(face.table_tags().filter_map(|tag| Some((tag, face.table(tag)?))));
    assemble(tables).ok()
}

fn restored_table(face: &Face) -> Option<Vec<u8>> {
    let (glyf, mut stream) = (face.glyf()?, Stream::new(face.table_data(b"hmtx")));
    let advance_count = Hhea::parse(face.table_data(b"hhea"), false)?.1;
    let flags: u8 = stream.read()?;
    let advances: LazyArray<'_, u16> = stream.array(advance_count as usize)?;
    let mut table = Vec::new();
    for glyph in 0..face.glyph_count() {
        let advance = advances.get(glyph as usize);
        let omits = if advance.is_some() { OMITS_PAIRED_BEARINGS } else { OMITS_LONE_BEARINGS };
        let bearing = match flags & omits {
            0 => stream.read()?,
            _ => glyf.glyph(GlyphId::new(glyph))?.0.x_min,
        };
        table.extend(advance.into_iter().flat_map(u16::to_be_bytes).chain(bearing.to_be_bytes()));
    }
    Some(table)
}
