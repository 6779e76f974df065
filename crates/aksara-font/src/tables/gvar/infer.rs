//! [Deltas for the points that a variation leaves out](https://learn.microsoft.com/typography/opentype/spec/gvar#inferred-deltas-for-un-referenced-point-numbers).

use crate::geometry::Point;
use crate::tables::glyf::ContourPoint;

/// Fills the gaps in `deltas` from the listed points on either side, contour by contour.
pub(super) fn infer(points: &[ContourPoint], is_listed: &[bool], deltas: &mut [Point]) {
    let mut start = 0;
    for contour in points.split_inclusive(|point| point.ends_contour) {
        let range = start..start + contour.len();
        start = range.end;
        infer_contour(contour, &is_listed[range.clone()], &mut deltas[range]);
    }
}

fn infer_contour(contour: &[ContourPoint], is_listed: &[bool], deltas: &mut [Point]) {
    let listed = (0..contour.len()).filter(|&index| is_listed[index]);
    let Some(mut before) = listed.clone().next_back() else { return };
    for after in listed {
        let (from, to) = (contour[before].position, contour[after].position);
        let (from_delta, to_delta) = (deltas[before], deltas[after]);
        let gap = (before + 1..contour.len()).chain(0..).take_while(|&index| index != after);
        for index in gap {
            let Point { x, y } = contour[index].position;
            deltas[index] = Point::new(
                interpolate(x, (from.x, from_delta.x), (to.x, to_delta.x)),
                interpolate(y, (from.y, from_delta.y), (to.y, to_delta.y)),
            );
        }
        before = after;
    }
}

/// The delta at `target`, given the coordinate and the delta of two neighbours.
fn interpolate(target: f32, (from, from_delta): (f32, f32), (to, to_delta): (f32, f32)) -> f32 {
    if from == to {
        return if from_delta == to_delta { from_delta } else { 0.0 };
    }
    match (target - from) / (to - from) {
        ..=0.0 => from_delta,
        1.0.. => to_delta,
        share => from_delta + share * (to_delta - from_delta),
    }
}
