//! Embedded bitmaps, and shaping with their advances.

use alloc::vec::Vec;

use aksara_font::{BitmapMetrics, BitmapPlacement, Strike};

use crate::{Font, GlyphId, GlyphMetrics};

impl Font {
    /// The font's sets of bitmaps: those of `EBLC` (or else `bloc`), `CBLC`, `sbix` and `EBSC`, in
    /// that order.
    pub fn strikes(&self) -> impl Iterator<Item = Strike<'_>> {
        self.face().strikes()
    }

    /// The smallest strike whose em is at least `ppem` pixels high, or else the largest. Zero asks
    /// for the largest.
    pub fn best_strike(&self, ppem: u32) -> Option<Strike<'_>> {
        self.face().best_strike(ppem, None)
    }

    /// The same as [`best_strike`](Self::best_strike), among the strikes that have this glyph.
    pub fn best_strike_for_glyph(&self, ppem: u32, glyph: GlyphId) -> Option<Strike<'_>> {
        self.face().best_strike(ppem, Some(glyph))
    }

    /// Shapes in the pixels of a strike, and with its advances, so that its bitmaps keep the
    /// spacing that was drawn for them.
    ///
    /// This sets the scale, the pixels per em and the [metrics](Self::with_metrics). A later change
    /// of scale leaves the strike's advances as they are. Glyphs that the strike lacks keep the
    /// advances of their outlines.
    #[must_use]
    pub fn with_strike(&self, strike: &Strike<'_>) -> Self {
        let (x, y) = (strike.ppem_x(), strike.ppem_y());
        let sized = self.with_scale(x.into(), y.into()).with_ppem(x.into(), y.into());
        sized.with_metrics(StrikeMetrics(strike.glyphs().collect()))
    }

    /// The advances of hinted outlines that `hdmx` lists: each size in pixels per em, with the
    /// advances in pixels by glyph id.
    pub fn device_advances(&self) -> impl Iterator<Item = (u8, &[u8])> {
        self.face().device_advances()
    }
}

/// In ascending order of glyph.
struct StrikeMetrics(Vec<(GlyphId, BitmapMetrics)>);

impl StrikeMetrics {
    fn get(&self, glyph: GlyphId) -> Option<BitmapMetrics> {
        Some(self.0[self.0.binary_search_by_key(&glyph, |entry| entry.0).ok()?].1)
    }

    /// Fonts made only for horizontal text leave the vertical half of big metrics at zero.
    fn vertical(&self, glyph: GlyphId) -> Option<BitmapPlacement> {
        self.get(glyph)?.vertical.filter(|placement| placement.advance != 0)
    }
}

impl GlyphMetrics for StrikeMetrics {
    fn horizontal_advance(&self, glyph: GlyphId) -> Option<i32> {
        Some(self.get(glyph)?.horizontal?.advance)
    }

    fn vertical_advance(&self, glyph: GlyphId) -> Option<i32> {
        Some(-self.vertical(glyph)?.advance)
    }

    fn vertical_origin(&self, glyph: GlyphId) -> Option<(i32, i32)> {
        let (horizontal, vertical) = (self.get(glyph)?.horizontal?, self.vertical(glyph)?);
        Some((horizontal.left - vertical.left, horizontal.top + vertical.top))
    }
}
