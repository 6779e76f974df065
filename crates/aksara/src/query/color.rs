//! Colour glyphs made of outlines, from `COLR`, `CPAL` and `SVG `.

use core::ops::RangeInclusive;

use aksara_font::internal::tables::svg::Svg;
use aksara_font::{Color, ColorLayer, GlyphError, Paint, PaintGraph, Palette};

use crate::{Font, GlyphId};

impl Font {
    /// The font's palettes, of which the first is the default.
    pub fn palettes(&self) -> impl ExactSizeIterator<Item = Palette<'_>> {
        self.face().palettes()
    }

    /// Returns a glyph's `COLR` version 0 layers, from the bottom up.
    ///
    /// A renderer that supports gradients and transforms should use [`paint`](Self::paint) instead.
    pub fn color_layers(&self, glyph: GlyphId) -> impl Iterator<Item = ColorLayer> {
        self.face().colr().and_then(|colr| colr.layers(glyph)).into_iter().flatten()
    }

    /// Returns the raw SVG document that contains a glyph. It may be gzip-compressed, and is not
    /// validated. The glyph is the element whose id is `glyph` followed by the glyph id.
    pub fn svg_document(&self, glyph: GlyphId) -> Option<&[u8]> {
        Svg::parse(self.face().table_data(b"SVG "))?.document(glyph)
    }

    /// Returns the range of glyphs in each SVG document.
    pub fn svg_glyph_ranges(&self) -> impl Iterator<Item = RangeInclusive<GlyphId>> {
        let table = Svg::parse(self.face().table_data(b"SVG "));
        table.into_iter().flat_map(Svg::glyph_ranges).map(|(first, last)| first..=last)
    }

    /// Whether any glyph has a paint graph (`COLR` version 1).
    pub fn has_paint_graphs(&self) -> bool {
        self.face().colr().is_some_and(|colr| colr.has_paints())
    }

    /// Returns a `COLR` glyph of either version as the font stores it: in font units, and with
    /// references to glyphs and palette entries. This suits a renderer that caches its own outlines
    /// and palettes. Others should use [`paint`](Self::paint).
    ///
    /// # Errors
    ///
    /// If the glyph is not a colour glyph, or is over a limit.
    pub fn paint_graph(&self, glyph: GlyphId) -> Result<PaintGraph, GlyphError> {
        self.face().paint_graph(self.instance(), glyph)
    }

    /// Whether the glyph has a paint graph (`COLR` version 1), which takes priority over version 0
    /// layers.
    pub fn has_paint_graph(&self, glyph: GlyphId) -> bool {
        self.face().colr().is_some_and(|colr| colr.paint(glyph).is_some())
    }

    /// Returns a `COLR` glyph of either version, with its outlines and colours resolved and ready
    /// to draw. Damaged parts paint nothing.
    ///
    /// `color` is called with a palette index to get its colour, or with `None` to get the text's
    /// colour.
    ///
    /// ```
    /// # use aksara::query::{Color, GlyphError};
    /// # let font = aksara::Font::new(dejavu::sans::regular(), 0)?;
    /// # let glyph = font.glyph('A').unwrap();
    /// let palette = font.palettes().next();
    /// let color = |entry: Option<u16>| palette?.color(entry?);
    /// let paint = font.paint(glyph, |entry| color(entry).unwrap_or(Color::BLACK));
    /// assert_eq!(paint, Err(GlyphError::Missing)); // So draw its outline.
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the glyph is not a colour glyph, or is over a limit.
    pub fn paint(
        &self,
        glyph: GlyphId,
        color: impl Fn(Option<u16>) -> Color,
    ) -> Result<Paint, GlyphError> {
        self.face().paint(self.instance(), glyph, &color)
    }
}
