//! Embedded bitmaps, and shaping with their advances.

use alloc::vec::Vec;

use aksara_font::{BitmapMetrics, BitmapPlacement, Strike};

use crate::{Font, FontSettings, GlyphId, GlyphMetrics};

impl Font {
    /// Returns the font's bitmap strikes: those of `EBLC` (or else `bloc`), `CBLC`, `sbix` and
    /// `EBSC`, in that order.
    pub fn strikes(&self) -> impl Iterator<Item = Strike<'_>> {
        self.face().strikes()
    }

    /// The smallest strike whose em is at least `ppem` pixels high, or else the largest. Zero asks
    /// for the largest.
    pub fn best_strike(&self, ppem: u32) -> Option<Strike<'_>> {
        self.face().best_strike(ppem, None)
    }

    /// Returns the [best strike](Self::best_strike) for a size, among the strikes that have this
    /// glyph.
    pub fn best_strike_for_glyph(&self, ppem: u32, glyph: GlyphId) -> Option<Strike<'_>> {
        self.face().best_strike(ppem, Some(glyph))
    }

    /// Returns a font that shapes in a strike's pixels and with its advances, so that its bitmaps
    /// are spaced as designed.
    ///
    /// This sets the scale, the pixels per em and the [metrics](Self::with_metrics). A later change
    /// of scale scales the strike's advances too. Glyphs that the strike lacks keep the advances of
    /// their outlines.
    #[must_use]
    pub fn with_strike(&self, strike: &Strike<'_>) -> Self {
        let (x, y) = (strike.ppem_x(), strike.ppem_y());
        let sized = self.with_scale(x.into(), y.into()).with_ppem(x.into(), y.into());
        sized.with_metrics(StrikeMetrics { ppem: (x, y), glyphs: strike.glyphs().collect() })
    }

    /// Returns the hinted advances in `hdmx`: each size in pixels per em, with the advances in
    /// pixels indexed by glyph id.
    pub fn device_advances(&self) -> impl Iterator<Item = (u8, &[u8])> {
        self.face().device_advances()
    }
}

struct StrikeMetrics {
    ppem: (u16, u16),
    /// In ascending order of glyph.
    glyphs: Vec<(GlyphId, BitmapMetrics)>,
}

/// Converts pixels of a strike to the nearest unit of a font's scale.
fn scale_pixels(pixels: i32, ppem: u16, scale: i32) -> Option<i32> {
    let (product, ppem) = (i64::from(pixels) * i64::from(scale), i64::from(ppem));
    (product + ppem / 2).checked_div_euclid(ppem)?.try_into().ok()
}

impl StrikeMetrics {
    fn get(&self, glyph: GlyphId) -> Option<BitmapMetrics> {
        Some(self.glyphs[self.glyphs.binary_search_by_key(&glyph, |entry| entry.0).ok()?].1)
    }

    /// Fonts made only for horizontal text leave the vertical fields of big glyph metrics at zero.
    fn vertical(&self, glyph: GlyphId) -> Option<BitmapPlacement> {
        self.get(glyph)?.vertical.filter(|placement| placement.advance != 0)
    }
}

impl GlyphMetrics for StrikeMetrics {
    fn horizontal_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        scale_pixels(self.get(glyph)?.horizontal?.advance, self.ppem.0, settings.scale().0)
    }

    fn vertical_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        scale_pixels(-self.vertical(glyph)?.advance, self.ppem.1, settings.scale().1)
    }

    fn vertical_origin(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<(i32, i32)> {
        let (horizontal, vertical) = (self.get(glyph)?.horizontal?, self.vertical(glyph)?);
        let x = scale_pixels(horizontal.left - vertical.left, self.ppem.0, settings.scale().0)?;
        Some((x, scale_pixels(horizontal.top + vertical.top, self.ppem.1, settings.scale().1)?))
    }
}
