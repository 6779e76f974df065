//! The strikes of `EBSC`, which enlarge or reduce another.

use alloc::vec::Vec;

use super::embedded::Embedded;
use super::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement};
use crate::geometry::round;
use crate::tables::ebsc::BitmapScale;
use crate::{GlyphError, GlyphId};

/// Four times what an unscaled bitmap can have.
const MAX_SIDE: i32 = 1024;

#[derive(Clone, Copy, Debug)]
pub(super) struct Scaled<'a> {
    pub source: Embedded<'a>,
    pub scale: BitmapScale,
}

impl<'a> Scaled<'a> {
    pub fn metrics(&self, glyph: GlyphId) -> Option<BitmapMetrics> {
        self.scale_metrics(self.source.metrics(glyph)?)
    }

    pub fn bitmap(&self, glyph: GlyphId) -> Result<Bitmap<'a>, GlyphError> {
        let source = self.source.bitmap(glyph)?;
        let BitmapData::Coverage(pixels) = source.data else { return Err(GlyphError::Missing) };
        let metrics = self.scale_metrics(source.metrics).ok_or(GlyphError::TooMuchWork)?;
        let columns: Vec<_> = nearest(source.metrics.width, metrics.width).collect();
        let rows = nearest(source.metrics.height, metrics.height)
            .map(|y| &pixels[y * usize::from(source.metrics.width)..]);
        let scaled = rows.flat_map(|row| columns.iter().map(|&x| row[x]));
        Ok(Bitmap { metrics, data: BitmapData::Coverage(scaled.collect()) })
    }

    fn scale_metrics(&self, metrics: BitmapMetrics) -> Option<BitmapMetrics> {
        let by = |to: u8, from: u8| {
            move |pixels: i32| round((pixels * i32::from(to)) as f32 / f32::from(from))
        };
        let x = by(self.scale.ppem_x, self.scale.source_ppem_x);
        let y = by(self.scale.ppem_y, self.scale.source_ppem_y);
        let place = |old: BitmapPlacement, advance| BitmapPlacement {
            left: x(old.left),
            top: y(old.top),
            advance,
        };
        let side = |pixels: i32| (pixels <= MAX_SIDE).then_some(pixels as u16);
        Some(BitmapMetrics {
            width: side(x(metrics.width.into()))?,
            height: side(y(metrics.height.into()))?,
            horizontal: metrics.horizontal.map(|old| place(old, x(old.advance))),
            vertical: metrics.vertical.map(|old| place(old, y(old.advance))),
        })
    }
}

/// For each of `to` pixels, the one of `from` pixels that lies under its centre.
fn nearest(from: u16, to: u16) -> impl Iterator<Item = usize> {
    let (from, to) = (usize::from(from), usize::from(to));
    (0..to).map(move |index| (2 * index + 1) * from / (2 * to))
}
