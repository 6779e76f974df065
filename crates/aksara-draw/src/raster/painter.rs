//! Rasterizes a glyph's scene.

use aksara::query::{Color, CompositeMode, GradientExtend, GradientShape};
use tiny_skia::{
    BlendMode, FillRule, FilterQuality, GradientStop, IntRect, LinearGradient, Mask, Paint, Pixmap,
    PixmapPaint, RadialGradient, Rect, Shader, SpreadMode, SweepGradient, Transform,
};

use super::exact;
use crate::error::DrawError;
use crate::image::DECODING_COST;
use crate::scene::{Brush, Gradient, Image, Node, Shape};
use crate::work::{Work, area};

/// What a pixel of a temporary image costs, which also limits their memory.
const LAYER_COST: u64 = 4;
const SEGMENT_COST: u64 = 4;

/// Paints a node on a transparent image.
pub(super) fn paint(
    node: &Node,
    width: u32,
    height: u32,
    to: Transform,
    work: &mut Work,
) -> Result<Pixmap, DrawError> {
    work.spend(LAYER_COST * area(width, height))?;
    let mut layer = Pixmap::new(width, height).ok_or(DrawError::TooComplex)?;
    draw(node, &mut layer, to, work).map(|()| layer)
}

/// Returns the coverage mask of a single-colour glyph, ignoring that colour's alpha.
pub(super) fn cover(
    node: &Node,
    width: u32,
    height: u32,
    to: Transform,
    work: &mut Work,
) -> Result<Vec<u8>, DrawError> {
    match node {
        Node::Transform(inner, node) => cover(node, width, height, to.pre_concat(*inner), work),
        Node::Opacity(_, node) => cover(node, width, height, to, work),
        Node::Fill(shape, _) => {
            work.spend(area(width, height) + SEGMENT_COST * shape.path.len() as u64)?;
            match exact::mask(&shape.path, width, height, to) {
                Some(pixels) => Ok(pixels),
                None => Ok(mask(shape, width, height, to)?.take()),
            }
        }
        _ => Ok(paint(node, width, height, to, work)?.pixels().iter().map(|p| p.alpha()).collect()),
    }
}

fn draw(node: &Node, canvas: &mut Pixmap, to: Transform, work: &mut Work) -> Result<(), DrawError> {
    work.spend(SEGMENT_COST)?;
    let (width, height) = (canvas.width(), canvas.height());
    match node {
        Node::Group(nodes) => nodes.iter().try_for_each(|node| draw(node, canvas, to, work))?,
        Node::Transform(inner, node) => draw(node, canvas, to.pre_concat(*inner), work)?,
        Node::Fill(shape, brush) => {
            if let (Some(_), Some(shader)) = (reach(shape, canvas, to, work)?, shader(brush)) {
                let paint = Paint { shader, ..Paint::default() };
                canvas.fill_path(&shape.path, &paint, fill_rule(shape), to, None);
            }
        }
        Node::Clip(shape, node) => {
            let Some(reach) = reach(shape, canvas, to, work)? else { return Ok(()) };
            let to = to.post_translate(-reach.x() as f32, -reach.y() as f32);
            let mut layer = paint(node, reach.width(), reach.height(), to, work)?;
            layer.apply_mask(&mask(shape, reach.width(), reach.height(), to)?);
            blend(canvas, reach.x(), reach.y(), &layer, BlendMode::SourceOver);
        }
        Node::Composite { source, mode, backdrop } => {
            let mut both = paint(backdrop, width, height, to, work)?;
            blend(&mut both, 0, 0, &paint(source, width, height, to, work)?, blend_mode(*mode));
            blend(canvas, 0, 0, &both, BlendMode::SourceOver);
        }
        &Node::Opacity(opacity, ref node) => {
            let layer = paint(node, width, height, to, work)?;
            let faded = PixmapPaint { opacity, ..PixmapPaint::default() };
            canvas.draw_pixmap(0, 0, layer.as_ref(), &faded, Transform::identity(), None);
        }
        Node::Image(image) => {
            work.spend(DECODING_COST * image.pixel_count + area(width, height))?;
            draw_image(image, canvas, to);
        }
    }
    Ok(())
}

