//! Pixels. Each glyph is painted into an image of its own, which is then copied to where it is used.

mod cache;
mod exact;
mod glyph_image;
mod painter;
mod surface;

pub use self::cache::{GlyphCache, Quad};
pub use self::glyph_image::{GlyphImage, GlyphKey, ImageFormat};
use self::glyph_image::{Raster, checked_area, split_position};
pub use self::surface::{ChannelOrder, Surface};
use crate::HashMap;
use crate::error::DrawError;
use crate::scene::{Mark, Scene};
use crate::stamp::PixelRect;
use crate::work::{Work, area};

/// The bytes of images that are kept while a picture is painted.
const MAX_KEPT_BYTES: usize = 64 << 20;

pub(crate) fn paint_scene(scene: &Scene<'_>) -> Result<Vec<u8>, DrawError> {
    let mut pixels = vec![0; 4 * checked_area(scene.width, scene.height)?];
    let mut surface = Surface::new(&mut pixels, scene.width, scene.height)?;
    surface.clear(scene.background);
    let (mut images, mut kept_bytes, mut work) = (HashMap::default(), 0, Work::new());
    let [left, top] = scene.origin;
    for mark in scene.marks {
        match *mark {
            Mark::Rectangle(rect, color) => {
                let (width, height) = (rect.width() as u32, rect.height() as u32);
                work.spend(area(width.min(scene.width), height.min(scene.height)))?;
                let (x, y) = (rect.x() + left, rect.y() + top);
                surface.fill_rect(PixelRect::new(x, y, rect.width(), rect.height()), color);
            }
            Mark::Symbol(index, [x, y], color) => {
                let ([x, y], subpixel) = split_position([x + f64::from(left), y + f64::from(top)]);
                if !images.contains_key(&(index, subpixel)) {
                    if kept_bytes > MAX_KEPT_BYTES {
                        (images, kept_bytes) = Default::default();
                    }
                    let image = Raster::new(&scene.symbols[index], subpixel, &mut work)?;
                    kept_bytes += image.pixels.len();
                    images.insert((index, subpixel), image);
                }
                let image = &images[&(index, subpixel)];
                work.spend(image.pixel_count())?;
                let [x, y] = image.corner([x, y]);
                surface.draw_raster(image, x, y, color);
            }
        }
    }
    Ok(pixels)
}
