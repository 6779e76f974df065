//! Synthetic bold: every edge of an outline moves outwards.

use alloc::vec::Vec;

use super::Segment;
use crate::geometry::Point;

/// A corner that turns by more than about 160 degrees stays put, or it would become a long spike.
const SHARPEST_TURN_COSINE: f32 = -0.9375;

/// Moves edges outwards by `strength.x` horizontally and `strength.y` vertically, and then moves
/// the whole outline by `shift`.
pub(super) fn embolden(path: &mut [Segment], strength: Point, shift: Point) {
    let contours: Vec<Vec<Point>> = path
        .split_inclusive_mut(|segment| *segment == Segment::Close)
        .map(|contour| contour.iter_mut().flat_map(Segment::points_mut).map(|p| *p).collect())
        .collect();
    // TrueType outlines run clockwise around their ink, and PostScript ones the other way.
    let area: f32 = contours.iter().flat_map(|contour| edges(contour)).map(cross).sum();
    let outwards = if area < 0.0 { -1.0 } else { 1.0 };
    let mut points = path.iter_mut().flat_map(Segment::points_mut);
    for contour in &contours {
        for (offset, point) in
            offsets(contour, strength, shift, outwards).into_iter().zip(&mut points)
        {
            *point += offset;
        }
    }
}

fn edges(contour: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    contour.iter().copied().zip(contour.iter().copied().cycle().skip(1))
}

fn cross((first, second): (Point, Point)) -> f32 {
    first.x * second.y - second.x * first.y
}

#[derive(Clone, Copy)]
struct Edge {
    direction: Point,
    length: f32,
}

/// How far each point of a contour moves. Points that coincide move together.
fn offsets(contour: &[Point], strength: Point, shift: Point, outwards: f32) -> Vec<Point> {
    let edges: Vec<_> = edges(contour)
        .map(|(from, to)| {
            let Point { x, y } = to - from;
            // `hypotf` rounds twice, which can tip an edge that lies on half a unit.
            let length = libm::hypot(x.into(), y.into()) as f32;
            (length != 0.0).then(|| Edge { direction: Point::new(x / length, y / length), length })
        })
        .collect();
    let mut real = edges.iter().flatten().copied();
    let (Some(mut before), Some(first)) = (real.clone().next_back(), real.next()) else {
        // A lone point is an anchor and has no ink, so it stays where it is.
        return alloc::vec![Point::default(); contour.len()];
    };
    let mut after = first;
    let offset = |edge: &Option<Edge>| {
        let offset = shift + corner_offset(before, after, strength, outwards);
        if edge.is_some() {
            (before, after) = (after, real.next().unwrap_or(first));
        }
        offset
    };
    edges.iter().map(offset).collect()
}

/// A corner moves along its bisector, to where its two moved edges meet.
fn corner_offset(before: Edge, after: Edge, strength: Point, outwards: f32) -> Point {
    let cosine = before.direction.x * after.direction.x + before.direction.y * after.direction.y;
    if cosine <= SHARPEST_TURN_COSINE {
        return Point::default();
    }
    let tangent = before.direction + after.direction;
    let bisector = Point::new(tangent.y, -tangent.x) * outwards;
    // An inner corner slides along its edges, but must not pass the end of the shorter one.
    let concavity = cross((after.direction, before.direction)) * outwards;
    let room = before.length.min(after.length);
    let along = |bisector: f32, strength: f32| {
        if strength * concavity <= room * (cosine + 1.0) {
            bisector * strength / (cosine + 1.0)
        } else {
            bisector * room / concavity
        }
    };
    Point::new(along(bisector.x, strength.x), along(bisector.y, strength.y))
}
