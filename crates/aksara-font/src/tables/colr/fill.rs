//! The paints that fill the plane: solid colours and gradients.

use super::{Reader, palette_entry};
use crate::parse::Stream;
use crate::{GradientAnchors, GradientExtend, PaintGraph, PaletteColor};

/// What reading a colour stop costs.
const STOP_COST: usize = 16;

pub(super) fn solid(
    reader: &Reader,
    stream: &mut Stream,
    is_variable: bool,
) -> Option<PaletteColor> {
    let entry = stream.read()?;
    let alpha = reader.fields::<i16>(stream, 1, is_variable)?.ratio(0)?;
    Some(PaletteColor { entry: palette_entry(entry), alpha })
}

/// Formats 4 to 9, of which the odd ones are variable.
pub(super) fn gradient(
    reader: &Reader,
    mut stream: Stream,
    color_line: &[u8],
    format: u8,
) -> Option<PaintGraph> {
    let is_variable = format & 1 != 0;
    let fields = reader.fields::<i16>(&mut stream, if format < 8 { 6 } else { 4 }, is_variable)?;
    let (units, radius) = (|field| fields.units(field), |field| fields.radius(field));
    let anchors = match format {
        4 | 5 => GradientAnchors::Linear([
            units(0)?,
            units(1)?,
            units(2)?,
            units(3)?,
            units(4)?,
            units(5)?,
        ]),
        6 | 7 => GradientAnchors::Radial([
            units(0)?,
            units(1)?,
            radius(2)?,
            units(3)?,
            units(4)?,
            radius(5)?,
        ]),
        // The angles are stored less half a turn.
        _ => GradientAnchors::Sweep([
            units(0)?,
            units(1)?,
            fields.ratio(2)? + 1.0,
            fields.ratio(3)? + 1.0,
        ]),
    };
    let mut line = Stream::new(color_line);
    let extend = match line.read::<u8>()? {
        1 => GradientExtend::Repeat,
        2 => GradientExtend::Reflect,
        _ => GradientExtend::Pad,
    };
    let stops = (0..line.read::<u16>()?).map(|_| stop(reader, &mut line, is_variable));
    Some(PaintGraph::Gradient { anchors, stops: stops.collect::<Option<_>>()?, extend })
}

fn stop(reader: &Reader, stream: &mut Stream, is_variable: bool) -> Option<(f32, PaletteColor)> {
    reader.work.spend(STOP_COST)?;
    // The palette entry lies between the two fields that vary, and takes no delta.
    let (offset, entry, alpha): (i16, u16, i16) = (stream.read()?, stream.read()?, stream.read()?);
    let deltas = reader.fields::<i16>(stream, 0, is_variable)?;
    let ratio = |value, field| (f32::from(value) + deltas.delta(field)) / 16384.0;
    Some((ratio(offset, 0), PaletteColor { entry: palette_entry(entry), alpha: ratio(alpha, 1) }))
}
