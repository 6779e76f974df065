//! One glyph of a strike.

use alloc::vec::Vec;

/// A glyph's image in a [`Strike`](crate::Strike).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bitmap<'a> {
    /// Its size and placement.
    pub metrics: BitmapMetrics,
    /// Its content.
    pub data: BitmapData<'a>,
}

/// The content of a [`Bitmap`]. Decoded pixels run in rows from the top left, with no padding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BitmapData<'a> {
    /// A byte for each pixel, from 0 for no ink to 255 for full ink, whatever the bit depth.
    Coverage(Vec<u8>),
    /// Blue, green, red and alpha for each pixel. The colours are multiplied by the alpha.
    Bgra(Vec<u8>),
    /// A PNG file, as the font holds it.
    Png(&'a [u8]),
    /// A JPEG file, as the font holds it.
    Jpeg(&'a [u8]),
    /// A TIFF file, as the font holds it.
    Tiff(&'a [u8]),
}

/// The size and placement of a [`Bitmap`], in pixels.
///
/// Big metrics give both placements. Small metrics give the one that their strike is meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BitmapMetrics {
    /// The number of columns.
    pub width: u16,
    /// The number of rows.
    pub height: u16,
    /// The placement in horizontal text.
    pub horizontal: Option<BitmapPlacement>,
    /// The placement in vertical text.
    pub vertical: Option<BitmapPlacement>,
}

/// Where a [`Bitmap`] goes in one direction of text, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BitmapPlacement {
    /// From the pen rightwards to the left edge.
    pub left: i32,
    /// From the pen to the top edge: upwards in horizontal text, and downwards in vertical text.
    pub top: i32,
    /// How far the pen moves: rightwards in horizontal text, and downwards in vertical text.
    pub advance: i32,
}
