//! SVG glyphs with masks, filters or blend modes, which resvg paints into an image.

use tiny_skia::{Pixmap, Transform};
use usvg::{Group, Node as SvgNode, Tree};

use crate::error::{Failure, Reason};
use crate::image::{MAX_FONT_PIXELS, encode_png};
use crate::scene::{Image, Node};
use crate::work::Work;

/// The maximum side of the image. Up to this size, it is rendered at twice the resolution, so that
/// it stays sharp at subpixel positions.
const MAX_SIDE: f32 = 1024.0;
/// The most work for one glyph, in pixels painted.
const MAX_COST: f32 = (1 << 28) as f32;
/// The work of a filter primitive for each pixel, and of a point of a path.
const FILTER_COST: f32 = 32.0;
const POINT_COST: f32 = 1024.0;

/// The glyph as an image in font units. `magnification` is the pixels in one of those.
pub(super) fn rasterize(tree: &Tree, magnification: f32, work: &mut Work) -> Result<Node, Failure> {
    let Some(ink) = tree.root().layer_bounding_box() else { return Ok(Node::NOTHING) };
    let scale = (2.0 * magnification).min(MAX_SIDE / ink.width().max(ink.height()));
    let [width, height] = [ink.width(), ink.height()].map(|side| (side * scale).ceil() as u32);
    let to_image = Transform::from_scale(scale, scale).pre_translate(-ink.x(), -ink.y());

    let mut estimate = Estimate(0.0);
    estimate.group(tree.root(), to_image, 0.0).ok_or(Reason::UnsupportedSvg)?;
    work.spend(estimate.0 as u64)?;

    let Some(mut pixels) = Pixmap::new(width, height) else { return Ok(Node::NOTHING) };
    resvg::render(tree, to_image, &mut pixels.as_mut());
    let image = Image {
        png: encode_png(pixels.take(), width, height)?,
        pixel_count: u64::from(width) * u64::from(height),
        width,
        height,
        is_pixelated: false,
    };
    Ok(Node::Image(image).transformed(to_image.invert().ok_or(Reason::UnsupportedSvg)?))
}

/// An upper estimate of resvg's work, since resvg has no limit of its own. Each method fails if it
/// exceeds ours.
struct Estimate(f32);

impl Estimate {
    /// `layer` is the number of pixels in the largest layer around the group.
    fn group(&mut self, group: &Group, to: Transform, layer: f32) -> Option<()> {
        let to = to.pre_concat(group.transform());
        // A filter's layer is not skewed, so it can be much larger than what shows of it.
        let stretch = to.sx.hypot(to.ky).max(to.kx.hypot(to.sy));
        let pixels = group
            .layer_bounding_box()
            .map_or(0.0, |own| (own.width() * stretch + 4.0) * (own.height() * stretch + 4.0));
        let layer = pixels.max(layer);
        (layer <= MAX_FONT_PIXELS as f32).then_some(())?;
        let primitives: usize = group.filters().iter().map(|own| own.nodes().len()).sum();
        self.add(layer * (4.0 + FILTER_COST * primitives as f32))?;

        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            self.group(clip.root(), to.pre_concat(clip.transform()), layer)?;
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            self.group(mask.root(), to, layer)?;
        }
        group.children().iter().try_for_each(|child| match child {
            SvgNode::Group(inner) => self.group(inner, to, layer),
            SvgNode::Path(path) if path.stroke().is_none_or(|own| own.dasharray().is_none()) => {
                self.add(layer + POINT_COST * path.data().points().len() as f32)
            }
            // Dashes have no bound here, and resvg is built without images.
            _ => None,
        })
    }

    fn add(&mut self, cost: f32) -> Option<()> {
        self.0 += cost;
        (self.0 <= MAX_COST).then_some(())
    }
}
