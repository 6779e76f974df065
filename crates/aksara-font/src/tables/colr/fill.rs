//! The paints that fill the plane: solid colours and gradients.

use alloc::vec::Vec;

use super::{Resolver, palette_entry};
use crate::geometry::{Point, round};
use crate::parse::Stream;
use crate::{Color, Gradient, GradientExtend, GradientShape};

/// What reading a colour stop costs.
const STOP_COST: usize = 16;

pub(super) fn solid(resolver: &Resolver, stream: &mut Stream, is_variable: bool) -> Option<Color> {
    let entry = stream.read()?;
    let alpha = resolver.fields::<i16>(stream, 1, is_variable)?.ratio(0)?;
    Some(faded(resolver, entry, alpha))
}

/// Formats 4 to 9, of which the odd ones are variable.
pub(super) fn gradient(
    resolver: &Resolver,
    mut stream: Stream,
    color_line: &[u8],
    format: u8,
) -> Option<Gradient> {
    let is_variable = format & 1 != 0;
    let fields =
        resolver.fields::<i16>(&mut stream, if format < 8 { 6 } else { 4 }, is_variable)?;
    let pair = |Point { x, y }| (x, y);
    let shape = match format {
        4 | 5 => {
            let start = fields.point(0)?;
            let end = start + across(fields.point(2)? - start, fields.point(4)? - start);
            GradientShape::Linear { points: [start, end].map(pair) }
        }
        6 | 7 => GradientShape::Radial {
            centers: [fields.point(0)?, fields.point(3)?].map(pair),
            radii: [fields.radius(2)?, fields.radius(5)?],
        },
        _ => GradientShape::Sweep {
            center: pair(fields.point(0)?),
            angles: [fields.ratio(2)?, fields.ratio(3)?].map(|biased| (biased + 1.0) * 180.0),
        },
    };
    let mut line = Stream::new(color_line);
    let extend = match line.read::<u8>()? {
        1 => GradientExtend::Repeat,
        2 => GradientExtend::Reflect,
        _ => GradientExtend::Pad,
    };
    let stops = (0..line.read::<u16>()?).map(|_| stop(resolver, &mut line, is_variable));
    let mut stops = stops.collect::<Option<Vec<_>>>()?;
    stops.sort_by(|(first, _), (second, _)| first.total_cmp(second));
    Some(Gradient { shape, stops, extend })
}

/// The part of `vector` that is at right angles to a linear gradient's bands.
fn across(vector: Point, bands: Point) -> Point {
    let dot = |first: Point, second: Point| first.x * second.x + first.y * second.y;
    match dot(bands, bands) {
        0.0 => vector,
        square => vector - bands * (dot(vector, bands) / square),
    }
}

fn stop(resolver: &Resolver, stream: &mut Stream, is_variable: bool) -> Option<(f32, Color)> {
    resolver.work.spend(STOP_COST)?;
    // The palette entry lies between the two fields that vary, and takes no delta.
    let (offset, entry, alpha): (i16, u16, i16) = (stream.read()?, stream.read()?, stream.read()?);
    let deltas = resolver.fields::<i16>(stream, 0, is_variable)?;
    let ratio = |value, field| (f32::from(value) + deltas.delta(field)) / 16384.0;
    Some((ratio(offset, 0), faded(resolver, entry, ratio(alpha, 1))))
}

fn faded(resolver: &Resolver, entry: u16, alpha: f32) -> Color {
    let color = (resolver.color)(palette_entry(entry));
    Color { alpha: round(f32::from(color.alpha) * alpha.clamp(0.0, 1.0)) as u8, ..color }
}
