//! Colour glyphs made of outlines.

mod paint;

pub use paint::painted_bounds;

use libm::{ceilf, floorf};

use super::variations::{DeltaSetIndexMap, ItemVariationStore};
use crate::GlyphId;
use crate::geometry::{Bounds, Point};
use crate::parse::{F2Dot14, LazyArray, Offset32, Stream, U24, record};

/// The [`COLR`](https://learn.microsoft.com/typography/opentype/spec/colr) table.
#[derive(Clone, Copy, Debug)]
pub struct Colr<'a> {
    table: &'a [u8],
    header: Header,
    /// Absent in version 0.
    extension: Option<Extension>,
}

record! {
    struct Header {
        version: u16,
        layered_glyph_count: u16,
        layered_glyphs: Offset32,
        layers: Offset32,
        layer_count: u16,
    }
}

record! {
    struct Extension {
        painted_glyphs: Offset32,
        paint_layers: Offset32,
        clips: Offset32,
        index_map: Offset32,
        store: Offset32,
    }
}

record! {
    struct LayeredGlyph {
        glyph: GlyphId,
        first_layer: u16,
        layer_count: u16,
    }
}

record! {
    /// A glyph to fill with one colour.
    pub struct Layer {
        pub glyph: GlyphId,
        /// 0xFFFF stands for the colour of the text.
        pub palette_entry: u16,
    }
}

record! {
    struct PaintedGlyph {
        glyph: GlyphId,
        paint: Offset32,
    }
}

record! {
    struct Clip {
        first: GlyphId,
        last: GlyphId,
        offset: U24,
    }
}

impl<'a> Colr<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(table);
        let header: Header = stream.read()?;
        let extension = if header.version == 0 { None } else { Some(stream.read()?) };
        Some(Self { table, header, extension })
    }

    /// The glyph's version 0 layers, from the bottom up.
    pub fn layers(&self, glyph: GlyphId) -> Option<impl Iterator<Item = Layer> + use<'a>> {
        let Header { layered_glyphs, layered_glyph_count, layers, layer_count, .. } = self.header;
        let (_, base) = Stream::new(layered_glyphs.resolve(self.table)?)
            .array::<LayeredGlyph>(layered_glyph_count.into())?
            .search(|base| base.glyph.cmp(&glyph))?;
        let layers = Stream::new(layers.resolve(self.table)?).array(layer_count.into())?;
        let indexes = (usize::from(base.first_layer)..).take(base.layer_count.into());
        Some(indexes.map_while(move |index| LazyArray::<Layer>::get(&layers, index)))
    }

    /// The box, in whole font units, that the font declares for a version 1 glyph.
    pub fn clip_box(&self, glyph: GlyphId, coords: &[F2Dot14]) -> Option<Bounds> {
        let list = self.extension?.clips.resolve(self.table)?;
        let clips = Stream::at(list, 1)?.array32::<Clip>()?;
        let (_, clip) = clips.search(|clip| glyph.max(clip.first).min(clip.last).cmp(&glyph))?;
        let mut stream = Stream::new(Offset32(clip.offset.0).resolve(list)?);
        let format = stream.read::<u8>().filter(|format| matches!(format, 1 | 2))?;
        let sides = stream.array::<i16>(4)?;
        let variation = if format == 2 { Some(stream.read()?) } else { None };
        let side = |i| Some(f32::from(sides.get(i)?) + self.delta(variation, i, coords));
        let min = Point::new(floorf(side(0)?), floorf(side(1)?));
        Some(Bounds { min, max: Point::new(ceilf(side(2)?), ceilf(side(3)?)) })
    }

    /// The root of the glyph's version 1 paint graph.
    fn paint(&self, glyph: GlyphId) -> Option<&'a [u8]> {
        let list = self.extension?.painted_glyphs.resolve(self.table)?;
        let glyphs = Stream::new(list).array32::<PaintedGlyph>()?;
        glyphs.search(|base| base.glyph.cmp(&glyph))?.1.paint.resolve(list)
    }

    fn paint_layer(&self, index: usize) -> Option<&'a [u8]> {
        let list = self.extension?.paint_layers.resolve(self.table)?;
        Stream::new(list).array32::<Offset32>()?.get(index)?.resolve(list)
    }

    /// The change to a record's field number `field`, given the index of the record's first delta.
    fn delta(&self, first: Option<u32>, field: usize, coords: &[F2Dot14]) -> f32 {
        let find = || {
            let index = first.filter(|&index| index != u32::MAX)?.checked_add(field as u32)?;
            let Extension { index_map, store, .. } = self.extension?;
            let map = index_map.resolve(self.table).and_then(DeltaSetIndexMap::parse);
            let store = ItemVariationStore::parse(store.resolve(self.table)?)?;
            let (outer, inner) = map.unwrap_or_default().get(index);
            Some(store.delta(outer, inner, coords))
        };
        if coords.is_empty() { 0.0 } else { find().unwrap_or(0.0) }
    }
}
