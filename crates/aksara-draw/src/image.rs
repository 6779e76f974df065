//! PNG files: checking those of fonts, and writing our own.

use std::io::Cursor;

use crate::error::{DrawError, Failure, Reason};
use crate::work::{Work, area};

/// The most pixels in an image of one glyph that a font supplies.
pub(crate) const MAX_FONT_PIXELS: u64 = 1 << 22;
/// The work of decoding a pixel.
pub(crate) const DECODING_COST: u64 = 16;

/// Reads a whole file, so that damage is reported whatever the output is to be. Returns its number
/// of pixels.
pub(crate) fn check_png(file: &[u8], work: &mut Work) -> Result<u64, Failure> {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().or(Err(Reason::Damaged))?;
    let pixels = area(reader.info().width, reader.info().height);
    if pixels > MAX_FONT_PIXELS {
        return Err(Reason::UnsupportedImage.into());
    }
    work.spend(DECODING_COST * pixels + file.len() as u64)?;
    while reader.next_row().or(Err(Reason::Damaged))?.is_some() {}
    Ok(pixels)
}

/// Encodes RGBA pixels whose colours are multiplied by their alpha.
pub(crate) fn encode_png(
    mut pixels: Vec<u8>,
    width: u32,
    height: u32,
) -> Result<Vec<u8>, DrawError> {
    unmultiply(&mut pixels);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(&pixels)?;
        writer.finish()
    });
    written.map(|()| file).or(Err(DrawError::InvalidBuffer))
}

/// Divides the colours of RGBA pixels by their alpha.
pub(crate) fn unmultiply(pixels: &mut [u8]) {
    for [colors @ .., alpha] in pixels.as_chunks_mut::<4>().0 {
        if let alpha @ 1..255 = u32::from(*alpha) {
            *colors = colors.map(|own| ((u32::from(own) * 255 + alpha / 2) / alpha).min(255) as u8);
        }
    }
}

/// Multiplies a channel by `share / 255`, and rounds.
#[inline]
pub(crate) fn multiply(channel: u8, share: u8) -> u8 {
    let product = u16::from(channel) * u16::from(share) + 128;
    ((product + (product >> 8)) >> 8) as u8
}
