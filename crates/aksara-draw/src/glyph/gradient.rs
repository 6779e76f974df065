//! Converts a font's gradients to the more restricted form that SVG and tiny-skia accept.

use aksara::query::{Color, Gradient, GradientExtend, GradientShape};

use crate::scene;

/// The number of equal steps in one turn of a sweep gradient.
const SWEEP_STEPS: u16 = 360;
/// The width given to stops that all have one offset, which makes them a sharp edge.
const EDGE: f32 = 1.0 / 1024.0;

/// Returns an equivalent gradient with stops from 0 to 1, no negative radius, and any sweep
/// covering one full turn. Returns `None` if the gradient paints nothing.
pub(super) fn normalize(gradient: &Gradient) -> Option<scene::Gradient> {
    let (first, last) = (gradient.stops.first()?.0, gradient.stops.last()?.0);
    let is_padded = gradient.extend == GradientExtend::Pad;
    let span = if first < last { last - first } else { is_padded.then_some(EDGE)? };
    let Gradient { shape, ref stops, extend, .. } = *gradient;
    let mut normal = scene::Gradient { shape, stops: stops.clone(), extend };
    let mut start = first;
    normal.shape = match gradient.shape {
        GradientShape::Linear { points } => {
            GradientShape::Linear { points: [start, start + span].map(|at| between(points, at)) }
        }
        GradientShape::Radial { centers, radii: [inner, outer] } => {
            let radius = |at| mix(inner, outer, at);
            // Slide the two circles along the cone until both lie on its visible side.
            let deficit = -radius(start).min(radius(start + span));
            if deficit > 0.0 {
                let (distance, period) = (deficit / (outer - inner).abs(), 2.0 * span);
                let distance =
                    if is_padded { distance } else { (distance / period).ceil() * period };
                start += distance.is_finite().then_some(distance.copysign(outer - inner))?;
            }
            let ends = [start, start + span];
            let radii = ends.map(|at| radius(at).max(0.0));
            GradientShape::Radial { centers: ends.map(|at| between(centers, at)), radii }
        }
        GradientShape::Sweep { center, angles: [from, to] } => {
            if from == to && !is_padded {
                return None;
            }
            let turns = (0..=SWEEP_STEPS).map(|step| f32::from(step) / f32::from(SWEEP_STEPS));
            let offset = |turn: f32| (360.0 * turn - from) / (to - from);
            normal.stops = turns.map(|turn| (turn, color_at(gradient, offset(turn)))).collect();
            normal.shape = GradientShape::Sweep { center, angles: [0.0, 360.0] };
            return Some(normal);
        }
        _ => return None,
    };
    let origin = if is_padded { start } else { first };
    normal.stops.iter_mut().for_each(|(offset, _)| *offset = (*offset - origin) / span);
    if origin != first {
        normal.stops.retain(|(offset, _)| (0.0..=1.0).contains(offset));
        normal.stops.insert(0, (0.0, color_at(gradient, start)));
        normal.stops.push((1.0, color_at(gradient, start + span)));
    }
    Some(normal)
}

/// The colour at an offset of a gradient that has stops.
fn color_at(Gradient { stops, extend, .. }: &Gradient, offset: f32) -> Color {
    let (first, last) = (stops[0].0, stops[stops.len() - 1].0);
    let span = last - first;
    let offset = match extend {
        GradientExtend::Repeat => first + (offset - first).rem_euclid(span),
        GradientExtend::Reflect => last - ((offset - first).rem_euclid(2.0 * span) - span).abs(),
        _ => offset,
    };
    let next = stops.partition_point(|stop| stop.0 <= offset);
    let ((from, low), (to, high)) =
        (stops[next.saturating_sub(1)], stops[next.min(stops.len() - 1)]);
    let share = if from < to { (offset - from) / (to - from) } else { 0.0 };
    let channel = |low: u8, high: u8| mix(low.into(), high.into(), share).round() as u8;
    Color {
        red: channel(low.red, high.red),
        green: channel(low.green, high.green),
        blue: channel(low.blue, high.blue),
        alpha: channel(low.alpha, high.alpha),
    }
}

fn mix(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

fn between([from, to]: [(f32, f32); 2], share: f32) -> (f32, f32) {
    (mix(from.0, to.0, share), mix(from.1, to.1, share))
}
