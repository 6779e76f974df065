//! Embedded bitmaps.

use aksara::query::{Bitmap, BitmapData, Color};

use super::{Attempt, Request};
use crate::error::{Failure, Reason};
use crate::image::{DECODING_COST, check_png, encode_png, multiply};
use crate::scene::{Image, Node, SymbolKind};
use crate::work::{Work, area};

/// Reads a glyph from the best strike for its size, if that strike is colour or grey as requested.
pub(super) fn read(request: Request<'_>, in_color: bool, work: &mut Work) -> Attempt {
    let Request { font, glyph, .. } = request;
    // The margin keeps an error in the last bit from choosing the next strike.
    let ppem = ((font.scale().1 as f32).abs() * request.magnification - 0.01).ceil() as u32;
    let strike = (font.best_strike_for_glyph(ppem.max(1), glyph))
        .filter(|strike| in_color == (strike.bit_depth() == 32))
        .ok_or(Failure::Absent)?;
    let bitmap = strike.bitmap(glyph).map_err(|error| Failure::of(glyph, error))?;
    let place = bitmap.metrics.horizontal.ok_or(Failure::Absent)?;
    let to_units = (request.placement(strike.ppem_x().into(), strike.ppem_y().into()))
        .pre_translate(place.left as f32, -(place.top as f32));
    let is_gray = matches!(bitmap.data, BitmapData::Coverage(_));
    let node = Node::Image(image(bitmap, request.foreground, work)?).transformed(to_units);
    if !is_gray {
        return Ok((node, SymbolKind::Color { uses_foreground: false }));
    }
    // The image is left opaque, so that a cache can use it as a mask for any colour.
    let opacity = f32::from(request.foreground.alpha) / 255.0;
    Ok((Node::Opacity(opacity, Box::new(node)), SymbolKind::GrayBitmap))
}

fn image(bitmap: Bitmap<'_>, foreground: Color, work: &mut Work) -> Result<Image, Failure> {
    let (width, height) = (bitmap.metrics.width.into(), bitmap.metrics.height.into());
    let pixel_count = area(width, height);
    let premultiplied = match bitmap.data {
        _ if pixel_count == 0 => return Err(Failure::Absent),
        BitmapData::Png(file) => {
            let pixel_count = check_png(file, work)?;
            return Ok(Image { png: file.into(), pixel_count, width, height, is_pixelated: false });
        }
        BitmapData::Coverage(pixels) => {
            let Color { red, green, blue, .. } = foreground;
            let inked = |ink| [red, green, blue, 255].map(|own| multiply(own, ink));
            pixels.into_iter().flat_map(inked).collect()
        }
        BitmapData::Bgra(pixels) => (pixels.as_chunks().0.iter())
            .flat_map(|&[blue, green, red, alpha]| [red, green, blue, alpha])
            .collect(),
        _ => return Err(Reason::UnsupportedImage.into()),
    };
    work.spend(DECODING_COST * pixel_count)?;
    let png = encode_png(premultiplied, width, height).or(Err(Reason::Damaged))?;
    Ok(Image { png, pixel_count, width, height, is_pixelated: true })
}
