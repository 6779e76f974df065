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

    /// A glyph's plain layers (`COLR` version 0), from the bottom up.
    ///
    /// A renderer that has gradients and transforms should use [`paint`](Self::paint) instead.
    pub fn color_layers(&self, glyph: GlyphId) -> impl Iterator<Item = ColorLayer> {
        self.face().colr().and_then(|colr| colr.layers(glyph)).into_iter().flatten()
    }

    /// The SVG document that draws a glyph, as the font has it: perhaps compressed with gzip, and
    /// not checked. The glyph is its element with the id `glyph` and the glyph's number.
    pub fn svg_document(&self, glyph: GlyphId) -> Option<&[u8]> {
        Svg::parse(self.face().table_data(b"SVG "))?.document(glyph)
    }

    /// The glyphs that each SVG document draws.
    pub fn svg_glyph_ranges(&self) -> impl Iterator<Item = RangeInclusive<GlyphId>> {
        let table = Svg::parse(self.face().table_data(b"SVG "));
        table.into_iter().flat_map(Svg::glyph_ranges).map(|(first, last)| first..=last)
    }

    /// Whether any glyph has a paint graph (`COLR` version 1).
    pub fn has_paint_graphs(&self) -> bool {
        self.face().colr().is_some_and(|colr| colr.has_paints())
    }

    /// A colour glyph of either `COLR` version as the font describes it, in font units. It suits a
    /// renderer that keeps its own outlines and palettes. Others should use [`paint`](Self::paint).
    ///
    /// # Errors
    ///
    /// If the glyph is not a colour glyph, or is over a limit.
    pub fn paint_graph(&self, glyph: GlyphId) -> Result<PaintGraph, GlyphError> {
        self.face().paint_graph(self.instance(), glyph)
    }

    /// Whether the glyph has a paint graph (`COLR` version 1), which wins over its plain layers.
    pub fn has_paint_graph(&self, glyph: GlyphId) -> bool {
        self.face().colr().is_some_and(|colr| colr.paint(glyph).is_some())
    }

    /// All that it takes to draw a colour glyph of either `COLR` version. A part that is damaged
    /// paints nothing.
    ///
    /// `color` gives the colour of a palette entry, or of the text when asked for `None`.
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
