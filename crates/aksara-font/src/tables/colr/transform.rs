//! The paints that move another.

use core::f32::consts::PI;

use super::Reader;
use crate::geometry::{Point, Transform};
use crate::parse::Stream;

pub(super) fn matrix(reader: &Reader, bytes: &[u8], is_variable: bool) -> Option<Transform> {
    let fields = reader.fields::<i32>(&mut Stream::new(bytes), 6, is_variable)?;
    let field = |index| fields.fixed(index);
    let linear = Transform::linear(field(0)?, field(1)?, field(2)?, field(3)?);
    Some(Transform { origin: Point::new(field(4)?, field(5)?), ..linear })
}

/// Formats 14 to 31. From 16 on, each kind of transform has four formats: plain, variable, around
/// a centre, and both.
pub(super) fn simple(reader: &Reader, mut stream: Stream, format: u8) -> Option<Transform> {
    let own_count = if (20..28).contains(&format) { 1 } else { 2 };
    let has_center = format >= 16 && format & 2 != 0;
    let count = own_count + if has_center { 2 } else { 0 };
    let fields = reader.fields::<i16>(&mut stream, count, format & 1 != 0)?;
    let angle = |index| Some(fields.ratio(index)? * PI);
    let transform = match format {
        ..16 => Transform::translate(fields.point(0)?),
        16..20 => Transform::scale(fields.ratio(0)?, fields.ratio(1)?),
        20..24 => Transform::scale(fields.ratio(0)?, fields.ratio(0)?),
        24..28 => Transform::rotate(angle(0)?),
        28.. => Transform::skew(angle(0)?, angle(1)?),
    };
    if !has_center {
        return Some(transform);
    }
    let center = fields.point(own_count)?;
    Some(Transform::translate(center).after(&transform).after(&Transform::translate(center * -1.0)))
}
