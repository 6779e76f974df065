//! The strikes of `sbix`, which hold image files and take their advances from `hmtx`.

use super::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement, image_size};
use crate::face::Face;
use crate::geometry::round;
use crate::tables::sbix::SbixStrike;
use crate::{GlyphError, GlyphId};

pub(crate) fn bitmap<'a>(
    face: &Face,
    strike: &SbixStrike<'a>,
    glyph: GlyphId,
) -> Result<Bitmap<'a>, GlyphError> {
    let graphic = strike.graphic(glyph).ok_or(GlyphError::Missing)?;
    let file = graphic.data;
    let (size, data) = match &graphic.format.to_bytes() {
        b"png " => (image_size::png(file), BitmapData::Png(file)),
        b"jpg " => (image_size::jpeg(file), BitmapData::Jpeg(file)),
        b"tiff" => (image_size::tiff(file), BitmapData::Tiff(file)),
        _ => return Err(GlyphError::Missing),
    };
    let (width, height) = size.ok_or(GlyphError::Damaged)?;
    let advance = f32::from(face.hmtx().advance(glyph)) * f32::from(strike.ppem);
    let horizontal = Some(BitmapPlacement {
        left: graphic.left.into(),
        top: i32::from(graphic.bottom) + i32::from(height),
        advance: round(advance / f32::from(face.units_per_em())),
    });
    Ok(Bitmap { metrics: BitmapMetrics { width, height, horizontal, vertical: None }, data })
}
