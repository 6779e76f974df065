//! Colour glyphs made of outlines.

mod fields;
mod fill;
mod graph;
mod transform;

use libm::{ceilf, floorf};

use self::fields::Fields;
pub(crate) use self::graph::Reader;
use super::variations::{DeltaSetIndexMap, ItemVariationStore};
use crate::GlyphId;
use crate::geometry::{Bounds, Point};
use crate::parse::{F2Dot14, Offset32, Stream, U24, record};
use crate::work::Work;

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
    /// One layer of a colour glyph: an outline to fill with one colour.
    #[derive(PartialEq, Eq)]
    pub struct ColorLayer {
        glyph: GlyphId,
        palette_entry: u16,
    }
}

impl ColorLayer {
    /// The glyph that has the outline.
    pub fn glyph(&self) -> GlyphId {
        self.glyph
    }

    /// The colour's entry in a [`Palette`](crate::Palette), or none for the colour of the text.
    pub fn palette_entry(&self) -> Option<u16> {
        palette_entry(self.palette_entry)
    }
}

fn palette_entry(stored: u16) -> Option<u16> {
    (stored != u16::MAX).then_some(stored)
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
    pub fn layers(&self, glyph: GlyphId) -> Option<impl Iterator<Item = ColorLayer> + use<'a>> {
        let Header { layered_glyphs, layered_glyph_count, layers, layer_count, .. } = self.header;
        let (_, base) = Stream::new(layered_glyphs.resolve(self.table)?)
            .array::<LayeredGlyph>(layered_glyph_count.into())?
            .search(|base| base.glyph.cmp(&glyph))?;
        let layers =
            Stream::new(layers.resolve(self.table)?).array::<ColorLayer>(layer_count.into())?;
        let indexes = (usize::from(base.first_layer)..).take(base.layer_count.into());
        Some(indexes.map_while(move |index| layers.get(index)))
    }

    /// The box, in whole font units, that the font declares for a version 1 glyph.
    pub(crate) fn clip_box(
        &self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        work: &Work,
    ) -> Option<Bounds> {
        let list = self.extension?.clips.resolve(self.table)?;
        let clips = Stream::at(list, 1)?.array32::<Clip>()?;
        let (_, clip) = clips.search(|clip| glyph.max(clip.first).min(clip.last).cmp(&glyph))?;
        let mut stream = Stream::new(Offset32(clip.offset.0).resolve(list)?);
        let format = stream.read::<u8>().filter(|format| matches!(format, 1 | 2))?;
        let sides = Fields::<i16>::read(self, coords, work, &mut stream, 4, format == 2)?;
        let (min, max) = (sides.point(0)?, sides.point(2)?);
        let min = Point::new(floorf(min.x), floorf(min.y));
        Some(Bounds { min, max: Point::new(ceilf(max.x), ceilf(max.y)) })
    }

    /// Whether any glyph has a version 1 paint graph.
    pub fn has_paints(&self) -> bool {
        let list = self.extension.and_then(|own| own.painted_glyphs.resolve(self.table));
        list.and_then(|list| Stream::new(list).read::<u32>()).is_some_and(|count| count != 0)
    }

    /// The root of the glyph's version 1 paint graph.
    pub fn paint(&self, glyph: GlyphId) -> Option<&'a [u8]> {
        let list = self.extension?.painted_glyphs.resolve(self.table)?;
        let glyphs = Stream::new(list).array32::<PaintedGlyph>()?;
        glyphs.search(|base| base.glyph.cmp(&glyph))?.1.paint.resolve(list)
    }

    fn layer(&self, index: usize) -> Option<&'a [u8]> {
        let list = self.extension?.paint_layers.resolve(self.table)?;
        Stream::new(list).array32::<Offset32>()?.get(index)?.resolve(list)
    }

    fn delta(&self, index: u32, coords: &[F2Dot14], work: &Work) -> Option<f32> {
        let Extension { index_map, store, .. } = self.extension.filter(|_| !coords.is_empty())?;
        let map = index_map.resolve(self.table).and_then(DeltaSetIndexMap::parse);
        let (outer, inner) = map.unwrap_or_default().get(index);
        let store = ItemVariationStore::parse(store.resolve(self.table)?)?;
        work.spend(store.cost(outer))?;
        Some(store.delta(outer, inner, coords))
    }
}
