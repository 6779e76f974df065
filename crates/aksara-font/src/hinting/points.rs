//! Finds a TrueType glyph's numbered points in the path that the hinter draws.

use alloc::vec::Vec;

use crate::geometry::Point;
use crate::pen::Segment;
use crate::tables::glyf::ContourPoint;

/// Where a point of `unhinted` has gone. There is none if the path is not the one that those
/// points should give.
pub(super) fn find(
    unhinted: &[ContourPoint],
    mut hinted: Vec<Segment>,
    index: usize,
) -> Option<Point> {
    let numbers = numbers_along_path(unhinted)?;
    let positions = Vec::from_iter(hinted.iter_mut().flat_map(Segment::points_mut));
    let place = numbers.iter().position(|&number| number == Some(index))?;
    (positions.len() == numbers.len()).then(|| *positions[place])
}

/// The number of each point of the path. Those that TrueType only implies have none.
fn numbers_along_path(points: &[ContourPoint]) -> Option<Vec<Option<usize>>> {
    if points.iter().any(|point| point.is_cubic) {
        return None;
    }
    let (mut numbers, mut first) = (Vec::new(), 0);
    for contour in points.split_inclusive(|point| point.ends_contour) {
        let last = first + contour.len() - 1;
        // A contour starts on the curve: at its first point, its last, or between the two.
        let (start, rest) = match (points[first].is_on_curve, points[last].is_on_curve) {
            (true, _) => (Some(first), first + 1..last + 1),
            (false, true) => (Some(last), first..last),
            (false, false) => (None, first..last + 1),
        };
        numbers.push(start);
        for number in rest.clone() {
            numbers.push(Some(number));
            let next_is_stated = rest.contains(&(number + 1)) && points[number + 1].is_on_curve;
            if !points[number].is_on_curve && !next_is_stated {
                numbers.push(None);
            }
        }
        first = last + 1;
    }
    Some(numbers)
}
