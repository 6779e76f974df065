//! The pixels of one glyph.

use std::fmt;

use aksara::GlyphId;
use tiny_skia::{Pixmap, Transform};

use super::painter;
use crate::error::{DrawError, MAX_PIXELS, MAX_SIDE};
use crate::scene::{Symbol, SymbolKind};
use crate::work::{Work, area};

/// The number of subpixel positions along each axis.
const SUBPIXEL_STEPS: u8 = 4;

/// Identifies an image within one glyph cache, for use as the key of an atlas. Equal keys always mean
/// equal images, even after the cache has dropped one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlyphKey {
    /// The cache's number for the font, the size and so on.
    pub(super) style: u64,
    /// The glyph and its subpixel position, packed so that they are quick to hash and compare.
    glyph: u64,
}

impl GlyphKey {
    #[inline]
    pub(super) fn new(style: u64, glyph: GlyphId, [x, y]: [u8; 2]) -> Self {
        Self { style, glyph: u64::from(u32::from(glyph)) << 16 | u64::from(x) << 8 | u64::from(y) }
    }
}

/// The pixel format of a [`GlyphImage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImageFormat {
    /// One byte of coverage for each pixel. Draw it in the text's colour.
    Mask,
    /// Four bytes for each pixel: sRGB red, green, blue and alpha, with premultiplied alpha.
    Color,
}

/// A glyph's pixels, for one font, size and subpixel position.
pub struct GlyphImage {
    pub(super) key: GlyphKey,
    pub(super) raster: Raster,
}

impl GlyphImage {
    /// The key to store the image under in an atlas.
    pub fn key(&self) -> GlyphKey {
        self.key
    }

    /// Whether the image is a mask or has its own colours.
    pub fn format(&self) -> ImageFormat {
        self.raster.format
    }

    /// The width in pixels, which is never 0.
    pub fn width(&self) -> u32 {
        self.raster.width
    }

    /// The height in pixels, which is never 0.
    pub fn height(&self) -> u32 {
        self.raster.height
    }

    /// The pixels, in rows from the top with no padding.
    pub fn pixels(&self) -> &[u8] {
        &self.raster.pixels
    }
}

impl fmt::Debug for GlyphImage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("GlyphImage").field("format", &self.format()))
            .field("size", &(self.width(), self.height()))
            .finish_non_exhaustive()
    }
}

pub(super) struct Raster {
    pub format: ImageFormat,
    /// The top left corner, from the whole pixel of the glyph's origin.
    offset: [i32; 2],
    pub width: u32,
    pub height: u32,
    pub pixels: Box<[u8]>,
}

impl Raster {
    pub fn new(symbol: &Symbol, subpixel: [u8; 2], work: &mut Work) -> Result<Self, DrawError> {
        let [x, y] = subpixel.map(|steps| f32::from(steps) / f32::from(SUBPIXEL_STEPS));
        let (shift, format) = match symbol.kind {
            SymbolKind::Outline => (Transform::from_translate(x, y), ImageFormat::Mask),
            // A bitmap font would blur at a subpixel position.
            SymbolKind::GrayBitmap => {
                (Transform::from_translate(x.round(), y.round()), ImageFormat::Mask)
            }
            SymbolKind::Color { .. } => (Transform::from_translate(x, y), ImageFormat::Color),
        };
        let blank = Self { format, offset: [0; 2], width: 0, height: 0, pixels: Box::new([]) };
        let Some(ink) = symbol.node.bounds(shift) else { return Ok(blank) };
        let (left, top) = (ink.left().floor(), ink.top().floor());
        let (width, height) =
            ((ink.right().ceil() - left) as u32, (ink.bottom().ceil() - top) as u32);
        if checked_area(width, height)? == 0 {
            return Ok(blank);
        }
        let to_image = shift.post_translate(-left, -top);
        let pixels = match symbol.kind {
            SymbolKind::Outline | SymbolKind::GrayBitmap => {
                painter::cover(&symbol.node, width, height, to_image, work)?
            }
            SymbolKind::Color { .. } => {
                painter::paint(&symbol.node, width, height, to_image, work).map(Pixmap::take)?
            }
        };
        Ok(Self { format, offset: [left as i32, top as i32], width, height, pixels: pixels.into() })
    }

    pub fn pixel_count(&self) -> u64 {
        area(self.width, self.height)
    }

    /// Where the top left corner goes, given the whole pixel of the glyph's origin.
    #[inline]
    pub fn corner(&self, [x, y]: [i32; 2]) -> [i32; 2] {
        [x.saturating_add(self.offset[0]), y.saturating_add(self.offset[1])]
    }
}

/// Returns an image's number of pixels, or an error if it exceeds the limits.
pub(super) fn checked_area(width: u32, height: u32) -> Result<usize, DrawError> {
    let fits = width.max(height) <= MAX_SIDE && area(width, height) <= MAX_PIXELS;
    fits.then(|| area(width, height) as usize).ok_or(DrawError::TooLarge { width, height })
}

/// Rounds a point to a subpixel position, and gives its whole pixel and the steps past that.
#[inline]
pub(super) fn split_position(point: [f64; 2]) -> ([i32; 2], [u8; 2]) {
    // A cast rounds towards zero, so the number is made positive first. `f64::round` is a call on
    // most x86 targets.
    const BIAS: i64 = 1 << 32;
    let per_pixel = i64::from(SUBPIXEL_STEPS);
    let split = |at: f64| {
        let steps = at.clamp(-1e9, 1e9) * per_pixel as f64;
        let steps = (steps + (BIAS as f64 + 0.5)) as i64 - BIAS;
        (steps.div_euclid(per_pixel) as i32, steps.rem_euclid(per_pixel) as u8)
    };
    let (x, y) = (split(point[0]), split(point[1]));
    ([x.0, y.0], [x.1, y.1])
}
