//! Colour glyphs that are drawn by SVG documents.

use crate::GlyphId;
use crate::parse::{LazyArray, Offset32, Stream, compare_range, read_at, record};

record! {
    struct DocumentRecord {
        first: GlyphId,
        last: GlyphId,
        offset: u32,
        length: u32,
    }
}

/// The [`SVG `](https://learn.microsoft.com/typography/opentype/spec/svg) table.
#[derive(Clone, Copy, Debug)]
pub struct Svg<'a> {
    list: &'a [u8],
    records: LazyArray<'a, DocumentRecord>,
}

impl<'a> Svg<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let list = read_at::<Offset32>(bytes, 2)?.resolve(bytes)?;
        Some(Self { list, records: Stream::new(list).array16()? })
    }

    /// The first and last glyph of each document.
    pub fn glyph_ranges(self) -> impl Iterator<Item = (GlyphId, GlyphId)> + use<'a> {
        self.records.iter().map(|record| (record.first, record.last))
    }

    pub fn document(self, glyph: GlyphId) -> Option<&'a [u8]> {
        let (_, record) = self.records.search(|own| compare_range(own.first, own.last, glyph))?;
        Stream::at(self.list, record.offset as usize)?.bytes(record.length as usize)
    }
}

#[test]
fn glyphs_share_a_document() {
    let table = crate::parse::hex("0000 0000000A 00000000  0001 0002 0003 0000000E 00000002 3C3E");
    let document = |glyph| Svg::parse(&table)?.document(GlyphId::new(glyph));
    assert_eq!([1, 2, 3, 4].map(document), [None, Some(&b"<>"[..]), Some(b"<>"), None]);
}
