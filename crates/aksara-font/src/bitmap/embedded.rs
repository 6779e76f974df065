//! The strikes of `EBLC`, `CBLC` and `bloc`, and the decoding of their pixels.

use alloc::vec;
use alloc::vec::Vec;

use super::{Bitmap, BitmapData, BitmapMetrics, BitmapPlacement};
use crate::tables::ebdt::{Content, Image, Placement};
use crate::tables::eblc::{BitmapSize, Eblc};
use crate::work::Work;
use crate::{GlyphError, GlyphId, Tag};

const MAX_NESTING: usize = 16;
/// What finding a component costs, beside its pixels.
const COMPONENT_COST: usize = 1 << 10;
const COLOR_DEPTH: u8 = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Embedded<'a> {
    pub table: Tag,
    pub locations: Eblc<'a>,
    pub images: &'a [u8],
    pub size: BitmapSize,
}

impl<'a> Embedded<'a> {
    pub fn metrics(&self, glyph: GlyphId) -> Option<BitmapMetrics> {
        self.image(glyph).map(|image| self.metrics_of(&image))
    }

    pub fn bitmap(&self, glyph: GlyphId) -> Result<Bitmap<'a>, GlyphError> {
        let (image, work) = (self.image(glyph).ok_or(GlyphError::Missing)?, Work::new());
        let pixels = || work.outcome(self.decode(&image, 0, &work), GlyphError::Damaged);
        let data = match image.content {
            Content::Png(file) => BitmapData::Png(file),
            _ if self.size.bit_depth == COLOR_DEPTH => BitmapData::Bgra(pixels()?),
            _ => BitmapData::Coverage(pixels()?),
        };
        Ok(Bitmap { metrics: self.metrics_of(&image), data })
    }

    fn image(&self, glyph: GlyphId) -> Option<Image<'a>> {
        Image::read(self.images, &self.locations.locate(&self.size, glyph)?)
    }

    fn metrics_of(&self, image: &Image) -> BitmapMetrics {
        let place = |Placement { bearing_x, bearing_y, advance }| BitmapPlacement {
            left: bearing_x.into(),
            top: bearing_y.into(),
            advance: advance.into(),
        };
        let first = place(image.placement);
        let (horizontal, vertical) = match image.vertical_placement {
            Some(vertical) => (Some(first), Some(place(vertical))),
            // Small metrics give the bearing along the line first, whichever way the line runs.
            None if self.size.is_vertical() => {
                (None, Some(BitmapPlacement { left: first.top, top: first.left, ..first }))
            }
            None => (Some(first), None),
        };
        BitmapMetrics {
            width: image.width.into(),
            height: image.height.into(),
            horizontal,
            vertical,
        }
    }

    /// A byte for each channel of each pixel.
    fn decode(&self, image: &Image, nesting: usize, work: &Work) -> Option<Vec<u8>> {
        let (channels, bits) = match self.size.bit_depth {
            depth @ (1 | 2 | 4 | 8) => (1, usize::from(depth)),
            COLOR_DEPTH => (4, 8),
            _ => return None,
        };
        let (row, height) = (usize::from(image.width) * channels, usize::from(image.height));
        work.spend(COMPONENT_COST + row * height)?;
        let components = match image.content {
            Content::ByteAligned(bytes) => {
                return unpack(bytes, bits, row, height, (row * bits).next_multiple_of(8));
            }
            Content::BitAligned(bytes) => return unpack(bytes, bits, row, height, row * bits),
            Content::Components(components) => components,
            Content::Png(_) => return None,
        };
        work.descend(nesting, MAX_NESTING)?;
        let mut canvas = vec![0; row * height];
        for component in components.iter() {
            let part = self.image(component.glyph)?;
            let samples = self.decode(&part, nesting + 1, work)?;
            let part_row = usize::from(part.width) * channels;
            let (left, top) = (isize::from(component.x) * channels as isize, component.y.into());
            for (index, sample) in samples.into_iter().enumerate() {
                let x = (index % part_row).checked_add_signed(left).filter(|&x| x < row);
                let y = (index / part_row).checked_add_signed(top).filter(|&y| y < height);
                if let Some((x, y)) = x.zip(y) {
                    canvas[y * row + x] |= sample;
                }
            }
        }
        Some(canvas)
    }
}

/// Spreads samples of `bits` bits over the range of a byte. Rows start `stride` bits apart.
fn unpack(bytes: &[u8], bits: usize, row: usize, height: usize, stride: usize) -> Option<Vec<u8>> {
    let largest = u8::MAX >> (8 - bits);
    let starts = (0..height).flat_map(|y| (0..row).map(move |x| y * stride + x * bits));
    let sample = |start: usize| {
        let level = bytes.get(start / 8)? >> (8 - bits - start % 8) & largest;
        Some(level * (u8::MAX / largest))
    };
    starts.map(sample).collect()
}
