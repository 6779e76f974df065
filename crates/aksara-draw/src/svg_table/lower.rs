//! Turns a parsed SVG glyph into a scene.

use aksara::query::{Color, CompositeMode, GradientExtend, GradientShape};
use tiny_skia_path::{Path, PathStroker, Transform};
use usvg::{BaseGradient, BlendMode, ClipPath, Group, ImageKind, Opacity, Paint, PaintOrder};

use crate::error::{Failure, Reason};
use crate::image::check_png;
use crate::scene::{Brush, Gradient, Image, Node, Shape};
use crate::work::Work;

/// The most points in all the paths of a glyph, which is the limit for `glyf` too.
const MAX_POINTS: usize = 200_000;
/// The work of making a point, which is high for strokes and dashes.
const POINT_COST: u64 = 32;

/// Whether anything in a group needs more than a scene can say.
pub(super) fn has_effects(group: &Group) -> bool {
    group.mask().is_some()
        || !group.filters().is_empty()
        || group.blend_mode() != BlendMode::Normal
        || (group.children().iter())
            .any(|child| matches!(child, usvg::Node::Group(inner) if has_effects(inner)))
}

pub(super) fn lower(root: &Group, work: &mut Work) -> Result<Node, Failure> {
    Lowering { work, points: 0 }.group(root)
}

struct Lowering<'a> {
    work: &'a mut Work,
    points: usize,
}

impl Lowering<'_> {
    fn group(&mut self, group: &Group) -> Result<Node, Failure> {
        let mut children = Vec::new();
        for child in group.children() {
            match child {
                usvg::Node::Group(inner) => children.push(self.group(inner)?),
                usvg::Node::Path(path) if path.is_visible() => self.path(path, &mut children)?,
                usvg::Node::Image(image) if image.is_visible() => children.push(self.image(image)?),
                _ => {}
            }
        }
        let mut node = match <[Node; 1]>::try_from(children) {
            Ok([only]) => only,
            Err(children) => Node::Group(children),
        };
        if let Some(clip) = group.clip_path() {
            node = self.clipped(node, clip)?;
        }
        Ok(faded(node, group.opacity().get()).transformed(group.transform()))
    }

    /// The parser gives the shapes of a clip an opaque fill.
    fn clipped(&mut self, node: Node, clip: &ClipPath) -> Result<Node, Failure> {
        let node = match self.group(clip.root())?.transformed(clip.transform()) {
            Node::Fill(shape, _) => Node::Clip(shape, Box::new(node)),
            shapes => Node::Composite {
                source: Box::new(shapes),
                mode: CompositeMode::DestinationIn,
                backdrop: Box::new(node),
            },
        };
        match clip.clip_path() {
            Some(further) => self.clipped(node, further),
            None => Ok(node),
        }
    }

    fn path(&mut self, path: &usvg::Path, nodes: &mut Vec<Node>) -> Result<(), Failure> {
        let fill = path.fill().map(|fill| {
            let is_even_odd = fill.rule() == usvg::FillRule::EvenOdd;
            (Shape { path: path.data().clone(), is_even_odd }, fill.paint(), fill.opacity())
        });
        let stroke = path.stroke().and_then(|stroke| {
            let edge = stroke_edge(path.data(), stroke, path.abs_transform())?;
            Some((edge.into(), stroke.paint(), stroke.opacity()))
        });
        let parts = match path.paint_order() {
            PaintOrder::FillAndStroke => [fill, stroke],
            PaintOrder::StrokeAndFill => [stroke, fill],
        };
        for (shape, paint, opacity) in parts.into_iter().flatten() {
            self.work.spend(POINT_COST * shape.path.points().len() as u64)?;
            self.points += shape.path.points().len();
            let brush = brush(paint, opacity).filter(|_| self.points <= MAX_POINTS);
            nodes.push(Node::Fill(shape, brush.ok_or(Reason::UnsupportedSvg)?));
        }
        Ok(())
    }

    fn image(&mut self, image: &usvg::Image) -> Result<Node, Failure> {
        let ImageKind::PNG(file) = image.kind() else {
            return Err(Reason::UnsupportedImage.into());
        };
        let (pixel_count, size) = (check_png(file, self.work)?, image.size().to_int_size());
        let (width, height) = size.dimensions();
        let is_pixelated = image.rendering_mode() == usvg::ImageRendering::Pixelated;
        Ok(Node::Image(Image { png: file.to_vec(), pixel_count, width, height, is_pixelated }))
    }
}

/// The opacity of a single plain fill goes into its colour, which saves a layer.
fn faded(node: Node, opacity: f32) -> Node {
    match node {
        _ if opacity == 1.0 => node,
        Node::Fill(shape, Brush::Solid(mut color)) => {
            color.alpha = (f32::from(color.alpha) * opacity).round() as u8;
            Node::Fill(shape, Brush::Solid(color))
        }
        node => Node::Opacity(opacity, Box::new(node)),
    }
}

/// The shape that a stroke covers, to a fraction of a font unit.
fn stroke_edge(path: &Path, stroke: &usvg::Stroke, to_units: Transform) -> Option<Path> {
    let resolution = PathStroker::compute_resolution_scale(&to_units).min(1000.0);
    let stroke = stroke.to_tiny_skia();
    match &stroke.dash {
        // The rasterizer's own limit is a million dashes, past which the line is drawn whole.
        Some(dash) => {
            path.dash(dash, resolution).as_ref().unwrap_or(path).stroke(&stroke, resolution)
        }
        None => path.stroke(&stroke, resolution),
    }
}

fn brush(paint: &Paint, opacity: Opacity) -> Option<Brush> {
    let (shape, base): (_, &BaseGradient) = match paint {
        Paint::Color(own) => return Some(Brush::Solid(color(*own, opacity))),
        Paint::LinearGradient(own) => {
            (GradientShape::Linear { points: [(own.x1(), own.y1()), (own.x2(), own.y2())] }, own)
        }
        Paint::RadialGradient(own) => {
            let centers = [(own.fx(), own.fy()), (own.cx(), own.cy())];
            (GradientShape::Radial { centers, radii: [own.fr().get(), own.r().get()] }, own)
        }
        Paint::Pattern(_) => return None,
    };
    let stops = (base.stops().iter())
        .map(|stop| (stop.offset().get(), color(stop.color(), stop.opacity() * opacity)))
        .collect();
    let extend = match base.spread_method() {
        usvg::SpreadMethod::Pad => GradientExtend::Pad,
        usvg::SpreadMethod::Reflect => GradientExtend::Reflect,
        usvg::SpreadMethod::Repeat => GradientExtend::Repeat,
    };
    Some(Brush::Gradient(Gradient { shape, stops, extend }, base.transform()))
}

fn color(usvg::Color { red, green, blue }: usvg::Color, opacity: Opacity) -> Color {
    Color::new(red, green, blue, opacity.to_u8())
}