/// Charges for filling a shape, and returns the part of the canvas that it can touch.
fn reach(
    Shape { path, .. }: &Shape,
    canvas: &Pixmap,
    to: Transform,
    work: &mut Work,
) -> Result<Option<IntRect>, DrawError> {
    let whole = Rect::from_xywh(0.0, 0.0, canvas.width() as f32, canvas.height() as f32);
    let reach = (path.bounds().transform(to).zip(whole))
        .and_then(|(bounds, whole)| bounds.intersect(&whole)?.round_out());
    let pixels = reach.map_or(0, |reach| area(reach.width(), reach.height()));
    work.spend(pixels + SEGMENT_COST * path.len() as u64)?;
    Ok(reach)
}

fn mask(shape: &Shape, width: u32, height: u32, to: Transform) -> Result<Mask, DrawError> {
    let mut mask = Mask::new(width, height).ok_or(DrawError::TooComplex)?;
    mask.fill_path(&shape.path, fill_rule(shape), true, to);
    Ok(mask)
}

fn fill_rule(shape: &Shape) -> FillRule {
    if shape.is_even_odd { FillRule::EvenOdd } else { FillRule::Winding }
}

fn draw_image(image: &Image, canvas: &mut Pixmap, to: Transform) {
    let Ok(mut pixels) = Pixmap::decode_png(&image.png) else { return };
    let placed = |pixels: &Pixmap| {
        let ratio = |wanted: u32, actual: u32| wanted as f32 / actual as f32;
        to.pre_scale(ratio(image.width, pixels.width()), ratio(image.height, pixels.height()))
    };
    // Filters read only neighbouring pixels, so a large reduction is done by repeated halving.
    while placed(&pixels).get_scale().0 < 0.5
        && let Some(half) = halve(&pixels)
    {
        pixels = half;
    }
    let to = placed(&pixels);
    let is_sharp = image.is_pixelated && to.get_scale().0 > 0.999;
    let quality = if is_sharp { FilterQuality::Nearest } else { FilterQuality::Bicubic };
    let paint = PixmapPaint { quality, ..PixmapPaint::default() };
    canvas.draw_pixmap(0, 0, pixels.as_ref(), &paint, to, None);
}

fn skia_color(Color { red, green, blue, alpha }: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

fn blend(canvas: &mut Pixmap, x: i32, y: i32, layer: &Pixmap, blend_mode: BlendMode) {
    let paint = PixmapPaint { blend_mode, ..PixmapPaint::default() };
    canvas.draw_pixmap(x, y, layer.as_ref(), &paint, Transform::identity(), None);
}

fn halve(whole: &Pixmap) -> Option<Pixmap> {
    let mut half = Pixmap::new(whole.width() / 2, whole.height() / 2)?;
    let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    let ratio = |half: u32, whole: u32| half as f32 / whole as f32;
    let (x, y) = (ratio(half.width(), whole.width()), ratio(half.height(), whole.height()));
    half.draw_pixmap(0, 0, whole.as_ref(), &paint, Transform::from_scale(x, y), None);
    Some(half)
}

fn shader(brush: &Brush) -> Option<Shader<'static>> {
    let (Gradient { shape, stops, extend }, to) = match brush {
        Brush::Solid(color) => return Some(Shader::SolidColor(skia_color(*color))),
        Brush::Gradient(gradient, to) => (gradient, *to),
    };
    let stops = stops.iter().map(|&(at, color)| GradientStop::new(at, skia_color(color))).collect();
    let spread = match extend {
        GradientExtend::Repeat => SpreadMode::Repeat,
        GradientExtend::Reflect => SpreadMode::Reflect,
        _ => SpreadMode::Pad,
    };
    match *shape {
        GradientShape::Linear { points: [start, end] } => {
            LinearGradient::new(start.into(), end.into(), stops, spread, to)
        }
        GradientShape::Radial { centers: [start, end], radii } => {
            RadialGradient::new(start.into(), radii[0], end.into(), radii[1], stops, spread, to)
        }
        GradientShape::Sweep { center, angles: [start, end] } => {
            SweepGradient::new(center.into(), start, end, stops, spread, to)
        }
        _ => None,
    }
}

fn blend_mode(mode: CompositeMode) -> BlendMode {
    macro_rules! namesakes {
        ($($name:ident)*) => {
            match mode {
                $(CompositeMode::$name => BlendMode::$name,)*
                _ => BlendMode::SourceOver,
            }
        };
    }
    namesakes! {
        Clear Source Destination DestinationOver SourceIn DestinationIn SourceOut DestinationOut
        SourceAtop DestinationAtop Xor Plus Screen Overlay Darken Lighten ColorDodge ColorBurn
        HardLight SoftLight Difference Exclusion Multiply Hue Saturation Color Luminosity
    }
}
