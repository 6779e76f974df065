//! The caller's buffer of pixels.

use std::fmt;
use std::ops::Range;

use aksara::query::Color;

use super::glyph_image::{ImageFormat, Raster};
use crate::error::DrawError;
use crate::image::{encode_png, multiply};
use crate::stamp::PixelRect;

/// The order of a pixel's four bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChannelOrder {
    /// Red, green, blue, alpha.
    #[default]
    Rgba,
    /// Blue, green, red, alpha, as most window systems and Cairo have on little-endian machines.
    Bgra,
}

/// Your own pixel buffer, to draw into. It has four bytes for each pixel with premultiplied alpha,
/// in rows from the top. Anything drawn outside it is clipped.
pub struct Surface<'a> {
    bytes: &'a mut [u8],
    width: u32,
    height: u32,
    stride: usize,
    order: ChannelOrder,
}

impl<'a> Surface<'a> {
    /// Wraps a buffer of RGBA pixels whose rows have no padding.
    ///
    /// # Errors
    ///
    /// If the buffer is too short.
    pub fn new(bytes: &'a mut [u8], width: u32, height: u32) -> Result<Self, DrawError> {
        Self::from_rows(bytes, width, height, (width as usize).saturating_mul(4))
    }

    /// Wraps a buffer of RGBA pixels whose rows start `stride` bytes apart, such as part of a
    /// larger image.
    ///
    /// # Errors
    ///
    /// If the buffer or the stride is too short.
    pub fn from_rows(
        bytes: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, DrawError> {
        let row = (width as usize).saturating_mul(4);
        let end = |last: u32| stride.saturating_mul(last as usize).saturating_add(row);
        let fits = row <= stride && height.checked_sub(1).map_or(0, end) <= bytes.len();
        let surface = Self { bytes, width, height, stride, order: ChannelOrder::Rgba };
        fits.then_some(surface).ok_or(DrawError::InvalidBuffer)
    }

    /// Sets the order of each pixel's bytes.
    #[must_use]
    pub fn with_channel_order(self, order: ChannelOrder) -> Self {
        Self { order, ..self }
    }

    /// Replaces every pixel with a colour.
    pub fn clear(&mut self, color: Color) {
        let (pixel, columns) = (self.pixel(color), 0..self.width as usize);
        (0..self.height as usize).for_each(|y| self.row(y, &columns).fill(pixel));
    }

    /// Blends a rectangle onto the surface, such as a selection or a cursor.
    pub fn fill_rect(&mut self, rect: PixelRect, color: Color) {
        let (right, bottom) = (rect.x + rect.width, rect.y + rect.height);
        let touched =
            |start: f32, end: f32, size| clip(start.floor() as i64..end.ceil() as i64, size);
        let share = |pixel: usize, start: f32, end: f32| {
            end.min(pixel as f32 + 1.0) - start.max(pixel as f32)
        };
        let (source, columns) = (self.pixel(color), touched(rect.x, right, self.width));
        for y in touched(rect.y, bottom, self.height) {
            let height = share(y, rect.y, bottom).max(0.0);
            for (pixel, x) in self.row(y, &columns).iter_mut().zip(columns.clone()) {
                let coverage = (255.0 * height * share(x, rect.x, right) + 0.5) as u8;
                *pixel = over(scale(source, coverage), *pixel);
            }
        }
    }

    /// Encodes the pixels as a PNG file.
    ///
    /// # Errors
    ///
    /// If the surface has no pixels.
    pub fn to_png(&self) -> Result<Vec<u8>, DrawError> {
        let rows = self.bytes.chunks(self.stride.max(1)).take(self.height as usize);
        let pixels = rows.flat_map(|row| &row.as_chunks().0[..self.width as usize]);
        encode_png(
            pixels.flat_map(|&own| self.order.arrange(own)).collect(),
            self.width,
            self.height,
        )
    }

    /// Draws a glyph's image with its top left corner at a pixel.
    #[inline]
    pub(super) fn draw_raster(&mut self, image: &Raster, x: i32, y: i32, color: Color) {
        let (x, y) = (i64::from(x), i64::from(y));
        let columns = clip(x..x + i64::from(image.width), self.width);
        let (ink, order) = (self.pixel(color), self.order);
        if columns.is_empty() {
            return;
        }
        for row in clip(y..y + i64::from(image.height), self.height) {
            let start =
                ((row as i64 - y) * i64::from(image.width) + columns.start as i64 - x) as usize;
            let pixels = self.row(row, &columns).iter_mut();
            match image.format {
                ImageFormat::Mask => {
                    for (pixel, &coverage) in pixels.zip(&image.pixels[start..]) {
                        if coverage != 0 {
                            *pixel = over(scale(ink, coverage), *pixel);
                        }
                    }
                }
                ImageFormat::Color => {
                    for (pixel, &source) in pixels.zip(&image.pixels.as_chunks().0[start..]) {
                        *pixel = over(order.arrange(source), *pixel);
                    }
                }
            }
        }
    }

    #[inline]
    fn row(&mut self, y: usize, columns: &Range<usize>) -> &mut [[u8; 4]] {
        &mut self.bytes[y * self.stride..].as_chunks_mut().0[columns.clone()]
    }

    #[inline]
    fn pixel(&self, Color { red, green, blue, alpha }: Color) -> [u8; 4] {
        self.order.arrange([red, green, blue, 255].map(|channel| multiply(channel, alpha)))
    }
}

impl fmt::Debug for Surface<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface").field("size", &(self.width, self.height)).finish_non_exhaustive()
    }
}

impl ChannelOrder {
    /// Converts a pixel from RGBA to this order, or back.
    #[inline]
    fn arrange(self, [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
        match self {
            Self::Rgba => [red, green, blue, alpha],
            Self::Bgra => [blue, green, red, alpha],
        }
    }
}

#[inline]
fn clip(range: Range<i64>, size: u32) -> Range<usize> {
    let start = range.start.clamp(0, size.into());
    start as usize..range.end.clamp(start, size.into()) as usize
}

/// Multiplies all four channels by `share / 255`, in one multiplication.
#[inline]
fn scale(pixel: [u8; 4], share: u8) -> [u8; 4] {
    const LOW_BYTES: u64 = 0x00FF_00FF_00FF_00FF;
    let packed = u64::from(u32::from_le_bytes(pixel));
    let products = ((packed | packed << 24) & LOW_BYTES) * u64::from(share) + 0x0080_0080_0080_0080;
    let rounded = (products + (products >> 8 & LOW_BYTES)) >> 8 & LOW_BYTES;
    ((rounded | rounded >> 24) as u32).to_le_bytes()
}

/// No channel of `source` is over its alpha, so no sum carries into the next channel.
#[inline]
fn over(source: [u8; 4], backdrop: [u8; 4]) -> [u8; 4] {
    let rest = u32::from_le_bytes(scale(backdrop, 255 - source[3]));
    u32::from_le_bytes(source).wrapping_add(rest).to_le_bytes()
}

#[test]
fn scaling_rounds_each_channel_by_itself() {
    for (channel, share) in (0..=255_u8).flat_map(|own| (0..=255_u8).map(move |share| (own, share)))
    {
        let pixel = [channel, !channel, channel / 3, 255];
        let exact = pixel.map(|own| (f64::from(own) * f64::from(share) / 255.0).round() as u8);
        assert_eq!(scale(pixel, share), exact);
    }
}
