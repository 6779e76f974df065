//! Puts colours and outlines in place of a paint graph's references to them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::geometry::{Bounds, Point};
use crate::pen::Segment;
use crate::sort::sort_by_number;
use crate::{
    ClipShape, Color, GlyphId, Gradient, GradientAnchors, GradientShape, Paint, PaintGraph,
    PaletteColor,
};

pub(super) struct Resolver<'a> {
    pub color: &'a dyn Fn(Option<u16>) -> Color,
    pub outline: &'a dyn Fn(GlyphId) -> Vec<Segment>,
}

impl Resolver<'_> {
    pub fn resolve(&self, graph: PaintGraph) -> Paint {
        let inner = |graph: Box<PaintGraph>| Box::new(self.resolve(*graph));
        let color = |own: PaletteColor| own.apply((self.color)(own.entry));
        match graph {
            PaintGraph::Layers(layers) => {
                Paint::Layers(layers.into_iter().map(|layer| self.resolve(layer)).collect())
            }
            PaintGraph::Solid(own) => Paint::Solid(color(own)),
            PaintGraph::Gradient { anchors, stops, extend } => {
                let mut stops = Vec::from_iter(stops.into_iter().map(|(at, own)| (at, color(own))));
                sort_by_number(&mut stops, |&(offset, _)| rank(offset));
                Paint::Gradient(Gradient { shape: shape(anchors), stops, extend })
            }
            PaintGraph::GlyphClip(glyph, fill) => {
                let shape = ClipShape { glyph: Some(glyph), path: (self.outline)(glyph) };
                Paint::Clip(shape, inner(fill))
            }
            PaintGraph::BoxClip(sides, fill) => Paint::Clip(rectangle(sides), inner(fill)),
            PaintGraph::Reference(_, graph) => self.resolve(*graph),
            PaintGraph::Transform(matrix, graph) => Paint::Transform(matrix, inner(graph)),
            PaintGraph::Composite { source, mode, backdrop } => {
                Paint::Composite { source: inner(source), mode, backdrop: inner(backdrop) }
            }
        }
    }
}

/// A whole number that sorts as `f32::total_cmp` would sort the value.
fn rank(value: f32) -> u32 {
    if value.is_sign_negative() { !value.to_bits() } else { value.to_bits() | 1 << 31 }
}

fn shape(anchors: GradientAnchors) -> GradientShape {
    match anchors {
        GradientAnchors::Linear([x0, y0, x1, y1, x2, y2]) => {
            let start = Point::new(x0, y0);
            let end = start + across(Point::new(x1, y1) - start, Point::new(x2, y2) - start);
            GradientShape::Linear { points: [(x0, y0), (end.x, end.y)] }
        }
        GradientAnchors::Radial([x0, y0, r0, x1, y1, r1]) => {
            GradientShape::Radial { centers: [(x0, y0), (x1, y1)], radii: [r0, r1] }
        }
        GradientAnchors::Sweep([x, y, start, end]) => {
            GradientShape::Sweep { center: (x, y), angles: [start * 180.0, end * 180.0] }
        }
    }
}

/// The part of `vector` that is at right angles to a linear gradient's bands.
fn across(vector: Point, bands: Point) -> Point {
    let dot = |first: Point, second: Point| first.x * second.x + first.y * second.y;
    match dot(bands, bands) {
        0.0 => vector,
        square => vector - bands * (dot(vector, bands) / square),
    }
}

fn rectangle([left, bottom, right, top]: [f32; 4]) -> ClipShape {
    let bounds = Bounds { min: Point::new(left, bottom), max: Point::new(right, top) };
    let [first, rest @ ..] = bounds.corners();
    let sides = rest.into_iter().chain([first]).map(Segment::Line);
    let path = [Segment::Move(first)].into_iter().chain(sides).chain([Segment::Close]).collect();
    ClipShape { glyph: None, path }
}
