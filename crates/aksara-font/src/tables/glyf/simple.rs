//! Glyphs that list their own points.

use alloc::vec::Vec;

use super::ContourPoint;
use crate::geometry::Point;
use crate::parse::{Stream, read_at};
use crate::pen::Pen;

const ON_CURVE: u8 = 0x01;
const X_IS_BYTE: u8 = 0x02;
const Y_IS_BYTE: u8 = 0x04;
const REPEAT: u8 = 0x08;
const X_IS_SAME_OR_POSITIVE: u8 = 0x10;
const Y_IS_SAME_OR_POSITIVE: u8 = 0x20;
const CUBIC: u8 = 0x80;

pub(super) fn point_count(body: &[u8], contour_count: usize) -> Option<usize> {
    let last: u16 = read_at(body, 2 * contour_count.checked_sub(1)?)?;
    Some(usize::from(last) + 1).filter(|&count| count >= contour_count)
}

/// Appends the glyph's points to `points`.
pub(super) fn read(
    body: &[u8],
    contour_count: usize,
    has_cubics: bool,
    points: &mut Vec<ContourPoint>,
) -> Option<()> {
    let count = point_count(body, contour_count)?;
    let mut stream = Stream::new(body);
    let contour_ends = stream.array::<u16>(contour_count)?;
    let _instructions = stream.array16::<u8>()?;
    let flags = read_flags(&mut stream, count)?;

    let first = points.len();
    points.reserve(count + 4);
    let mut x = 0;
    for &flag in &flags {
        x += read_step(&mut stream, flag & X_IS_BYTE != 0, flag & X_IS_SAME_OR_POSITIVE != 0)?;
        let (position, is_on_curve) = (Point::new(x as f32, 0.0_f32), flag & ON_CURVE != 0);
        let is_cubic = has_cubics && !is_on_curve && flag & CUBIC != 0;
        points.push(ContourPoint { position, is_on_curve, is_cubic, ends_contour: false });
    }
    let points = &mut points[first..];
    let mut y = 0;
    for (point, &flag) in points.iter_mut().zip(&flags) {
        y += read_step(&mut stream, flag & Y_IS_BYTE != 0, flag & Y_IS_SAME_OR_POSITIVE != 0)?;
        point.position.y = y as f32;
    }
    for end in contour_ends.iter() {
        if let Some(point) = points.get_mut(usize::from(end)) {
            point.ends_contour = true;
        }
    }
    Some(())
}

fn read_flags(stream: &mut Stream, count: usize) -> Option<Vec<u8>> {
    let mut flags = Vec::with_capacity(count);
    while flags.len() < count {
        let flag: u8 = stream.read()?;
        let repeats: u8 = if flag & REPEAT != 0 { stream.read()? } else { 0 };
        flags.resize(count.min(flags.len() + 1 + usize::from(repeats)), flag);
    }
    Some(flags)
}

/// The distance from the previous point along one axis.
fn read_step(stream: &mut Stream, is_byte: bool, is_same_or_positive: bool) -> Option<i64> {
    Some(match (is_byte, is_same_or_positive) {
        (true, true) => stream.read::<u8>()?.into(),
        (true, false) => -i64::from(stream.read::<u8>()?),
        (false, true) => 0,
        (false, false) => stream.read::<i16>()?.into(),
    })
}

/// Draws one contour. Between the control points of two curves lies an implied point on the curve.
pub(super) fn draw_contour(contour: &[ContourPoint], pen: &mut Pen) {
    let (Some((first, after_first)), Some((last, before_last))) =
        (contour.split_first(), contour.split_last())
    else {
        return;
    };
    // A contour may start between a cubic curve's control points, so begin it on the curve.
    if first.is_cubic
        && last.is_cubic
        && let Some(on_curve) = contour.iter().position(|point| point.is_on_curve)
    {
        return draw_contour(&[&contour[on_curve..], &contour[..on_curve]].concat(), pen);
    }
    let (start, rest) = match (first.is_on_curve, last.is_on_curve) {
        (true, _) => (first.position, after_first),
        (false, true) => (last.position, before_last),
        (false, false) => (last.position.midpoint(first.position), contour),
    };
    pen.move_to(start);
    let end = ContourPoint { position: start, is_on_curve: true, ..Default::default() };
    let mut points = rest.iter().chain([&end]).peekable();
    while let Some(point) = points.next() {
        if point.is_on_curve {
            pen.line_to(point.position);
            continue;
        }
        let second = points.next_if(|next| point.is_cubic && next.is_cubic);
        let last_control = second.unwrap_or(point).position;
        let to = match points.next_if(|next| next.is_on_curve) {
            Some(next) => next.position,
            None => points.peek().map_or(start, |next| last_control.midpoint(next.position)),
        };
        match second {
            Some(_) => pen.cubic_to(point.position, last_control, to),
            None => pen.quad_to(point.position, to),
        }
    }
}
