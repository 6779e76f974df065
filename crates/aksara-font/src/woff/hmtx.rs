//! Undoes the [transform of `hmtx`](https://www.w3.org/TR/WOFF2/#hmtx_table_format), which leaves
//! out side bearings that equal the glyphs' left edges.

use alloc::vec::Vec;

use crate::assemble::assemble;
use crate::container::Container;
use crate::directory::Directory;
use crate::parse::{LazyArray, Stream};
use crate::tables::glyf::Glyf;
use crate::tables::head::Head;
use crate::tables::hhea::Hhea;
use crate::tables::maxp;
use crate::{GlyphId, Tag};

const OMITS_PAIRED_BEARINGS: u8 = 1;
const OMITS_LONE_BEARINGS: u8 = 2;

/// A font file whose `hmtx` is still transformed, with that table restored.
pub(super) fn restore(file: &[u8]) -> Option<Vec<u8>> {
    let directory = Directory::parse(file, Container::parse(file).ok()?.locate(0).ok()?)?;
    let hmtx = restored_table(|tag| directory.table(file, Tag::new(tag)))?;
    let others =
        directory.records(file).iter().map(|own| (own.tag, directory.table(file, own.tag)));
    assemble([(Tag::new(b"hmtx"), &hmtx[..])].into_iter().chain(others).collect()).ok()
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
