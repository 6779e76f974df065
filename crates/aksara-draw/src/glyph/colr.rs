//! The layers and paints of `COLR`.

use std::cell::Cell;

use aksara::query::{GlyphExtents, Paint};
use tiny_skia_path::{Path, PathBuilder, Rect, Transform};

use super::outline::trace;
use super::{Attempt, Request, gradient};
use crate::error::Failure;
use crate::scene::{Brush, Node, SymbolKind};

/// Further from the origin than any glyph reaches, in font units.
const FAR: f32 = 65536.0;

pub(super) fn read(request: Request<'_>) -> Attempt {
    let (palette, uses_foreground) = (request.palette(), Cell::new(false));
    let color = |entry: Option<u16>| {
        entry.and_then(|entry| palette?.color(entry)).unwrap_or_else(|| {
            uses_foreground.set(true);
            request.foreground
        })
    };
    let paint = request.font.paint(request.glyph, color);
    let paint = paint.map_err(|error| Failure::of(request.glyph, error))?;
    let frame = frame(request).ok_or(Failure::Absent)?;
    let kind = SymbolKind::Color { uses_foreground: uses_foreground.get() };
    Ok((Node::Clip(frame.into(), Box::new(lower(&paint))), kind))
}

/// Returns a clip that limits composite layers to the size of the glyph.
fn frame(Request { font, glyph, magnification, .. }: Request<'_>) -> Option<Path> {
    let GlyphExtents { x_bearing, y_bearing, width, height, .. } = font.glyph_extents(glyph)?;
    let [x, y, width, height] = [x_bearing, y_bearing, width, height].map(|units| units as f32);
    let frame = Rect::from_points(&[(x, y).into(), (x + width, y + height).into()])?;
    frame.outset(magnification.recip(), magnification.recip()).map(PathBuilder::from_rect)
}

fn lower(paint: &Paint) -> Node {
    let boxed = |paint| Box::new(lower(paint));
    let node = match paint {
        Paint::Layers(layers) => Some(Node::Group(layers.iter().map(lower).collect())),
        Paint::Transform(matrix, paint) => Some(lower(paint).transformed(transform(matrix))),
        Paint::Composite { source, mode, backdrop } => {
            Some(Node::Composite { source: boxed(source), mode: *mode, backdrop: boxed(backdrop) })
        }
        Paint::Clip(shape, paint) => trace(|sink| shape.outline(sink)).map(|path| {
            match brush(paint, Transform::identity()) {
                Some(brush) => Node::Fill(path.into(), brush),
                None => Node::Clip(path.into(), boxed(paint)),
            }
        }),
        fill => Rect::from_ltrb(-FAR, -FAR, FAR, FAR)
            .zip(brush(fill, Transform::identity()))
            .map(|(plane, brush)| Node::Fill(PathBuilder::from_rect(plane).into(), brush)),
    };
    node.unwrap_or(Node::NOTHING)
}

/// Converts a paint to a brush, if it is only a fill, possibly transformed.
fn brush(paint: &Paint, outer: Transform) -> Option<Brush> {
    match paint {
        Paint::Solid(color) => Some(Brush::Solid(*color)),
        Paint::Gradient(gradient) => Some(Brush::Gradient(gradient::normalize(gradient)?, outer)),
        Paint::Transform(matrix, paint) => brush(paint, outer.pre_concat(transform(matrix))),
        _ => None,
    }
}

fn transform(&[a, b, c, d, e, f]: &[f32; 6]) -> Transform {
    Transform::from_row(a, b, c, d, e, f)
}
