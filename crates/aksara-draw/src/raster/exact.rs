//! Masks with exact area coverage.
//!
//! tiny-skia positions edges only to a quarter of a pixel, which makes the stems of small text
//! uneven. zeno sums signed areas, as FreeType does.

use tiny_skia::{Path, PathSegment, Point, Rect, Transform};
use zeno::Command;

/// zeno's fixed-point numbers suit only small shapes.
const MAX_SIDE: u32 = 256;
/// Each contour may be compared with each other.
const MAX_CONTOURS: usize = 256;

/// The mask of a path that lies within it, unless this method does not suit the path.
pub(super) fn mask(path: &Path, width: u32, height: u32, to: Transform) -> Option<Vec<u8>> {
    (width.max(height) <= MAX_SIDE && winds_one_way(path)).then_some(())?;
    let at = |mut point: Point| {
        to.map_point(&mut point);
        zeno::Point::new(point.x, point.y)
    };
    let commands = Vec::from_iter(path.segments().map(|segment| match segment {
        PathSegment::MoveTo(end) => Command::MoveTo(at(end)),
        PathSegment::LineTo(end) => Command::LineTo(at(end)),
        PathSegment::QuadTo(control, end) => Command::QuadTo(at(control), at(end)),
        PathSegment::CubicTo(first, second, end) => {
            Command::CurveTo(at(first), at(second), at(end))
        }
        PathSegment::Close => Command::Close,
    }));
    let mut pixels = vec![0; (width * height) as usize];
    zeno::Mask::new(&commands).size(width, height).render_into(&mut pixels, None);
    Some(pixels)
}

/// Whether every contour that winds against the largest one lies within the box of a contour that
/// winds with it, as a hole does. Otherwise their areas would cancel where they meet, and leave a
/// seam.
fn winds_one_way(path: &Path) -> bool {
    let (mut contours, mut start, mut end) = (Vec::new(), 0, 0);
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(_) => (start, end) = (end, end + 1),
            PathSegment::LineTo(_) => end += 1,
            PathSegment::QuadTo(..) => end += 2,
            PathSegment::CubicTo(..) => end += 3,
            PathSegment::Close => contours.extend(path.points().get(start..end).and_then(measure)),
        }
    }
    let areas = contours.iter().map(|&(area, _)| area);
    let Some(largest) = areas.max_by(|a, b| a.abs().total_cmp(&b.abs())) else { return true };
    let is_hole = |inner: &Rect| {
        contours
            .iter()
            .any(|(area, outer)| area * largest > 0.0 && outer.join(inner) == Some(*outer))
    };
    contours.len() <= MAX_CONTOURS
        && contours.iter().all(|(area, bounds)| area * largest >= 0.0 || is_hole(bounds))
}

/// Twice the signed area within a contour's points, and their box.
fn measure(points: &[Point]) -> Option<(f32, Rect)> {
    let first = *points.first()?;
    let area = points.array_windows().map(|&[from, to]| (from - first).cross(to - first)).sum();
    Some((area, Rect::from_points(points)?))
}
