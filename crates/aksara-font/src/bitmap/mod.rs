//! Embedded bitmaps, whichever table holds them.

mod embedded;
mod glyph;
pub(crate) mod graphics;
mod image_size;
mod scaled;
#[cfg(test)]
mod tests;

use self::embedded::Embedded;
pub use self::glyph::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement};
use self::scaled::Scaled;
use crate::face::Face;
use crate::tables::eblc::{Eblc, StrikeLineMetrics};
use crate::tables::ebsc;
use crate::tables::hdmx::Hdmx;
use crate::tables::sbix::{Sbix, SbixStrike};
use crate::{GlyphError, GlyphId, Tag};

/// How many strikes of one table are read.
pub(crate) const MAX_STRIKES: usize = 256;

/// A font's bitmaps for one size.
#[derive(Clone, Copy)]
pub struct Strike<'a> {
    face: &'a Face,
    kind: Kind<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    Embedded(Embedded<'a>),
    Scaled(Scaled<'a>),
    Graphics(SbixStrike<'a>),
}

impl<'a> Strike<'a> {
    /// The table that lists the strike: `EBLC`, `bloc`, `CBLC`, `sbix` or `EBSC`.
    pub fn table(&self) -> Tag {
        match self.kind {
            Kind::Embedded(strike) => strike.table,
            Kind::Scaled(_) => Tag::new(b"EBSC"),
            Kind::Graphics(_) => Tag::new(b"sbix"),
        }
    }

    /// The width of the em in pixels.
    pub fn ppem_x(&self) -> u16 {
        self.ppem().0
    }

    /// The height of the em in pixels.
    pub fn ppem_y(&self) -> u16 {
        self.ppem().1
    }

    /// The bits that a pixel has in the font: 1, 2, 4 or 8 for grey levels, and 32 for colour.
    pub fn bit_depth(&self) -> u8 {
        match self.kind {
            Kind::Embedded(source) | Kind::Scaled(Scaled { source, .. }) => source.size.bit_depth,
            Kind::Graphics(_) => 32,
        }
    }

    /// The line metrics for horizontal text. `sbix` has none.
    pub fn horizontal_line_metrics(&self) -> Option<StrikeLineMetrics> {
        self.line_metrics().map(|(horizontal, _)| horizontal)
    }

    /// The line metrics for vertical text. `sbix` has none.
    pub fn vertical_line_metrics(&self) -> Option<StrikeLineMetrics> {
        self.line_metrics().map(|(_, vertical)| vertical)
    }

    /// The size and placement of a glyph's bitmap, which is not decoded.
    pub fn metrics(&self, glyph: GlyphId) -> Option<BitmapMetrics> {
        match &self.kind {
            Kind::Embedded(strike) => strike.metrics(glyph),
            Kind::Scaled(strike) => strike.metrics(glyph),
            Kind::Graphics(_) => self.bitmap(glyph).ok().map(|bitmap| bitmap.metrics),
        }
    }

    /// A glyph's bitmap.
    ///
    /// # Errors
    ///
    /// If the strike lacks the glyph, or it is damaged or over a limit.
    pub fn bitmap(&self, glyph: GlyphId) -> Result<Bitmap<'a>, GlyphError> {
        match &self.kind {
            Kind::Embedded(strike) => strike.bitmap(glyph),
            Kind::Scaled(strike) => strike.bitmap(glyph),
            Kind::Graphics(strike) => graphics::bitmap(self.face, strike, glyph),
        }
    }

    /// Every glyph that the strike has, in ascending order, with its metrics.
    pub fn glyphs(&self) -> impl Iterator<Item = (GlyphId, BitmapMetrics)> + use<'a> {
        let strike = *self;
        let glyphs = (0..self.face.glyph_count()).map(GlyphId::new);
        glyphs.filter_map(move |glyph| Some((glyph, strike.metrics(glyph)?)))
    }

    fn ppem(&self) -> (u16, u16) {
        match self.kind {
            Kind::Embedded(Embedded { size, .. }) => (size.ppem_x.into(), size.ppem_y.into()),
            Kind::Scaled(Scaled { scale, .. }) => (scale.ppem_x.into(), scale.ppem_y.into()),
            Kind::Graphics(strike) => (strike.ppem, strike.ppem),
        }
    }

    fn line_metrics(&self) -> Option<(StrikeLineMetrics, StrikeLineMetrics)> {
        match self.kind {
            Kind::Embedded(Embedded { size, .. }) => Some((size.horizontal, size.vertical)),
            Kind::Scaled(Scaled { scale, .. }) => Some((scale.horizontal, scale.vertical)),
            Kind::Graphics(_) => None,
        }
    }
}

impl core::fmt::Debug for Strike<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        (f.debug_struct("Strike").field("table", &self.table()).field("ppem", &self.ppem()))
            .field("bit_depth", &self.bit_depth())
            .finish_non_exhaustive()
    }
}

impl Face {
    /// The strikes of `EBLC` (or else `bloc`), `CBLC`, `sbix` and `EBSC`, in that order. Those of
    /// no size are left out.
    pub fn strikes(&self) -> impl Iterator<Item = Strike<'_>> {
        // Fonts made for both Windows and macOS list the same bitmaps under both names.
        let (locations, images) = match self.table_data(b"EBLC") {
            [] => (b"bloc", b"bdat"),
            _ => (b"EBLC", b"EBDT"),
        };
        let grey = move || self.embedded_strikes(locations, images);
        let scales = ebsc::scales(self.table_data(b"EBSC")).unwrap_or_default();
        let scaled = scales.iter().take(MAX_STRIKES).filter_map(move |scale| {
            let wanted = (scale.source_ppem_x, scale.source_ppem_y);
            let source =
                grey().find(|strike| (strike.size.ppem_x, strike.size.ppem_y) == wanted)?;
            (wanted.0.min(wanted.1) != 0).then_some(Kind::Scaled(Scaled { source, scale }))
        });
        (grey().chain(self.embedded_strikes(b"CBLC", b"CBDT")).map(Kind::Embedded))
            .chain(self.sbix_strikes().map(Kind::Graphics))
            .chain(scaled)
            .map(|kind| Strike { face: self, kind })
            .filter(|strike| strike.ppem_x().min(strike.ppem_y()) != 0)
    }

    /// Returns the smallest strike of at least `ppem`, or else the largest. If a glyph is given,
    /// only strikes that have it count.
    pub fn best_strike(&self, ppem: u32, glyph: Option<GlyphId>) -> Option<Strike<'_>> {
        let is_usable = |strike: &Strike| glyph.is_none_or(|glyph| strike.metrics(glyph).is_some());
        best_fit(self.strikes().filter(is_usable), ppem, Strike::ppem_y)
    }

    /// The sizes in `hdmx`, in pixels per em, each with its advances by glyph id.
    pub fn device_advances(&self) -> impl Iterator<Item = (u8, &[u8])> {
        let sizes = Hdmx::parse(self.table_data(b"hdmx")).into_iter().flat_map(Hdmx::sizes);
        sizes.map(|(ppem, padded)| {
            (ppem, padded.get(..self.glyph_count() as usize).unwrap_or(padded))
        })
    }

    pub(crate) fn sbix_strikes(&self) -> impl Iterator<Item = SbixStrike<'_>> {
        let sbix = Sbix::parse(self.table_data(b"sbix"), self.glyph_count() as usize);
        sbix.into_iter().flat_map(|sbix| sbix.strikes(MAX_STRIKES))
    }

    fn embedded_strikes(
        &self,
        locations: &[u8; 4],
        images: &[u8; 4],
    ) -> impl Iterator<Item = Embedded<'_>> + use<'_> {
        let (table, images) = (Tag::new(locations), self.table_data(images));
        Eblc::parse(self.table_data(locations)).into_iter().flat_map(move |locations| {
            let sizes = locations.sizes.iter().take(MAX_STRIKES);
            sizes.map(move |size| Embedded { table, locations, images, size })
        })
    }
}

/// The smallest strike that need not be enlarged, or else the largest. Zero asks for the largest.
pub(crate) fn best_fit<T>(
    strikes: impl Iterator<Item = T>,
    wanted: u32,
    ppem: impl Fn(&T) -> u16,
) -> Option<T> {
    strikes.min_by_key(|strike| match ppem(strike) {
        ppem if wanted != 0 && u32::from(ppem) >= wanted => (0, ppem),
        ppem => (1, u16::MAX - ppem),
    })
}
